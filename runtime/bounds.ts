// `a.(i)` on both engines.
import { fail } from "./failure.ts";
import type { Site } from "./program.ts";
import type { ArrayValue, Value } from "./values.ts";

export function outOfBounds(array: ArrayValue, index: number, site: Site): never {
  return fail(`index ${index} is out of bounds for an array of length ${array.length}`, site);
}

export function itemAt(array: ArrayValue, index: number, site: Site): Value {
  return index < 0 || index >= array.length ? outOfBounds(array, index, site) : array[index];
}
