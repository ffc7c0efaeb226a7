// Calling a function that holds a cast: what the argument must pass, and what the result will have to.
//
// The paper applies its domain and result operators to the merged type, which forgets checks: the domain of an
// intersection is the union of the domains, and that also goes for the functions that a call returns. So both casts
// are derived from the steps, one by one, and remembered.
import { NO_SITE, type Site } from "../program.ts";
import { ALL_KINDS, kindOf, type Value } from "../values.ts";
import { defend } from "./apply.ts";
import { type Cast, castOfSteps, internCast, type Step, spendOn, withoutRepeats } from "./cast.ts";
import type { Check } from "./check.ts";
import { functionOf } from "./function-types.ts";
import { satisfies } from "./judge.ts";
import { castWork } from "./work.ts";

/** A decision tree with a level for each overload's domain, grown as arguments come. */
class Outcomes {
  inside: Outcomes | null = null;
  outside: Outcomes | null = null;
  result: Cast | null | undefined = undefined;
}

export interface CallPlan {
  /** The kinds of argument that pass every domain whole. */
  readonly kinds: number;
  /** Newest first. */
  readonly domains: readonly Step[];
  /** The domains on which the result depends. */
  readonly overloads: readonly Check[];
  readonly outcomes: Outcomes;
  readonly ignoresArgument: boolean;
}

function domainSteps(steps: readonly Step[], site: Site): Step[] {
  castWork.operations++;
  const domains: Step[] = [];
  for (const { check, origin } of steps) {
    const { domain } = functionOf(check);
    if (domain.kinds !== ALL_KINDS) domains.push({ check: domain, site, origin, role: "argument" });
  }
  return domains;
}

function planCalls(cast: Cast): CallPlan {
  const domains = withoutRepeats(domainSteps(cast.newest, NO_SITE));
  const arrows = cast.oldest.map((step) => functionOf(step.check).arrows);
  const overloads = new Set(arrows.flatMap((all) => (all.length > 1 ? all.map((arrow) => arrow.domain) : [])));
  spendOn(cast, cast.oldest.length);
  cast.calls = {
    kinds: domains.reduce((kinds, step) => kinds & step.check.kinds, ALL_KINDS),
    domains,
    overloads: [...overloads],
    outcomes: new Outcomes(),
    ignoresArgument: domains.length + overloads.size === 0,
  };
  return cast.calls;
}

/** `cast` is that of a `CastFn`, and `site` the argument's place in the call. */
export function castArgument(cast: Cast, argument: Value, site: Site): Value {
  const plan = cast.calls ?? planCalls(cast);
  return typeof argument !== "object" && kindOf(argument) & plan.kinds ? argument : castToDomains(plan, argument, site);
}

function castToDomains({ domains }: CallPlan, argument: Value, site: Site): Value {
  let value = argument;
  for (let i = 0; i < domains.length; i++) value = defend(value, domains[i].check, site, domains[i].origin);
  return value;
}

/** The cast owed on the result. `argument` is what `castArgument` gave. */
export function resultCast(cast: Cast, argument: Value): Cast | null {
  // The root has a result only where there are no overloads.
  const result = cast.calls?.outcomes.result;
  return result === undefined ? findResultCast(cast, argument) : result;
}

function findResultCast(cast: Cast, argument: Value): Cast | null {
  const plan = cast.calls ?? planCalls(cast);
  let node = plan.outcomes;
  for (let i = 0; i < plan.overloads.length; i++) {
    if (satisfies(argument, plan.overloads[i], cast.step.site)) node = node.inside ??= new Outcomes();
    else node = node.outside ??= new Outcomes();
  }
  if (node.result === undefined) {
    const derived = deriveResultCast(cast, argument);
    spendOn(cast, 1 + plan.overloads.length);
    node.result = derived && internCast(derived);
  }
  return node.result;
}

/** What `castArgument` does, as a cast; with no memo and no interning. */
export function deriveArgumentCast(cast: Cast, site: Site): Cast | null {
  const steps = withoutRepeats(domainSteps(cast.newest, site));
  return steps.length === 0 ? null : castOfSteps(steps, steps.toReversed());
}

/** `resultCast` with no memo and no interning. */
export function deriveResultCast(cast: Cast, argument: Value): Cast | null {
  castWork.operations++;
  const oldest = resultSteps(cast.oldest, argument);
  if (oldest.length === 0) return null;
  return castOfSteps(oldest, resultSteps(cast.newest.toReversed(), argument).reverse());
}

function resultSteps(steps: readonly Step[], argument: Value): Step[] {
  const results: Step[] = [];
  for (const { check, site, origin } of steps) {
    const { arrows } = functionOf(check);
    for (const { domain, result } of arrows) {
      if (result.kinds === ALL_KINDS || (arrows.length > 1 && !satisfies(argument, domain, site))) continue;
      results.push({ check: result, site, origin, role: "function's result" });
    }
  }
  return results;
}
