// Casting a function: it takes on the steps that its own type does not guarantee, merged with those that it holds.
import type { SiteNote } from "../failure.ts";
import { CastFn, type Fn } from "../functions.ts";
import { NO_SITE, program } from "../program.ts";
import type { Signature } from "../signature.ts";
import { ALL_KINDS, FUNCTION } from "../values.ts";
import { castFailure, Mismatch, mismatchOf } from "./blame.ts";
import { cached } from "./cached.ts";
import { type Cast, castOf, castOfSteps, deriveMerge, internCast, RECENT_LIMIT, type Step, spendOn } from "./cast.ts";
import type { Check } from "./check.ts";
import {
  conflictOf,
  functionMembers,
  functionOf,
  functionVerdict,
  intersectionText,
  isGuaranteed,
  isSatisfied,
} from "./function-types.ts";
import { AMBIGUOUS, ambiguity, askingTypes, chooseMember, NO_MEMBER } from "./verdict.ts";
import { castWork } from "./work.ts";

/** The step of a cast that a function cannot take on, and why. */
export class Refusal {
  constructor(
    readonly step: Step,
    readonly mismatch: Mismatch,
  ) {}
}

export function castFunction(fn: Fn, cast: Cast): Fn {
  return knownCastFunction(fn, cast) ?? accepted(castNewFunction(fn, cast));
}

/** `castFunction` with no memo and no interning. */
export function deriveCastFunction(fn: Fn, cast: Cast): Fn {
  const held = fn instanceof CastFn ? fn.cast : null;
  const taken = accepted(takeOn(fn, held, cast));
  return taken === null || taken === held ? fn : new CastFn(fn.original, taken);
}

function accepted<T>(outcome: T | Refusal): T {
  if (!(outcome instanceof Refusal)) return outcome;
  const { check, site, origin, role } = outcome.step;
  throw castFailure(outcome.mismatch, check, site, origin, role);
}

/** Nothing unless such a function has taken on this cast before. */
export function knownCastFunction(fn: Fn, cast: Cast): Fn | undefined {
  let target = fn;
  let held: Cast | null = null;
  if (fn instanceof CastFn) {
    target = fn.target;
    held = fn.cast;
    if (held === cast) return fn;
  }
  const taken = knownTaken(target.signature, held, cast);
  if (taken === undefined) return undefined;
  return taken === held ? fn : new CastFn(target, taken as Cast);
}

/** What a function that held `held` holds after the cast, if that is known. */
export function knownTaken(signature: Signature, held: Cast | null, cast: Cast): Cast | null | undefined {
  let recent = cast.recentlyTaken;
  while (recent !== null && (recent.signature !== signature || recent.held !== held)) recent = recent.older;
  return recent === null ? recallTaken(signature, held, cast) : recent.taken;
}

function recallTaken(signature: Signature, held: Cast | null, cast: Cast): Cast | null | undefined {
  const taken = cast.taken?.get(signature)?.get(held);
  if (taken === undefined) return undefined;
  const older = cast.recentlyTaken?.length === RECENT_LIMIT ? null : cast.recentlyTaken;
  cast.recentlyTaken = { signature, held, taken, older, length: (older?.length ?? 0) + 1 };
  return taken;
}

export function tryCastFunction(fn: Fn, cast: Cast): Fn | Refusal {
  return knownCastFunction(fn, cast) ?? castNewFunction(fn, cast);
}

function castNewFunction(fn: Fn, cast: Cast): Fn | Refusal {
  const held = fn instanceof CastFn ? fn.cast : null;
  const outcome = takeOn(fn.original, held, cast);
  if (outcome instanceof Refusal) return outcome;
  spendOn(cast, 1 + (outcome?.oldest.length ?? 0));
  const taken = outcome === null || outcome === held ? held : internCast(outcome);
  cast.taken ??= new Map();
  cached(cast.taken, fn.signature, () => new Map()).set(held, taken);
  return taken === held ? fn : new CastFn(fn.original, taken as Cast);
}

/** The cast that the function holds afterwards. Steps are tried as if they had never been merged. */
function takeOn(fn: Fn, held: Cast | null, cast: Cast): Cast | Refusal | null {
  castWork.operations++;
  const { claim, claimSite = NO_SITE } = fn.signature;
  const incoming = claim && !held ? deriveMerge(castOf(claim, claimSite, claimSite), cast) : cast;
  const oldest = held?.oldest.slice() ?? [];
  const members = new Map<Check, Check>();
  for (const step of incoming.oldest) {
    const member = askingTypes(step.site, () => memberToTake(fn, oldest, step.check));
    if (member instanceof Mismatch) return new Refusal(step, member);
    if (!member) continue;
    members.set(step.check, member);
    oldest.push({ check: member, site: step.site, origin: step.origin, role: "value" });
  }
  if (members.size === 0) return held;
  const newest: Step[] = [];
  for (const { check, site, origin, role } of incoming.newest) {
    const member = members.get(check);
    if (member) newest.push({ check: member, site, origin, role });
  }
  return castOfSteps(oldest, held ? newest.concat(held.newest) : newest);
}

/** The function type in `check` that must be enforced from now on, if any. */
function memberToTake(fn: Fn, held: readonly Step[], check: Check): Check | Mismatch | undefined {
  const { signature } = fn;
  if (check.kinds & FUNCTION) return undefined;
  const members = functionMembers(check);
  if (members.length === 0) return mismatchOf(fn, check);
  if (isGuaranteed(signature, check)) return undefined;
  const repeated = members.find((member) => held.some((step) => step.check === member));
  if (repeated) return repeated;
  let index = 0;
  if (members.length > 1) {
    if (isSatisfied(signature, held, check)) return undefined;
    index = chooseMember(members.map((member) => functionVerdict(signature, held, member)));
    const found = describeFunction(signature, held);
    if (index === AMBIGUOUS) return ambiguity(check, found, "annotate the function's parameter and result");
    if (index === NO_MEMBER) return new Mismatch(check.text, `${found}, which suits none of these`, earlierCasts(held));
  }
  const conflict = program.lazyCasts ? undefined : conflictOf(signature, held, members[index]);
  if (!conflict) return members[index];
  const found = `${describeFunction(signature, held)}: the two types have no ${conflict} in common`;
  return new Mismatch(check.text, found, earlierCasts(held));
}

function describeFunction({ type }: Signature, held: readonly Step[]): string {
  const saysSomething = (check: Check): boolean =>
    functionOf(check).arrows.some(({ domain, result }) => (domain.kinds & result.kinds) !== ALL_KINDS);
  const types = [...(type?.functions && saysSomething(type) ? [type] : []), ...held.map((step) => step.check)];
  const texts = [...new Set(types.map((check) => check.text))];
  return texts.length === 0 ? "a function" : `a function of type ${intersectionText(texts)}`;
}

function earlierCasts(held: readonly Step[]): SiteNote[] {
  return held
    .filter((step, i) => held.findIndex(({ check }) => check === step.check) === i)
    .map(({ check, site }) => ({ message: `the function was cast to ${check.text} earlier`, site }));
}

/** Whether the function holds a step with the only function type in `check`. */
export function holdsCheck(fn: CastFn, check: Check): boolean {
  const steps = fn.cast.oldest;
  for (let i = 0; i < steps.length; i++) if (steps[i].check === check) return true;
  return false;
}
