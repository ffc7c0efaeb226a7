// Refs and arrays. A new cell has no type: the cast at the place of use gives it one.
import { castWrite } from "../casts/index.ts";
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { type ArrayValue, kindOf, type List, listOf, Ref, type Value } from "../values.ts";
import { NONE, some } from "./option.ts";

/** V8 ends the process, with no exception, when an array grows much beyond this. */
const MAX_ARRAY_LENGTH = 100_000_000;

export function makeRef(value: Value): Ref {
  return new Ref(value);
}

export function checkArrayLength(length: number, site: Site): void {
  if (length < 0) fail(`an array cannot have the negative length ${length}`, site);
  if (length > MAX_ARRAY_LENGTH) fail(`an array can hold at most ${MAX_ARRAY_LENGTH} elements, not ${length}`, site);
}

/**
 * `new Array(n)` would be marked as having holes for ever, and V8 learns from an array literal what the arrays made
 * there came to hold. So each sort of value has its own literal, which is only ever copied: numbers stay unboxed.
 */
export function arrayMake(length: number, value: Value, site: Site): ArrayValue {
  checkArrayLength(length, site);
  if (length === 0) return [];
  let array: Value[] = typeof value !== "number" ? [value] : (value | 0) === value ? [value | 0] : [value];
  while (array.length * 2 < length) array = array.concat(array);
  return array.concat(array.slice(0, length - array.length));
}

export function arrayLength(array: ArrayValue): number {
  return array.length;
}

export function arrayPush(value: Value, array: ArrayValue, site: Site): undefined {
  const { type } = array;
  if (array.length >= MAX_ARRAY_LENGTH) checkArrayLength(array.length + 1, site);
  array.push(type === undefined || kindOf(value) & type.kinds ? value : castWrite(value, type, site));
}

export function arrayPop(array: ArrayValue): Value {
  return array.length === 0 ? NONE : some(array.pop());
}

export function arrayOfList(list: List): ArrayValue {
  // A slice, unlike a literal, starts with no memory of what earlier arrays held.
  const array: ArrayValue = [].slice();
  for (let cell = list; cell !== null; cell = cell.tail) array.push(cell.head);
  return array;
}

export function arrayToList(array: ArrayValue): List {
  return listOf(array);
}

export function arrayCopy(array: ArrayValue): ArrayValue {
  return array.slice();
}

export function arraySlice(from: number, to: number, array: ArrayValue): ArrayValue {
  return array.slice(from, to);
}

export function arrayAppend(front: ArrayValue, back: ArrayValue, site: Site): ArrayValue {
  checkArrayLength(front.length + back.length, site);
  return front.concat(back);
}
