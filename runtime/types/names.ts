// Sets of strings and of atoms. Each name is numbered when it is first seen, so these are sets of points too.
import { cached } from "../casts/cached.ts";
import { complementPoints, hasPoint, type Points, pointsBetween, rangesOf } from "./points.ts";

const numberedNames: string[] = [];
const nameNumbers = new Map<string, number>();

export function numberOfName(name: string): number {
  return cached(nameNumbers, name, () => numberedNames.push(name) - 1);
}

export function pointOfName(name: string): Points {
  const number = numberOfName(name);
  return pointsBetween(number, number);
}

export function hasName(set: Points, name: string): boolean {
  return hasPoint(set, nameNumbers.get(name) ?? -1);
}

/** The names in the set, or those left out of it when it is infinite (`set.first`). Sorted. */
export function listedNames(set: Points): string[] {
  const finite = set.first ? complementPoints(set) : set;
  return rangesOf(finite)
    .flatMap(([low, high]) => numberedNames.slice(low, high + 1))
    .sort();
}
