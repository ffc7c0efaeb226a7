// The small, common casts on data that holds functions or cells: they recurse, allocate only what they give back, and
// remember nothing but marks. Whatever is large, ambiguous or wrong is left undecided, for the walk in higher-order.ts.
// That goes over the same parts in the same order, so it can carry on from the cells that were tightened here.
import { CastFn, Fn } from "../functions.ts";
import type { Site } from "../program.ts";
import {
  ARRAY,
  Branch,
  CONS,
  Cons,
  kindOf,
  type List,
  MAP,
  Pair,
  RECORD,
  REF,
  type RecordValue,
  Ref,
  SET,
  TUPLE,
  type Tuple,
  tupleOf,
  type Value,
} from "../values.ts";
import { castOf } from "./cast.ts";
import { type Cell, cellMembers, isKnownCell, tighten } from "./cell-types.ts";
import type { Check } from "./check.ts";
import { holdsCheck, knownCastFunction } from "./functions.ts";
import { markPassed } from "./journal.ts";
import { type Container, layoutOf, type Part, recordsFor, tuplesFor } from "./members.ts";
import { hasPassed, withPassed } from "./passed.ts";
import { passes } from "./passes.ts";

export const UNDECIDED: unique symbol = Symbol();

type Quick = Value | typeof UNDECIDED;

/** How many more containers may be entered. It bounds the stack, and the work that is done again on each cast. */
let fuel = 0;

export function castQuickly(part: Part, check: Check, site: Site, origin: Site, containers: number): Quick {
  fuel = containers;
  return castItem(part as Value, check, site, origin);
}

/** Small enough to be inlined. */
function castItem(value: Value, check: Check, site: Site, origin: Site): Quick {
  if (typeof value !== "object" || value === null || !check.higherOrder)
    return passes(value, check) ? value : UNDECIDED;
  if (!(value instanceof Fn))
    return check.castCompiled?.(value, site, origin) ?? castHolder(value, check, site, origin);
  if (!check.functions) return passes(value, check) ? value : UNDECIDED;
  return castHeldFunction(value, check, site, origin) ?? UNDECIDED;
}

/** For a part of some data that must be a function. Nothing if it is none, or if the cast has not been seen before. */
export function castHeldFunction(value: Value, check: Check, site: Site, origin: Site): Fn | undefined {
  if (value instanceof CastFn && holdsCheck(value, check)) return value;
  return value instanceof Fn ? knownCastFunction(value, castOf(check, site, origin)) : undefined;
}

function castHolder(value: Value, check: Check, site: Site, origin: Site): Quick {
  const { tuples } = check;
  if (value instanceof Pair && tuples?.length === 1 && tuples[0].length === 2) {
    return hasPassed(value.passed, check) ? value : castPair(value, check, tuples[0], site, origin);
  }
  const kind = kindOf(value);
  if (kind & check.kinds) return value;
  if (kind & (REF | ARRAY)) return castCell(value as Cell, check, origin);
  if (kind & (MAP | SET)) return UNDECIDED;
  if (!(kind & (TUPLE | CONS | RECORD))) return passes(value, check) ? value : UNDECIDED;
  if (hasPassed((value as Container).passed, check)) return value;
  if (--fuel < 0 || value instanceof Branch) return UNDECIDED;
  if (kind === CONS) return castCons(value as Cons, check, site, origin);
  if (kind === TUPLE) return castTuple(value as Tuple, check, site, origin);
  return castRecord(value as RecordValue, check, site, origin);
}

/** Functions only gain casts, so a copy passes all that its original did. */
export function copied<Copy extends Container>(copy: Copy, passed: number, check: Check): Copy {
  copy.passed = withPassed(passed, check);
  return copy;
}

function castPair(pair: Pair, check: Check, items: readonly Check[], site: Site, origin: Site): Quick {
  if (--fuel < 0) return UNDECIDED;
  const first = castItem(pair.first, items[0], site, origin);
  const second = first === UNDECIDED ? first : castItem(pair.second, items[1], site, origin);
  if (second === UNDECIDED) return second;
  if (isSame(first, pair.first) && isSame(second, pair.second)) return markPassed(pair, check);
  return copied(new Pair(first as Value, second), pair.passed, check);
}

/** A cast gives another value only for an object. */
function isSame(cast: Quick, original: Value): boolean {
  return typeof original !== "object" || cast === original;
}

function castCons(cons: Cons, check: Check, site: Site, origin: Site): Quick {
  if (check.conses?.length !== 1) return UNDECIDED;
  const items = check.conses[0];
  const head = castItem(cons.head, items[0], site, origin);
  const tail = head === UNDECIDED ? head : castItem(cons.tail, items[1], site, origin);
  if (tail === UNDECIDED) return tail;
  if (isSame(head, cons.head) && tail === cons.tail) return markPassed(cons, check);
  return copied(new Cons(head as Value, tail as List), cons.passed, check);
}

function castTuple(tuple: Tuple, check: Check, site: Site, origin: Site): Quick {
  const members = tuplesFor(tuple, check);
  const { items } = tuple;
  if (members.length !== 1 || members[0].length !== items.length) return UNDECIDED;
  let changed: Value[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = castItem(items[i], members[0][i], site, origin);
    if (item === UNDECIDED) return item;
    if (isSame(item, items[i])) continue;
    changed ??= items.slice();
    changed[i] = item;
  }
  return changed ? copied(tupleOf(changed), tuple.passed, check) : markPassed(tuple, check);
}

function castRecord(record: RecordValue, check: Check, site: Site, origin: Site): Quick {
  const members = recordsFor(record, check);
  if (members.length !== 1) return UNDECIDED;
  const { fits, checks } = layoutOf(members[0], record.shape);
  if (!fits) return UNDECIDED;
  const { keys } = record.shape;
  let copy: RecordValue | undefined;
  for (let i = 0; i < keys.length; i++) {
    const fieldCheck = checks[i];
    if (!fieldCheck) continue;
    const original = record[keys[i]];
    const field = castItem(original, fieldCheck, site, origin);
    if (field === UNDECIDED) return field;
    if (isSame(field, original)) continue;
    copy ??= { ...record };
    copy[keys[i]] = field;
  }
  return copy ? copied(copy, record.passed, check) : markPassed(record, check);
}

/** Besides a cell that has the type already, it takes one that has none yet, if the content is plain data. */
function castCell(cell: Cell, check: Check, origin: Site): Quick {
  if (cell.type) return isKnownCell(cell, check) ? cell : UNDECIDED;
  const members = cellMembers(cell, check);
  if (members?.length !== 1 || members[0].content.higherOrder) return UNDECIDED;
  const { content } = members[0];
  if (!(cell instanceof Ref)) {
    for (let i = 0; i < cell.length; i++) if (!passes(cell[i], content)) return UNDECIDED;
  } else if (!passes(cell.value, content)) return UNDECIDED;
  tighten(cell, members[0], origin);
  return cell;
}
