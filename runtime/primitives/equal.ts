// Structural equality. It recurses a little way, which is fastest, and sets deeper parts aside for later.
import type { Fn } from "../functions.ts";
import {
  type Branch,
  CONS,
  type Collection,
  type Cons,
  FOREIGN,
  type Foreign,
  FUNCTION,
  type List,
  MAP,
  Pair,
  type RecordValue,
  SET,
  Triple,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";

const EQUAL_DEPTH = 24;

/** Pairs of values that are still to be compared. */
const postponed: Value[] = [];

export function equal(a: Value, b: Value): boolean {
  return a === b || (typeof a === "object" && sameData(a, b));
}

/** As `equal`, but NaN is the same as itself. That is how it counts as a key, and anywhere inside data. */
export function sameData(a: Value, b: Value): boolean {
  // Making a collection's trie compares keys, so this may be inside another comparison.
  const outer = postponed.length;
  let result = sameWithin(a, b, EQUAL_DEPTH);
  while (postponed.length > outer) {
    const right = postponed.pop();
    const left = postponed.pop();
    result &&= sameWithin(left, right, EQUAL_DEPTH);
  }
  return result;
}

/** Small, so that V8 inlines it: most parts are not containers. */
function sameWithin(a: Value, b: Value, depth: number): boolean {
  if (typeof a === "object") return a === b || (typeof b === "object" && sameObjects(a, b, depth));
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

function sameObjects(a: Value & (object | null), b: Value & (object | null), depth: number): boolean {
  if (a === null || b === null || Array.isArray(a) || Array.isArray(b)) return false;
  const kind = a.kind;
  if (kind !== b.kind) return false;
  if (depth === 0) {
    postponed.push(a, b);
    return true;
  }
  switch (kind) {
    case CONS:
      return sameLists(a as Cons, b as Cons, depth - 1);
    case TUPLE:
      return sameTuples(a as Tuple, b as Tuple, depth - 1);
    case undefined:
      return sameRecords(a as RecordValue, b as RecordValue, depth - 1);
    case MAP:
    case SET:
      return (
        (a as Collection).size === (b as Collection).size &&
        sameBranches((a as Collection).root, (b as Collection).root, depth - 1)
      );
    case FUNCTION:
      return functionIdentity(a as Fn) === functionIdentity(b as Fn);
    default:
      return kind === FOREIGN && (a as Foreign).raw === (b as Foreign).raw;
  }
}

/** What tells a function from all others, whatever casts it has taken on. */
export function functionIdentity(fn: Fn): Fn | string {
  return fn.signature.identity ?? fn.original;
}

function sameLists(a: List, b: List, depth: number): boolean {
  let left = a;
  let right = b;
  while (left !== right) {
    if (left === null || right === null || !sameWithin(left.head, right.head, depth)) return false;
    left = left.tail;
    right = right.tail;
  }
  return true;
}

function sameTuples(a: Tuple, b: Tuple, depth: number): boolean {
  if (a instanceof Pair) {
    return b instanceof Pair && sameWithin(a.first, b.first, depth) && sameWithin(a.second, b.second, depth);
  }
  if (a instanceof Triple) {
    if (!(b instanceof Triple && sameWithin(a.first, b.first, depth))) return false;
    return sameWithin(a.second, b.second, depth) && sameWithin(a.third, b.third, depth);
  }
  return a.items.length === b.items.length && a.items.every((item, i) => sameWithin(item, b.items[i], depth));
}

function sameRecords(a: RecordValue, b: RecordValue, depth: number): boolean {
  if (a.shape !== b.shape) return false;
  for (const key of a.shape.keys) if (!sameWithin(a[key], b[key], depth)) return false;
  return true;
}

/** Equal collections have the same trie (see trie.ts), so nothing is looked up. */
function sameBranches(a: Branch, b: Branch, depth: number): boolean {
  if (a === b) return true;
  if (a.bitmap !== b.bitmap || a.slots.length !== b.slots.length) return false;
  for (let i = 0; i < a.slots.length; i += 2) {
    const same =
      typeof a.slots[i] === "symbol"
        ? a.slots[i] === b.slots[i] && sameBranches(a.slots[i + 1] as Branch, b.slots[i + 1] as Branch, depth)
        : sameWithin(a.slots[i] as Value, b.slots[i] as Value, depth) &&
          sameWithin(a.slots[i + 1] as Value, b.slots[i + 1] as Value, depth);
    if (!same) return false;
  }
  return true;
}
