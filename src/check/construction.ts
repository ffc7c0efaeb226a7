// `new`. An object is made in one operation, once all its fields have values, so no code sees one half made.
import * as build from "../cast/build.ts";
import type { Expr, Lambda, Step } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression, NewExpression, ParentClass, TypeName } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { findType } from "./annotations.ts";
import type { Construction, NominalInfo } from "./class-model.ts";
import type { GlobalFunction } from "./classes/dispatch.ts";
import { coerce, expecting } from "./coerce.ts";
import { type Context, counted, placeholder } from "./context.ts";
import { annotatedAt } from "./destructure.ts";
import { infer } from "./expressions.ts";
import { lambdaOf } from "./functions.ts";
import { requireImported } from "./names.ts";
import type { Typed } from "./typed.ts";

export function inferNew(cx: Context, node: NewExpression): Typed {
  const info = findType(cx, node.class);
  if (info?.kind !== "class") {
    const what = info?.kind === "alias" ? "a type alias" : "an interface";
    if (info) cx.error(node.class, `${node.class.name} is ${what}; \`new\` needs a class`);
    for (const argument of node.args) infer(cx, argument);
    return placeholder(node);
  }
  const args = checkArguments(cx, info, node.args, node);
  if (!requireConstructible(cx, info, node.class)) return { ...placeholder(node), type: info.type };
  const { definition } = info.construction as Construction;
  const steps: Step[] = [];
  const made = build.operateOn({ op: "new", definition }, fieldValues(cx, info, args, steps, node));
  return { expr: build.block(steps, made), type: info.type, span: node };
}

/** Reports a class whose methods would not exist yet. */
export function requireConstructible(cx: Context, info: NominalInfo, node: TypeName): boolean {
  if (node.module) requireImported(cx, node.module);
  else if (!info.construction) {
    const run = "classes can construct each other when only types and functions are declared between them";
    cx.error(node, `the class ${info.name} is used before it is declared; move it up`, { message: run });
  }
  return info.construction !== undefined;
}

/** Gives one for each parameter, whatever is reported. */
function checkArguments(cx: Context, info: NominalInfo, args: readonly Expression[], span: Span): Expr[] {
  const { parameters } = info;
  if (args.length !== parameters.length) {
    const labels = parameters.map(({ label }) => label).join(", ");
    const takes = labels ? `${counted(parameters.length, "argument")} (${labels})` : "no arguments";
    cx.error(span, `${info.name} takes ${takes}, but has ${args.length} here`);
    for (const argument of args) infer(cx, argument);
    return parameters.map(() => build.UNIT);
  }
  return parameters.map(
    (field, index) => coerce(cx, infer(cx, args[index], field), field, `the field \`${field.label}\``).expr,
  );
}

/** The values of all the class's fields, in order, from the arguments of `new`. */
function fieldValues(
  cx: Context,
  info: NominalInfo,
  args: readonly Expr[],
  steps: Step[],
  span: Span,
): readonly Expr[] {
  const { parameters, construction } = info;
  const { superclass } = info.lineage;
  if (!superclass || !construction) return args;
  const values = args.map((argument, index) => build.shared(argument, parameters[index].label, steps));
  let inherited: readonly Expr[];
  if (construction.passedUp) {
    const passed = construction.passedUp.map((source) => (typeof source === "number" ? values[source] : source));
    inherited = fieldValues(cx, superclass, passed, steps, span);
  } else {
    const call = build.provedCall(build.load(construction.inherit), pack(values), cx.site(span));
    inherited = unpack(build.shared(call, "inherited", steps), superclass.fields.size);
  }
  return [...inherited, ...values.filter((_, index) => !superclass.fields.has(parameters[index].label))];
}

/** Checks the arguments after `extends`, which see the class's parameters. */
export function inheritFunction(info: NominalInfo, superclass: NominalInfo, node: ParentClass): GlobalFunction {
  const { cx, parameters } = info;
  const construction = info.construction as Construction;
  const packed = build.local("parameters");
  const steps: Step[] = [];
  const own = unpack(build.load(packed), parameters.length).map((item, index) =>
    build.shared(item, parameters[index].label, steps),
  );
  const args = cx.scoped(() => {
    for (const [index, field] of parameters.entries()) {
      cx.scope.bind(field.label, { expr: own[index], type: field.type, known: annotatedAt(field) });
    }
    return checkArguments(cx, superclass, node.args, node);
  });
  if (args.every((argument) => argument.kind === "constant" || own.includes(argument))) {
    construction.passedUp = args.map((argument) => (argument.kind === "constant" ? argument : own.indexOf(argument)));
  }
  const result = pack(fieldValues(cx, superclass, args, steps, node));
  const anything = expecting(types.anyType);
  const { inherit } = construction;
  const value: Lambda = lambdaOf(
    cx,
    inherit.name,
    node,
    packed,
    types.functionType,
    anything,
    build.block(steps, result),
  );
  return { variable: inherit, value };
}

/** Any number of values as one. */
function pack(values: readonly Expr[]): Expr {
  return values.length < 2 ? (values[0] ?? build.UNIT) : build.operateOn({ op: "tuple" }, values);
}

function unpack(packed: Expr, size: number): Expr[] {
  if (size === 1) return [packed];
  return Array.from({ length: size }, (_, index) => build.operate({ op: "item", index, size }, packed));
}
