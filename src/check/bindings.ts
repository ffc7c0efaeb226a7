// `let`, `let rec` and `;`, in blocks and at the top of a module.
import * as build from "../cast/build.ts";
import type { Lambda, Variable } from "../cast/tree.ts";
import type { FunctionBinding, Binding as LetBinding, Step } from "../syntax/tree.ts";
import { annotation } from "./annotations.ts";
import { expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { annotatedAt, bindPattern, patternType, type Sink } from "./destructure.ts";
import { ascribe, infer, inferGeneric } from "./expressions.ts";
import { asLambda, declaredType, inferFunction, inferRest, parameterType, wholeFunction } from "./functions.ts";
import { instantiate, isParametric } from "./generics.ts";
import { hasAnnotation, namesIn } from "./patterns.ts";
import { type OwnVariables, ownVariables, schemeOf, withVariables } from "./signatures.ts";
import type { Binding, Expected, KnownFunction, Scheme, Typed } from "./typed.ts";

export function checkStep(cx: Context, step: Step, sink: Sink): void {
  if (step.kind === "let") checkLet(cx, step.binding, sink);
  else if (step.kind === "letRec") checkLetRec(cx, step.bindings, sink);
  else sink.steps.push({ kind: "do", value: infer(cx, step.expression).expr });
}

function checkLet(cx: Context, node: LetBinding, sink: Sink): void {
  const own = ownVariables(cx, node);
  withVariables(cx, own, () => bindPattern(cx, node.pattern, boundValue(cx, node, own.size > 0), sink));
  const scheme = schemeOf(cx, own);
  if (!scheme) return;
  for (const { name } of namesIn(node.pattern)) (cx.scope.get(name) as Binding).scheme = scheme;
}

function boundValue(cx: Context, { pattern, type, value: node }: LetBinding, isGeneric: boolean): Typed {
  const expected = type && annotation(cx, type);
  const hint = expected ?? (hasAnnotation(pattern) ? patternType(cx, pattern) : undefined);
  let value: Typed;
  if (node.kind === "fun" && pattern.kind === "name") {
    cx.defining.push(pattern.name);
    value = inferFunction(cx, node, hint, pattern.name);
    cx.defining.pop();
  } else value = inferGeneric(cx, node, hint);
  // Another name for a generic value is as generic.
  if (value.scheme && (hint || isGeneric || pattern.kind !== "name")) value = instantiate(cx, value, hint);
  return expected ? { ...ascribe(cx, value, expected), known: annotatedAt(expected) } : value;
}

/** What is known of a recursive function or a method from its annotations alone. */
export interface FunctionSignature {
  readonly node: FunctionBinding;
  readonly own: OwnVariables;
  readonly expected: Expected;
  readonly scheme: Scheme | undefined;
  readonly known: KnownFunction | undefined;
}

export function signatureOf(cx: Context, node: FunctionBinding): FunctionSignature {
  const own = ownVariables(cx, node);
  const scheme = schemeOf(cx, own);
  return withVariables(cx, own, () => {
    if (node.type) {
      const expected = annotation(cx, node.type);
      return { node, own, scheme, expected, known: annotatedAt(expected) };
    }
    const { params } = node.value;
    const expected = expecting(declaredType(cx, node.value), cx.site(node.pattern));
    const origins = params.map((param) => parameterType(cx, param).origin);
    return { node, own, scheme, expected, known: { arity: params.length, origins } };
  });
}

export function checkFunctionBody(cx: Context, { node, own, expected }: FunctionSignature, name: string): Lambda {
  return withVariables(cx, own, () => {
    const value = inferRest(cx, wholeFunction(node.value, name, !node.type), node.type && expected);
    return node.type ? asLambda(cx, name, value, expected) : (value.expr as Lambda);
  });
}

interface RecursiveFunction {
  readonly signature: FunctionSignature;
  readonly variable: Variable;
  readonly binding: Binding;
}

/** Brings the functions of a `let rec` into scope. */
export function declareGroup(cx: Context, nodes: readonly FunctionBinding[], global: boolean): RecursiveFunction[] {
  const seen = new Set<string>();
  return nodes.map((node) => {
    const { name } = node.pattern;
    if (seen.has(name)) cx.error(node.pattern, `\`${name}\` is bound twice in this \`let rec\``);
    seen.add(name);
    const signature = signatureOf(cx, node);
    const variable = { name, global };
    const binding = {
      expr: build.load(variable),
      type: signature.expected.type,
      scheme: signature.scheme,
      known: signature.known,
    };
    cx.scope.bind(name, binding);
    return { signature, variable, binding };
  });
}

function checkLetRec(cx: Context, nodes: readonly FunctionBinding[], { steps, global }: Sink): void {
  const group = declareGroup(cx, nodes, global);
  const schemes = group.flatMap(({ signature }) => signature.scheme ?? []);
  for (;;) {
    const bindings = group.map(({ signature, variable }) => ({
      variable,
      value: checkFunctionBody(cx, signature, variable.name),
    }));
    // A use inside the group took a function to be parametric before its body showed otherwise.
    const mistaken = schemes.filter((scheme) => scheme.reliedOn && !isParametric(cx, scheme));
    if (mistaken.length === 0) {
      steps.push({ kind: "rec", bindings });
      return;
    }
    for (const scheme of mistaken) scheme.reliedOn = false;
  }
}
