// Reading and changing a map or a set, whether it is a trie or a place in a journal.
import { Branch, Collection, type List, listOf, MAP, Pair, type SET, type Value } from "../values.ts";
import { type Entry, entriesOf } from "./compare.ts";
import { Journal } from "./journal.ts";
import { collectionPrinter } from "./show.ts";
import { Table } from "./table.ts";
import { ABSENT, changeTrie, type Found, findInTrie, trieGrew } from "./trie.ts";

/** A program that has made this many changes, each to the result of the last, is likely to go on so. */
const CHANGES_BEFORE_JOURNAL = 32;

/** Every collection descends from one that was made here. */
export function emptyCollection(kind: typeof MAP | typeof SET): Collection {
  collectionPrinter.list = collectionItems;
  return new Collection(kind, new Branch(0, []), 0);
}

/** The last entry for a key wins. */
export function collectionOf(kind: typeof MAP | typeof SET, entries: Iterable<Entry>): Collection {
  let collection = emptyCollection(kind);
  for (const [key, value] of entries) collection = withEntry(collection, key, value);
  return collection;
}

export function lookUp(collection: Collection, key: Value): Found {
  const { journal } = collection;
  return journal?.endsAt(collection) ? journal.find(key) : findInTrie(collection.root, key);
}

export function withEntry(collection: Collection, key: Value, value: Value): Collection {
  return changed(collection, key, value);
}

export function withoutKey(collection: Collection, key: Value): Collection {
  return lookUp(collection, key) === ABSENT ? collection : changed(collection, key, ABSENT);
}

function changed(collection: Collection, key: Value, value: Found): Collection {
  const { journal } = collection;
  return (journal?.endsAt(collection) && journal.record(collection, key, value)) || withNewTrie(collection, key, value);
}

function withNewTrie(collection: Collection, key: Value, value: Found): Collection {
  const root = changeTrie(collection.root, key, value, 0);
  const size = collection.size + (value === ABSENT ? -1 : trieGrew ? 1 : 0);
  const { kind, changes, journal } = collection;
  if (journal) return new Collection(kind, root, size);
  collection.changes = 0;
  if (changes < CHANGES_BEFORE_JOURNAL) return new Collection(kind, root, size, undefined, changes + 1);
  return new Collection(kind, root, size, new Journal(root, [], [], new Table()));
}

/** A map's pairs or a set's members, in order. */
export function collectionItems(collection: Collection, limit: number): List {
  const isMap = collection.kind === MAP;
  return listOf(entriesOf(collection, limit).map(([key, value]) => (isMap ? new Pair(key, value) : key)));
}
