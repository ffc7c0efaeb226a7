// How compiled code calls a function that it does not know. `callN` takes N arguments and is the unchecked entry;
// `checkedN` defends the function's domain first. Each `fun` has a class that holds its captured variables and
// overrides the methods for its own number of parameters. The methods here take the arguments one at a time.
//
// `site` is the place of the first argument. That of the next is `site + 2`, and that of its callee `site + 3`.
import { notAFunction } from "../casts/blame.ts";
import type { Check } from "../casts/check.ts";
import { Fn } from "../functions.ts";
import { NO_SITE, type Site } from "../program.ts";
import type { Signature } from "../signature.ts";
import type { Value } from "../values.ts";
import { type Result, restore, save, UNWIND } from "./dump.ts";

/** The stack that one of these methods takes, in words. */
export const METHOD_WORDS = 20;

export abstract class Callable extends Fn {
  abstract call1(a: Value, site: Site, d: number): Result;
  abstract checked1(a: Value, site: Site, d: number): Result;

  call2(a: Value, b: Value, site: Site, d: number): Result {
    const next = this.call1(a, site, d - METHOD_WORDS);
    return next === UNWIND ? saveRest("call", site, b) : (next as Callable).call1(b, site + 2, d - METHOD_WORDS);
  }
  call3(a: Value, b: Value, c: Value, site: Site, d: number): Result {
    const next = this.call1(a, site, d - METHOD_WORDS);
    return next === UNWIND ? saveRest("call", site, b, c) : (next as Callable).call2(b, c, site + 2, d - METHOD_WORDS);
  }
  call4(a: Value, b: Value, c: Value, e: Value, site: Site, d: number): Result {
    const next = this.call1(a, site, d - METHOD_WORDS);
    if (next === UNWIND) return saveRest("call", site, b, c, e);
    return (next as Callable).call3(b, c, e, site + 2, d - METHOD_WORDS);
  }
  checked2(a: Value, b: Value, site: Site, d: number): Result {
    const next = this.checked1(a, site, d - METHOD_WORDS);
    if (next === UNWIND) return saveRest("checked", site, b);
    return callable(next, site + 3).checked1(b, site + 2, d - METHOD_WORDS);
  }
  checked3(a: Value, b: Value, c: Value, site: Site, d: number): Result {
    const next = this.checked1(a, site, d - METHOD_WORDS);
    if (next === UNWIND) return saveRest("checked", site, b, c);
    return callable(next, site + 3).checked2(b, c, site + 2, d - METHOD_WORDS);
  }
  checked4(a: Value, b: Value, c: Value, e: Value, site: Site, d: number): Result {
    const next = this.checked1(a, site, d - METHOD_WORDS);
    if (next === UNWIND) return saveRest("checked", site, b, c, e);
    return callable(next, site + 3).checked3(b, c, e, site + 2, d - METHOD_WORDS);
  }
}

export function callable(value: Value, site: Site): Callable {
  return value instanceof Callable ? value : notAFunction(value, site);
}

type Entry = "call" | "checked";

function saveRest(entry: Entry, site: Site, ...rest: Value[]): Result {
  return save(resumeRest, 1, site, `${entry}${rest.length}`, site, rest);
}

function resumeRest(_at: number, next: Value, d: number): Result {
  const [method, site, rest] = [restore() as keyof Callable, restore() as Site, restore() as Value[]];
  const callee = callable(next, site + 3);
  return Reflect.apply(callee[method] as Callable["call1"], callee, [...rest, site + 2, d - METHOD_WORDS]);
}

/** `defend` comes with `domain`, so that a program links only the sort of cast that it needs. */
export interface CompiledSignature extends Signature {
  readonly defend?: (value: Value, check: Check, site: Site, origin: Site) => Value;
}

export function defended({ domain, origin = NO_SITE, defend }: CompiledSignature, value: Value, site: Site): Value {
  return defend ? defend(value, domain as Check, site, origin) : value;
}

export abstract class Closure extends Callable {
  /** How many more arguments it needs before it runs. */
  declare arity: number;
  /** One for each parameter, those that have been given included. */
  declare signatures: readonly CompiledSignature[];
  /** The unchecked entry of a function that has more than four parameters. */
  abstract enter(values: Value[], d: number): Result;

  get signature(): CompiledSignature {
    return this.signatures[this.signatures.length - this.arity];
  }
  call1(a: Value, _site: Site, _d: number): Result {
    return new Partial(this, a);
  }
  checked1(a: Value, site: Site, d: number): Result {
    return this.call1(defended(this.signature, a, site), site, d - METHOD_WORDS);
  }
}

/** A closure and its next argument. */
export class Partial extends Closure {
  constructor(
    private readonly callee: Closure,
    private readonly given: Value,
  ) {
    super();
    this.arity = callee.arity - 1;
    this.signatures = callee.signatures;
  }
  override call1(a: Value, site: Site, d: number): Result {
    return this.arity === 1 ? this.callee.call2(this.given, a, site, d - METHOD_WORDS) : new Partial(this, a);
  }
  override call2(a: Value, b: Value, site: Site, d: number): Result {
    if (this.arity !== 2) return super.call2(a, b, site, d - METHOD_WORDS);
    return this.callee.call3(this.given, a, b, site, d - METHOD_WORDS);
  }
  override call3(a: Value, b: Value, c: Value, site: Site, d: number): Result {
    if (this.arity !== 3) return super.call3(a, b, c, site, d - METHOD_WORDS);
    return this.callee.call4(this.given, a, b, c, site, d - METHOD_WORDS);
  }
  override call4(a: Value, b: Value, c: Value, e: Value, site: Site, d: number): Result {
    return this.arity === 4 ? this.enter([a, b, c, e], d) : super.call4(a, b, c, e, site, d - METHOD_WORDS);
  }
  enter(values: Value[], d: number): Result {
    return this.callee.enter([this.given, ...values], d - METHOD_WORDS);
  }
}

/** Makes the class a `Closure`. It does not say `extends`, because a call of `super` slows allocation. */
export function closureClass<Class extends { prototype: object }>(
  made: Class,
  arity: number,
  signatures: readonly CompiledSignature[] = new Array(arity).fill({}),
): Class {
  Object.assign(Object.setPrototypeOf(made.prototype, Closure.prototype), { arity, signatures });
  return made;
}
