// A 32-bit hash that agrees with `sameData`. It reads the whole key, so long keys with a common start do not collide.
import {
  ATOM,
  type Atom,
  BIGINT,
  CONS,
  type Collection,
  type Cons,
  FRACTION,
  kindOf,
  MAP,
  RECORD,
  type RecordValue,
  SET,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";
import { trieEntries } from "./compare.ts";
import { serialOf } from "./identity.ts";

/** Collections nested deeper count by their outline alone, or building a tower of sets would take quadratic time. */
const HASHED_COLLECTION_DEPTH = 4;

const floatBits = new DataView(new ArrayBuffer(8));

export function hashOf(key: Value): number {
  if (typeof key === "number") return mixNumber(0, key);
  return typeof key === "string" ? mixText(0, key) : mixData(0, key, HASHED_COLLECTION_DEPTH);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixNumber(hash: number, number: number): number {
  if ((number | 0) === number) return mix(hash + 1, number);
  // NaN has many bit patterns.
  if (Number.isNaN(number)) return mix(hash, FRACTION);
  floatBits.setFloat64(0, number);
  return mix(mix(hash, floatBits.getInt32(0)), floatBits.getInt32(4));
}

function mixText(seed: number, text: string): number {
  let hash = mix(seed, text.length);
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

function mixData(seed: number, root: Value, depth: number): number {
  let hash = seed;
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === "number") hash = mixNumber(hash, value);
    else if (typeof value === "string") hash = mixText(hash, value);
    else hash = mixTop(hash, value, depth, pending);
  }
  return hash;
}

function mixTop(seed: number, value: Value, depth: number, pending: Value[]): number {
  const kind = kindOf(value);
  const hash = mix(seed + 1, kind);
  if (kind === BIGINT) return mixText(hash, (value as bigint).toString(32));
  if (typeof value !== "object" || value === null) return hash;
  if (kind === ATOM) return mixText(hash, (value as Atom).name);
  if (kind === CONS) pending.push((value as Cons).tail, (value as Cons).head);
  else if (kind === TUPLE) for (const item of (value as Tuple).items) pending.push(item);
  else if (kind === RECORD)
    for (const key of (value as RecordValue).shape.keys) pending.push(key, (value as RecordValue)[key]);
  else if (kind & (MAP | SET)) return mixCollection(hash, value as Collection, depth);
  else return mix(hash, serialOf(value, kind));
  return hash;
}

/** Equal collections have the same trie, and so list their entries in the same order. */
function mixCollection(seed: number, { root, size }: Collection, depth: number): number {
  let hash = mix(mix(seed, size), root.bitmap);
  if (depth === 0) return hash;
  for (const [key, value] of trieEntries(root)) hash = mixData(mixData(hash, key, depth - 1), value, depth - 1);
  return hash;
}
