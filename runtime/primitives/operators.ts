// The operators. The checker picks among them by what it knows of the operands.
import { wrongKind } from "../casts/index.ts";
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import type { Value } from "../values.ts";

type Numeric = number | bigint;
type Comparable = number | bigint | string;

// These four serve two BigInts as well, which TypeScript cannot say of an operator.
export function add(a: number, b: number): number {
  return a + b;
}

export function subtract(a: number, b: number): number {
  return a - b;
}

export function multiply(a: number, b: number): number {
  return a * b;
}

export function negate(a: number): number {
  return -a;
}

/** Adding 0 turns -0 into 0. */
export function divide(a: number, b: number): number {
  return a / (b + 0);
}

export function intOverflow(site: Site): never {
  return fail("overflow: the result is too large for an Int; use a Float or a BigInt", site);
}

export function divisionByZero(site: Site): never {
  return fail("division by zero", site);
}

/** `whole` has no fraction. This is small enough for V8 to inline everywhere, and to drop where it sees 32 bits. */
export function checkedInt(whole: number, site: Site): number {
  if ((whole | 0) !== whole) checkWideInt(whole, site);
  return whole;
}

export function checkWideInt(whole: number, site: Site): void {
  if (whole > 9007199254740991 || whole < -9007199254740991) intOverflow(site);
}

export function intAdd(a: number, b: number, site: Site): number {
  return checkedInt(a + b, site);
}

export function intSubtract(a: number, b: number, site: Site): number {
  return checkedInt(a - b, site);
}

export function intMultiply(a: number, b: number, site: Site): number {
  return checkedInt(a * b, site);
}

export function intDiv(a: number, b: number, site: Site): number {
  return b === 0 ? divisionByZero(site) : Math.trunc(a / b);
}

export function intMod(a: number, b: number, site: Site): number {
  return b === 0 ? divisionByZero(site) : a % b;
}

export function bigDiv(a: bigint, b: bigint, site: Site): bigint {
  return b === 0n ? divisionByZero(site) : a / b;
}

export function bigMod(a: bigint, b: bigint, site: Site): bigint {
  return b === 0n ? divisionByZero(site) : a % b;
}

/** The right operand, which must be of the left one's kind. */
function matching(a: Numeric, b: Numeric, site: Site): number {
  return typeof a === typeof b ? (b as number) : wrongKind(typeof a === "number" ? "Float" : "BigInt", b, site);
}

export function mixedAdd(a: Numeric, b: Numeric, site: Site): Numeric {
  return (a as number) + matching(a, b, site);
}

export function mixedSubtract(a: Numeric, b: Numeric, site: Site): Numeric {
  return (a as number) - matching(a, b, site);
}

export function mixedMultiply(a: Numeric, b: Numeric, site: Site): Numeric {
  return (a as number) * matching(a, b, site);
}

export function mixedDiv(a: Numeric, b: Numeric, site: Site): Numeric {
  if (typeof a === "number") return typeof b === "number" ? intDiv(a, b, site) : wrongKind("Int", b, site);
  return typeof b === "bigint" ? bigDiv(a, b, site) : wrongKind("BigInt", b, site);
}

export function mixedMod(a: Numeric, b: Numeric, site: Site): Numeric {
  if (typeof a === "number") return typeof b === "number" ? intMod(a, b, site) : wrongKind("Int", b, site);
  return typeof b === "bigint" ? bigMod(a, b, site) : wrongKind("BigInt", b, site);
}

export function less(a: Comparable, b: Comparable): boolean {
  return a < b;
}

export function lessEqual(a: Comparable, b: Comparable): boolean {
  return a <= b;
}

export function greater(a: Comparable, b: Comparable): boolean {
  return a > b;
}

export function greaterEqual(a: Comparable, b: Comparable): boolean {
  return a >= b;
}

/** The right operand, which must be a string exactly when the left one is. */
function comparable(a: Comparable, b: Comparable, site: Site): Comparable {
  if ((typeof a === "string") === (typeof b === "string")) return b;
  return wrongKind(typeof a === "string" ? "String" : "Float | BigInt", b, site);
}

export function mixedLess(a: Comparable, b: Comparable, site: Site): boolean {
  return a < comparable(a, b, site);
}

export function mixedLessEqual(a: Comparable, b: Comparable, site: Site): boolean {
  return a <= comparable(a, b, site);
}

export function mixedGreater(a: Comparable, b: Comparable, site: Site): boolean {
  return a > comparable(a, b, site);
}

export function mixedGreaterEqual(a: Comparable, b: Comparable, site: Site): boolean {
  return a >= comparable(a, b, site);
}

export function identical(a: Value, b: Value): boolean {
  return a === b;
}

export function not(a: boolean): boolean {
  return !a;
}

export function concat(a: string, b: string): string {
  return a + b;
}
