// The types of the parts of a value. Each looks only at the values that have that part, and is empty if none has.
import { cached } from "../../runtime/casts/cached.ts";
import type { Nominal } from "../../runtime/nominal.ts";
import { type Clause, clausesOf } from "../../runtime/types/bdd.ts";
import { inhabitedClauses } from "../../runtime/types/emptiness.ts";
import {
  anyType,
  emptyType,
  intersect,
  intersectionOf,
  resolve,
  type Type,
  unionOf,
} from "../../runtime/types/index.ts";
import { readType, writeType } from "../../runtime/types/kinds/cells.ts";
import { entryBox } from "../../runtime/types/kinds/collections.ts";
import { consProduct, listElement } from "../../runtime/types/kinds/lists.ts";
import { leastNominals } from "../../runtime/types/kinds/objects.ts";
import { sideOf } from "../../runtime/types/kinds/products.ts";
import { recordProduct } from "../../runtime/types/kinds/records.ts";
import { tupleProduct } from "../../runtime/types/kinds/tuples.ts";
import { indexOfLabel } from "../../runtime/types/tags.ts";
import type { Term } from "../../runtime/types/term.ts";
import { ARRAYS, CONSES, type Leaf, OBJECTS, RECORDS, REFS, TUPLES } from "../../runtime/types/type.ts";
import { asking } from "../../runtime/types/work.ts";
import { inhabitedMembers } from "./narrow.ts";
import { demanded, offered, widestLeaf } from "./variables.ts";

/** The union of what each member of a leaf gives. */
function project(type: Type, parts: (leaf: Leaf) => Type[]): Type {
  return asking(() => offered(type, (leaf) => unionOf(parts(leaf))));
}

const projections = new Map<string, Type>();

/** Most members of a union are single terms, whose parts can be read off. `part` names what is asked for. */
function projectMembers(
  type: Type,
  kind: number,
  part: string,
  ofTerm: (term: Term) => Type,
  ofClause: (clause: Clause) => Type,
): Type {
  return cached(projections, `${resolve(type).id} ${kind} ${part}`, () =>
    project(type, ({ diagrams }) => {
      const { terms, rest } = inhabitedMembers(diagrams[kind]);
      return terms.map(({ term }) => ofTerm(term)).concat(clausesOf(rest).map(ofClause));
    }),
  );
}

export function itemOf(type: Type, index: number, size: number): Type {
  const ofTerm = ({ parts }: Term): Type => (parts.length === size ? parts[index] : emptyType);
  return projectMembers(type, TUPLES, `${index}/${size}`, ofTerm, (clause) => {
    const product = tupleProduct(clause, size);
    return product ? sideOf(product, index) : emptyType;
  });
}

function consSideOf(type: Type, side: number): Type {
  // A tail that is written `Any` is still a list.
  const ofClause = (clause: Clause): Type => sideOf(consProduct(clause), side);
  return projectMembers(type, CONSES, `${side}`, (term) => ofClause({ positive: [term], negative: [] }), ofClause);
}

export function headOf(type: Type): Type {
  return consSideOf(type, 0);
}

export function tailOf(type: Type): Type {
  return consSideOf(type, 1);
}

/** What the type's lists hold, at any position. */
export function elementOf(type: Type): Type {
  const elements: Type[] = [];
  const lists = new Set<Type>([resolve(type)]);
  for (const list of lists) {
    const element = listElement(list);
    elements.push(element ?? headOf(list));
    if (!element) lists.add(tailOf(list));
  }
  return unionOf(elements);
}

/** Where the field is present. */
export function fieldOf(type: Type, label: string): Type {
  const ofTerm = ({ parts, detail }: Term): Type =>
    parts[indexOfLabel(detail.labels, label)] ?? (detail.open ? anyType : emptyType);
  return projectMembers(type, RECORDS, label, ofTerm, (clause) => {
    const product = recordProduct(clause, [label]);
    return intersect(sideOf(product, product.labels.indexOf(label)), anyType);
  });
}

export type CellKind = "ref" | "array";

const CELL_KINDS = { ref: REFS, array: ARRAYS };

export function readOf(type: Type, kind: CellKind): Type {
  return project(type, (leaf) => inhabitedClauses(leaf, CELL_KINDS[kind]).map(({ positive }) => readType(positive)));
}

/** What a value must fit to be written. */
export function writeOf(type: Type, kind: CellKind): Type {
  return demanded(type, (leaf) =>
    intersectionOf(inhabitedClauses(leaf, CELL_KINDS[kind]).map(({ positive }) => writeType(positive))),
  );
}

/** The content type of each alternative that names one. */
export function cellContents(type: Type, kind: CellKind): Type[] {
  const clauses = inhabitedClauses(widestLeaf(type), CELL_KINDS[kind]);
  return clauses.filter(({ positive }) => positive.length > 0).map(({ positive }) => readType(positive));
}

/** One side of the entries of maps or sets. */
export function entrySideOf(type: Type, kind: number, side: number): Type {
  return project(type, (leaf) => inhabitedClauses(leaf, kind).map(({ positive }) => entryBox(kind, positive)[side]));
}

/** The type's objects as a union of intersections, without the complements. */
export function nominalsOf(type: Type): Nominal[][] {
  return inhabitedClauses(widestLeaf(type), OBJECTS).map(({ positive }) => leastNominals(positive));
}
