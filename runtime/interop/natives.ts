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

const signatures = new WeakMap<Check, Map<Site, Signature>>();
const natives = new WeakMap<JsFunction, WeakMap<object, Map<string, readonly [Fn, Call]>>>();

/** The same function, coming in again under the same annotation, is the same Venn function. */
export function functionFromJs(raw: JsFunction, self: unknown, check: Check, boundary: Boundary): Fn {
  const bySelf = cached(natives, raw, () => new WeakMap());
  const known: Map<string, readonly [Fn, Call]> =
    Object(self) === self || self === undefined ? cached(bySelf, self ?? raw, () => new Map()) : new Map();
  const [fn, call] = cached(known, `${check.id} ${boundary.origin}`, () => {
    const call = { raw, self, boundary };
    const fn = awaiting(call, [check], []);
    jsBehind.set(fn, { raw, self, check });
    return [fn, call];
  });
  call.boundary = boundary;
  return fn;
}

/** Casts memoise on signatures, so there is only one for each type and annotation. */
function signatureFor(check: Check, origin: Site): Signature {
  const byOrigin = cached(signatures, check, () => new Map());
  return cached(byOrigin, origin, () => {
    const { domain } = arrowsFor(check);
    const [member] = check.functions ?? [];
    const type =
      !member || isArrow(check) ? check : { ...newCheck(check.text), functions: [member], higherOrder: true };
    return { type: member && type, domain: domain.kinds === ALL_KINDS ? undefined : domain, origin };
  });
}

/** `arrows` holds the function type that each of the arguments went to, and then the one for the next. */
function awaiting(call: Call, arrows: readonly Check[], args: readonly Value[]): Fn {
  const check = arrows[args.length];
  const { site, origin } = call.boundary;
  return new NativeFn(signatureFor(check, origin), (argument, callSite) => {
    const [result, ...further] = resultsFor(check, argument, site);
    let value = continuesWith(result, arrows)
      ? awaiting(call, [...arrows, result], [...args, argument])
      : callJs(call, arrows, [...args, argument], result, callSite);
    for (const other of further) value = castValue(value, other, site, origin, "function's result");
    return value;
  });
}

function callJs(call: Call, arrows: readonly Check[], args: readonly Value[], result: Check, site: Site): Value {
  const { raw, self, boundary } = call;
  const loneUnit = args.length === 1 && args[0] === undefined;
  const jsArgs = loneUnit ? [] : args.map((argument, i) => toJs(argument, arrowsFor(arrows[i]).domain, boundary));
  return inJavaScript(boundary.name, site, () => {
    const returned = Reflect.apply(raw, self, jsArgs);
    return isUnit(result) ? undefined : fromJs(returned, result, boundary, `the result of ${boundary.name}`);
  });
}
