// Casts that wait for the result of a tail call. Neighbours on the dump merge, so they take constant space.
import { applyCast, type Cast, mergeCasts } from "../casts/index.ts";
import type { Value } from "../values.ts";
import { type Result, restore, saveCast, UNWIND } from "./dump.ts";

/** The result of a call, with a cast on it. */
export function underCast(result: Result, cast: Cast): Result {
  return result === UNWIND ? saveCast(resumeCast, cast, mergeCasts) : applyCast(result, cast);
}

function resumeCast(_at: number, result: Result): Result {
  return underCast(result, restore() as Cast);
}

/** What a function that is passed the cast owed on its result returns. */
export function finish(value: Value, owed: Cast | null): Value {
  return owed === null ? value : applyCast(value, owed);
}
