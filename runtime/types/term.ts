// The variables of the decision diagrams: a type constructor applied to types. All kinds share this one layout.
import type { Nominal } from "../nominal.ts";
import { bddOfTerm } from "./bdd.ts";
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

/** Something that all the values of a term agree on: a tuple's length, or a literal at an index or a label. */
export interface Tag {
  readonly place: string | number;
  readonly value: number;
}

export interface Term {
  readonly id: number;
  readonly kind: number;
  readonly parts: readonly Type[];
  readonly detail: Detail;
  readonly tags: readonly Tag[];
}

const LENGTH_PLACE = -1;
/** Tags only save work, and a few do that as well as many. */
const MAX_TAGS = 4;

function tagsOf(parts: readonly Type[], { labels, optional }: Detail, kind: number): Tag[] {
  if (kind !== TUPLES && !labels) return [];
  const tags: Tag[] = labels ? [] : [{ place: LENGTH_PLACE, value: parts.length }];
  parts.forEach((part, i) => {
    if (part.form === "leaf" && part.isLiteral && !optional?.[i])
      tags.push({ place: labels?.[i] ?? i, value: part.id });
  });
  return tags.slice(0, MAX_TAGS);
}

const termTypesByKey = new Map<string, Leaf>();
const termTypes: Leaf[] = [];

/** The type that is just this term. It never looks into the parts, which may be forwards. */
export function termType(kind: number, given: readonly Type[], detail: Detail = {}): Leaf {
  const key = `${kind}:${given.map(handleOf).join()}:${detail.nominal?.id ?? JSON.stringify(detail)}`;
  let type = termTypesByKey.get(key);
  if (!type) {
    const parts = given.map(followed);
    type = diagramType(
      kind,
      bddOfTerm({ id: termTypes.length, kind, parts, detail, tags: tagsOf(parts, detail, kind) }),
    );
    termTypesByKey.set(key, type);
    termTypes.push(type);
  }
  return type;
}

export function typeOfTerm(term: Term): Leaf {
  return termTypes[term.id];
}
