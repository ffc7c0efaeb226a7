// Functions, cells, objects and foreign values are equal only to themselves. To be sorted and hashed, each gets a
// number when it is first asked for one.
import type { Fn } from "../functions.ts";
import { FOREIGN, type Foreign, FUNCTION, type Value } from "../values.ts";
import { functionIdentity } from "./equal.ts";

const objectSerials = new WeakMap<object, number>();
/** For the names of library functions and for foreign symbols, which a WeakMap refuses. */
const otherSerials = new Map<unknown, number>();
let serialCount = 0;

export function serialOf(value: Value, kind: number): number {
  const identity =
    kind === FUNCTION ? functionIdentity(value as Fn) : kind === FOREIGN ? (value as Foreign).raw : value;
  const serials = Object(identity) === identity ? objectSerials : otherSerials;
  let serial = serials.get(identity as object);
  if (serial === undefined) {
    serial = serialCount++;
    serials.set(identity as object, serial);
  }
  return serial;
}
