// Symbolic casts (section 3.5 of the paper): type operations that are written down, and done only if a value comes
// whose kind alone does not settle the matter.
import { functionOf } from "../../runtime/casts/function-types.ts";
import { Cast, deriveMerge, deriveResultCast } from "../../runtime/casts/index.ts";
import { FUNCTION, type Value } from "../../runtime/values.ts";

/** What can wait on the dump: the paper's Σ. Each has `kinds`, the kinds of value that are sure to pass. */
export type Owed = Cast | SymbolicResult | SymbolicMerge;

/** `app_τ(Σ)`: the cast on the result of a call through `cast`. */
export class SymbolicResult {
  readonly kinds: number;
  /** Whether the result depends on the argument. */
  readonly overloaded: boolean;
  /** Whether choosing an overload looks at a function or a cell. That can fail, and can come out otherwise later. */
  readonly urgent: boolean;

  constructor(
    readonly cast: Cast,
    readonly argument: Value,
  ) {
    this.kinds = ~FUNCTION;
    this.overloaded = false;
    this.urgent = false;
    for (const { check } of cast.oldest) {
      const { arrows } = functionOf(check);
      for (const { domain, result } of arrows) {
        this.kinds &= result.kinds;
        if (arrows.length > 1) this.overloaded = true;
        if (arrows.length > 1 && domain.higherOrder) this.urgent = true;
      }
    }
  }
}

type Factor = Cast | SymbolicResult;

/** A longer merge is evaluated, which keeps the dump's casts bounded. */
const MAX_FACTORS = 16;

/** `Σ₁ ∘ Σ₂ ∘ …`, innermost first. */
class SymbolicMerge {
  constructor(
    readonly factors: readonly Factor[],
    readonly kinds: number,
  ) {}
}

function isSame(a: Factor, b: Factor): boolean {
  if (a instanceof Cast || b instanceof Cast) return a === b;
  return a.cast === b.cast && (!a.overloaded || a.argument === b.argument);
}

/** Results meet the innermost copy of a factor first and arguments the outermost, so those between are dropped. */
export function delayMerge(inner: Factor, outer: Owed): Owed | null {
  const factors = outer instanceof SymbolicMerge ? outer.factors : [outer];
  if (isSame(factors[0], inner)) return outer;
  const kept = [inner];
  let copy = -1;
  for (const factor of factors) {
    if (isSame(factor, inner)) {
      if (copy >= 0) removeAt(kept, copy);
      copy = kept.length;
    }
    kept.push(factor);
  }
  const merge = new SymbolicMerge(kept, inner.kinds & outer.kinds);
  return merge.factors.length > MAX_FACTORS ? evaluate(merge) : merge;
}

/** `splice` would allocate. */
function removeAt(factors: Factor[], index: number): void {
  for (let i = index + 1; i < factors.length; i++) factors[i - 1] = factors[i];
  factors.pop();
}

export function mergeNow(inner: Cast | null, outer: Cast | null): Cast | null {
  return inner && outer ? deriveMerge(inner, outer) : (inner ?? outer);
}

/** The paper's `eval`. `null` is the cast that asks nothing. */
export function evaluate(owed: Owed): Cast | null {
  if (owed instanceof Cast) return owed;
  if (owed instanceof SymbolicResult) return deriveResultCast(owed.cast, owed.argument);
  return owed.factors.map(evaluate).reduce(mergeNow);
}
