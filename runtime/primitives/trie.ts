// Maps and sets are hash array mapped tries: each level is indexed by five bits of the key's hash, and a bitmap says
// which of a node's 32 positions are in use. Once the bits run out a node is a plain list of entries, sorted by key.
//
// A trie depends on its contents alone, never on their history: an entry sits as near the root as it can.
// Equality and hashing rely on that.
import { Branch, Collection, type List, listOf, MAP, Pair, type SET, SUBTRIE, type Value } from "../values.ts";
import { compare, type Entry, entriesOf } from "./compare.ts";
import { sameData } from "./equal.ts";
import { hashOf } from "./hash.ts";
import { collectionPrinter } from "./show.ts";

export { entriesOf };

type Slots = (Value | Branch | typeof SUBTRIE)[];

const LEVEL_BITS = 5;
const HASH_BITS = 32;

/** What `lookUp` gives for a missing key, since `undefined` is a value. */
export const ABSENT: unique symbol = Symbol();

/** Whether the latest insertion added a key. */
let trieGrew = false;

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

export function lookUp(collection: Collection, key: Value): Value | typeof ABSENT {
  const hash = hashOf(key);
  let { bitmap, slots } = collection.root;
  for (let shift = 0; ; shift += LEVEL_BITS) {
    const bit = bitAt(hash, shift);
    if (shift < HASH_BITS && !(bitmap & bit)) return ABSENT;
    const index = shift < HASH_BITS ? slotIndex(bitmap, bit) : sortedIndex(slots, key);
    if (slots[index] !== SUBTRIE) return holdsKey(slots, index, key) ? (slots[index + 1] as Value) : ABSENT;
    ({ bitmap, slots } = slots[index + 1] as Branch);
  }
}

/** With `inPlace`, which is for a trie that nobody has seen yet, the old nodes' slots are used again. */
function insert(branch: Branch, shift: number, hash: number, key: Value, value: Value, inPlace: boolean): Branch {
  const { bitmap } = branch;
  const listed = shift >= HASH_BITS;
  const bit = listed ? 0 : bitAt(hash, shift);
  const index = listed ? sortedIndex(branch.slots, key) : slotIndex(bitmap, bit);
  if (listed ? !holdsKey(branch.slots, index, key) : !(bitmap & bit)) {
    trieGrew = true;
    return new Branch(bitmap | bit, branch.slots.toSpliced(index, 0, key, value));
  }
  const slots = inPlace ? (branch.slots as Slots) : branch.slots.slice();
  const below = shift + LEVEL_BITS;
  if (slots[index] === SUBTRIE) slots[index + 1] = insert(slots[index + 1] as Branch, below, hash, key, value, inPlace);
  else if (holdsKey(slots, index, key)) {
    trieGrew = false;
    slots[index + 1] = value;
  } else {
    const bitBelow = below < HASH_BITS ? bitAt(hashOf(slots[index] as Value), below) : 0;
    slots[index + 1] = insert(new Branch(bitBelow, slots.slice(index, index + 2)), below, hash, key, value, true);
    slots[index] = SUBTRIE;
  }
  return inPlace ? branch : new Branch(bitmap, slots);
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

export function withEntry({ kind, root, size }: Collection, key: Value, value: Value): Collection {
  const newRoot = insert(root, 0, hashOf(key), key, value, false);
  return new Collection(kind, newRoot, trieGrew ? size + 1 : size);
}

export function withoutKey(collection: Collection, key: Value): Collection {
  const root = remove(collection.root, 0, hashOf(key), key);
  return root === collection.root ? collection : new Collection(collection.kind, root, collection.size - 1);
}

/** A map's pairs or a set's members, in order. */
export function collectionItems(collection: Collection, limit: number): List {
  const isMap = collection.kind === MAP;
  return listOf(entriesOf(collection, limit).map(([key, value]) => (isMap ? new Pair(key, value) : key)));
}

/** Fills a new collection without copying. Every collection descends from one that was made here. */
export class CollectionBuilder {
  private root = new Branch(0, []);
  private size = 0;

  constructor(private readonly kind: typeof MAP | typeof SET) {}

  /** Whether the key is new. */
  put(key: Value, value: Value): boolean {
    this.root = insert(this.root, 0, hashOf(key), key, value, true);
    if (trieGrew) this.size++;
    return trieGrew;
  }

  /** The result must not be given to a program before the last `put`. */
  collection(): Collection {
    collectionPrinter.list = collectionItems;
    return new Collection(this.kind, this.root, this.size);
  }
}

/** The last entry for a key wins. */
export function collectionOf(kind: typeof MAP | typeof SET, entries: Iterable<Entry>): Collection {
  const builder = new CollectionBuilder(kind);
  for (const [key, value] of entries) builder.put(key, value);
  return builder.collection();
}
