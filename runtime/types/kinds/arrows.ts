// Functions. `A -> B` holds those that accept every `A`, and that return a `B` for it if they return.
//
// A partial arrow makes only the second promise. It is what is left of `? -> B` at run time: the function may refuse
// its argument, so a caller has no proof and must take the checked entry.
import { complement, difference, intersect, unionOf } from "../algebra.ts";
import type { Clause } from "../bdd.ts";
import { isEmpty, isSubtype, isSurelyEmpty } from "../emptiness.ts";
import { type Term, termType } from "../term.ts";
import { ARROWS, type Type } from "../type.ts";
import { spend } from "../work.ts";

export interface Arrow {
  readonly domain: Type;
  readonly result: Type;
  readonly partial: boolean;
}

export function arrowType(domain: Type, result: Type, partial = false): Type {
  return termType(ARROWS, [domain, result], partial ? { partial } : undefined);
}

export function arrowOf({ parts, detail }: Term): Arrow {
  return { domain: parts[0], result: parts[1], partial: detail.partial === true };
}

/** Whether, for each of the arguments, the arrows that apply to it rule out all of the results. */
function rulesOut(args: Type, results: Type, arrows: readonly Arrow[], from: number): boolean {
  if (isEmpty(args) || isEmpty(results)) return true;
  if (from === arrows.length) return false;
  spend(1);
  const { domain, result } = arrows[from];
  return (
    rulesOut(difference(args, domain), results, arrows, from + 1) &&
    rulesOut(intersect(args, domain), intersect(results, result), arrows, from + 1)
  );
}

function implies(all: readonly Arrow[], goal: Arrow): boolean {
  spend(all.length);
  const arrows = all.length > 1 ? all.filter(({ domain }) => !isSurelyEmpty(intersect(domain, goal.domain))) : all;
  const domainOf = (some: readonly Arrow[]): Type => unionOf(some.map(({ domain }) => domain));
  if (!goal.partial && !isSubtype(goal.domain, domainOf(arrows.filter(({ partial }) => !partial)))) return false;
  // The search is exponential in overlapping domains, so the arrows that settle their own domain go first.
  const settling = new Set(arrows.filter(({ result }) => isSubtype(result, goal.result)));
  const rest = arrows.filter((arrow) => !settling.has(arrow));
  return rulesOut(difference(goal.domain, domainOf([...settling])), complement(goal.result), rest, 0);
}

/** An intersection of arrows holds the function that never returns, so it is below a union only if below a member. */
export function hasNoFunction({ positive, negative }: Clause): boolean {
  const arrows = positive.map(arrowOf);
  return negative.some((term) => implies(arrows, arrowOf(term)));
}
