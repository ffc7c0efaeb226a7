import type { Site } from "../program.ts";
import { Cons, itemsOf, type List, type Value } from "../values.ts";
import { intOverflow } from "./operators.ts";
import { NONE, some } from "./option.ts";

export function append(front: List, back: List): List {
  if (front === null) return back;
  if (back === null) return front;
  const first = new Cons(front.head, back);
  let last = first;
  for (let cell = front.tail; cell !== null; cell = cell.tail) last = last.tail = new Cons(cell.head, back);
  return first;
}

export function listLength(list: List): number {
  let length = 0;
  for (let cell = list; cell !== null; cell = cell.tail) length++;
  return length;
}

export function listReverse(list: List): List {
  let reversed: List = null;
  for (let cell = list; cell !== null; cell = cell.tail) reversed = new Cons(cell.head, reversed);
  return reversed;
}

export function listRange(from: number, to: number): List {
  let list: List = null;
  for (let i = to - 1; i >= from; i--) list = new Cons(i, list);
  return list;
}

export function listConcat(lists: List): List {
  return (itemsOf(lists) as List[]).reduceRight((back, front) => append(front, back), null);
}

export function listDrop(count: number, list: List): List {
  let rest = list;
  for (let i = 0; i < count && rest !== null; i++) rest = rest.tail;
  return rest;
}

export function listGet(index: number, list: List): Value {
  const rest = index < 0 ? null : listDrop(index, list);
  return rest === null ? NONE : some(rest.head);
}

/** The sum of `Int`s must be an `Int`, and exact, so no partial sum may leave their range. */
export function listSum(numbers: List, site: Site): number {
  let sum = 0;
  let allInts = true;
  let overflowed = false;
  for (let cell = numbers; cell !== null; cell = cell.tail) {
    sum += cell.head as number;
    allInts &&= Number.isSafeInteger(cell.head);
    overflowed ||= Math.abs(sum) > Number.MAX_SAFE_INTEGER;
  }
  return allInts && overflowed ? intOverflow(site) : sum;
}
