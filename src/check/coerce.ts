// Fit, and the insertion of casts.
//
// Whether an expression fits is decided on its whole type. The cast, or the error, then goes as far into the
// expression as it can: into branches, the parts of data and the bodies of functions. So blame falls on the expression
// that gave the value, a call in a branch stays a tail call, and a `fun` needs no cast around it.
import { NO_SITE, type Site } from "../../runtime/program.ts";
import type { Demand, Expr } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import {
  afterCast,
  anyType,
  enforced,
  fits,
  guarantees,
  hasVariables,
  isSubtype,
  type Type,
  unknownType,
} from "../types/index.ts";
import type { Context } from "./context.ts";
import { reportMisfit } from "./misfit.ts";
import type { Expected, Typed } from "./typed.ts";

export function expecting(type: Type, origin: Site = NO_SITE): Expected {
  return { type, origin };
}

/** Absent if every value will do. */
export function demandOf({ type, origin }: Expected): Demand | undefined {
  const demanded = enforced(type);
  return isSubtype(anyType, demanded) ? undefined : { type: demanded, origin };
}

/** Asks for a fit. `role` says what the expression is to the construct that asks, as in "an operand of `+`". */
export function coerce(cx: Context, value: Typed, expected: Expected, role?: string): Typed {
  if (expected.type === unknownType || guarantees(value.type, expected.type)) return value;
  if (fits(value.type, expected.type)) return castInto(cx, value, expected);
  reportMisfit(cx, value, expected, role);
  return { expr: value.expr, type: unknownType, span: value.span };
}

/** Whether `coerce` reported the value. What is made from it should then be a `?`, lest one mistake be reported twice. */
export function wasRefused(given: Typed, coerced: Typed): boolean {
  return coerced.type === unknownType && given.type !== unknownType;
}

/** Casts whatever of the value is not known to have the type. */
export function castInto(cx: Context, value: Typed, expected: Expected): Typed {
  if (guarantees(value.type, expected.type)) return value;
  const { span, path, outcomes } = value;
  const type = afterCast(value.type, expected.type);
  const split = value.split?.(expected.type);
  if (split?.rebuild && (split.branches || split.parts.every((part) => fits(part.value.type, part.target)))) {
    const parts = split.parts.map((part) => castInto(cx, part.value, expecting(part.target, expected.origin)));
    return { expr: split.rebuild(parts), type, span, outcomes };
  }
  if (hasVariables(expected.type)) cx.distrust(expected.type, "cast");
  if (guarantees(value.type, enforced(expected.type))) return { expr: value.expr, type, span, path, outcomes };
  listCast(cx, span, expected.type);
  return { expr: cast(cx, value.expr, expected, span), type, span, path, outcomes };
}

/** Puts a cast among those that `venn check --casts` lists. */
export function listCast(cx: Context, span: Span, type: Type): void {
  if (!cx.library) cx.compilation.findings.cast(cx.source, span, type);
}

export function cast(cx: Context, value: Expr, expected: Expected, span: Span): Expr {
  const demand = demandOf(expected);
  if (!demand) return value;
  cx.plan(demand.type, span);
  return { kind: "cast", value, demand, blame: cx.blame(span) };
}
