// Tuples. Those of all lengths share one diagram.
import { anyType } from "../basic.ts";
import { type Bdd, type Clause, clausesOf, nodesOf } from "../bdd.ts";
import { termType } from "../term.ts";
import { TUPLES, type Type } from "../type.ts";
import { type Box, boxesOf, hasNoBox, meetOf, type Product } from "./products.ts";

export function tupleType(items: readonly Type[]): Type {
  return termType(TUPLES, items);
}

/** The clause's tuples of this length, unless it asks for another. */
export function tupleProduct({ positive, negative }: Clause, size: number): Product | undefined {
  if (positive.some(({ parts }) => parts.length !== size)) return undefined;
  return {
    box: positive.length > 0 ? meetOf(positive.map(({ parts }) => parts)) : new Array<Type>(size).fill(anyType),
    without: negative.map(({ parts }) => parts).filter((parts) => parts.length === size),
  };
}

export function hasNoTuple(clause: Clause): boolean {
  // Complements alone cannot rule out every length.
  if (clause.positive.length === 0) return false;
  const product = tupleProduct(clause, clause.positive[0].parts.length);
  return !product || hasNoBox(product);
}

export function tupleBoxes(diagram: Bdd, size: number): Box[] {
  return clausesOf(diagram).flatMap((clause) => {
    const product = tupleProduct(clause, size);
    return product ? boxesOf(product) : [];
  });
}

/** The lengths that the diagram's terms have, in order. */
export function sizesIn(diagram: Bdd): number[] {
  return [...new Set(nodesOf(diagram).map(({ term }) => term.parts.length))].sort((a, b) => a - b);
}
