import { atom, Pair, type Value } from "../values.ts";

export const NONE = atom("none");
const SOME = atom("some");

export function some(value: Value): Pair {
  return new Pair(SOME, value);
}

/** JavaScript's searches give -1 for nothing. */
export function foundAt(index: number): Value {
  return index < 0 ? NONE : some(index);
}
