// The variables of the decision diagrams: a type constructor applied to types. All kinds share this one layout.

import { cached } from "../casts/cached.ts";
import type { Nominal } from "../nominal.ts";
import { anyType } from "./basic.ts";
import { bddOfTerm, NEVER } from "./bdd.ts";
import { mixed } from "./memo.ts";
import { numberOfName } from "./names.ts";
import { CONSES, diagramType, followed, handleOf, type Leaf, OBJECTS, RECORDS, TUPLES, type Type } from "./type.ts";

/** What a term says besides its parts. The file of each kind explains its own. */
interface Detail {
  readonly labels?: readonly string[];
  readonly optional?: readonly boolean[];
  readonly open?: boolean;
  readonly partial?: boolean;
  readonly phantom?: boolean;
  readonly nominal?: Nominal;
}

export interface Term {
  readonly id: number;
  /** Its place in the order of diagrams. */
  readonly rank: number;
  readonly kind: number;
  readonly parts: readonly Type[];
  readonly detail: Detail;
  /** What all its values agree on, as pairs of a place and a value: a literal part, a length, or a class. */
  readonly tags: readonly number[];
  /** Which parts are `Any`, if it is a tuple, a cons or an open record. */
  readonly wildcards: readonly boolean[] | undefined;
}

const LENGTH_PLACE = -1;
/** Tags only save work, and a few do that as well as many. */
const MAX_TAGS = 4;

const innerPlaces = new Map<string, number>();

function placeInside(outer: number, inner: number): number {
  return cached(innerPlaces, `${outer},${inner}`, () => LENGTH_PLACE - 1 - innerPlaces.size);
}

/** At each depth of the hierarchy, a class is below just one class. */
function classTags({ ancestors }: Nominal): number[] {
  const classes = [...ancestors].filter(({ isClass }) => isClass).sort((a, b) => a.ancestors.size - b.ancestors.size);
  return classes.slice(0, MAX_TAGS).flatMap(({ id }, depth) => [depth, id]);
}

function soleTerm(leaf: Leaf): Term | undefined {
  const term = leaf.diagrams.find((diagram) => diagram !== NEVER)?.term;
  return term && typeOfTerm(term) === leaf ? term : undefined;
}

function tagsOf(parts: readonly Type[], { labels, optional, nominal }: Detail, kind: number): number[] {
  if (nominal) return classTags(nominal);
  const tags: number[] = [];
  if (kind !== TUPLES && kind !== CONSES && kind !== RECORDS) return tags;
  for (let i = 0; i < parts.length && tags.length < 2 * MAX_TAGS; i++) {
    const part = parts[i];
    if (part.form !== "leaf" || optional?.[i]) continue;
    const place = (): number => (labels ? numberOfName(labels[i]) : i);
    if (part.isLiteral) tags.push(place(), part.id);
    // A part that is itself tagged hands up its first tag, which tells apart the arms of `match (a, b)`.
    const inner = kind === CONSES && i === 1 ? undefined : soleTerm(part);
    if (inner && inner.kind !== OBJECTS && inner.tags.length > 0 && inner.tags[0] !== LENGTH_PLACE) {
      tags.push(placeInside(place(), inner.tags[0]), inner.tags[1]);
    }
  }
  if (kind === TUPLES) tags.push(LENGTH_PLACE, parts.length);
  return tags;
}

const NO_DETAIL: Detail = {};

function sameDetail(a: Detail, b: Detail): boolean {
  if (a.open !== b.open || a.partial !== b.partial || a.phantom !== b.phantom || a.nominal !== b.nominal) return false;
  return !a.labels || a.labels.every((label, i) => label === b.labels?.[i] && a.optional?.[i] === b.optional?.[i]);
}

const termsByHash = new Map<number, Term>();
const termTypes: Leaf[] = [];

/** The type that is just this term. It never looks into the parts, which may be forwards. */
export function termType(kind: number, given: readonly Type[], detail = NO_DETAIL): Leaf {
  const parts = given.map(followed);
  let hash = mixed(kind + 1, detail.nominal?.id ?? 0);
  for (let i = 0; i < parts.length; i++) {
    hash = mixed(hash + (detail.labels ? numberOfName(detail.labels[i]) : 1), handleOf(parts[i]));
  }
  for (let known = termsByHash.get(hash); known; known = termsByHash.get(++hash)) {
    const isAlike = known.kind === kind && known.parts.length === parts.length && sameDetail(known.detail, detail);
    if (isAlike && known.parts.every((part, i) => followed(part) === parts[i])) return typeOfTerm(known);
  }
  const id = termTypes.length;
  const wildcards =
    kind === TUPLES || kind === CONSES || detail.open ? parts.map((part) => part === anyType) : undefined;
  // A match takes its patterns away one after another. With the newest at the root, each adds a single node.
  const rank = wildcards?.includes(true) ? -id : id;
  const term = { id, rank, kind, parts, detail, tags: tagsOf(parts, detail, kind), wildcards };
  termsByHash.set(hash, term);
  termTypes.push(diagramType(kind, bddOfTerm(term)));
  return termTypes[id];
}

export function typeOfTerm(term: Term): Leaf {
  return termTypes[term.id];
}
