// Most programs change only the newest version of a map, and copying a path of its trie each time is wasted on them.
// So a long run of such changes is only written down, and the newest version is read from a mutable table that lies
// over the trie the run began with. Any other version gets its trie when it is first used, by replaying the changes.
//
// No version refers to a newer one, so that the garbage collector can drop each as soon as the program does.
import { type Branch, Collection, type Value } from "../values.ts";
import { type Entry, trieEntries } from "./compare.ts";
import { NO_ROW, type Table } from "./table.ts";
import { ABSENT, changeTrie, type Found, findInTrie } from "./trie.ts";

/** A journal holds on to old values, and a table to removed keys: up to this many times the live ones, and a few. */
const WASTE_FACTOR = 3;
const WASTE_ALLOWED = 64;

let batchCount = 0;

export class Journal {
  /** For casts, by the id of a check that `base` has passed: how many of the changes have passed it too. */
  passed: Map<number, number> | undefined = undefined;
  /** By their number of changes. */
  private tries: Map<number, Branch> | undefined = undefined;

  /** Change `i` gives `keys[i]` the value `values[i]`. Only the latest journal of a run has the table. */
  constructor(
    readonly base: Branch,
    readonly keys: Value[],
    readonly values: Found[],
    private table: Table | undefined,
  ) {}

  endsAt(collection: Collection): boolean {
    return collection.changes === this.keys.length && this.table !== undefined;
  }

  /** In the newest version. */
  find(key: Value): Found {
    const table = this.table as Table;
    const row = table.rowOf(key);
    return row === NO_ROW ? findInTrie(this.base, key) : table.values[row];
  }

  /** Changes the newest version, or gives nothing if the table cannot take the change. */
  record({ kind, size }: Collection, key: Value, value: Found): Collection | undefined {
    const table = this.table as Table;
    let row = table.rowOf(key);
    const old = row === NO_ROW ? findInTrie(this.base, key) : table.values[row];
    if (row === NO_ROW && table.keys.length < WASTE_FACTOR * size + WASTE_ALLOWED) row = table.addRow(key);
    if (row === NO_ROW) return undefined;
    const isLong = this.keys.length > WASTE_FACTOR * table.keys.length + WASTE_ALLOWED;
    const journal = isLong ? this.successor(this.base, table.keys.slice(), table.values.slice()) : this;
    // Equal keys may hold functions with different casts. As in the trie, the latest one stays.
    if (typeof key === "object") table.keys[row] = key;
    table.values[row] = value;
    journal.keys.push(table.keys[row]);
    journal.values.push(value);
    const growth = (old === ABSENT ? 1 : 0) - (value === ABSENT ? 1 : 0);
    return new Collection(kind, undefined, size + growth, journal, journal.keys.length);
  }

  /** The entries of the newest version, mostly in the order in which they came; nothing for another version. */
  entries(collection: Collection): Entry[] | undefined {
    if (!this.endsAt(collection) || collection.trie) return undefined;
    const table = this.table as Table;
    const entries = trieEntries(this.base).filter(([key]) => table.rowOf(key) === NO_ROW);
    table.values.forEach((value, row) => {
      if (value !== ABSENT) entries.push([table.keys[row], value]);
    });
    return entries;
  }

  /** Gives a version its trie. The newest keeps the table. */
  settle(collection: Collection): Branch {
    const isNewest = this.endsAt(collection);
    const trie = isNewest ? this.replay(this.base, 0, collection.changes) : this.trieAfter(collection.changes);
    collection.trie = trie;
    collection.journal = isNewest ? this.successor(trie, [], []) : undefined;
    collection.changes = 0;
    return trie;
  }

  private successor(base: Branch, keys: Value[], values: Found[]): Journal {
    const journal = new Journal(base, keys, values, this.table);
    this.table = undefined;
    return journal;
  }

  /**
   * Each trie is made from the one whose number lacks its lowest bit. One version then costs n insertions, and all of
   * them, in any order, n log n.
   */
  private trieAfter(changes: number): Branch {
    if (changes === 0) return this.base;
    this.tries ??= new Map();
    const earlier = changes & (changes - 1);
    const trie = this.tries.get(changes) ?? this.replay(this.trieAfter(earlier), earlier, changes);
    this.tries.set(changes, trie);
    return trie;
  }

  private replay(start: Branch, from: number, to: number): Branch {
    const batch = ++batchCount;
    let trie = start;
    for (let i = from; i < to; i++) trie = changeTrie(trie, this.keys[i], this.values[i], batch);
    return trie;
  }
}
