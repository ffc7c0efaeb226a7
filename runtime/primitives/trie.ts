// The hash array mapped tries under maps and sets: each level is indexed by five bits of the key's hash, and a bitmap says
// which of a node's 32 positions are in use. Once the bits run out a node is a plain list of entries, sorted by key.
//
// A trie depends on its contents alone, never on their history: an entry sits as near the root as it can.
// Equality and hashing rely on that.
import { Branch, SUBTRIE, type Value } from "../values.ts";
import { compare } from "./compare.ts";
import { sameData } from "./equal.ts";
import { hashOf } from "./hash.ts";

type Slots = (Value | Branch | typeof SUBTRIE)[];

const LEVEL_BITS = 5;
const HASH_BITS = 32;

/** Stands for the value of a missing key, since `undefined` is a value. */
export const ABSENT: unique symbol = Symbol();
export type Found = Value | typeof ABSENT;

/** Whether the latest change added a key. */
export let trieGrew = false;

function bitAt(hash: number, shift: number): number {
  return 1 << ((hash >>> shift) & 31);
}

/** Twice the number of positions in use below `bit`. */
function slotIndex(bitmap: number, bit: number): number {
  let count = bitmap & (bit - 1);
  count -= (count >>> 1) & 0x55555555;
  count = (count & 0x33333333) + ((count >>> 2) & 0x33333333);
  return (Math.imul((count + (count >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24) << 1;
}

/** In a list of entries: where the key is, or belongs. */
function sortedIndex(slots: Branch["slots"], key: Value): number {
  let low = 0;
  let high = slots.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(slots[2 * middle] as Value, key) < 0) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

function holdsKey(slots: Branch["slots"], index: number, key: Value): boolean {
  if (index >= slots.length) return false;
  const found = slots[index] as Value;
  return found === key || (typeof key !== "string" && sameData(found, key));
}

export function findInTrie(root: Branch, key: Value): Found {
  const hash = hashOf(key);
  let { bitmap, slots } = root;
  for (let shift = 0; ; shift += LEVEL_BITS) {
    const bit = bitAt(hash, shift);
    if (shift < HASH_BITS && !(bitmap & bit)) return ABSENT;
    const index = shift < HASH_BITS ? slotIndex(bitmap, bit) : sortedIndex(slots, key);
    if (slots[index] !== SUBTRIE) return holdsKey(slots, index, key) ? (slots[index + 1] as Value) : ABSENT;
    ({ bitmap, slots } = slots[index + 1] as Branch);
  }
}

function insert(branch: Branch, shift: number, hash: number, key: Value, value: Value, batch: number): Branch {
  const { bitmap } = branch;
  const listed = shift >= HASH_BITS;
  const bit = listed ? 0 : bitAt(hash, shift);
  const index = listed ? sortedIndex(branch.slots, key) : slotIndex(bitmap, bit);
  if (listed ? !holdsKey(branch.slots, index, key) : !(bitmap & bit)) {
    trieGrew = true;
    return new Branch(bitmap | bit, branch.slots.toSpliced(index, 0, key, value), batch);
  }
  const inPlace = batch !== 0 && branch.batch === batch;
  const slots = inPlace ? (branch.slots as Slots) : branch.slots.slice();
  const below = shift + LEVEL_BITS;
  if (slots[index] === SUBTRIE) slots[index + 1] = insert(slots[index + 1] as Branch, below, hash, key, value, batch);
  else if (holdsKey(slots, index, key)) {
    trieGrew = false;
    slots[index] = key;
    slots[index + 1] = value;
  } else {
    const bitBelow = below < HASH_BITS ? bitAt(hashOf(slots[index] as Value), below) : 0;
    slots[index + 1] = insert(new Branch(bitBelow, [slots[index], slots[index + 1]]), below, hash, key, value, batch);
    slots[index] = SUBTRIE;
  }
  return inPlace ? branch : new Branch(bitmap, slots, batch);
}

/** Gives the same branch if the key is not there. */
function remove(branch: Branch, shift: number, hash: number, key: Value): Branch {
  const { bitmap, slots } = branch;
  const listed = shift >= HASH_BITS;
  const bit = listed ? 0 : bitAt(hash, shift);
  if (!listed && !(bitmap & bit)) return branch;
  const index = listed ? sortedIndex(slots, key) : slotIndex(bitmap, bit);
  if (slots[index] !== SUBTRIE) {
    return holdsKey(slots, index, key) ? new Branch(bitmap ^ bit, slots.toSpliced(index, 2)) : branch;
  }
  const child = remove(slots[index + 1] as Branch, shift + LEVEL_BITS, hash, key);
  if (child === slots[index + 1]) return branch;
  const isOneEntry = child.slots.length === 2 && child.slots[0] !== SUBTRIE;
  return new Branch(bitmap, isOneEntry ? slots.toSpliced(index, 2, ...child.slots) : slots.with(index + 1, child));
}

/** `ABSENT` removes the key. Changes that share a `batch` other than 0 may overwrite each other's results. */
export function changeTrie(root: Branch, key: Value, value: Found, batch: number): Branch {
  return value === ABSENT ? remove(root, 0, hashOf(key), key) : insert(root, 0, hashOf(key), key, value, batch);
}
