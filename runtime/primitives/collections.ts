// The primitives of `Map` and `Set`.
import {
  type Collection,
  Cons,
  itemsOf,
  type List,
  listOf,
  MAP,
  type Pair,
  type RecordValue,
  recordOf,
  SET,
  shapeOf,
  type Value,
} from "../values.ts";
import { entriesOf, unsortedEntries } from "./compare.ts";
import { NONE, some } from "./option.ts";
import { ABSENT, CollectionBuilder, collectionItems, collectionOf, lookUp, withEntry, withoutKey } from "./trie.ts";

export function collectionSize(collection: Collection): number {
  return collection.size;
}

export function collectionHas(key: Value, collection: Collection): boolean {
  return lookUp(collection, key) !== ABSENT;
}

export function collectionRemove(key: Value, collection: Collection): Collection {
  return withoutKey(collection, key);
}

export function collectionToList(collection: Collection): List {
  return collectionItems(collection, Infinity);
}

/** Where both have a key, `newer` wins. The time depends on the smaller of the two. */
export function collectionUnion(newer: Collection, older: Collection): Collection {
  const intoOlder = newer.size <= older.size;
  let union = intoOlder ? older : newer;
  for (const [key, value] of unsortedEntries((intoOlder ? newer : older).root)) {
    if (intoOlder || !collectionHas(key, newer)) union = withEntry(union, key, value);
  }
  return union;
}

export function mapSet(key: Value, value: Value, map: Collection): Collection {
  return withEntry(map, key, value);
}

export function mapGet(key: Value, map: Collection): Value {
  const found = lookUp(map, key);
  return found === ABSENT ? NONE : some(found);
}

export function mapGetOr(fallback: Value, key: Value, map: Collection): Value {
  const found = lookUp(map, key);
  return found === ABSENT ? fallback : found;
}

export function mapOfList(pairs: List): Collection {
  const map = new CollectionBuilder(MAP);
  for (let cell = pairs; cell !== null; cell = cell.tail)
    map.put((cell.head as Pair).first, (cell.head as Pair).second);
  return map.collection();
}

/** Each key with all its values, in their order. */
export function mapOfGroups(pairs: List): Collection {
  const groups = new CollectionBuilder(MAP);
  for (const { first: key, second: value } of (itemsOf(pairs) as Pair[]).reverse()) {
    groups.put(key, new Cons(value, mapGetOr(null, key, groups.collection()) as List));
  }
  return groups.collection();
}

export function mapOfCounts(keys: List): Collection {
  const counts = new CollectionBuilder(MAP);
  for (let cell = keys; cell !== null; cell = cell.tail) {
    counts.put(cell.head, (mapGetOr(0, cell.head, counts.collection()) as number) + 1);
  }
  return counts.collection();
}

export function mapOfRecord(record: RecordValue): Collection {
  const { labels, keys } = record.shape;
  return collectionOf(
    MAP,
    labels.map((label, i) => [label, record[keys[i]]]),
  );
}

export function mapToRecord(map: Collection): RecordValue {
  const entries = entriesOf(map);
  return recordOf(
    shapeOf(entries.map(([label]) => label as string)),
    entries.map(([, value]) => value),
  );
}

export function setAdd(member: Value, set: Collection): Collection {
  return collectionHas(member, set) ? set : withEntry(set, member, undefined);
}

export function setOfList(members: List): Collection {
  const set = new CollectionBuilder(SET);
  for (let cell = members; cell !== null; cell = cell.tail) set.put(cell.head, undefined);
  return set.collection();
}

function membersWhere(set: Collection, other: Collection, inOther: boolean): Collection {
  return collectionOf(
    SET,
    unsortedEntries(set.root).filter(([member]) => collectionHas(member, other) === inOther),
  );
}

export function setIntersection(other: Collection, set: Collection): Collection {
  return other.size < set.size ? membersWhere(other, set, true) : membersWhere(set, other, true);
}

export function setWithout(unwanted: Collection, set: Collection): Collection {
  if (unwanted.size > set.size) return membersWhere(set, unwanted, false);
  return unsortedEntries(unwanted.root).reduce((rest, [member]) => withoutKey(rest, member), set);
}

export function listUnique(list: List): List {
  const seen = new CollectionBuilder(SET);
  return listOf(itemsOf(list).filter((item) => seen.put(item, undefined)));
}
