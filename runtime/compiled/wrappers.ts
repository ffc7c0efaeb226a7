// Teaches the function values that both engines share how compiled code calls them. A program runs only the part
// that it needs, and so links only that.
import { castArgument, defend, resultCast } from "../casts/index.ts";
import { CastFn, type Fn, NativeFn } from "../functions.ts";
import { NO_SITE, program, type Site } from "../program.ts";
import type { Value } from "../values.ts";
import { CALLBACK_BUDGET, stack } from "./budget.ts";
import { Callable, METHOD_WORDS } from "./closures.ts";
import { type Result, settle } from "./dump.ts";
import { underCast } from "./owed.ts";

/** These have no unchecked entry. */
function setEntry<Sort extends Fn>(
  prototype: Sort,
  entry: (this: Sort, a: Value, site: Site, d: number) => Result,
): void {
  Object.assign(Object.setPrototypeOf(prototype, Callable.prototype), { call1: entry, checked1: entry });
}

export function enableFunctionCasts(): void {
  setEntry(CastFn.prototype, function (argument, site, d) {
    const value = castArgument(this.cast, argument, site);
    const owed = resultCast(this.cast, value);
    const result = (this.target as Callable).checked1(value, site, d - METHOD_WORDS);
    return owed === null ? result : underCast(result, owed);
  });
}

export function enableJavaScriptCalls(): void {
  setEntry(NativeFn.prototype, function (argument, site) {
    const { domain, origin = NO_SITE } = this.signature;
    return this.run(domain ? defend(argument, domain, site, origin) : argument, site);
  });
  program.call = (callee, argument, site) => {
    const { budget, spills } = stack;
    stack.budget = Math.min(budget, CALLBACK_BUDGET);
    stack.spills = 0;
    try {
      return settle((callee as Callable).checked1(argument, site, stack.budget));
    } finally {
      stack.budget = budget;
      stack.spills = spills;
    }
  };
}
