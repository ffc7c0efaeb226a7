// A Venn function as a JavaScript function. All its arguments are checked before any of it runs.
import { cached } from "../casts/cached.ts";
import type { Cast } from "../casts/cast.ts";
import type { Check } from "../casts/check.ts";
import { CastFn, Fn } from "../functions.ts";
import { program, type RunningProgram } from "../program.ts";
import { FUNCTION, type Value } from "../values.ts";
import { arrowsFor, continuesWith, isUnit, resultsFor } from "./arrows.ts";
import { ANYTHING, type Boundary, inVenn } from "./boundary.ts";
import { isWrong, tryFromJs } from "./from-js.ts";
import { type JsFunction, jsBehind, vennBehind } from "./identities.ts";
import { describeMisfit, misfitFailure } from "./misfit.ts";
import { toJs } from "./to-js.ts";

interface Callback {
  readonly cast: Cast | null;
  readonly check: Check;
  /** The one that it last went out through. */
  boundary: Boundary;
  readonly wrapper: JsFunction;
}

const callbacks = new WeakMap<Fn, Callback[]>();

/** The same function, going out again as the same type, is the same JavaScript function: it can be unsubscribed. */
export function functionToJs(fn: Fn, check: Check, boundary: Boundary): JsFunction {
  const native = jsBehind.get(fn);
  if (native && (check.kinds & FUNCTION || (check === native.check && native.self === undefined))) return native.raw;
  const cast = fn instanceof CastFn ? fn.cast : null;
  const known = cached(callbacks, fn.original, () => []);
  const same = known.find(
    (old) => old.cast === cast && old.check === check && old.boundary.library === boundary.library,
  );
  if (same) {
    same.boundary = boundary;
    return same.wrapper;
  }
  const callback: Callback = { cast, check, boundary, wrapper: wrap(fn, check, () => callback.boundary) };
  known.push(callback);
  return callback.wrapper;
}

/** `parameters` are the names of an export's own. */
export function wrap(fn: Fn, check: Check, boundary: () => Boundary, parameters?: readonly string[]): JsFunction {
  const wrapper = (...args: unknown[]): unknown => {
    const through = boundary();
    return inVenn(through, () => callVenn(fn, check, args, through, parameters));
  };
  vennBehind.set(wrapper, fn);
  // Some JavaScript libraries decide what to pass by a function's length.
  return Object.defineProperty(wrapper, "length", { value: arityOf(check) });
}

function arityOf(check: Check): number {
  const met = [check];
  for (
    let next = arrowsFor(check).arrows[0].result;
    continuesWith(next, met);
    next = arrowsFor(next).arrows[0].result
  ) {
    met.push(next);
  }
  return met.length === 1 && isUnit(arrowsFor(check).domain) ? 0 : met.length;
}

function callVenn(fn: Fn, check: Check, args: unknown[], boundary: Boundary, parameters?: readonly string[]): unknown {
  const met: Check[] = [];
  const values: Value[] = [];
  let result = check;
  do {
    met.push(result);
    const { domain } = arrowsFor(result);
    const index = values.length;
    // JavaScript passes events and indexes to functions that did not ask for them.
    values.push(isUnit(domain) ? undefined : argumentFrom(args, index, domain, boundary, parameters));
    [result] = resultsFor(result, values[index], boundary.site);
  } while (continuesWith(result, met));

  const call = program.call as NonNullable<RunningProgram["call"]>;
  let value: Value = fn;
  for (const argument of values) value = call(value as Fn, argument, boundary.site);
  // Where the type does not say how many parameters there are, the function does.
  if (check.functions?.length !== 1) {
    for (let i = values.length; i < args.length && value instanceof Fn; i++) {
      value = call(value, argumentFrom(args, i, ANYTHING, boundary, parameters), boundary.site);
    }
  }
  return toJs(value, result, boundary);
}

function argumentFrom(
  args: unknown[],
  index: number,
  domain: Check,
  boundary: Boundary,
  parameters: readonly string[] | undefined,
): Value {
  const value = tryFromJs(args[index], domain, boundary);
  if (!isWrong(value)) return value;
  const name = parameters?.[index];
  const subject = name && name !== "_" ? `parameter ${name}` : `argument ${index + 1}`;
  if (!boundary.library)
    throw misfitFailure(value, domain, `${subject} of the function given to ${boundary.name}`, boundary);
  throw new TypeError(`${parameters ? "" : "a function from "}${boundary.name}: ${describeMisfit(value, subject)}`);
}
