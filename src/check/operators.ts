// Runs of operators. A run may be any length, so it is walked in a loop and its code is cut up with `let`s.
import { NO_SITE } from "../../runtime/program.ts";
import { block, constant, cutChain, primitive, shared } from "../cast/build.ts";
import type { Expr, Step } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression, InterpolationExpression, OperatorsExpression, PipelineExpression } from "../syntax/tree.ts";
import { isSubtype, stringType } from "../types/index.ts";
import { writtenType } from "./annotations.ts";
import { type ArithmeticOperator, arithmetic } from "./arithmetic.ts";
import { inferCall } from "./calls.ts";
import { inferAssignment } from "./cells.ts";
import { castInto, coerce, expecting } from "./coerce.ts";
import { equality, ordering } from "./comparisons.ts";
import { inferConnective, typeTest } from "./conditions.ts";
import type { Context } from "./context.ts";
import { infer, withSteps } from "./expressions.ts";
import { append, cons, elementHint, listHint } from "./lists.ts";
import type { Expected, Typed } from "./typed.ts";

export function inferOperators(cx: Context, node: OperatorsExpression, hint: Expected | undefined): Typed {
  switch (node.level) {
    case "assign":
      return inferAssignment(cx, node);
    case "and":
    case "or":
      return inferConnective(cx, node);
    case "join":
      return inferJoin(cx, node, hint);
    default:
      return inferLeftChain(cx, node);
  }
}

function cut(value: Typed, links: number, steps: Step[]): Typed {
  const expr = cutChain(value.expr, links, steps);
  return expr === value.expr ? value : { expr, type: value.type, span: value.span, outcomes: value.outcomes };
}

/** The span of a run up to one of its links. */
function upTo(node: Span, last: Span, isLast: boolean): Span {
  return isLast ? node : { start: node.start, end: last.end };
}

function inferLeftChain(cx: Context, node: OperatorsExpression): Typed {
  const steps: Step[] = [];
  let value = infer(cx, node.first);
  for (const [index, { operator, operand }] of node.rest.entries()) {
    const left = cut(value, index, steps);
    const right = infer(cx, operand);
    const span = upTo(node, operand, index === node.rest.length - 1);
    if (operator === "=" || operator === "<>") value = equality(operator, left, right, span);
    else if (operator === "<" || operator === "<=" || operator === ">" || operator === ">=") {
      value = ordering(cx, operator, left, right, span);
    } else value = arithmetic(cx, operator as ArithmeticOperator, left, right, span);
  }
  return withSteps(steps, value, node);
}

function asText(cx: Context, operand: Typed): Expr {
  return coerce(cx, operand, expecting(stringType), "an operand of `^`").expr;
}

/** Joining is associative, so it goes from the left whichever way it is written. */
function concatenation(parts: readonly Expr[], span: Span): Typed {
  const steps: Step[] = [];
  const joined = parts.reduce((text, part, index) =>
    primitive("concat", NO_SITE, stringType, cutChain(text, index, steps), part),
  );
  return { expr: block(steps, joined), type: stringType, span };
}

export function inferInterpolation(cx: Context, node: InterpolationExpression): Typed {
  const parts = node.parts.map((part) => {
    if (typeof part === "string") return constant(part);
    const { expr, type } = infer(cx, part);
    return isSubtype(type, stringType) ? expr : primitive("toText", NO_SITE, stringType, expr);
  });
  return concatenation(parts, node);
}

const MAX_NESTED_JOINS = 32;

function inferJoin(cx: Context, node: OperatorsExpression, hint: Expected | undefined): Typed {
  const nodes: Expression[] = [node.first, ...node.rest.map((link) => link.operand)];
  const operators = node.rest.map((link) => link.operator);
  if (operators.every((operator) => operator === "^")) {
    return concatenation(
      nodes.map((operand) => asText(cx, infer(cx, operand))),
      node,
    );
  }
  const [ofElement, ofList] = [elementHint(hint), listHint(hint)];
  const given = nodes.map((operand, index) => infer(cx, operand, operators[index] === "::" ? ofElement : ofList));
  if (operators.every((operator) => operator === "::")) {
    return cons(cx, given.slice(0, -1), given[operators.length], hint, node);
  }
  const steps: Step[] = [];
  const named = (value: Typed): Typed =>
    operators.length <= MAX_NESTED_JOINS
      ? value
      : { expr: shared(value.expr, "operand", steps), type: value.type, span: value.span };
  const joined = given.map(named).reduceRight((right, left, index) => {
    const span = { start: left.span.start, end: node.end };
    if (operators[index] === "::") return named(cons(cx, [left], right, hint, span));
    if (operators[index] === "@") return named(append(cx, left, right, span));
    return named(concatenation([asText(cx, left), asText(cx, right)], span));
  });
  return withSteps(steps, joined, node);
}

export function inferPipeline(cx: Context, node: PipelineExpression, hint: Expected | undefined): Typed {
  const steps: Step[] = [];
  let value = infer(cx, node.first);
  for (const [index, link] of node.rest.entries()) {
    const isLast = index === node.rest.length - 1;
    const span = upTo(node, link.operator === "|>" ? link.operand : link.type, isLast);
    if (link.operator === "|>") {
      const { type, path, outcomes } = value;
      const piped = { expr: shared(value.expr, "piped", steps), type, span: value.span, path, outcomes };
      const { operand } = link;
      const [callee, args] = operand.kind === "apply" ? [operand.callee, operand.args] : [operand, []];
      value = inferCall(cx, callee, [...args, piped], isLast ? hint : undefined, span);
    } else if (link.operator === "is") value = typeTest(cx, cut(value, index, steps), link.type, span);
    else {
      const target = expecting(writtenType(cx, link.type), cx.site(link.type));
      const { expr, type } = cut(value, index, steps);
      value = { expr: castInto(cx, { expr, type, span: value.span }, target).expr, type: target.type, span };
    }
  }
  return withSteps(steps, value, node);
}
