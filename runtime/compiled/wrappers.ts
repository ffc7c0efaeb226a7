// Teaches the function values that both engines share how compiled code calls them. A program runs only the part
// that it needs, and so links only that.
import { castArgument, defend, knownTaken, resultCast } from "../casts/index.ts";
import { CastFn, type Fn, NativeFn } from "../functions.ts";
import { NO_SITE, program, type Site } from "../program.ts";
import type { Value } from "../values.ts";
import { CALLBACK_BUDGET, stack } from "./budget.ts";
import { Callable, Closure, METHOD_WORDS } from "./closures.ts";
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
  setEntry(CastFn.prototype, callCastFunction);
  Object.assign(CastFn.prototype, { call2: callCastFunction2, checked2: callCastFunction2 });
}

function callCastFunction(this: CastFn, argument: Value, site: Site, d: number): Result {
  const value = castArgument(this.cast, argument, site);
  const owed = resultCast(this.cast, value);
  const result = (this.target as Callable).checked1(value, site, d - METHOD_WORDS);
  return owed === null ? result : underCast(result, owed);
}

/** A closure that does nothing with its first argument is called with both, and no function is made in between. */
function callCastFunction2(this: CastFn, a: Value, b: Value, site: Site, d: number): Result {
  const { target, cast } = this;
  if (target instanceof Closure && target.arity === 2 && target.signature.domain === undefined) {
    const first = castArgument(cast, a, site);
    const between = resultCast(cast, first);
    const held = between && knownTaken(target.signatures[target.signatures.length - 1], null, between);
    if (held !== undefined) {
      const second = held === null ? b : castArgument(held, b, site + 2);
      const owed = held && resultCast(held, second);
      const result = target.checked2(first, second, site, d - METHOD_WORDS);
      return owed === null ? result : underCast(result, owed);
    }
  }
  return Callable.prototype.checked2.call(this, a, b, site, d - METHOD_WORDS);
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
