// What can be told of two terms at a glance. It is enough to take a tagged union apart without looking into it.
import { hasPoint } from "./points.ts";
import type { Term } from "./term.ts";
import type { Leaf } from "./type.ts";

/** Whether the two have different tags in the same place. */
export function areApart({ tags: a }: Term, { tags: b }: Term): boolean {
  for (let i = 0; i < a.length; i += 2) {
    for (let j = 0; j < b.length; j += 2) if (a[i] === b[j] && a[i + 1] !== b[j + 1]) return true;
  }
  return false;
}

function holdsLiteral(type: Leaf, { flags, points }: Leaf): boolean {
  if (flags !== 0) return (type.flags & flags) !== 0;
  const part = points.findIndex((set) => set.size > 0);
  const { at, above } = points[part];
  return hasPoint(type.points[part], above.first ? at : at - 1);
}

/** Whether the values of `member` pass `test`: all, none, or it takes more than a glance. */
export function passesAtGlance(member: Term, test: Term): boolean | undefined {
  if (areApart(member, test)) return false;
  const { wildcards, parts, detail } = test;
  if (!wildcards) return undefined;
  let passes: true | undefined = true;
  for (let i = 0; i < parts.length; i++) {
    const at = detail.labels ? indexOfLabel(member.detail.labels, detail.labels[i]) : i;
    if (at < 0 && !member.detail.open && !detail.optional?.[i]) return false;
    const [own, wanted] = [member.parts[at], parts[i]];
    if (at < 0 || member.detail.optional?.[at]) passes = undefined;
    else if (wildcards[i] || own === wanted) continue;
    else if (own.form !== "leaf" || !own.isLiteral || wanted.form !== "leaf") passes = undefined;
    else if (!holdsLiteral(wanted, own)) return false;
  }
  return passes;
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
