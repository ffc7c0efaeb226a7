// Subtyping is the emptiness of a difference, and a leaf is empty when each clause of each of its diagrams is.
//
// Values are finite, so a recursive type is assumed empty while it is being looked at. If it then turns out to have
// a value, all that was found empty since may rest on that assumption, and is forgotten. What was found to have a
// value stays: assuming more types empty never gives a type a value. An answer becomes final as soon as the oldest
// assumption that it used is confirmed, as in Tarjan's algorithm for strongly connected components.
//
// `?` counts as one more rigid variable, which makes this Lanvin's gradual subtyping.
import { difference, intersect } from "./algebra.ts";
import { type Clause, clausesOf, NEVER, someClause } from "./bdd.ts";
import { hasNoFunction } from "./kinds/arrows.ts";
import { hasNoCell } from "./kinds/cells.ts";
import { hasNoCollection } from "./kinds/collections.ts";
import { consProduct } from "./kinds/lists.ts";
import { hasNoObject } from "./kinds/objects.ts";
import { hasNoBox } from "./kinds/products.ts";
import { recordProduct } from "./kinds/records.ts";
import { hasNoTuple } from "./kinds/tuples.ts";
import { NO_POINTS } from "./points.ts";
import { ARRAYS, ARROWS, CONSES, type Leaf, OBJECTS, RECORDS, REFS, resolve, TUPLES, type Type } from "./type.ts";
import { asking, countTypeOperation } from "./work.ts";

// Any other status of a leaf is its index in `assumedEmpty`.
const PROVED_EMPTY = -1;
const INHABITED = -2;

const assumedEmpty: Leaf[] = [];
/** The least index in `assumedEmpty` that the answer being worked out depends on. */
let oldestUsed = Infinity;

export function isEmpty(type: Type): boolean {
  const resolved = resolve(type);
  if (resolved.form === "split") return isEmpty(resolved.inside) && isEmpty(resolved.outside);
  const { status } = resolved;
  if (status === undefined) return asking(() => decideEmptiness(resolved));
  if (status >= 0) oldestUsed = Math.min(oldestUsed, status);
  return status !== INHABITED;
}

function decideEmptiness(leaf: Leaf): boolean {
  countTypeOperation();
  if (leaf.flags !== 0 || leaf.points.some((points) => points !== NO_POINTS)) {
    leaf.status = INHABITED;
    return false;
  }
  const index = assumedEmpty.length;
  const usedBefore = oldestUsed;
  assumedEmpty.push(leaf);
  leaf.status = index;
  oldestUsed = Infinity;
  let empty = false;
  try {
    empty = leaf.diagrams.every(
      (diagram, kind) => diagram === NEVER || !someClause(diagram, (clause) => !isEmptyClause(kind, clause)),
    );
  } finally {
    // Running out of budget also ends here, and leaves nothing assumed.
    const pending = empty && oldestUsed < index;
    if (!pending) for (const assumed of assumedEmpty.splice(index)) assumed.status = empty ? PROVED_EMPTY : undefined;
    oldestUsed = pending ? Math.min(usedBefore, oldestUsed) : usedBefore;
  }
  if (!empty) leaf.status = INHABITED;
  return empty;
}

/** Empty whatever becomes of the current assumptions. A shortcut that could make a type look inhabited needs this. */
export function isSurelyEmpty(type: Type): boolean {
  const usedBefore = oldestUsed;
  oldestUsed = Infinity;
  const surely = isEmpty(type) && oldestUsed === Infinity;
  oldestUsed = Math.min(usedBefore, oldestUsed);
  return surely;
}

export function isEmptyClause(kind: number, clause: Clause): boolean {
  switch (kind) {
    case TUPLES:
      return hasNoTuple(clause);
    case CONSES:
      return hasNoBox(consProduct(clause));
    case RECORDS:
      return hasNoBox(recordProduct(clause));
    case ARROWS:
      return hasNoFunction(clause);
    case REFS:
    case ARRAYS:
      return hasNoCell(clause);
    case OBJECTS:
      return hasNoObject(clause);
    default:
      return hasNoCollection(clause);
  }
}

/** The clauses of one kind that have values. */
export function inhabitedClauses(leaf: Leaf, kind: number): Clause[] {
  return asking(() => clausesOf(leaf.diagrams[kind]).filter((clause) => !isEmptyClause(kind, clause)));
}

export function isSubtype(a: Type, b: Type): boolean {
  return a === b || isEmpty(difference(a, b));
}

export function isEquivalent(a: Type, b: Type): boolean {
  return isSubtype(a, b) && isSubtype(b, a);
}

export function isDisjoint(a: Type, b: Type): boolean {
  return isEmpty(intersect(a, b));
}
