// Shorthands for making terms of the cast language.
import type { Type } from "../../runtime/types/index.ts";
import type { Constant } from "../../runtime/values.ts";
import { type PrimitiveName, primitives } from "../std/primitives.ts";
import type { Blame, Expr, Operation, Step, Variable } from "./tree.ts";

export interface Clause {
  readonly condition: Expr;
  readonly body: Expr;
}

export function constant(value: Constant): Expr {
  return { kind: "constant", value };
}

export const UNIT: Expr = constant(undefined);
export const TRUE: Expr = constant(true);
export const FALSE: Expr = constant(false);

export function local(name: string): Variable {
  return { name, global: false };
}

export function load(variable: Variable): Expr {
  return { kind: "variable", variable };
}

export function operate(operation: Operation, ...operands: Expr[]): Expr {
  return operateOn(operation, operands);
}

/** For operands that may be too many to spread. */
export function operateOn(operation: Operation, operands: readonly Expr[]): Expr {
  return { kind: "operation", operation, operands };
}

export function primitive(name: PrimitiveName, blame: Blame, result: Type, ...operands: Expr[]): Expr {
  return operateOn({ op: "primitive", name, blame, result }, operands);
}

/** A call of a function that is known to accept the argument. */
export function provedCall(callee: Expr, argument: Expr, blame: Blame): Expr {
  return { kind: "apply", callee, argument, proved: true, blame, calleeBlame: blame };
}

export function block(steps: readonly Step[], result: Expr): Expr {
  return steps.length === 0 ? result : { kind: "block", steps, result };
}

export function conditional(clauses: readonly Clause[], otherwise: Expr): Expr {
  return clauses.length === 0 ? otherwise : { kind: "if", clauses, otherwise };
}

/** `first; second` */
export function after(first: Expr, second: Expr): Expr {
  return isPure(first) ? second : block([{ kind: "do", value: first }], second);
}

/** `a && b && …`, as a balanced tree. The last is in tail position. */
export function allOf(conditions: readonly Expr[]): Expr {
  return balanced(conditions, TRUE, (condition, body) => conditional([{ condition, body }], FALSE));
}

export function anyOf(conditions: readonly Expr[]): Expr {
  return balanced(conditions, FALSE, (condition, rest) => conditional([{ condition, body: TRUE }], rest));
}

function balanced(items: readonly Expr[], none: Expr, join: (left: Expr, right: Expr) => Expr): Expr {
  if (items.length < 2) return items[0] ?? none;
  const middle = items.length >> 1;
  return join(balanced(items.slice(0, middle), none, join), balanced(items.slice(middle), none, join));
}

/** An expression for the same value that may be written any number of times. It may add a step. */
export function shared(expr: Expr, name: string, steps: Step[], global = false): Expr {
  if (expr.kind === "variable" || expr.kind === "constant") return expr;
  const variable = { name, global };
  steps.push({ kind: "let", variable, value: expr });
  return load(variable);
}

const LINKS_PER_STEP = 32;

/** Keeps a left-nested chain shallow, by naming what there is of it after every so many links. */
export function cutChain(expr: Expr, links: number, steps: Step[]): Expr {
  return links > 0 && links % LINKS_PER_STEP === 0 ? shared(expr, "chain", steps) : expr;
}

const PURE_OPERATIONS: ReadonlySet<Operation["op"]> = new Set(["test", "tuple", "item", "head", "tail", "field"]);

/** Whether leaving it out changes nothing. May say no when it does not know. */
export function isPure(expr: Expr): boolean {
  switch (expr.kind) {
    case "constant":
    case "variable":
    case "lambda":
      return true;
    case "if":
      return expr.clauses.every(({ condition, body }) => isPure(condition) && isPure(body)) && isPure(expr.otherwise);
    case "operation": {
      const { operation } = expr;
      if (operation.op !== "primitive") return PURE_OPERATIONS.has(operation.op) && expr.operands.every(isPure);
      const { effect, fails } = primitives[operation.name];
      return effect === "pure" && !fails && expr.operands.every(isPure);
    }
    default:
      return false;
  }
}
