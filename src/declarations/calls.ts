// The ways in which JavaScript can call a function. They follow runtime/interop/arrows.ts: a type's arrows are one call.
import {
  type Arrow,
  anyType,
  arrowsOf,
  arrowType,
  floatType,
  functionType,
  intersectionOf,
  isSubtype,
  resultOf,
  type Type,
  union,
  unionOf,
} from "../types/index.ts";
import { widestLeaf } from "../types/variables.ts";
import { isAlmostAnything, listedInts } from "./constants.ts";

export interface Call {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** Nothing unless the type is one intersection of arrows. */
export function arrowsIn(type: Type): readonly Arrow[] | undefined {
  const leaf = widestLeaf(type);
  const members = arrowsOf(leaf);
  return members.length === 1 && members[0].length > 0 && isSubtype(leaf, functionType) ? members[0] : undefined;
}

/** In the order in which TypeScript should try them. `met` are the function types that led here. */
export function callsOf(arrows: readonly Arrow[], met: readonly Type[] = []): Call[] {
  const whole = typeOfArrows(arrows);
  const passed = [...met, whole];
  const calls = narrowestFirst(arrows).flatMap(({ domain, result }): Call[] => {
    const next = arrowsIn(result);
    if (next && !passed.includes(typeOfArrows(next))) {
      return callsOf(next, passed).map((call) => ({ ...call, parameters: [domain, ...call.parameters] }));
    }
    return [{ parameters: [domain], result: arrows.length === 1 ? result : resultOf(whole, admittedAs(domain)) }];
  });
  if (calls.length === 1 || calls.some(({ parameters }) => parameters.length > 1)) return calls;
  // TypeScript does not split a union among overloads.
  const domain = unionOf(arrows.map((arrow) => arrow.domain));
  return [...calls, { parameters: [domain], result: resultOf(whole, domain) }];
}

function typeOfArrows(arrows: readonly Arrow[]): Type {
  return intersectionOf(arrows.map(({ domain, result }) => arrowType(domain, result)));
}

function narrowestFirst(arrows: readonly Arrow[]): Arrow[] {
  const rank = ({ domain }: Arrow): number =>
    arrows.filter((other) => isSubtype(admittedAs(other.domain), admittedAs(domain))).length;
  const ranks = new Map(arrows.map((arrow) => [arrow, rank(arrow)]));
  return arrows.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** TypeScript has no integers and no complements, so it lets more through to a parameter than the type holds. */
function admittedAs(domain: Type): Type {
  const leaf = widestLeaf(domain);
  if (isAlmostAnything(leaf)) return anyType;
  return listedInts(leaf) ? domain : union(domain, floatType);
}
