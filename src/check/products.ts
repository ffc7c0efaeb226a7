// Tuples and records: making them, and `fst` and `snd`.
import { operate, operateOn } from "../cast/build.ts";
import type { Expr, Operation } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { CollectionExpression, Expression, RecordExpression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { coerce, expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { infer } from "./expressions.ts";
import { literalType } from "./literals.ts";
import { extendPath } from "./narrowing.ts";
import type { Expected, Split, Typed } from "./typed.ts";

type Type = types.Type;

/** How one sort of product is put together and taken apart. */
interface Product {
  readonly operation: Operation;
  make(parts: readonly Type[]): Type;
  project(whole: Type, index: number): Type;
}

export function inferTuple(cx: Context, node: CollectionExpression, hint: Expected | undefined): Typed {
  return inferProduct(cx, node, node.elements, hint, {
    operation: { op: "tuple" },
    make: (parts) => types.tupleType(parts),
    project: (whole, index) => types.itemOf(whole, index, node.elements.length),
  });
}

export function inferRecord(cx: Context, node: RecordExpression, hint: Expected | undefined): Typed {
  const labels = node.fields.map((field) => field.label.name);
  const fields = (parts: readonly Type[]): { label: string; type: Type }[] =>
    parts.map((type, index) => ({ label: labels[index], type }));
  const values = node.fields.map((field) => field.value);
  if (!node.base) {
    return inferProduct(cx, node, values, hint, {
      operation: { op: "record", labels },
      make: (parts) => types.recordType(fields(parts), false),
      project: (whole, index) => types.fieldOf(whole, labels[index]),
    });
  }
  const base = coerce(cx, infer(cx, node.base), expecting(types.anyRecordType), "the record before `with`");
  const parts = values.map((value, index) =>
    infer(cx, value, hint && expecting(types.fieldOf(hint.type, labels[index]), hint.origin)),
  );
  const rebuild = (given: readonly Typed[]): Expr =>
    operateOn({ op: "update", labels }, [base.expr, ...given.map((part) => part.expr)]);
  const split = (target: Type): Split | undefined => {
    const targets = labels.map((label) => types.fieldOf(target, label));
    if (targets.some((type) => types.isEmpty(type))) return undefined;
    const suffices = types.guarantees(types.withFields(base.type, fields(targets)), target);
    return {
      parts: parts.map((value, index) => ({ value, target: targets[index] })),
      rebuild: suffices ? rebuild : undefined,
    };
  };
  const type = types.withFields(base.type, fields(parts.map((part) => part.type)));
  return { expr: rebuild(parts), type, span: node, split };
}

function inferProduct(
  cx: Context,
  span: Span,
  nodes: readonly Expression[],
  hint: Expected | undefined,
  { operation, make, project }: Product,
): Typed {
  /** The members of a union that this can be, going by its shape and its tags. */
  const relevant = (whole: Type): Type => {
    const tagged = types.narrowTo(whole, make(nodes.map((node) => tagType(node) ?? types.anyType)));
    return types.isEmpty(tagged) ? types.narrowTo(whole, make(nodes.map(() => types.anyType))) : tagged;
  };
  const context = hint && hint.type !== types.unknownType && !nodes.every(tagType) ? relevant(hint.type) : undefined;
  const values = nodes.map((node, index) =>
    infer(cx, node, context && !tagType(node) ? expecting(project(context, index), hint?.origin) : undefined),
  );
  const rebuild = (parts: readonly Typed[]): Expr =>
    operateOn(
      operation,
      parts.map((part) => part.expr),
    );
  const split = (target: Type): Split | undefined => {
    const members = relevant(target);
    if (types.isEmpty(members)) return undefined;
    const targets = values.map((_, index) => project(members, index));
    const parts = values.map((value, index) => ({ value, target: targets[index] }));
    return { parts, rebuild: types.isSubtype(make(targets), target) ? rebuild : undefined };
  };
  return { expr: rebuild(values), type: make(values.map((value) => value.type)), span, split };
}

function tagType(node: Expression): Type | undefined {
  const isTag = node.kind === "atom" || node.kind === "string" || node.kind === "bool" || node.kind === "int";
  return isTag ? literalType(node) : undefined;
}

const ANY_PAIR = expecting(types.tupleType([types.anyType, types.anyType]));

export function pairItem(cx: Context, given: Typed, index: 0 | 1, span: Span): Typed {
  const pair = coerce(cx, given, ANY_PAIR, `the argument of \`${index === 0 ? "fst" : "snd"}\``);
  const expr = operate({ op: "item", index, size: 2 }, pair.expr);
  return { expr, type: types.itemOf(pair.type, index, 2), span, path: extendPath(pair.path, index) };
}
