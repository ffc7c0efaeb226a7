// Applies casts of any sort to any value.
import type { Fn } from "../functions.ts";
import type { Site } from "../program.ts";
import { TypeTooComplex } from "../types/index.ts";
import { FUNCTION, kindOf, type Value } from "../values.ts";
import { castData, castFailure, Mismatch, type Role } from "./blame.ts";
import { type Cast, castOf } from "./cast.ts";
import type { CellType } from "./cells.ts";
import { type Check, newCheck } from "./check.ts";
import { castFunction } from "./functions.ts";
import { castHigherOrder } from "./higher-order.ts";
import { passes } from "./passes.ts";
import { Planner } from "./plan.ts";

/** One step. */
export function castValue(value: Value, check: Check, site: Site, origin: Site, role: Role = "value"): Value {
  const kind = kindOf(value);
  if (kind === FUNCTION) {
    if (check.kinds & FUNCTION && (value as Fn).signature.claim === undefined) return value;
    return castFunction(value as Fn, castOf(check, site, origin, role));
  }
  if (kind & check.kinds) return value;
  if (!check.higherOrder) return castData(value, check, site, origin, role);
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
  const kind = kindOf(value);
  if (kind & cast.kinds) return value;
  if (kind === FUNCTION) return castFunction(value as Fn, cast);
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
