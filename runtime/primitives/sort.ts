// A stable merge sort that never calls its comparison, since a primitive may not call Venn. It names the two positions
// that it wants compared, and waits to be told. It finds the runs that are already in order, rising or falling, and
// merges them as a binary counter carries, so sorted input takes linear time.
import { Foreign, itemsOf, type List, listOf, type Value } from "../values.ts";
import { compare } from "./compare.ts";

class Sorter {
  /** The question: does the item at `left` belong after the one at `right`? */
  left = 0;
  right = 1;
  isAsking: boolean;
  private readonly merged: Value[];
  /** Where each run starts, and where the last one ends. */
  private readonly bounds = [0];
  private runsFound = 0;
  private mergesDue = 0;
  /** While a run is being found: whether its first two items fell. */
  private isFalling: boolean | undefined = undefined;
  private isMerging = false;
  /** While merging: the ends of the two runs, and the next free position of `merged`. */
  private middle = 0;
  private high = 0;
  private next = 0;

  constructor(private readonly items: Value[]) {
    this.merged = items.slice();
    this.isAsking = items.length > 1;
  }

  answer(isAfter: boolean): void {
    if (!this.isMerging) {
      this.extendRun(isAfter);
      return;
    }
    this.merged[this.next++] = this.items[isAfter ? this.right++ : this.left++];
    if (this.left === this.middle || this.right === this.high) this.endMerge();
  }

  private extendRun(isAfter: boolean): void {
    this.isFalling ??= isAfter;
    if (isAfter === this.isFalling) this.left = this.right++;
    if (isAfter !== this.isFalling || this.right === this.items.length) this.endRun(this.right);
  }

  private endRun(end: number): void {
    const { items, bounds } = this;
    // A falling run holds no equal items, so reversing it is stable.
    for (let i = bounds[bounds.length - 1], j = end - 1; this.isFalling && i < j; i++, j--) {
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
    this.isFalling = undefined;
    bounds.push(end);
    const count = ++this.runsFound;
    this.mergesDue = end === items.length ? bounds.length - 2 : 31 - Math.clz32(count & -count);
    this.askNext();
  }

  private endMerge(): void {
    const { items, merged, bounds, left, next } = this;
    for (let i = this.middle - 1; i >= left; i--) items[next + i - left] = items[i];
    for (let i = bounds[bounds.length - 2]; i < next; i++) items[i] = merged[i];
    this.askNext();
  }

  private askNext(): void {
    const { bounds } = this;
    const end = bounds[bounds.length - 1];
    this.isMerging = this.mergesDue-- > 0;
    if (this.isMerging) {
      bounds.pop();
      this.left = this.next = bounds[bounds.length - 2];
      this.right = this.middle = bounds[bounds.length - 1];
      this.high = bounds[bounds.length - 1] = end;
    } else if (end === this.items.length) this.isAsking = false;
    else if (end === this.items.length - 1) this.endRun(end + 1);
    else {
      this.left = end;
      this.right = end + 1;
    }
  }
}

/** The sorter rearranges `items`, which nothing else may change meanwhile. */
export function sorterOf(items: Value[]): Foreign {
  return new Foreign(new Sorter(items));
}

export function sorterIsAsking(sorter: Foreign): boolean {
  return (sorter.raw as Sorter).isAsking;
}

export function sorterLeft(sorter: Foreign): number {
  return (sorter.raw as Sorter).left;
}

export function sorterRight(sorter: Foreign): number {
  return (sorter.raw as Sorter).right;
}

export function sorterAnswer(order: number, sorter: Foreign): undefined {
  (sorter.raw as Sorter).answer(order > 0);
}

/** Stably, by `compare` on the key at the same position. */
export function listSortByKeys(keyList: List, list: List): List {
  const keys = itemsOf(keyList);
  const items = itemsOf(list);
  const order = keys.map((_, i) => i).sort((i, j) => compare(keys[i], keys[j]));
  return listOf(order.map((i) => items[i]));
}
