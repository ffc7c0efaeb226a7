// A JavaScript function as a Venn function: it gathers an argument for each arrow of its type, then makes the call.
import { castValue } from "../casts/apply.ts";
import { cached } from "../casts/cached.ts";
import { type Check, newCheck } from "../casts/check.ts";
import { type Fn, NativeFn } from "../functions.ts";
import type { Site } from "../program.ts";
import type { Signature } from "../signature.ts";
import { ALL_KINDS, type Value } from "../values.ts";
import { arrowsFor, continuesWith, isArrow, isUnit, resultsFor } from "./arrows.ts";
import { type Boundary, inJavaScript } from "./boundary.ts";
import { fromJs } from "./from-js.ts";
import { type JsFunction, jsBehind } from "./identities.ts";
import { toJs } from "./to-js.ts";

/** A call that is still gathering arguments. Each is converted only when the call is made. */
interface Call {
  readonly raw: JsFunction;
  readonly self: unknown;
  /** The one that the function last came in through. */
  boundary: Boundary;
}

const natives = new WeakMap<JsFunction, WeakMap<object, Map<string, readonly [Fn, Call]>>>();

/** The same function, coming in again under the same annotation, is the same Venn function. */
export function functionFromJs(raw: JsFunction, self: unknown, check: Check, boundary: Boundary): Fn {
  const bySelf = cached(natives, raw, () => new WeakMap());
  const known: Map<string, readonly [Fn, Call]> =
    Object(self) === self || self === undefined ? cached(bySelf, self ?? raw, () => new Map()) : new Map();
  const [fn, call] = cached(known, `${check.id} ${boundary.origin}`, () => {
    const call = { raw, self, boundary };
    const fn = awaiting(call, firstParameter(check, boundary.origin), []);
    jsBehind.set(fn, { raw, self, check });
    return [fn, call];
  });
  call.boundary = boundary;
  return fn;
}

/** One arrow of a call. Casts memoise on signatures, so there is only one of these for each type and annotation. */
class Parameter {
  readonly signature: Signature;
  readonly domain: Check;
  /** The arrows of the call so far, this one last. */
  readonly chain: readonly Parameter[];
  private readonly following = new Map<Check, Parameter | null>();

  constructor(
    readonly check: Check,
    private readonly origin: Site,
    earlier: readonly Parameter[],
  ) {
    const { domain } = arrowsFor(check);
    const [member] = check.functions ?? [];
    const type =
      !member || isArrow(check) ? check : { ...newCheck(check.text), functions: [member], higherOrder: true };
    this.signature = { type: member && type, domain: domain.kinds === ALL_KINDS ? undefined : domain, origin };
    this.domain = domain;
    this.chain = [...earlier, this];
  }

  /** The next one if the result has this type, or `null` if the call is then complete. */
  next(result: Check): Parameter | null {
    let next = this.following.get(result);
    if (next === undefined) {
      const met = this.chain.map(({ check }) => check);
      next = continuesWith(result, met) ? new Parameter(result, this.origin, this.chain) : null;
      this.following.set(result, next);
    }
    return next;
  }
}

const firstParameters = new WeakMap<Check, Map<Site, Parameter>>();

function firstParameter(check: Check, origin: Site): Parameter {
  const byOrigin = cached(firstParameters, check, () => new Map());
  return cached(byOrigin, origin, () => new Parameter(check, origin, []));
}

function awaiting(call: Call, parameter: Parameter, earlier: readonly Value[]): Fn {
  return new NativeFn(parameter.signature, (argument, callSite) => {
    const { site, origin } = call.boundary;
    const results = resultsFor(parameter.check, argument, site);
    const next = parameter.next(results[0]);
    const args = earlier.length === 0 ? [argument] : [...earlier, argument];
    let value = next ? awaiting(call, next, args) : callJs(call, parameter, args, results[0], callSite);
    for (let i = 1; i < results.length; i++) value = castValue(value, results[i], site, origin, "function's result");
    return value;
  });
}

function callJs(call: Call, { chain }: Parameter, args: readonly Value[], result: Check, site: Site): Value {
  const { raw, self, boundary } = call;
  const loneUnit = args.length === 1 && args[0] === undefined;
  const jsArgs = loneUnit ? [] : args.map((argument, i) => toJs(argument, chain[i].domain, boundary));
  return inJavaScript(boundary.name, site, () => {
    const returned = Reflect.apply(raw, self, jsArgs);
    return isUnit(result) ? undefined : fromJs(returned, result, boundary, "the result");
  });
}
