// Numbers from text and to text. Reading allows space around the number, and nothing else.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import type { Value } from "../values.ts";
import { NONE, some } from "./option.ts";
import { preview } from "./show.ts";

const WHOLE_NUMBER = /^\s*[-+]?\d+\s*$/;
const DECIMAL_NUMBER = /^\s*[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|Infinity)\s*$/;

function cannotRead(text: string, what: string, site: Site): never {
  return fail(`cannot read ${preview(text)} as ${what}`, site);
}

export function stringToInt(text: string, site: Site): number {
  if (!WHOLE_NUMBER.test(text)) cannotRead(text, "an Int", site);
  const number = Number(text);
  return Number.isSafeInteger(number) ? number : cannotRead(text, "an Int: it is too large", site);
}

export function stringToIntOption(text: string): Value {
  const number = Number(text);
  return Number.isSafeInteger(number) && WHOLE_NUMBER.test(text) ? some(number) : NONE;
}

export function stringToFloat(text: string, site: Site): number {
  return DECIMAL_NUMBER.test(text) ? Number(text) : cannotRead(text, "a Float", site);
}

export function stringToFloatOption(text: string): Value {
  return DECIMAL_NUMBER.test(text) ? some(Number(text)) : NONE;
}

export function bigOfString(text: string, site: Site): bigint {
  return WHOLE_NUMBER.test(text) ? BigInt(text) : cannotRead(text, "a BigInt", site);
}

export function floatToFixed(digits: number, number: number, site: Site): string {
  if (digits < 0 || digits > 100) fail(`the number of decimals must be from 0 to 100, not ${digits}`, site);
  // `toFixed` turns to an exponent at 1e21, and keeps the sign of what rounds to zero.
  if (Number.isFinite(number) && Math.abs(number) >= 1e21) return BigInt(number) + (0).toFixed(digits).slice(1);
  return number.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

export function floatToGrouped(digits: number, number: number, site: Site): string {
  return floatToFixed(digits, number, site).replace(/\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));
}

function checkBase(base: number, site: Site): void {
  if (base < 2 || base > 36) fail(`the base must be from 2 to 36, not ${base}`, site);
}

export function intToBase(base: number, number: number, site: Site): string {
  checkBase(base, site);
  return number.toString(base);
}

export function intOfBase(base: number, text: string, site: Site): number {
  checkBase(base, site);
  const digits = [...text.trim().replace(/^[-+]/, "")];
  const number = Number.parseInt(text, base);
  const isValid = Number.isSafeInteger(number) && digits.every((digit) => Number.parseInt(digit, 36) < base);
  return isValid ? number : cannotRead(text, `an Int in base ${base}`, site);
}
