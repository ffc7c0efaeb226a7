// The variables of the decision diagrams: a type constructor applied to types. All kinds share this one layout.
import type { Nominal } from "../nominal.ts";
import { anyType } from "./basic.ts";
import { bddOfTerm } from "./bdd.ts";
import { numberOfName } from "./names.ts";
import { diagramType, followed, handleOf, type Leaf, TUPLES, type Type } from "./type.ts";

/** What a term says besides its parts. The file of each kind explains its own. */
export interface Detail {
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
  /** What all its values agree on, as pairs of a place and a value: a literal at an index or a label, or a length. */
  readonly tags: readonly number[];
  /** Which parts are `Any`, if it is a tuple or an open record. */
  readonly wildcards: readonly boolean[] | undefined;
}

const LENGTH_PLACE = -1;
/** Tags only save work, and a few do that as well as many. */
const MAX_TAGS = 4;

function tagsOf(parts: readonly Type[], { labels, optional }: Detail, kind: number): number[] {
  const tags: number[] = [];
  if (kind !== TUPLES && !labels) return tags;
  parts.forEach((part, i) => {
    if (part.form !== "leaf" || !part.isLiteral || optional?.[i] || tags.length === 2 * MAX_TAGS) return;
    tags.push(labels ? numberOfName(labels[i]) : i, part.id);
  });
  if (!labels) tags.push(LENGTH_PLACE, parts.length);
  return tags;
}

const NO_DETAIL: Detail = {};

function detailKey(detail: Detail): string | number {
  return detail === NO_DETAIL ? "{}" : (detail.nominal?.id ?? JSON.stringify(detail));
}

const termTypesByKey = new Map<string, Leaf>();
const termTypes: Leaf[] = [];

/** The type that is just this term. It never looks into the parts, which may be forwards. */
export function termType(kind: number, given: readonly Type[], detail = NO_DETAIL): Leaf {
  const key = `${kind}:${given.map(handleOf).join()}:${detailKey(detail)}`;
  let type = termTypesByKey.get(key);
  if (!type) {
    const parts = given.map(followed);
    const tags = tagsOf(parts, detail, kind);
    const wildcards = kind === TUPLES || detail.open ? parts.map((part) => part === anyType) : undefined;
    const id = termTypes.length;
    // A match takes its patterns away one after another. With the newest at the root, each adds a single node.
    const rank = wildcards?.includes(true) ? -id : id;
    type = diagramType(kind, bddOfTerm({ id, rank, kind, parts, detail, tags, wildcards }));
    termTypesByKey.set(key, type);
    termTypes.push(type);
  }
  return type;
}

export function typeOfTerm(term: Term): Leaf {
  return termTypes[term.id];
}
