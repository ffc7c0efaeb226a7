// List literals, `::` and `@`.
import { NO_SITE } from "../../runtime/program.ts";
import { constant, operateOn, primitive } from "../cast/build.ts";
import type { Expr } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { CollectionExpression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { coerce, expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { infer } from "./expressions.ts";
import type { Expected, Split, Typed } from "./typed.ts";

type Type = types.Type;

/** Up to this length a list's type gives each element; a context that counts elements is followed further. */
const MAX_EXACT_LENGTH = 32;
const MAX_COUNTED_LENGTH = 256;
/** Past this many different structured elements, a literal's type forgets the constants in them. */
const MAX_ELEMENT_TYPES = 64;

const ANY_LIST = expecting(types.anyListType);
const SCALAR = types.unionOf([types.floatType, types.stringType, types.atomType]);

export function elementHint(hint: Expected | undefined): Expected | undefined {
  return hint && expecting(types.elementOf(hint.type), hint.origin);
}

export function listHint(hint: Expected | undefined): Expected | undefined {
  return hint && expecting(types.listType(types.elementOf(hint.type)), hint.origin);
}

export function inferList(cx: Context, node: CollectionExpression, hint: Expected | undefined): Typed {
  const nil = { expr: constant(null), type: types.nilType, span: node };
  if (node.elements.length === 0) return nil;
  const ofElement = elementHint(hint);
  const heads = node.elements.map((element) => infer(cx, element, ofElement));
  return cons(cx, heads, nil, hint, node);
}

export function cons(cx: Context, heads: readonly Typed[], rest: Typed, hint: Expected | undefined, span: Span): Typed {
  const tail = coerce(cx, rest, ANY_LIST, "the right operand of `::`");
  const rebuild = (parts: readonly Typed[]): Expr =>
    operateOn(
      { op: "list" },
      parts.map((part) => part.expr),
    );
  const split = (target: Type): Split | undefined => {
    const element = types.elementOf(target);
    if (types.isEmpty(element)) return undefined;
    const list = types.listType(element);
    const parts = [...heads.map((value) => ({ value, target: element })), { value: rest, target: list }];
    return { parts, rebuild: types.isSubtype(types.consType(element, list), target) ? rebuild : undefined };
  };
  return { expr: rebuild([...heads, tail]), type: consesType(heads, tail.type, hint?.type), span, split };
}

function consesType(heads: readonly Typed[], tail: Type, hint: Type | undefined): Type {
  const isCounted = (type: Type): boolean => !types.isSubtype(types.listType(types.elementOf(type)), type);
  if (heads.length <= MAX_EXACT_LENGTH || (heads.length <= MAX_COUNTED_LENGTH && hint && isCounted(hint))) {
    return heads.reduceRight((rest, head) => types.consType(head.type, rest), tail);
  }
  const element = commonType([...new Set(heads.map((head) => head.type))], hint && types.elementOf(hint));
  return types.consType(element, types.listType(types.union(element, types.elementOf(tail))));
}

function commonType(distinct: readonly Type[], hint: Type | undefined): Type {
  if (distinct.length <= MAX_ELEMENT_TYPES || distinct.every((type) => types.isSubtype(type, SCALAR))) {
    return types.unionOf(distinct);
  }
  const isInformative = hint && hint !== types.anyType && hint !== types.unknownType;
  const misfits = isInformative ? distinct.filter((type) => !types.guarantees(type, hint)) : distinct;
  const others = misfits.length <= MAX_ELEMENT_TYPES ? misfits : new Set(misfits.map((type) => types.widen(type)));
  return types.unionOf([...(hint && misfits.length < distinct.length ? [hint] : []), ...others]);
}

export function append(cx: Context, a: Typed, b: Typed, span: Span): Typed {
  const [left, right] = [a, b].map((operand) => coerce(cx, operand, ANY_LIST, "an operand of `@`"));
  const element = types.union(types.elementOf(left.type), types.elementOf(right.type));
  const list = types.listType(element);
  const isFilled = [left, right].some(({ type }) => types.isSubtype(type, types.anyConsType));
  const result = isFilled ? types.consType(element, list) : list;
  const isGradual = types.isUnknownAtTop(a.type) || types.isUnknownAtTop(b.type);
  const join = ([first, second]: readonly Typed[]): Expr =>
    primitive("append", NO_SITE, types.anyListType, first.expr, second.expr);
  const split = (target: Type): Split => {
    const each = types.listType(types.elementOf(target));
    const parts = [a, b].map((value) => ({ value, target: each }));
    return { parts, rebuild: types.isSubtype(each, target) ? join : undefined };
  };
  return { expr: join([left, right]), type: isGradual ? types.gradually(result) : result, span, split };
}
