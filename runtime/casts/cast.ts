// Casts that merge, after "A Space-Efficient Call-by-Value Virtual Machine for Gradual Set-Theoretic Types" by
// Castagna, Duboc, Lanvin and Siek. There a cast is a pair, a type and a domain, and merging intersects both. That
// forgets whom to blame, so here a cast is the list of the steps merged into it, and the pair is derived from those.
//
// A step that repeats a check can never be the first to fail, so each check is listed once and a cast is no longer
// than the program has types. Values meet the oldest step first, but arguments the newest, so both orders are kept.
import type { Site } from "../program.ts";
import type { Signature } from "../signature.ts";
import { emptyType, intersectionOf, type Type } from "../types/index.ts";
import { ALL_KINDS, FUNCTION } from "../values.ts";
import type { Role } from "./blame.ts";
import { cached } from "./cached.ts";
import type { CallPlan } from "./calls.ts";
import type { Check } from "./check.ts";
import type { Part } from "./members.ts";
import { typeOf } from "./type-of.ts";
import { castWork } from "./work.ts";

export interface Step {
  readonly check: Check;
  /** What is blamed. */
  readonly site: Site;
  /** The annotation that asks for the check. */
  readonly origin: Site;
  readonly role: Role;
}

/** What a function of this signature that held `held` holds after a cast. A short list, the newest first. */
export interface Taken {
  readonly signature: Signature;
  readonly held: Cast | null;
  readonly taken: Cast | null;
  readonly older: Taken | null;
  readonly length: number;
}

export class Cast {
  /** The kinds that pass whole. Never `FUNCTION`, since any cast wakes a function's claim. */
  readonly kinds: number;
  readonly higherOrder: boolean;
  /** The oldest. */
  readonly step: Step;
  /** The cast's type as one check, for a merged first-order cast. */
  whole: Check | null = null;
  /** What this cast made of the containers that it had to rebuild; `copy` is unset when that is taken back. */
  rebuilt: WeakMap<object, { copy: Part | undefined }> | null = null;
  private knownType: Type | null = null;
  private knownDomain: Type | null = null;

  // Memos that lead to other casts. Call `spendOn` before writing one.
  remembers = false;
  lastOuter: Cast | null = null;
  lastMerged: Cast = this;
  merges: Map<Cast, Cast> | null = null;
  recentlyTaken: Taken | null = null;
  taken: Map<Signature, Map<Cast | null, Cast | null>> | null = null;
  calls: CallPlan | null = null;

  /** Of `newest`, only the checks and origins matter: an argument is blamed on its call. */
  constructor(
    readonly oldest: readonly Step[],
    readonly newest: readonly Step[],
  ) {
    let kinds = ALL_KINDS & ~FUNCTION;
    let higherOrder = false;
    for (const { check } of oldest) {
      kinds &= check.kinds;
      higherOrder ||= check.higherOrder === true;
    }
    this.kinds = kinds;
    this.higherOrder = higherOrder;
    this.step = oldest[0];
  }

  get type(): Type {
    this.knownType ??= typeOfCast(this);
    return this.knownType;
  }

  get domain(): Type {
    this.knownDomain ??= domainOfCast(this);
    return this.knownDomain;
  }

  /** Whether a call through this cast is known to check nothing of its argument, nor to choose an overload by it. */
  get ignoresArgument(): boolean {
    return this.calls?.ignoresArgument === true;
  }
}

export function typeOfCast(cast: Cast): Type {
  return intersectionOf(cast.oldest.map((step) => typeOf(step.check)));
}

/** What every step accepts as an argument. `Empty` if some step refuses all functions. */
export function domainOfCast(cast: Cast): Type {
  return intersectionOf(
    cast.oldest.flatMap(({ check }) =>
      check.kinds & FUNCTION ? [] : (check.functions?.map((member) => typeOf(member.domain)) ?? [emptyType]),
    ),
  );
}

const singleCasts = new WeakMap<Check, Map<Site, Cast[]>>();

/** How many entries are searched one by one before a map is asked. */
export const RECENT_LIMIT = 6;

/** The one cast with this one step. */
export function castOf(check: Check, site: Site, origin: Site, role: Role = "value"): Cast {
  const recent = check.recentCasts;
  for (let i = 0; recent !== undefined && i < recent.length; i++)
    if (isStep(recent[i], site, origin, role)) return recent[i];
  return recallCast(check, site, origin, role);
}

function recallCast(check: Check, site: Site, origin: Site, role: Role): Cast {
  const cast = findSingleCast(check, site, origin, role);
  check.recentCasts ??= [];
  if (check.recentCasts.unshift(cast) > RECENT_LIMIT) check.recentCasts.pop();
  return cast;
}

function isStep(cast: Cast, site: Site, origin: Site, role: Role): boolean {
  const { step } = cast;
  return step.site === site && step.origin === origin && step.role === role;
}

function findSingleCast(check: Check, site: Site, origin: Site, role: Role): Cast {
  const known = singleCasts.get(check)?.get(site);
  if (known) for (const cast of known) if (isStep(cast, site, origin, role)) return cast;
  return newSingleCast({ check, site, origin, role });
}

function newSingleCast(step: Step): Cast {
  const cast = new Cast([step], [step]);
  const bySite = cached(singleCasts, step.check, () => new Map());
  cached(bySite, step.site, () => []).push(cast);
  return cast;
}

export function withoutRepeats(steps: readonly Step[]): readonly Step[] {
  if (steps.length < 2) return steps;
  const seen = new Set<Check>();
  return steps.filter(({ check }) => !seen.has(check) && seen.add(check));
}

/** A new cast, not interned. */
export function castOfSteps(oldest: readonly Step[], newest: readonly Step[]): Cast {
  return new Cast(withoutRepeats(oldest), withoutRepeats(newest));
}

const internedCasts = new Map<string, Cast>();

export function internCast(cast: Cast): Cast {
  const { oldest, newest } = cast;
  const { check, site, origin, role } = oldest[0];
  if (oldest.length === 1 && newest[0].origin === origin) return castOf(check, site, origin, role);
  const name = [
    ...oldest.map((step) => [step.check.id, step.site, step.origin, step.role]),
    ...newest.map((step) => [step.check.id, step.origin]),
  ].join();
  return cached(internedCasts, name, () => cast);
}

/** n steps have n! orders, so the memos are emptied whenever they have grown by this many steps. */
const MEMO_BUDGET = 100_000;
const rememberers: Cast[] = [];
let memoSize = 0;

/** Accounts for a new memo of `cast`. It may empty all memos first, which costs time and nothing else. */
export function spendOn(cast: Cast, size: number): void {
  memoSize += size;
  if (memoSize > MEMO_BUDGET) {
    for (const old of rememberers.splice(0)) {
      old.remembers = false;
      old.lastMerged = old;
      old.lastOuter = old.merges = old.recentlyTaken = old.taken = old.calls = null;
    }
    internedCasts.clear();
    memoSize = size;
  }
  if (!cast.remembers) rememberers.push(cast);
  cast.remembers = true;
}

/** The cast that does what `inner` and then `outer` do. */
export function mergeCasts(inner: Cast, outer: Cast | null): Cast {
  if (outer === null || outer === inner) return inner;
  if (outer !== inner.lastOuter) {
    inner.lastMerged = inner.merges?.get(outer) ?? rememberMerge(inner, outer);
    inner.lastOuter = outer;
  }
  return inner.lastMerged;
}

function rememberMerge(inner: Cast, outer: Cast): Cast {
  spendOn(inner, inner.oldest.length + outer.oldest.length);
  const merged = internCast(deriveMerge(inner, outer));
  inner.merges ??= new Map();
  inner.merges.set(outer, merged);
  return merged;
}

/** `mergeCasts` with no memo and no interning. */
export function deriveMerge(inner: Cast, outer: Cast): Cast {
  castWork.operations++;
  return castOfSteps(inner.oldest.concat(outer.oldest), outer.newest.concat(inner.newest));
}
