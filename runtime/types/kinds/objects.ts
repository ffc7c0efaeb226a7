// Instances of classes and interfaces. The world is open: any class may have a subclass that implements more.
import type { Nominal } from "../../nominal.ts";
import type { Clause } from "../bdd.ts";
import { type Term, termType } from "../term.ts";
import { OBJECTS, type Type } from "../type.ts";

export function nominalType(nominal: Nominal): Type {
  return termType(OBJECTS, [], { nominal });
}

export function nominalOf(term: Term): Nominal {
  return term.detail.nominal as Nominal;
}

/** Those that are above none of the others. */
export function leastNominals(terms: readonly Term[]): Nominal[] {
  const all = terms.map(nominalOf);
  return all.filter((nominal) => !all.some((other) => other !== nominal && other.ancestors.has(nominal)));
}

export function hasNoObject({ positive, negative }: Clause): boolean {
  const least = leastNominals(positive);
  if (least.filter(({ isClass }) => isClass).length > 1) return true;
  return negative.some((term) => least.some(({ ancestors }) => ancestors.has(nominalOf(term))));
}
