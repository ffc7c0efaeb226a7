// What is known of a function: its own type, and the casts that it holds. The early errors are those of
// "Space-Efficient Gradual Typing" by Herman, Tomb and Flanagan, carried over to overloaded functions.
import type { Signature } from "../signature.ts";
import {
  type Arrow,
  anyType,
  arrowType,
  difference,
  functionType,
  intersect,
  intersectionOf,
  isEmpty,
  isSubtype,
  type Type,
  unionOf,
} from "../types/index.ts";
import { cached } from "./cached.ts";
import type { Step } from "./cast.ts";
import { type Check, type FunctionCheck, newCheck } from "./check.ts";
import { typeOf } from "./type-of.ts";
import { DOOMED, POSSIBLE, SATISFIED, type Verdict } from "./verdict.ts";

/** The function itself, or one of its casts. */
interface Side {
  readonly domain: Type;
  readonly arrows: readonly Arrow[];
}

/** The arrows of a step that a function holds; such a step has just one member. */
export function functionOf(check: Check): FunctionCheck {
  return (check.functions as readonly FunctionCheck[])[0];
}

function arrowsIn(member: FunctionCheck): Arrow[] {
  return member.arrows.map(({ domain, result, partial }) => ({
    domain: typeOf(domain),
    result: typeOf(result),
    partial,
  }));
}

function ownSide({ type, domain }: Signature): Side {
  return {
    domain: domain ? typeOf(domain) : anyType,
    arrows: type?.functions?.length === 1 ? arrowsIn(functionOf(type)) : [],
  };
}

const ownTypes = new WeakMap<Signature, Type>();

/** A function defends itself, so whatever it is given, it returns one of its results or nothing. */
function ownType(signature: Signature): Type {
  return cached(ownTypes, signature, () => {
    const declared = signature.type ? typeOf(signature.type) : functionType;
    const { domain, arrows } = ownSide(signature);
    if (arrows.length === 0 || !isSubtype(domain, unionOf(arrows.map((arrow) => arrow.domain)))) return declared;
    return intersect(declared, arrowType(anyType, unionOf(arrows.map((arrow) => arrow.result)), true));
  });
}

export function isGuaranteed(signature: Signature, check: Check): boolean {
  return isSubtype(ownType(signature), typeOf(check));
}

export function isSatisfied(signature: Signature, held: readonly Step[], check: Check): boolean {
  return isSubtype(intersectionOf([ownType(signature), ...held.map((step) => typeOf(step.check))]), typeOf(check));
}

const memberChecks = new WeakMap<FunctionCheck, Check>();

/** The function types in a union, each as a check. */
export function functionMembers(check: Check): Check[] {
  const { functions = [] } = check;
  if (functions.length === 1) return [check];
  return functions.map((member) =>
    cached(memberChecks, member, () => {
      const arrows = member.arrows.map(({ domain, result }) => `${bracketed(domain.text)} -> ${result.text}`);
      return Object.assign(newCheck(intersectionText(arrows)), { functions: [member], higherOrder: true });
    }),
  );
}

function bracketed(text: string): string {
  return text.includes("->") ? `(${text})` : text;
}

export function intersectionText(texts: readonly string[]): string {
  return texts.length === 1 ? texts[0] : texts.map(bracketed).join(" & ");
}

/** What the function and `member` have none of in common, if no call through both could return. */
export function conflictOf(
  signature: Signature,
  held: readonly Step[],
  member: Check,
): "argument" | "result" | undefined {
  const casts = [...held.map((step) => step.check), member].map(functionOf);
  // A side that takes nothing or never returns says so itself: that is no disagreement.
  const sides = [ownSide(signature), ...casts.map((cast) => ({ domain: typeOf(cast.domain), arrows: arrowsIn(cast) }))]
    .filter((side) => !isEmpty(side.domain))
    .map(({ domain, arrows }) => ({ domain, arrows: arrows.filter((arrow) => !isEmpty(arrow.result)) }));
  const common = intersectionOf(sides.map((side) => side.domain));
  if (isEmpty(common)) return "argument";
  const arrows = sides.flatMap((side) => (canReturn(side.domain, anyType, side.arrows) ? side.arrows : []));
  return canReturn(common, anyType, arrows) ? undefined : "result";
}

/** Whether for some one of the arguments, some one of the results suits all the arrows that apply. */
function canReturn(args: Type, results: Type, arrows: readonly Arrow[], from = 0): boolean {
  if (isEmpty(args) || isEmpty(results)) return false;
  if (from === arrows.length) return true;
  const { domain, result } = arrows[from];
  return (
    canReturn(intersect(args, domain), intersect(results, result), arrows, from + 1) ||
    canReturn(difference(args, domain), results, arrows, from + 1)
  );
}

/** `member` is one of `functionMembers`. */
export function functionVerdict(signature: Signature, held: readonly Step[], member: Check): Verdict {
  if (isSatisfied(signature, held, member)) return SATISFIED;
  return conflictOf(signature, held, member) ? DOOMED : POSSIBLE;
}
