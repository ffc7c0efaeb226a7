// What can be told of two terms at a glance. It is enough to take a tagged union apart without looking into it.
import type { Term } from "./term.ts";

/** Whether the two have different tags in the same place. */
export function areApart({ tags: a }: Term, { tags: b }: Term): boolean {
  for (let i = 0; i < a.length; i += 2) {
    for (let j = 0; j < b.length; j += 2) if (a[i] === b[j] && a[i + 1] !== b[j + 1]) return true;
  }
  return false;
}

/** Whether each part of `outer`, a tuple, a cons or an open record, is `Any` or the same as that of `inner`. */
export function isWithin(inner: Term, outer: Term): boolean {
  const { wildcards, parts, detail } = outer;
  if (!wildcards || (!detail.labels && inner.parts.length !== parts.length)) return false;
  for (let i = 0; i < parts.length; i++) {
    const at = detail.labels ? indexOfLabel(inner.detail.labels, detail.labels[i]) : i;
    if (at < 0 || inner.detail.optional?.[at] || !(wildcards[i] || inner.parts[at] === parts[i])) return false;
  }
  return true;
}

export function indexOfLabel(sorted: readonly string[] = [], label: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < label) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === label ? low : -1;
}
