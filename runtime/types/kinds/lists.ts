// Conses: pairs whose second side is always a list. The empty list is a flag of the leaf.
import { union } from "../algebra.ts";
import { anyConsType, anyListType, anyType, emptyType, nilType } from "../basic.ts";
import { type Bdd, type Clause, clausesOf } from "../bdd.ts";
import { termType } from "../term.ts";
import { CONSES, define, followed, forward, handleOf, type Type } from "../type.ts";
import { type Box, boxesOf, meetOf, type Product } from "./products.ts";

export function consType(head: Type, tail: Type): Type {
  return head === anyType && (tail === anyListType || tail === anyType) ? anyConsType : termType(CONSES, [head, tail]);
}

const listsByElement = new Map<number, Type>();
const elementsByList = new Map<Type, Type>();

export function listType(element: Type): Type {
  if (followed(element) === anyType) return anyListType;
  if (followed(element) === emptyType) return nilType;
  let list = listsByElement.get(handleOf(element));
  if (!list) {
    const rest = forward();
    list = union(nilType, consType(element, rest));
    define(rest, list);
    listsByElement.set(handleOf(element), list);
    elementsByList.set(list, element);
  }
  return list;
}

/** `A`, if the type is the one that `listType(A)` gives. */
export function listElement(type: Type): Type | undefined {
  return type === anyListType ? anyType : elementsByList.get(type);
}

export function consProduct({ positive, negative }: Clause): Product {
  return {
    box: meetOf([[anyType, anyListType], ...positive.map(({ parts }) => parts)]),
    without: negative.map(({ parts }) => parts),
  };
}

export function consBoxes(diagram: Bdd): Box[] {
  return clausesOf(diagram).flatMap((clause) => boxesOf(consProduct(clause)));
}
