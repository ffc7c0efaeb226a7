// Refs and arrays. A cell has a content type of its own, and a term holds the cells whose content type lies between
// a write type and a read type. So `Ref(A)` is (A, A), and the upper extreme of `Ref(?)` is (Empty, Any).
//
// Its lower extreme, (Any, Empty), would hold nothing, though `Ref(A)` has values whatever `?` stands for. Such a
// term is a phantom: it counts as having a value, which is in every `Ref(A)` that `?` allows.
import { intersectionOf, unionOf } from "../algebra.ts";
import { anyType, emptyType } from "../basic.ts";
import { ALWAYS, type Clause } from "../bdd.ts";
import { isSubtype } from "../emptiness.ts";
import { type Term, termType } from "../term.ts";
import { isGround } from "../traits.ts";
import { ARRAYS, diagramType, REFS, type Type } from "../type.ts";

export function cellType(kind: number, write: Type, read: Type, phantom = false): Type {
  if (write === emptyType && read === anyType) return diagramType(kind, ALWAYS);
  return termType(kind, [write, read], phantom ? { phantom } : undefined);
}

export function refType(content: Type): Type {
  return cellType(REFS, content, content);
}

export function arrayType(content: Type): Type {
  return cellType(ARRAYS, content, content);
}

/** What may be written to a cell that is in all these terms. */
export function writeType(terms: readonly Term[]): Type {
  return unionOf(terms.map(({ parts }) => parts[0]));
}

export function readType(terms: readonly Term[]): Type {
  return intersectionOf(terms.map(({ parts }) => parts[1]));
}

export function hasNoCell({ positive, negative }: Clause): boolean {
  // `Ref(?) & Ref(Int)` and `Ref('a) & Ref(Int)` may have values, so only definite terms can contradict each other.
  const definite = positive.filter(({ parts, detail }) => !detail.phantom && parts.every(isGround));
  if (definite.length > 1 && !isSubtype(writeType(definite), readType(definite))) return true;
  return negative.some(
    ({ parts }) => isSubtype(parts[0], writeType(positive)) && isSubtype(readType(positive), parts[1]),
  );
}
