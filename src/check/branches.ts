// What `if`, `match` and `try` share: branches that may be ruled out, and one result made from those that are not.
import type { Expr } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import { boolType, gradually, isDisjoint, unionOf } from "../types/index.ts";
import type { Context } from "./context.ts";
import { both, either, learn, outcomesOf } from "./narrowing.ts";
import type { Facts, Narrowable, Typed } from "./typed.ts";

export class Branches {
  /** Whether the choice among the branches depends on a `?`. */
  gradual = false;
  private readonly values: Typed[] = [];
  /** What is known from the branches not taken so far. */
  private readonly passedOver = new Map<Narrowable, Narrowable["type"]>();
  private whenTrue: Facts | undefined;
  private whenFalse: Facts | undefined;

  /** Call it while `facts` are assumed. */
  add(value: Typed, facts: Facts): void {
    this.values.push(value);
    if (isDisjoint(value.type, boolType)) return;
    const { whenTrue, whenFalse } = outcomesOf(value);
    this.whenTrue = either(this.whenTrue, this.passedOver, both(facts, whenTrue));
    this.whenFalse = either(this.whenFalse, this.passedOver, both(facts, whenFalse));
  }

  passOver(facts: Facts): void {
    learn(this.passedOver, facts);
  }

  /** `assemble` is given the code of each branch. With `sealed`, a cast must stay outside the whole. */
  result(span: Span, assemble: (bodies: readonly Expr[]) => Expr, sealed = false): Typed {
    const { values, whenTrue, whenFalse } = this;
    const type = unionOf(values.map((value) => value.type));
    const rebuild = (parts: readonly Typed[]): Expr => assemble(parts.map((part) => part.expr));
    return {
      expr: rebuild(values),
      type: this.gradual ? gradually(type) : type,
      span,
      outcomes: { whenTrue, whenFalse },
      split: (target) => ({
        parts: values.map((value) => ({ value, target })),
        branches: true,
        rebuild: sealed ? undefined : rebuild,
      }),
    };
  }
}

export function reached(cx: Context, branch: Span): void {
  if (!cx.library) cx.compilation.findings.reached(branch);
}

export function ruledOut(cx: Context, branch: Span, warning: string): void {
  if (!cx.library) cx.compilation.findings.ruledOut(cx.source, branch, warning);
}
