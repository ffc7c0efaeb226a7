// The patterns of `let` and of parameters.
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Step } from "../cast/tree.ts";
import type { Pattern } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { annotation } from "./annotations.ts";
import { expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { ascribe } from "./expressions.ts";
import { capturesOf, hasAnnotation, matcherOf, namesIn, type Subject } from "./patterns.ts";
import type { Expected, KnownFunction, Typed } from "./typed.ts";

/** Where the steps of a binding go. */
export interface Sink {
  readonly steps: Step[];
  readonly global: boolean;
}

/** What the annotations in a pattern ask of the whole value; the rest of it is as the context has it, or `?`. */
export function patternType(cx: Context, node: Pattern, context: types.Type = types.unknownType): Expected {
  if (node.kind === "annotated") return annotation(cx, node.type);
  if (!hasAnnotation(node)) return expecting(context);
  const part = (inner: Pattern, type: types.Type): types.Type =>
    patternType(cx, inner, types.isEmpty(type) ? undefined : type).type;
  if (node.kind === "tuple") {
    const size = node.elements.length;
    const items = node.elements.map((element, index) => part(element, types.itemOf(context, index, size)));
    return expecting(types.tupleType(items), cx.site(node));
  }
  if (node.kind !== "record") return expecting(context);
  const fields = node.fields.map(({ label, pattern }) => ({
    label: label.name,
    type: part(pattern, types.fieldOf(context, label.name)),
  }));
  return expecting(types.recordType(fields, true), cx.site(node));
}

/** Lets a message about a use of the value point at its annotation. */
export function annotatedAt({ origin }: Expected): KnownFunction | undefined {
  return origin === NO_SITE ? undefined : { arity: 0, origins: [origin] };
}

/** For a binding that could not be checked. */
export function bindUnknown(cx: Context, node: Pattern): void {
  for (const { name } of namesIn(node)) cx.scope.bind(name, { expr: build.UNIT, type: types.unknownType });
}

export function bindPattern(cx: Context, node: Pattern, value: Typed, { steps, global }: Sink): void {
  if (node.kind === "annotated") {
    const expected = annotation(cx, node.type);
    bindPattern(cx, node.pattern, { ...ascribe(cx, value, expected), known: annotatedAt(expected) }, { steps, global });
  } else if (node.kind === "name") {
    const variable = { name: node.name, global };
    const { type, scheme, known, outcomes } = value;
    steps.push({ kind: "let", variable, value: value.expr });
    cx.scope.bind(node.name, { expr: build.load(variable), type, scheme, known, outcomes });
  } else if (node.kind === "wildcard") {
    if (!build.isPure(value.expr)) steps.push({ kind: "do", value: value.expr });
  } else destructure(cx, node, value, { steps, global });
}

function destructure(cx: Context, node: Pattern, value: Typed, { steps, global }: Sink): void {
  const matcher = matcherOf(cx, node, (annotated, { expr, type }): Subject => {
    const part = ascribe(cx, { expr, type, span: value.span }, annotation(cx, annotated.type));
    return { expr: part.expr === expr ? expr : build.shared(part.expr, "part", steps, global), type: part.type };
  });
  const type = types.narrowTo(value.type, matcher.may);
  if (types.isEmpty(type) && !types.isEmpty(value.type)) {
    cx.error(node, `this pattern can never match a value of type ${cx.print(value.type)}`);
    bindUnknown(cx, node);
    return;
  }
  const expr = build.shared(value.expr, "matched", steps, global);
  const tests = matcher.tests({ expr, type: value.type });
  if (tests.length > 0) {
    const noMatch = build.primitive("noMatch", cx.blame(node), types.emptyType, expr);
    steps.push({
      kind: "do",
      value: build.conditional([{ condition: build.allOf(tests), body: build.UNIT }], noMatch),
    });
  }
  for (const capture of capturesOf(cx, matcher, { expr, type })) {
    bindPattern(cx, capture.node, { expr: capture.expr, type: capture.type, span: value.span }, { steps, global });
  }
}
