// What a container's `passed` field means. It names an interned set of marks: a check's id if the container has
// passed that check, and its negation if it has failed it. A mark also names the set of itself alone, and 0 is the
// empty set. Marks stay true for ever, since data is immutable and cells only tighten.
import { cached } from "./cached.ts";
import { type Check, nextPassedId } from "./check.ts";

const markSets = new Map<number, ReadonlySet<number>>();
const markSetIds = new Map<string, number>();
const additions = new Map<number, Map<number, number>>();

/** How many more marks the sets may hold in all: n checks make 2^n sets. */
let markBudget = 500_000;

export function hasMark(passed: number, mark: number): boolean {
  return passed === mark || (passed !== 0 && markSets.get(passed)?.has(mark) === true);
}

/** Once the budget is spent a new combination forgets the older marks, unless they are `needed`. */
export function withMark(passed: number, mark: number, needed: boolean): number {
  if (passed === 0 || passed === mark) return mark;
  return additions.get(passed)?.get(mark) ?? (markBudget > 0 || needed ? addMark(passed, mark) : mark);
}

function addMark(passed: number, mark: number): number {
  const marks = new Set(markSets.get(passed) ?? [passed]).add(mark);
  const id = cached(markSetIds, [...marks].sort().join(), nextPassedId);
  markSets.set(id, marks);
  markBudget -= marks.size;
  cached(additions, passed, () => new Map()).set(mark, id);
  return id;
}

export function hasPassed(passed: number, check: Check): boolean {
  return hasMark(passed, check.id);
}

export function withPassed(passed: number, check: Check): number {
  return withMark(passed, check.id, false);
}
