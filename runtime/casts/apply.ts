// Applies casts of any sort to any value.
import { Fn } from "../functions.ts";
import type { Site } from "../program.ts";
import { TypeTooComplex } from "../types/index.ts";
import { FUNCTION, kindOf, type Value } from "../values.ts";
import { castData, castFailure, Mismatch, type Role } from "./blame.ts";
import { type Cast, castOf } from "./cast.ts";
import type { CellType } from "./cells.ts";
import { type Check, newCheck } from "./check.ts";
import { castFunction } from "./functions.ts";
import { castHigherOrder } from "./higher-order.ts";
import { closeJournal } from "./journal.ts";
import { passes } from "./passes.ts";
import { Planner } from "./plan.ts";
import { castQuickly, UNDECIDED } from "./quick.ts";

/** How many containers a value may have for its cast to be done quickly. */
const QUICK_CONTAINERS = 32;

/** One step. */
export function castValue(value: Value, check: Check, site: Site, origin: Site, role: Role = "value"): Value {
  return check.castCompiled?.(value, site, origin) ?? castUncompiled(value, check, site, origin, role);
}

function castUncompiled(value: Value, check: Check, site: Site, origin: Site, role: Role): Value {
  if (value instanceof Fn) {
    if (check.kinds & FUNCTION && value.signature.claim === undefined) return value;
    return castFunction(value, castOf(check, site, origin, role));
  }
  if (!check.higherOrder) return castData(value, check, site, origin, role);
  const quick = castQuickly(value, check, site, origin, QUICK_CONTAINERS);
  if (quick !== UNDECIDED) {
    closeJournal(true);
    return quick;
  }
  const outcome = castHigherOrder(value, check, site, origin);
  if (outcome instanceof Mismatch) throw castFailure(outcome, check, site, origin, role);
  return outcome;
}

/** What a function's checked entry does with its argument. */
export function defend(value: Value, check: Check, site: Site, origin: Site): Value {
  return castValue(value, check, site, origin, "argument");
}

/** What may be stored when `value` is written to a cell of this type. */
export function castWrite(value: Value, type: CellType, site: Site): Value {
  let cast = value;
  for (const { check, origin } of type.bounds) cast = castValue(cast, check, site, origin, "cell's content");
  return cast;
}

export function applyCast(value: Value, cast: Cast): Value {
  const { step } = cast;
  if (typeof value !== "object") return kindOf(value) & cast.kinds ? value : applySteps(value, cast);
  if (cast.oldest.length === 1 && !step.check.functions)
    return castValue(value, step.check, step.site, step.origin, step.role);
  return value instanceof Fn ? castFunction(value, cast) : applySteps(value, cast);
}

function applySteps(value: Value, cast: Cast): Value {
  if (kindOf(value) & cast.kinds) return value;
  const steps = cast.oldest;
  // First-order steps are replayed only to find the one to blame.
  if (steps.length > 1 && !cast.higherOrder && passes(value, cast.whole ?? planWhole(cast))) return value;
  let result = value;
  for (let i = 0; i < steps.length; i++) {
    const { check, site, origin, role } = steps[i];
    result = castValue(result, check, site, origin, role);
  }
  return result;
}

let mergedPlanner: Planner | undefined;

/** No message quotes these checks, so they have no text. */
function planWhole(cast: Cast): Check {
  mergedPlanner ??= new Planner(() => "");
  try {
    cast.whole = mergedPlanner.checkOf(cast.type);
  } catch (thrown) {
    if (!(thrown instanceof TypeTooComplex)) throw thrown;
    // The planner may hold half-made checks. A check that nothing passes leaves the work to the steps.
    mergedPlanner = undefined;
    cast.whole = newCheck("");
  }
  return cast.whole;
}
