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
  type Collection,
  Cons,
  type FieldKey,
  FRACTION,
  INT,
  type Instance,
  MAP,
  OBJECT,
  Pair,
  RECORD,
  type RecordValue,
  SET,
  STRING,
  SUBTRIE,
  Triple,
  TUPLE,
  type Tuple,
} from "../values.ts";
import type { Check, NameSet } from "./check.ts";
import {
  branchCheckOf,
  type Container,
  kindOfPart,
  type Layout,
  layoutOf,
  membersFor,
  type Part,
  recordsFor,
  tuplesFor,
} from "./members.ts";
import { hasMark, withMark } from "./passed.ts";

const MAX_TEST_DEPTH = 50;

/** A failure is marked only if finding it took more containers than this. That is enough to tame backtracking. */
const CHEAP_FAILURE = 8;

const trail: [Container, Check][] = [];
let resuming = false;
let containersSeen = 0;

export function passes(part: Part, check: Check): boolean {
  if (typeof part !== "object") return testPrimitive(part, check);
  const passed = testBoxed(part, check, 0);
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
  return typeof part === "object" ? testBoxed(part, check, depth) : testPrimitive(part, check);
}

function testPrimitive(part: Part, check: Check): boolean {
  const { kinds } = check;
  if (Number.isSafeInteger(part)) return (kinds & INT) !== 0 || inRanges(part as number, check.ints);
  if (typeof part === "string") return (kinds & STRING) !== 0 || inNames(part, check.strings);
  return (kinds & (typeof part === "number" ? FRACTION : kindOfPart(part))) !== 0;
}

function testBoxed(part: Part, check: Check, depth: number): boolean {
  const kind = kindOfPart(part);
  if (kind & check.kinds) return true;
  if (kind & (TUPLE | CONS | RECORD)) return testContainer(part as Container, kind, check, depth);
  if (kind === ATOM) return inNames((part as Atom).name, check.atoms);
  if (kind & (MAP | SET)) return testCollection(part as Collection, check, depth);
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
    if (kind === TUPLE) passed = testTuple(container as Tuple, check, depth + 1);
    else if (container instanceof Branch) passed = testBranch(container, check, depth + 1);
    else if (kind === RECORD) passed = testRecord(container as RecordValue, check, depth + 1);
    else if (container instanceof Cons && check.conses?.length === 1) passed = testList(container, check, depth + 1);
    else passed = testMembers(container, check, depth + 1);
  }
  if (depth === MAX_TEST_DEPTH || trail.length > 0) {
    trail.push([container, check]);
    return false;
  }
  if (passed || containersSeen - start > CHEAP_FAILURE) container.passed = withOutcome(container.passed, check, passed);
  return passed;
}

function withOutcome(marks: number, check: Check, passed: boolean): number {
  return withMark(marks, passed ? check.id : -check.id, resuming);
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

function testCollection(collection: Collection, check: Check, depth: number): boolean {
  if (testJournal(collection, check, depth) || testMembers(collection, check, depth)) return true;
  return (check.differences ?? []).some(
    ([within, without]) => testPart(collection, within, depth) && !testPart(collection, without, depth),
  );
}

/** Spares a collection its trie. A failure proves nothing, since a later change may have undone the one that fails. */
function testJournal({ journal, changes, kind }: Collection, check: Check, depth: number): boolean {
  const member = (kind === MAP ? check.maps : check.sets)?.[0];
  if (!journal || !member || depth === MAX_TEST_DEPTH) return false;
  const nodes = branchCheckOf(member);
  let done = journal.passed?.get(nodes.id) ?? 0;
  if (done === 0 && !testPart(journal.base, nodes, depth)) return false;
  for (; done < changes; done++) {
    const value = journal.values[done];
    if (!(typeof value === "symbol" || testEntry(journal.keys[done], value, nodes, depth + 1)) || trail.length > 0)
      break;
  }
  journal.passed ??= new Map();
  journal.passed.set(nodes.id, done);
  return done >= changes;
}

function testBranch({ slots }: Branch, check: Check, depth: number): boolean {
  for (let i = 0; i < slots.length; i += 2) {
    const key = slots[i];
    const value = slots[i + 1] as Part;
    if (!(key === SUBTRIE ? testPart(value, check, depth) : testEntry(key, value, check, depth))) return false;
  }
  return true;
}

/** `nodes` is from `branchCheckOf`. */
function testEntry(key: Part, value: Part, nodes: Check, depth: number): boolean {
  const map = nodes.maps?.[0];
  if (!map) return testPart(key, (nodes.sets as readonly Check[])[0], depth);
  return testPart(key, map[0], depth) && testPart(value, map[1], depth);
}

function testTuple(tuple: Tuple, check: Check, depth: number): boolean {
  if (check.tuplesExcept && !check.tuplesExcept.includes(tuple.items.length)) return true;
  const members = tuplesFor(tuple, check);
  for (let i = 0; i < members.length; i++) if (testTupleItems(tuple, members[i], depth)) return true;
  return false;
}

/** Asking a pair or a triple for its `items` would allocate. */
function testTupleItems(tuple: Tuple, checks: readonly Check[], depth: number): boolean {
  if (tuple instanceof Pair) {
    return checks.length === 2 && testPart(tuple.first, checks[0], depth) && testPart(tuple.second, checks[1], depth);
  }
  if (!(tuple instanceof Triple)) return checks.length === tuple.items.length && testItems(tuple.items, checks, depth);
  if (checks.length !== 3 || !testPart(tuple.first, checks[0], depth)) return false;
  return testPart(tuple.second, checks[1], depth) && testPart(tuple.third, checks[2], depth);
}

function testRecord(record: RecordValue, check: Check, depth: number): boolean {
  const members = recordsFor(record, check);
  for (let i = 0; i < members.length; i++) {
    const { fits, checks } = layoutOf(members[i], record.shape);
    if (fits && testFields(record, checks, depth)) return true;
  }
  return false;
}

/** `for in` reads fields by position, which is much faster than by key. It meets `shape` and `passed` first. */
function testFields(record: RecordValue, checks: Layout["checks"], depth: number): boolean {
  let index = -2;
  for (const key in record) {
    const check = index < 0 ? undefined : checks[index];
    if (check && !testPart(record[key as FieldKey], check, depth)) return false;
    index++;
  }
  return true;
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
      cell.passed = withOutcome(cell.passed, cellCheck, passed);
    }
  }
  return passed;
}

function isMarked(passed: number, check: Check): boolean {
  return passed !== 0 && (hasMark(passed, check.id) || hasMark(passed, -check.id));
}
