// The four answers to when the machine computes with casts. They give the same results and the same blame.
import { functionOf } from "../../runtime/casts/function-types.ts";
import {
  applyCast,
  type Cast,
  type Check,
  castArgument,
  castOf,
  defend,
  deriveArgumentCast,
  deriveCastFunction,
  deriveResultCast,
  mergeCasts,
  resultCast,
} from "../../runtime/casts/index.ts";
import { Fn } from "../../runtime/functions.ts";
import type { Site } from "../../runtime/program.ts";
import { kindOf, type Value } from "../../runtime/values.ts";
import { delayMerge, evaluate, mergeNow, type Owed, SymbolicResult } from "./symbolic.ts";

export interface CastOps {
  /** The paper's `cast(v, κ)`. */
  apply(value: Value, cast: Owed): Value;
  /** Casts an argument to the domain of a ★ closure. */
  defend(value: Value, domain: Check, site: Site, origin: Site): Value;
  /** Casts an argument to the domain of a □ closure's cast. */
  argument(cast: Cast, value: Value, site: Site): Value;
  /** `τ ∘ type(v)`: what the result of that call must pass, if anything. */
  result(cast: Cast, argument: Value): Cast | SymbolicResult | null;
  /** The paper's `dump(κ, d)`, given the cast on top of `d`. */
  merge(inner: Cast | SymbolicResult, outer: Owed | null): Owed | null;
}

/** Every operation is done once and remembered. Nothing symbolic is made, so all that is owed is a `Cast`. */
class Memo implements CastOps {
  apply(value: Value, cast: Cast): Value {
    return applyCast(value, cast);
  }
  defend(value: Value, domain: Check, site: Site, origin: Site): Value {
    return kindOf(value) & domain.kinds ? value : defend(value, domain, site, origin);
  }
  argument(cast: Cast, value: Value, site: Site): Value {
    return castArgument(cast, value, site);
  }
  result(cast: Cast, argument: Value): Cast | null {
    return resultCast(cast, argument);
  }
  merge(inner: Cast, outer: Cast | null): Cast {
    return mergeCasts(inner, outer);
  }
}

/** Figure 1 as it stands: every operation is done when its transition is taken. */
class Direct implements CastOps {
  apply(value: Value, owed: Owed): Value {
    if (kindOf(value) & owed.kinds) return value;
    const cast = evaluate(owed);
    if (cast === null) return value;
    return value instanceof Fn ? deriveCastFunction(value, cast) : applyCast(value, cast);
  }
  defend(value: Value, domain: Check, site: Site, origin: Site): Value {
    return kindOf(value) & domain.kinds ? value : this.apply(value, castOf(domain, site, origin, "argument"));
  }
  argument(cast: Cast, value: Value, site: Site): Value {
    const domain = deriveArgumentCast(cast, site);
    return domain === null ? value : this.apply(value, domain);
  }
  result(cast: Cast, argument: Value): Cast | SymbolicResult | null {
    return deriveResultCast(cast, argument);
  }
  merge(inner: Cast | SymbolicResult, outer: Owed | null): Owed | null {
    return outer === null ? inner : mergeNow(evaluate(inner), evaluate(outer));
  }
}

/** Figure 2: domains and results wait until a value needs them, or until they are merged. */
class Symbolic extends Direct {
  override argument(cast: Cast, value: Value, site: Site): Value {
    const kind = kindOf(value);
    const settled = cast.newest.every(({ check }) => kind & functionOf(check).domain.kinds);
    return settled ? value : super.argument(cast, value, site);
  }
  override result(cast: Cast, argument: Value): Cast | SymbolicResult | null {
    const result = new SymbolicResult(cast, argument);
    return result.urgent ? evaluate(result) : result;
  }
}

/** Intersections on the dump wait too. */
class SymbolicCap extends Symbolic {
  override merge(inner: Cast | SymbolicResult, outer: Owed | null): Owed | null {
    return outer === null ? inner : delayMerge(inner, outer);
  }
}

const CAST_OPS = { direct: Direct, symbolic: Symbolic, "symbolic-cap": SymbolicCap, memo: Memo };

export type CastOpsName = keyof typeof CAST_OPS;

export function castOpsNamed(name: CastOpsName): CastOps {
  return new CAST_OPS[name]();
}
