// What tuples, conses and records have in common: a clause of theirs is one product less some others.
//
// A value escapes a product by escaping one of its sides. So `(A, B) \ (C, D)` is `(A \ C, B) | (A & C, B \ D)`,
// and taking the products away one by one leaves disjoint boxes.
import { difference, intersect, union } from "../algebra.ts";
import { emptyType } from "../basic.ts";
import { isEmpty, isSubtype, isSurelyEmpty } from "../emptiness.ts";
import type { Type } from "../type.ts";
import { spend } from "../work.ts";

export type Box = readonly Type[];

export interface Product {
  readonly box: Box;
  /** Each has as many sides as `box`. */
  readonly without: readonly Box[];
}

/** The intersection of boxes that have the same sides. There must be one. */
export function meetOf(boxes: readonly Box[]): Box {
  return boxes.reduce((met, box) => met.map((side, i) => intersect(side, box[i])));
}

export function areDisjointBoxes(a: Box, b: Box): boolean {
  spend(a.length);
  return a.some((side, i) => side !== b[i] && isSurelyEmpty(intersect(side, b[i])));
}

/** The side on which a box is cut first. Cut at its tag, it is disjoint from the other members of a tagged union. */
function firstCut(box: Box): number {
  return Math.max(0, box.findIndex(isTagLike));
}

function isTagLike(side: Type): boolean {
  return side.form === "leaf" && side.isLiteral;
}

type BoxTest = (box: Box) => boolean;

/** No side of `box` is empty. */
function someBoxLeft(box: Box, without: readonly Box[], from: number, test: BoxTest, skips?: BoxTest): boolean {
  let next = from;
  while (next < without.length && areDisjointBoxes(box, without[next])) next++;
  if (next === without.length) return test(box);
  const taken = without[next];
  const sides = [...box];
  for (let count = 0, first = firstCut(taken); count < box.length && !skips?.(sides); count++) {
    const i = (first + count) % box.length;
    if (box[i] === taken[i]) continue;
    const outside = difference(box[i], taken[i]);
    if (isEmpty(outside)) continue;
    spend(box.length);
    if (someBoxLeft(sides.with(i, outside), without, next + 1, test, skips)) return true;
    sides[i] = intersect(box[i], taken[i]);
    if (isEmpty(sides[i])) break;
  }
  return false;
}

/** No box is tried that lies in one which `skips` accepts. */
export function someBox({ box, without }: Product, test: BoxTest, skips?: BoxTest): boolean {
  if (box.some(isEmpty)) return false;
  // Mostly one member of a union holds the whole box, and cutting it up against the others first would be wasted.
  if (
    without.length > 1 &&
    without.some((other) => box.every((side, i) => side === other[i] || isSubtype(side, other[i])))
  )
    return false;
  return someBoxLeft(box, without, 0, test, skips);
}

/** What the product's values have on one side. There may be exponentially many boxes, but few add anything. */
export function sideOf(product: Product, side: number): Type {
  let found = emptyType;
  const add = (box: Box): boolean => {
    found = union(found, box[side]);
    return isSubtype(product.box[side], found);
  };
  someBox(product, add, (box) => isSubtype(box[side], found));
  return found;
}

export function hasNoBox(product: Product): boolean {
  return !someBox(product, () => true);
}

export function boxesOf(product: Product): Box[] {
  const boxes: Box[] = [];
  someBox(product, (box) => {
    boxes.push(box);
    return false;
  });
  return boxes;
}
