// The checker's main walk. It is bidirectional in a mild way: an expression is given a hint of the type that its
// context expects, from which functions take their parameter types, cells their content types and generics their
// instances. It then reports its own type, and `coerce` asks for the fit.
import { block, constant } from "../cast/build.ts";
import type { Step } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { BlockExpression, Expression } from "../syntax/tree.ts";
import { emptyType, unknownType } from "../types/index.ts";
import { annotation } from "./annotations.ts";
import { negate } from "./arithmetic.ts";
import { checkStep } from "./bindings.ts";
import { inferCall } from "./calls.ts";
import { inferDereference, inferIndex, newCell } from "./cells.ts";
import { castInto, coerce } from "./coerce.ts";
import { inferFor, inferIf, inferWhile } from "./conditions.ts";
import { inferNew } from "./construction.ts";
import type { Context } from "./context.ts";
import { inferFunction } from "./functions.ts";
import { instantiate } from "./generics.ts";
import { inferList } from "./lists.ts";
import { literalType, literalValue } from "./literals.ts";
import { inferMatch, inferTry } from "./match.ts";
import { inferMember, inferSuper } from "./members.ts";
import { findValue, reference } from "./names.ts";
import { inferInterpolation, inferOperators, inferPipeline } from "./operators.ts";
import { inferRecord, inferTuple } from "./products.ts";
import type { Expected, Typed } from "./typed.ts";

export function infer(cx: Context, node: Expression, hint?: Expected): Typed {
  const value = inferGeneric(cx, node, hint);
  return value.scheme ? instantiate(cx, value, hint) : value;
}

/** The expression as a value of exactly the expected type, as under an annotation. */
export function check(cx: Context, node: Expression, expected: Expected): Typed {
  return ascribe(cx, infer(cx, node, expected), expected);
}

export function ascribe(cx: Context, value: Typed, expected: Expected): Typed {
  // No value could be an `Empty`, but a `?` may stand for an expression that never gives one.
  const mayNotReturn = value.type === unknownType && expected.type === emptyType;
  const { expr, outcomes } = mayNotReturn ? castInto(cx, value, expected) : coerce(cx, value, expected);
  return { expr, type: expected.type, span: value.span, outcomes };
}

/** Leaves a generic value generic. */
export function inferGeneric(cx: Context, node: Expression, hint?: Expected): Typed {
  cx.focus = node;
  switch (node.kind) {
    case "int":
    case "float":
    case "bigint":
    case "string":
    case "atom":
    case "bool":
    case "unit":
      return { expr: constant(literalValue(node)), type: literalType(node), span: node };
    case "interpolation":
      return inferInterpolation(cx, node);
    case "variable":
    case "qualified":
      return reference(cx, findValue(cx, node), node);
    case "block":
      return inferBlock(cx, node, hint);
    case "fun":
      return inferFunction(cx, node, hint);
    case "if":
      return inferIf(cx, node, hint);
    case "match":
      return inferMatch(cx, node, hint);
    case "try":
      return inferTry(cx, node, hint);
    case "while":
      return inferWhile(cx, node);
    case "for":
      return inferFor(cx, node);
    case "apply":
      return inferCall(cx, node.callee, node.args, hint, node);
    case "operators":
      return inferOperators(cx, node, hint);
    case "pipeline":
      return inferPipeline(cx, node, hint);
    case "negate":
      return negate(cx, infer(cx, node.operand), node);
    case "deref":
      return inferDereference(cx, node.operand, node);
    case "annotated":
      return { ...check(cx, node.expression, annotation(cx, node.type)), span: node };
    case "tuple":
      return inferTuple(cx, node, hint);
    case "list":
      return inferList(cx, node, hint);
    case "array":
      return newCell(cx, "array", node.elements, hint, node);
    case "record":
      return inferRecord(cx, node, hint);
    case "field":
      return inferMember(cx, node);
    case "index":
      return inferIndex(cx, node);
    case "new":
      return inferNew(cx, node);
    case "super":
      return inferSuper(cx, node);
  }
}

function inferBlock(cx: Context, node: BlockExpression, hint: Expected | undefined): Typed {
  const steps: Step[] = [];
  const mark = cx.scope.mark();
  for (const step of node.steps) checkStep(cx, step, { steps, global: false });
  const result = infer(cx, node.result, hint);
  cx.scope.restore(mark);
  return withSteps(steps, result, node);
}

/** The value after some steps. A cast on the whole goes to the value. */
export function withSteps(steps: readonly Step[], value: Typed, span: Span): Typed {
  if (steps.length === 0) return value;
  return {
    expr: block(steps, value.expr),
    type: value.type,
    span,
    outcomes: value.outcomes,
    split: (target) => ({ parts: [{ value, target }], branches: true, rebuild: ([part]) => block(steps, part.expr) }),
  };
}
