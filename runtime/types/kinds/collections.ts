// Maps and sets: finite sets of entries, where an entry is a box of a key and a value, or of an element alone.
import { anyMapType, anySetType, anyType } from "../basic.ts";
import type { Clause } from "../bdd.ts";
import { type Term, termType } from "../term.ts";
import { MAPS, SETS, type Type } from "../type.ts";
import { type Box, hasNoBox, meetOf } from "./products.ts";

export function mapType(key: Type, value: Type): Type {
  return key === anyType && value === anyType ? anyMapType : termType(MAPS, [key, value]);
}

export function setType(element: Type): Type {
  return element === anyType ? anySetType : termType(SETS, [element]);
}

/** The entries that all these terms allow. */
export function entryBox(kind: number, terms: readonly Term[]): Box {
  return meetOf([kind === MAPS ? [anyType, anyType] : [anyType], ...terms.map(({ parts }) => parts)]);
}

/**
 * One entry for each complement escapes them all, so some one of them must allow every entry. This overlooks that a
 * map has one value for a key: it denies that ``Map(`k, 1 | 2)`` is below ``Map(`k, 1) | Map(`k, 2)``, which is safe.
 */
export function hasNoCollection({ positive, negative }: Clause): boolean {
  return negative.some(({ kind, parts }) => hasNoBox({ box: entryBox(kind, positive), without: [parts] }));
}
