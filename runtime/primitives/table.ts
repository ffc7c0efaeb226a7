// A mutable hash table for keys of any kind, over JavaScript's own. Each key has a row, which it keeps for good.
import { Atom, type Value } from "../values.ts";
import { sameData } from "./equal.ts";
import { hashOf } from "./hash.ts";
import { ABSENT, type Found } from "./trie.ts";

export const NO_ROW = -1;

/** JavaScript's tables refuse to grow much beyond this. */
const MAX_ROWS = 16_000_000;
const MAX_PROBES = 8;
const SMALL_INTEGER_BITS = 0x3fffffff;

/** Whether JavaScript's tables match it as `sameData` does. */
function isPlainKey(key: Value): boolean {
  return typeof key !== "object" || key instanceof Atom;
}

export class Table {
  readonly keys: Value[] = [];
  readonly values: Found[] = [];
  private readonly rowsByKey = new Map<Value, number>();
  /** For the other keys. One whose hash is taken has the next free number. */
  private readonly rowsByHash = new Map<number, number>();
  /** A key is often read and then written, so the latest search is remembered. */
  private lastKey: Found = ABSENT;
  private lastRow = NO_ROW;
  /** Where the latest search would have found its key; absent if it gave up. */
  private freeHash: number | undefined = undefined;

  rowOf(key: Value): number {
    if (key !== this.lastKey) {
      this.lastRow = isPlainKey(key) ? (this.rowsByKey.get(key) ?? NO_ROW) : this.probe(key);
      this.lastKey = key;
    }
    return this.lastRow;
  }

  /** For the key that `rowOf` has just missed. Gives `NO_ROW` if there is no room for it. */
  addRow(key: Value): number {
    const row = this.keys.length;
    if (row === MAX_ROWS) return NO_ROW;
    if (isPlainKey(key)) this.rowsByKey.set(key, row);
    else if (this.freeHash === undefined) return NO_ROW;
    else this.rowsByHash.set(this.freeHash, row);
    this.keys.push(key);
    this.values.push(ABSENT);
    this.lastRow = row;
    return row;
  }

  private probe(key: Value): number {
    const first = hashOf(key) & SMALL_INTEGER_BITS;
    for (let hash = first; hash < first + MAX_PROBES; hash++) {
      const row = this.rowsByHash.get(hash);
      if (row === undefined) {
        this.freeHash = hash;
        return NO_ROW;
      }
      if (sameData(this.keys[row], key)) return row;
    }
    this.freeHash = undefined;
    return NO_ROW;
  }
}
