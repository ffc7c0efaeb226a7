// The domain and result operators of Lanvin's "Gradual Set-Theoretic Types". They work on the arrows themselves,
// since the extremes of `? -> Int` say nothing of its result.
import { inhabitedClauses } from "../../runtime/types/emptiness.ts";
import {
  type Arrow,
  anyType,
  arrowType,
  complement,
  difference,
  emptyType,
  hasUnknown,
  intersect,
  intersectionOf,
  isDisjoint,
  isEmpty,
  isSubtype,
  isTestable,
  type Type,
  union,
  unionOf,
} from "../../runtime/types/index.ts";
import { arrowOf } from "../../runtime/types/kinds/arrows.ts";
import { ARROWS } from "../../runtime/types/type.ts";
import { asking, spendOperation } from "../../runtime/types/work.ts";
import { enforced, promised } from "./enforced.ts";
import { narrowAway, narrowTo } from "./narrow.ts";
import { demanded, gradually, offered, widestLeaf } from "./variables.ts";

/** The type's functions as a union of intersections of arrows. */
export function arrowsOf(type: Type): Arrow[][] {
  return inhabitedClauses(widestLeaf(type), ARROWS).map(({ positive }) => positive.map(arrowOf));
}

function domainOfArrows(arrows: readonly Arrow[]): Type {
  return unionOf(arrows.map(({ domain }) => domain));
}

/** What an argument must fit. */
export function domainOf(callee: Type): Type {
  return demanded(callee, (leaf) => intersectionOf(arrowsOf(leaf).map(domainOfArrows)));
}

/** For an argument that has been cast to the callee's domain. */
export function resultOf(callee: Type, argument: Type): Type {
  return asking(() => {
    const args = intersect(promised(argument), promised(domainOf(callee)));
    const ofArrows = (arrows: readonly Arrow[]): Type => {
      if (arrows.length === 1 && isSubtype(args, promised(arrows[0].domain))) return arrows[0].result;
      const result = overloadedResult(arrows, args);
      // Lanvin's static union would make `x + 1` a type error where it was none with `x` annotated.
      return hasUnknown(argument) ? gradually(result) : result;
    };
    return offered(callee, (leaf) => unionOf(arrowsOf(leaf).map(ofArrows)));
  });
}

/** Each argument gets the intersection of the results of the arrows that apply to it. */
function overloadedResult(all: readonly Arrow[], args: Type): Type {
  const possible = all
    .map(({ domain, result }) => ({ domain: promised(domain), result }))
    .filter(({ domain }) => !isDisjoint(args, domain));
  const certain = possible.filter(({ domain }) => isSubtype(args, domain));
  const arrows = possible.filter((arrow) => !certain.includes(arrow));
  let found = emptyType;
  // Larger results are found first, and cut short the search among overlapping domains.
  const search = (region: Type, result: Type, from: number): void => {
    spendOperation();
    if (isEmpty(region) || isSubtype(result, found)) return;
    let next = from;
    while (next < arrows.length && isDisjoint(region, arrows[next].domain)) next++;
    if (next === arrows.length) {
      found = union(found, result);
      return;
    }
    search(difference(region, arrows[next].domain), result, next + 1);
    search(intersect(region, arrows[next].domain), intersect(result, arrows[next].result), next + 1);
  };
  search(args, intersectionOf(certain.map(({ result }) => result)), 0);
  return found;
}

/** Whether the callee is known to be a function that accepts the argument, so the call may skip its defence. */
export function isProvedCall(callee: Type, argument: Type): boolean {
  return isSubtype(enforced(callee), arrowType(enforced(argument), anyType));
}

/** A testable bound on the arguments for which the function may return one of `results`. */
export function argumentsGiving(callee: Type, results: Type): Type {
  const excludes = ({ domain, result }: Arrow): boolean => isTestable(domain) && isDisjoint(enforced(result), results);
  const members = arrowsOf(callee).map((arrows) => complement(domainOfArrows(arrows.filter(excludes))));
  return members.length === 0 ? anyType : unionOf(members);
}

interface OverloadCase {
  readonly domain: Type;
  /** The domain with what other cases took from it. */
  readonly uncut: Type;
  readonly result: Type;
}

/** Cuts the domains where they overlap. Only a testable one can be taken from another, so the rest stay overlapping. */
export function overloadCases(arrows: readonly Arrow[]): OverloadCase[] {
  return asking(() => {
    let cases: OverloadCase[] = [];
    for (const { domain, result } of arrows) {
      let unshared = domain;
      cases = cases.flatMap((old) => {
        spendOperation();
        if (isDisjoint(old.domain, domain)) return [old];
        // An overlap needs no case of its own where one of the two results is the stricter.
        const isOldStricter = isSubtype(old.result, result);
        const isNewStricter = !isOldStricter && isSubtype(result, old.result);
        if (!isNewStricter) unshared = remainder(unshared, old.domain);
        if (isOldStricter) return [old];
        const rest = { ...old, domain: remainder(old.domain, domain) };
        const shared = isNewStricter ? [] : [overlapOf(old, domain, result)];
        return isEmpty(rest.domain) ? shared : [...shared, rest];
      });
      if (!isEmpty(unshared)) cases.push({ domain: unshared, uncut: domain, result });
    }
    return cases;
  });
}

function overlapOf(old: OverloadCase, domain: Type, result: Type): OverloadCase {
  return {
    domain: narrowTo(old.domain, domain),
    uncut: narrowTo(old.uncut, domain),
    result: intersect(old.result, result),
  };
}

function remainder(type: Type, taken: Type): Type {
  if (isTestable(taken)) return narrowAway(type, taken);
  return isSubtype(type, taken) ? emptyType : type;
}
