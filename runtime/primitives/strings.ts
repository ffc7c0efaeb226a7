// Lengths and positions count UTF-16 code units, as in JavaScript. What splits text keeps each code point whole.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { itemsOf, type List, listOf, type Value } from "../values.ts";
import { foundAt } from "./option.ts";

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function stringLength(text: string): number {
  return text.length;
}

export function stringSlice(from: number, to: number, text: string): string {
  return text.slice(from, to);
}

export function stringGet(index: number, text: string, site: Site): string {
  if (index >= 0 && index < text.length) return text[index];
  return fail(`index ${index} is out of bounds for a string of length ${text.length}`, site);
}

export function stringCodeAt(index: number, text: string, site: Site): number {
  stringGet(index, text, site);
  return text.codePointAt(index) as number;
}

export function stringOfCode(code: number, site: Site): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : fail(`${code} is not a Unicode code point`, site);
}

function pieces(separator: string, text: string): string[] {
  return separator === "" ? [...text] : text.split(separator);
}

export function stringSplit(separator: string, text: string): List {
  return listOf(pieces(separator, text));
}

export function stringJoin(separator: string, parts: List): string {
  return itemsOf(parts).join(separator);
}

export function stringLines(text: string): List {
  const lines = withoutByteOrderMark(text).split(text.includes("\r") ? /\r\n?|\n/ : "\n");
  if (lines.at(-1) === "") lines.pop();
  return listOf(lines);
}

export function stringWords(text: string): List {
  return listOf(text.match(/\S+/g) ?? []);
}

export function stringTrim(text: string): string {
  return text.trim();
}

export function stringTrimStart(text: string): string {
  return text.trimStart();
}

export function stringTrimEnd(text: string): string {
  return text.trimEnd();
}

export function stringUpper(text: string): string {
  return text.toUpperCase();
}

export function stringLower(text: string): string {
  return text.toLowerCase();
}

export function stringNormalize(text: string): string {
  return text.normalize();
}

export function stringContains(part: string, text: string): boolean {
  return text.includes(part);
}

export function stringStartsWith(part: string, text: string): boolean {
  return text.startsWith(part);
}

export function stringEndsWith(part: string, text: string): boolean {
  return text.endsWith(part);
}

export function stringIndexOf(part: string, text: string): Value {
  return foundAt(text.indexOf(part));
}

export function stringLastIndexOf(part: string, text: string): Value {
  return foundAt(text.lastIndexOf(part));
}

export function stringReplace(old: string, by: string, text: string): string {
  return pieces(old, text).join(by);
}

export function stringRepeat(count: number, text: string, site: Site): string {
  const length = count * text.length;
  // JavaScript's own error for a string that is too long would have no place.
  if (length > 500_000_000) fail(`a string of length ${length} is too long`, site);
  return text.repeat(Math.max(count, 0));
}

/** Each code point with the marks that follow it. Below U+0300, every code unit is one. */
function charactersOf(text: string): readonly string[] | string {
  return /[\u0300-\uffff]/.test(text) ? (text.match(/.\p{M}*/gsu) ?? []) : text;
}

function padding(fill: string, width: number, text: string, site: Site): string {
  const missing = width - charactersOf(text).length;
  if (missing <= 0 || fill === "") return "";
  const characters = [...charactersOf(fill)];
  const copies = stringRepeat(Math.floor(missing / characters.length), fill, site);
  return copies + characters.slice(0, missing % characters.length).join("");
}

export function stringPadLeft(fill: string, width: number, text: string, site: Site): string {
  return padding(fill, width, text, site) + text;
}

export function stringPadRight(fill: string, width: number, text: string, site: Site): string {
  return text + padding(fill, width, text, site);
}
