// The primitives of `Math`, `Int` and `BigInt`. Where JavaScript would tell -0 from 0, adding 0 removes the sign.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { checkedInt, intOverflow } from "./operators.ts";

export function absolute(number: number | bigint): number | bigint {
  return typeof number === "number" ? Math.abs(number) : number < 0n ? -number : number;
}

export function mathSqrt(x: number): number {
  return Math.sqrt(x);
}

export function mathExp(x: number): number {
  return Math.exp(x);
}

export function mathLog(x: number): number {
  return Math.log(x);
}

export function mathLog2(x: number): number {
  return Math.log2(x);
}

export function mathLog10(x: number): number {
  return Math.log10(x);
}

export function mathSin(x: number): number {
  return Math.sin(x);
}

export function mathCos(x: number): number {
  return Math.cos(x);
}

export function mathTan(x: number): number {
  return Math.tan(x);
}

export function mathAsin(x: number): number {
  return Math.asin(x);
}

export function mathAcos(x: number): number {
  return Math.acos(x);
}

export function mathAtan(x: number): number {
  return Math.atan(x);
}

export function mathAtan2(y: number, x: number): number {
  return Math.atan2(y + 0, x + 0);
}

export function mathPow(base: number, exponent: number): number {
  return (base + 0) ** exponent;
}

export function mathIsFinite(x: number): boolean {
  return Number.isFinite(x);
}

export function mathRandom(_unit: undefined): number {
  return Math.random();
}

export function mathRandomInt(from: number, to: number, site: Site): number {
  if (from >= to) fail(`there is no Int from ${from} up to but not including ${to}`, site);
  return Math.min(from + Math.floor(Math.random() * (to - from)), to - 1);
}

function wholeToInt(whole: number, site: Site): number {
  return Number.isSafeInteger(whole) ? whole + 0 : notAnInt(whole, site);
}

function notAnInt(whole: number, site: Site): never {
  return Number.isFinite(whole) ? intOverflow(site) : fail(`${whole} cannot be rounded to an Int`, site);
}

export function mathFloor(x: number, site: Site): number {
  return wholeToInt(Math.floor(x), site);
}

export function mathCeil(x: number, site: Site): number {
  return wholeToInt(Math.ceil(x), site);
}

export function mathRound(x: number, site: Site): number {
  return wholeToInt(Math.round(x), site);
}

export function mathTrunc(x: number, site: Site): number {
  return wholeToInt(Math.trunc(x), site);
}

export function bitAnd(a: number, b: number): number {
  return a & b;
}

export function bitOr(a: number, b: number): number {
  return a | b;
}

export function bitXor(a: number, b: number): number {
  return a ^ b;
}

export function bitShiftLeft(a: number, b: number): number {
  return a << b;
}

export function bitShiftRight(a: number, b: number): number {
  return a >> b;
}

export function bitShiftRightUnsigned(a: number, b: number): number {
  return a >>> b;
}

export function intMultiply32(a: number, b: number): number {
  return Math.imul(a, b);
}

function checkExponent(exponent: number, site: Site): void {
  if (exponent < 0) fail(`the exponent ${exponent} is negative; use Math.pow for a fraction`, site);
}

/** By squaring, because JavaScript does not promise that `**` is exact. */
export function intPow(base: number, exponent: number, site: Site): number {
  checkExponent(exponent, site);
  let power = 1;
  for (let rest = exponent, square = base; rest > 0; rest = Math.floor(rest / 2), square *= square) {
    if (rest % 2 === 1) power = checkedInt(power * square, site);
  }
  return power;
}

export function bigOfInt(number: number): bigint {
  return BigInt(number);
}

export function bigToInt(big: bigint, site: Site): number {
  const number = Number(big);
  return Number.isSafeInteger(number) ? number : fail("overflow: this BigInt is too large for an Int", site);
}

export function bigToFloat(big: bigint): number {
  return Number(big);
}

export function bigPow(base: bigint, exponent: number, site: Site): bigint {
  checkExponent(exponent, site);
  try {
    return base ** BigInt(exponent);
  } catch {
    return fail("overflow: the result is too large for a BigInt", site);
  }
}
