// Tests a value against a first-order check.
//
// The test is recursive, which is fastest, but only to a small depth. There it stalls: each container on the way
// down leaves itself on `trail` and gives up. They are then tested again, the innermost first. Each finds the marks
// (see passed.ts) that the ones below it have left, so the whole stays linear.
import {
  ATOM,
  type Atom,
  Branch,
  CONS,
  Cons,
  INT,
  type Instance,
  MAP,
  OBJECT,
  RECORD,
  type RecordValue,
  SET,
  STRING,
  TUPLE,
  type Tuple,
} from "../values.ts";
import type { Check, NameSet } from "./check.ts";
import { type Container, kindOfPart, layoutOf, membersFor, type Part, recordsFor } from "./members.ts";
import { hasMark, withMark } from "./passed.ts";
import { withMatchingTag } from "./tags.ts";

const MAX_TEST_DEPTH = 50;

/** A failure is marked only if finding it took more containers than this. That is enough to tame backtracking. */
const CHEAP_FAILURE = 8;

const trail: [Container, Check][] = [];
let resuming = false;
let containersSeen = 0;

export function passes(part: Part, check: Check): boolean {
  const passed = testPart(part, check, 0);
  return trail.length === 0 ? passed : resumeTest(part, check);
}

function resumeTest(part: Part, check: Check): boolean {
  const pending: [Part, Check][] = [[part, check]];
  let passed = false;
  resuming = true;
  for (;;) {
    pending.push(...trail.splice(0).reverse());
    const next = pending.pop();
    if (!next) break;
    passed = testPart(next[0], next[1], 0);
    // A map is no container, so it leaves only its root on the trail.
    if (pending.length === 0 && trail.length > 0) pending.push(next);
  }
  resuming = false;
  return passed;
}

function testPart(part: Part, check: Check, depth: number): boolean {
  const kind = kindOfPart(part);
  if (kind & check.kinds) return true;
  if (kind & (TUPLE | CONS | RECORD)) return testContainer(part as Container, kind, check, depth);
  if (kind === INT) return inRanges(part as number, check.ints);
  if (kind === ATOM) return inNames((part as Atom).name, check.atoms);
  if (kind === STRING) return inNames(part as string, check.strings);
  if (kind & (MAP | SET)) return testMembers(part, check, depth) || testDifferences(part, check, depth);
  return kind === OBJECT && testObject(part as Instance, check);
}

function inRanges(int: number, ranges: Check["ints"]): boolean {
  if (!ranges) return false;
  for (let low = 0, high = ranges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (int < ranges[middle][0]) high = middle;
    else if (int > ranges[middle][1]) low = middle + 1;
    else return true;
  }
  return false;
}

export function inNames(name: string, set: NameSet | undefined): boolean {
  return set !== undefined && set.names.has(name) !== set.excluded;
}

function testObject(object: Instance, check: Check): boolean {
  const { ancestors } = object.info.nominal;
  return (check.objects ?? []).some(
    ({ all, none }) => all.every((type) => ancestors.has(type)) && !none.some((type) => ancestors.has(type)),
  );
}

function testContainer(container: Container, kind: number, check: Check, depth: number): boolean {
  if (container.passed !== 0) {
    if (hasMark(container.passed, check.id)) return true;
    if (hasMark(container.passed, -check.id)) return false;
  }
  if (trail.length > 0) return false;
  const start = containersSeen++;
  let passed = false;
  if (depth < MAX_TEST_DEPTH) {
    if (kind === TUPLE) passed = testTuple((container as Tuple).items, check, depth + 1);
    else if (kind === RECORD && !(container instanceof Branch)) {
      passed = testRecord(container as RecordValue, check, depth + 1);
    } else if (container instanceof Cons && check.conses?.length === 1) passed = testList(container, check, depth + 1);
    else passed = testMembers(container, check, depth + 1);
  }
  if (depth === MAX_TEST_DEPTH || trail.length > 0) {
    trail.push([container, check]);
    return false;
  }
  if (passed || containersSeen - start > CHEAP_FAILURE) markOutcome(container, check, passed);
  return passed;
}

function markOutcome(container: Container, check: Check, passed: boolean): void {
  container.passed = withMark(container.passed, passed ? check.id : -check.id, resuming);
}

function testItems(items: readonly Part[], checks: readonly (Check | undefined)[], depth: number): boolean {
  for (let i = 0; i < checks.length; i++) {
    const check = checks[i];
    if (check && !testPart(items[i], check, depth)) return false;
  }
  return true;
}

function testMembers(part: Part, check: Check, depth: number): boolean {
  return membersFor(part, check).some(({ items, checks }) => testItems(items, checks, depth));
}

function testDifferences(part: Part, { differences = [] }: Check, depth: number): boolean {
  return differences.some(([within, without]) => testPart(part, within, depth) && !testPart(part, without, depth));
}

function testTuple(items: Tuple["items"], check: Check, depth: number): boolean {
  const { tuples, tuplesExcept } = check;
  if (tuplesExcept && !tuplesExcept.includes(items.length)) return true;
  if (!tuples) return false;
  for (const checks of tuples.length > 3 ? withMatchingTag(tuples, items) : tuples) {
    if (checks.length === items.length && testItems(items, checks, depth)) return true;
  }
  return false;
}

function testRecord(record: RecordValue, check: Check, depth: number): boolean {
  const { shape } = record;
  for (const member of recordsFor(record, check)) {
    const { fits, checks } = layoutOf(member, shape);
    if (fits && checks.every((field, i) => !field || testPart(record[shape.keys[i]], field, depth))) return true;
  }
  return false;
}

type Conses = NonNullable<Check["conses"]>;

/** Loops for as long as the type leaves no choice. The caller deals with the first cell's mark. */
function testList(list: Cons, check: Check, depth: number): boolean {
  const start = containersSeen;
  let last = list;
  let lastCheck = check;
  let passed: boolean;
  for (; ; containersSeen++) {
    const cons = (lastCheck.conses as Conses)[0];
    const { tail } = last;
    const tailCheck = cons[1];
    passed = testPart(last.head, cons[0], depth);
    if (!passed) break;
    if (tail === null || tailCheck.conses?.length !== 1 || isMarked(tail.passed, tailCheck)) {
      passed = testPart(tail, tailCheck, depth);
      break;
    }
    last = tail;
    lastCheck = tailCheck;
  }
  if (trail.length > 0) {
    if (last !== list) trail.push([last, lastCheck]);
  } else if (passed || containersSeen - start > CHEAP_FAILURE) {
    for (let cell = list, cellCheck = check; cell !== last; ) {
      cell = cell.tail as Cons;
      cellCheck = (cellCheck.conses as Conses)[0][1];
      markOutcome(cell, cellCheck, passed);
    }
  }
  return passed;
}

function isMarked(passed: number, check: Check): boolean {
  return passed !== 0 && (hasMark(passed, check.id) || hasMark(passed, -check.id));
}
