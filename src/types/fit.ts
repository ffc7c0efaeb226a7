// The two questions that the checker asks wherever a type is expected: may it stand here, and does it need a cast?
import { hasVariables, intersect, isDisjoint, isEmpty, isSubtype, type Type } from "../../runtime/types/index.ts";
import { enforced, promised } from "./enforced.ts";
import { lowerBound, upperBound } from "./extremes.ts";

/** For some choice of each `?` it is a subtype, unless it has values and none of them could be expected. */
export function fits(actual: Type, expected: Type): boolean {
  if (isSubtype(actual, expected)) return true;
  const [possible, allowed] = [upperBound(actual), upperBound(expected)];
  return isSubtype(lowerBound(actual), allowed) && (isEmpty(possible) || !isDisjoint(possible, allowed));
}

/** Whether a cast would have nothing to do, and nothing is passed off as a type variable. */
export function guarantees(actual: Type, expected: Type): boolean {
  if (actual === expected) return true;
  if (!isSubtype(enforced(actual), enforced(expected))) return false;
  return !hasVariables(expected) || isSubtype(promised(actual), promised(expected));
}

export function afterCast(actual: Type, expected: Type): Type {
  return guarantees(actual, expected) ? actual : intersect(actual, expected);
}
