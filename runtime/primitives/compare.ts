// The total order on values. It gives 0 exactly where `sameData` holds. Numbers and BigInts come first, in one order
// that starts with NaN; the other kinds follow one by one, and containers are ordered like words in a dictionary.
import {
  ATOM,
  type Atom,
  BIGINT,
  type Branch,
  CONS,
  type Collection,
  Cons,
  FALSE,
  FRACTION,
  INT,
  kindOf,
  type List,
  MAP,
  Pair,
  RECORD,
  type RecordValue,
  SET,
  SUBTRIE,
  TRUE,
  Triple,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";
import { serialOf } from "./identity.ts";

export type Entry = readonly [key: Value, value: Value];

/** Common data is compared by recursion down to this depth, which is fastest, and below it with an explicit stack. */
const COMPARE_DEPTH = 8;

export function compare(a: Value, b: Value): number {
  return compareWithin(a, b, COMPARE_DEPTH);
}

function compareWithin(a: Value, b: Value, depth: number): number {
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b);
  if (typeof a === "string" && typeof b === "string") return compareOrdered(a, b);
  return a === b ? 0 : depth > 0 ? compareContainers(a, b, depth - 1) : compareData(a, b);
}

function compareContainers(a: Value, b: Value, depth: number): number {
  if (a instanceof Pair && b instanceof Pair) {
    return compareWithin(a.first, b.first, depth) || compareWithin(a.second, b.second, depth);
  }
  if (a instanceof Triple && b instanceof Triple) {
    const order = compareWithin(a.first, b.first, depth) || compareWithin(a.second, b.second, depth);
    return order || compareWithin(a.third, b.third, depth);
  }
  if (a instanceof Cons && b instanceof Cons) return compareLists(a, b, depth);
  const shape = (a as RecordValue | undefined)?.shape;
  if (!shape || shape !== (b as RecordValue | undefined)?.shape) return compareData(a, b);
  let order = 0;
  for (let i = 0, { keys } = shape; order === 0 && i < keys.length; i++) {
    order = compareWithin((a as RecordValue)[keys[i]], (b as RecordValue)[keys[i]], depth);
  }
  return order;
}

function compareLists(a: List, b: List, depth: number): number {
  for (let left = a, right = b; left !== right; left = left.tail, right = right.tail) {
    if (left === null || right === null) return left === null ? -1 : 1;
    const order = compareWithin(left.head, right.head, depth);
    if (order !== 0) return order;
  }
  return 0;
}

function compareOrdered<T>(a: T, b: T): number {
  return a < b ? -1 : a === b ? 0 : 1;
}

function compareNumbers(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : compareOrdered(tieBreak(a), tieBreak(b));
}

function tieBreak(number: number | bigint): number {
  return Number.isNaN(number) ? 0 : typeof number === "number" ? 1 : 2;
}

function compareData(a: Value, b: Value): number {
  const pending: Value[] = [];
  let order = compareTops(a, b, pending);
  while (order === 0 && pending.length > 0) order = compareTops(pending.pop(), pending.pop(), pending);
  return order;
}

/** Gives 0 if the parts must decide, and then pushes them in pairs, the first pair last. */
function compareTops(a: Value, b: Value, pending: Value[]): number {
  if (a === b) return 0;
  const kind = kindOf(a);
  const other = kindOf(b);
  const both = kind | other;
  if (!(both & ~(INT | FRACTION | BIGINT))) return compareNumbers(a as number, b as number);
  if (kind !== other) return both === (TRUE | FALSE) ? compareOrdered(a, b) : compareOrdered(kind, other);
  if (typeof a === "string") return compareOrdered<Value>(a, b);
  if (kind === ATOM) return compareOrdered((a as Atom).name, (b as Atom).name);
  if (kind === CONS) pending.push((b as Cons).tail, (a as Cons).tail, (b as Cons).head, (a as Cons).head);
  else if (kind === TUPLE) pushSequences((a as Tuple).items, (b as Tuple).items, pending);
  else if (kind === RECORD) pushRecords(a as RecordValue, b as RecordValue, pending);
  else if (kind & (MAP | SET)) pushSequences(flatEntries(a as Collection), flatEntries(b as Collection), pending);
  else return compareOrdered(serialOf(a, kind), serialOf(b, kind));
  return 0;
}

function pushSequences(a: readonly Value[], b: readonly Value[], pending: Value[]): void {
  if (a.length !== b.length) pending.push(b.length, a.length);
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) pending.push(b[i], a[i]);
}

function pushRecords(a: RecordValue, b: RecordValue, pending: Value[]): void {
  const { keys, labels } = a.shape;
  if (a.shape !== b.shape) pushSequences(labels, b.shape.labels, pending);
  else for (let i = keys.length - 1; i >= 0; i--) pending.push(b[keys[i]], a[keys[i]]);
}

/** In an order that depends on the entries alone. It stops at `limit` of them. */
export function trieEntries(branch: Branch, limit = Infinity, entries: Entry[] = []): Entry[] {
  const { slots } = branch;
  for (let i = 0; i < slots.length && entries.length < limit; i += 2) {
    if (slots[i] === SUBTRIE) trieEntries(slots[i + 1] as Branch, limit, entries);
    else entries.push([slots[i] as Value, slots[i + 1] as Value]);
  }
  return entries;
}

export function unsortedEntries(collection: Collection): Entry[] {
  return collection.journal?.entries(collection) ?? trieEntries(collection.root);
}

/** Sorted by key. With a `limit`, some that many of them. */
export function entriesOf(collection: Collection, limit = Infinity): Entry[] {
  const entries = limit < collection.size ? trieEntries(collection.root, limit) : unsortedEntries(collection);
  return entries.sort((a, b) => compare(a[0], b[0]));
}

// Comparing collections sorts their keys, which may compare collections in turn. To keep that off the JavaScript
// stack, a sort that is nested too deeply throws its collection to the outermost one, which sorts it and tries again.
const MAX_NESTED_SORTS = 64;
const sortedCollections = new WeakMap<Collection, readonly Value[]>();
let nestedSorts = 0;

function flatEntries(collection: Collection): readonly Value[] {
  const known = sortedCollections.get(collection);
  if (known) return known;
  if (nestedSorts >= MAX_NESTED_SORTS) throw collection;
  if (nestedSorts > 0) return sortAndRemember(collection);
  const waiting = [collection];
  for (;;) {
    try {
      const sorted = sortAndRemember(waiting[waiting.length - 1]);
      waiting.pop();
      if (waiting.length === 0) return sorted;
    } catch (thrown) {
      if (thrown instanceof Error) throw thrown;
      waiting.push(thrown as Collection);
    }
  }
}

function sortAndRemember(collection: Collection): readonly Value[] {
  nestedSorts++;
  try {
    const sorted: Value[] = [];
    for (const [key, value] of entriesOf(collection)) sorted.push(key, value);
    sortedCollections.set(collection, sorted);
    return sorted;
  } finally {
    nestedSorts--;
  }
}
