// A `Check` is a type laid out for testing values: a graph with a node for each type inside it, with unions
// listed and negations worked out. It describes its type fully, so compiled programs carry checks alone and
// rebuild types from them only when they have a question about functions or cells.
import type { Nominal } from "../nominal.ts";
import type { Site } from "../program.ts";
import type { Value } from "../values.ts";
import type { Cast } from "./cast.ts";
import type { CellType } from "./cells.ts";
import type { Layout } from "./members.ts";
import type { TagIndex } from "./tags.ts";

/** Finitely many names, or all but finitely many. */
export interface NameSet {
  readonly names: ReadonlySet<string>;
  readonly excluded: boolean;
}

export interface FieldCheck {
  readonly label: string;
  readonly check: Check;
  readonly optional: boolean;
}

export interface RecordCheck {
  /** Sorted by label. A field that must be absent is optional, with a check that nothing passes. */
  readonly fields: readonly FieldCheck[];
  /** Fields that are not listed. */
  readonly others: "none" | "any" | "some";
  /** A cache for `layoutOf`. */
  lastLayout?: Layout;
}

export interface ArrowCheck {
  readonly domain: Check;
  readonly result: Check;
  /** Callers have no proof for this domain, so the arrow promises only what a call returns, if it does. */
  readonly partial: boolean;
}

/** An intersection of arrows. */
export interface FunctionCheck {
  readonly arrows: readonly ArrowCheck[];
  /** The union of their domains. */
  readonly domain: Check;
}

export interface CellCheck {
  readonly content: Check;
  /** The cell's content type must be `content` itself, since writes go unchecked; else any type below it. */
  readonly exact: boolean;
  /** A cache for `tightened`. */
  lastType?: CellType;
}

export interface ObjectCheck {
  readonly all: readonly Nominal[];
  readonly none: readonly Nominal[];
}

/** Each list is a union. A kind in `kinds` has no list, and a kind with neither is refused. */
export interface CheckParts {
  /** The kinds of which every value passes. */
  kinds: number;
  /** Sorted, disjoint, inclusive ranges. */
  ints?: readonly (readonly [number, number])[];
  strings?: NameSet;
  atoms?: NameSet;
  tuples?: readonly (readonly Check[])[];
  /** Tuples of any length but these pass whole, as in `~(Int, Int)`. */
  tuplesExcept?: readonly number[];
  conses?: readonly (readonly [head: Check, tail: Check])[];
  records?: readonly RecordCheck[];
  functions?: readonly FunctionCheck[];
  refs?: readonly CellCheck[];
  arrays?: readonly CellCheck[];
  maps?: readonly (readonly [key: Check, value: Check])[];
  sets?: readonly Check[];
  /** Maps or sets that pass the first check and fail the second, as in `~Set(Int)`. Both are first-order. */
  differences?: readonly (readonly [within: Check, without: Check])[];
  objects?: readonly ObjectCheck[];
  /** Some `functions`, `refs` or `arrays` list is reachable through data, so passing may change the value. */
  higherOrder?: boolean;
}

export interface Check extends CheckParts {
  /** What a container's `passed` holds when it has passed this check and no other. */
  readonly id: number;
  /** The type, for messages. */
  readonly text: string;
  /** Generated code for the usual case of a cast to this check. It gives nothing for any other. */
  castCompiled?: (value: Value, site: Site, origin: Site) => Value;
  // Caches, which are no part of the description.
  recentCasts?: Cast[];
  tupleTags?: TagIndex;
  recordTags?: TagIndex;
}

let passedCount = 0;

export function nextPassedId(): number {
  return ++passedCount;
}

/** Checks may be cyclic, so one is made first and given its parts afterwards. */
export function newCheck(text: string, kinds = 0): Check {
  // Every field is there from the start, so that all checks have one hidden class.
  return {
    id: nextPassedId(),
    text,
    kinds,
    ints: undefined,
    strings: undefined,
    atoms: undefined,
    tuples: undefined,
    tuplesExcept: undefined,
    conses: undefined,
    records: undefined,
    functions: undefined,
    refs: undefined,
    arrays: undefined,
    maps: undefined,
    sets: undefined,
    differences: undefined,
    objects: undefined,
    higherOrder: undefined,
    castCompiled: undefined,
    recentCasts: undefined,
    tupleTags: undefined,
    recordTags: undefined,
  };
}
