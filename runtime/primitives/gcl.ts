// The primitives of `.gcl` programs, which nothing has checked. Integers are unbounded there: one is a number
// while it is safe and a BigInt beyond, never both, so `===` compares them.
import { wrongKind } from "../casts/index.ts";
import type { Site } from "../program.ts";
import { Pair, type Value } from "../values.ts";
import { equal } from "./equal.ts";
import { bigDiv, bigMod, intDiv, intMod } from "./operators.ts";
import { printText } from "./output.ts";
import { render } from "./show.ts";

type Integer = number | bigint;

function widened(value: Value, site: Site): bigint {
  return typeof value === "number" || typeof value === "bigint" ? BigInt(value) : wrongKind("Int", value, site);
}

function narrowed(value: bigint): Integer {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

export function gclAdd(a: Value, b: Value, site: Site): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return narrowed(widened(a, site) + widened(b, site));
}

export function gclSubtract(a: Value, b: Value, site: Site): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return narrowed(widened(a, site) - widened(b, site));
}

export function gclMultiply(a: Value, b: Value, site: Site): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b;
  return narrowed(widened(a, site) * widened(b, site));
}

export function gclDivide(a: Value, b: Value, site: Site): Integer {
  if (typeof a === "number" && typeof b === "number") return intDiv(a, b, site);
  return narrowed(bigDiv(widened(a, site), widened(b, site), site));
}

export function gclModulo(a: Value, b: Value, site: Site): Integer {
  if (typeof a === "number" && typeof b === "number") return intMod(a, b, site);
  return narrowed(bigMod(widened(a, site), widened(b, site), site));
}

/** Any two values can be compared, so there is no wrong kind. */
export function gclEqual(a: Value, b: Value): number {
  return equal(a, b) ? 0 : 1;
}

/** Whatever is not the integer 0 chooses the second branch. */
export function gclIsZero(value: Value): boolean {
  return value === 0;
}

export function gclFirst(pair: Value, site: Site): Value {
  return pair instanceof Pair ? pair.first : wrongKind("(Any, Any)", pair, site);
}

export function gclSecond(pair: Value, site: Site): Value {
  return pair instanceof Pair ? pair.second : wrongKind("(Any, Any)", pair, site);
}

export function gclPrint(value: Value): undefined {
  printText(render(value, Infinity, ""));
}
