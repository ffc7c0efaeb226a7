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
import { collectionItems, collectionOf, emptyCollection, lookUp, withEntry, withoutKey } from "./collection.ts";
import { entriesOf, unsortedEntries } from "./compare.ts";
import { NONE, some } from "./option.ts";
import { ABSENT } from "./trie.ts";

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
  for (const [key, value] of unsortedEntries(intoOlder ? newer : older)) {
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
  let map = emptyCollection(MAP);
  for (let cell = pairs; cell !== null; cell = cell.tail) {
    map = withEntry(map, (cell.head as Pair).first, (cell.head as Pair).second);
  }
  return map;
}

/** Each key with all its values, in their order. */
export function mapOfGroups(pairs: List): Collection {
  let groups = emptyCollection(MAP);
  for (const { first: key, second: value } of (itemsOf(pairs) as Pair[]).reverse()) {
    groups = withEntry(groups, key, new Cons(value, mapGetOr(null, key, groups) as List));
  }
  return groups;
}

export function mapOfCounts(keys: List): Collection {
  let counts = emptyCollection(MAP);
  for (let cell = keys; cell !== null; cell = cell.tail) {
    counts = withEntry(counts, cell.head, (mapGetOr(0, cell.head, counts) as number) + 1);
  }
  return counts;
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
  let set = emptyCollection(SET);
  for (let cell = members; cell !== null; cell = cell.tail) set = setAdd(cell.head, set);
  return set;
}

function membersWhere(set: Collection, other: Collection, inOther: boolean): Collection {
  return collectionOf(
    SET,
    unsortedEntries(set).filter(([member]) => collectionHas(member, other) === inOther),
  );
}

export function setIntersection(other: Collection, set: Collection): Collection {
  return other.size < set.size ? membersWhere(other, set, true) : membersWhere(set, other, true);
}

export function setWithout(unwanted: Collection, set: Collection): Collection {
  if (unwanted.size > set.size) return membersWhere(set, unwanted, false);
  return unsortedEntries(unwanted).reduce((rest, [member]) => withoutKey(rest, member), set);
}

export function listUnique(list: List): List {
  let seen = emptyCollection(SET);
  const firsts: Value[] = [];
  for (let cell = list; cell !== null; cell = cell.tail) {
    seen = setAdd(cell.head, seen);
    if (seen.size > firsts.length) firsts.push(cell.head);
  }
  return listOf(firsts);
}
