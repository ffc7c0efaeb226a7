// What tuples, conses and records have in common: a clause of theirs is one product less some others.
//
// A value escapes a product by escaping one of its sides. So `(A, B) \ (C, D)` is `(A \ C, B) | (A & C, B \ D)`,
// and taking the products away one by one leaves disjoint boxes.
import { difference, intersect } from "../algebra.ts";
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

/** No side of `box` is empty. */
function someBoxLeft(box: Box, without: readonly Box[], from: number, test: (box: Box) => boolean): boolean {
  let next = from;
  while (next < without.length && areDisjointBoxes(box, without[next])) next++;
  if (next === without.length) return test(box);
  const sides = [...box];
  for (let i = 0; i < box.length; i++) {
    const outside = difference(box[i], without[next][i]);
    if (isEmpty(outside)) continue;
    spend(box.length);
    if (someBoxLeft(sides.with(i, outside), without, next + 1, test)) return true;
    sides[i] = intersect(box[i], without[next][i]);
    if (isEmpty(sides[i])) break;
  }
  return false;
}

export function someBox({ box, without }: Product, test: (box: Box) => boolean): boolean {
  if (box.some(isEmpty)) return false;
  // Mostly one member of a union holds the whole box, and cutting it up against the others first would be wasted.
  if (without.length > 1 && without.some((other) => box.every((side, i) => isSubtype(side, other[i])))) return false;
  return someBoxLeft(box, without, 0, test);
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
