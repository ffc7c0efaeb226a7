import { fail } from "./failure.ts";
import type { Site } from "./program.ts";
import type { ArrayValue } from "./values.ts";

/** What `array.(index)` says on either engine when there is no such item. */
export function outOfBounds(array: ArrayValue, index: number, site: Site): never {
  return fail(`index ${index} is out of bounds for an array of length ${array.length}`, site);
}
