// `fun`. A function of several parameters is one lambda for each, every one with its own type and its own defence.
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Expr, Lambda, Step, Variable } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { FunExpression, Pattern } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { annotation } from "./annotations.ts";
import { coerce, demandOf, expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { annotatedAt, bindPattern, patternType } from "./destructure.ts";
import { check, infer, withSteps } from "./expressions.ts";
import { overloadedFunction } from "./overloads.ts";
import { freshVariables, schemeOf, valueAnnotations, withVariables } from "./signatures.ts";
import type { Expected, Split, Typed } from "./typed.ts";

type Type = types.Type;

/** A `fun` from one of its parameters on. */
export interface FunctionRest {
  readonly node: FunExpression;
  readonly name: string;
  readonly index: number;
  /** Whether a parameter before this one has a `?` in its type. */
  readonly gradual: boolean;
  /** Bound by `let rec`, so its result is not inferred. */
  readonly recursive: boolean;
}

export function wholeFunction(node: FunExpression, name: string, recursive = false): FunctionRest {
  return { node, name, index: 0, gradual: false, recursive };
}

export function inferFunction(cx: Context, node: FunExpression, hint: Expected | undefined, name = "fun"): Typed {
  const own = freshVariables(cx, cx.untyped ? [] : (valueAnnotations(node) ?? []));
  const value = withVariables(cx, own, () => inferRest(cx, wholeFunction(node, name), hint));
  return own.size === 0 ? value : { ...value, scheme: schemeOf(cx, own) };
}

/** The arrows that a function must have to be of this type, if there is just one way. */
export function requiredArrows(type: Type): readonly types.Arrow[] {
  const members = types.arrowsOf(type);
  return members.length === 1 ? members[0] : [];
}

export function parameterType(cx: Context, node: Pattern, context?: Expected): Expected {
  if (node.kind === "unit") return expecting(types.unitType, cx.site(node));
  const own = patternType(cx, node, context?.type);
  return own.origin === NO_SITE && context ? expecting(own.type, context.origin) : own;
}

/** The type that a recursive function has before its body is looked at. */
export function declaredType(cx: Context, node: FunExpression): Type {
  const result = node.resultType ? annotation(cx, node.resultType).type : types.unknownType;
  return node.params.reduceRight((rest, param) => types.arrowType(parameterType(cx, param).type, rest), result);
}

export function inferRest(cx: Context, rest: FunctionRest, hint: Expected | undefined): Typed {
  const arrows = hint ? requiredArrows(hint.type) : [];
  if (hint && arrows.length > 1) return overloadedFunction(cx, rest, arrows, hint.origin);
  const [context, result] = arrows.flatMap((arrow) =>
    [arrow.domain, arrow.result].map((type) => expecting(type, hint?.origin)),
  );
  const domain = parameterType(cx, rest.node.params[rest.index], context);
  const parameter = parameterOf(rest);
  const body = inferBody(cx, rest, parameter, domain, result);
  const origins = [
    domain.origin,
    ...(rest.index + 1 < rest.node.params.length ? (body.inner?.origins ?? []) : [NO_SITE]),
  ];
  const arity = 1 + (body.inner?.arity ?? 0);
  return { ...lambda(cx, rest, parameter, domain, body.value), known: { arity, origins } };
}

/** The parameters of a `fun`, with those of the `fun`s that it returns at once. */
export function curried(node: FunExpression): { params: FunExpression["params"]; last: FunExpression } {
  const params = [...node.params];
  let last = node;
  while (!last.resultType && last.body.kind === "fun") {
    last = last.body;
    params.push(...last.params);
  }
  return { params, last };
}

export function parameterName(node: Pattern): string | undefined {
  if (node.kind === "annotated") return parameterName(node.pattern);
  return node.kind === "name" ? node.name : undefined;
}

export function parameterOf({ node, index }: FunctionRest): Variable {
  return build.local(parameterName(node.params[index]) ?? "argument");
}

/** All that follows a parameter, which is known to be of type `domain`. */
export function inferBody(
  cx: Context,
  rest: FunctionRest,
  parameter: Variable,
  domain: Expected,
  hint: Expected | undefined,
): { value: Typed; inner?: Typed["known"] } {
  const { node, index } = rest;
  const written = node.params[index];
  // The function defends the annotation, and under an overload more may be known than it says.
  const pattern = written.kind === "annotated" ? written.pattern : written;
  const steps: Step[] = [];
  const mark = cx.scope.mark();
  const argument = { expr: build.load(parameter), type: domain.type, span: written };
  if (pattern.kind === "name")
    cx.scope.bind(pattern.name, { expr: argument.expr, type: domain.type, known: annotatedAt(domain) });
  else bindPattern(cx, pattern, argument, { steps, global: false });
  const gradual = rest.gradual || !types.isStatic(domain.type);
  const isLast = index === node.params.length - 1;
  const { inGradualFunction } = cx;
  cx.inGradualFunction ||= gradual || node.resultType?.kind === "unknown";
  const value = isLast
    ? inferResult(cx, { ...rest, gradual }, hint)
    : inferRest(cx, { ...rest, index: index + 1, gradual }, hint);
  cx.inGradualFunction = inGradualFunction;
  cx.scope.restore(mark);
  return { value: withSteps(steps, value, value.span), inner: isLast ? undefined : value.known };
}

function inferResult(cx: Context, { node, gradual, recursive }: FunctionRest, hint: Expected | undefined): Typed {
  if (node.resultType) return check(cx, node.body, annotation(cx, node.resultType));
  const body = infer(cx, node.body, hint);
  if (recursive) return { ...body, type: types.unknownType };
  return gradual ? { ...body, type: types.gradually(body.type) } : body;
}

export function lambdaOf(
  cx: Context,
  name: string,
  span: Span,
  parameter: Variable,
  type: Type,
  domain: Expected,
  body: Expr,
): Lambda {
  const header = { name, site: cx.site(span), type: types.enforced(type), domain: demandOf(domain) };
  return { kind: "lambda", header, parameter, body };
}

function lambda(cx: Context, { node, name }: FunctionRest, parameter: Variable, domain: Expected, body: Typed): Typed {
  const typeFor = (result: Typed): Type => types.arrowType(domain.type, result.type);
  const rebuild = ([result]: readonly Typed[]): Expr =>
    lambdaOf(cx, name, node, parameter, typeFor(result), domain, result.expr);
  // Casting the body is casting the function, if the cast would ask nothing new of the argument.
  const split = (target: Type): Split | undefined => {
    const [arrow, ...others] = requiredArrows(target);
    if (!arrow || others.length > 0 || !types.isEquivalent(arrow.domain, domain.type)) return undefined;
    return { parts: [{ value: body, target: arrow.result }], rebuild };
  };
  return { expr: rebuild([body]), type: typeFor(body), span: node, split: node.resultType ? undefined : split };
}

/** A lambda of the expected type, which is what `let rec` and a method need, even if the function needs a cast. */
export function asLambda(cx: Context, name: string, given: Typed, expected: Expected): Lambda {
  const { expr, span } = coerce(cx, given, expected);
  if (expr.kind === "lambda") return expr;
  const parameter = build.local("argument");
  const blame = cx.blame(span);
  const call: Expr = {
    kind: "apply",
    callee: expr,
    argument: build.load(parameter),
    proved: false,
    blame,
    calleeBlame: blame,
  };
  const type = types.narrowTo(expected.type, types.functionType);
  return lambdaOf(cx, name, span, parameter, type, expecting(types.domainOf(type), expected.origin), call);
}
