// `e.label`, on records and objects. Where the type shows the member, the code goes straight to the field or to the
// method's key. Where only a `?` allows it, it is looked up by name when the program runs.
import * as build from "../cast/build.ts";
import type { Expr, Step } from "../cast/tree.ts";
import type { FieldExpression, SuperExpression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import type { Assigned } from "./cells.ts";
import type { FieldInfo } from "./class-model.ts";
import { boundTo } from "./classes/dispatch.ts";
import { type Holder, type Lookup, lookUp, reportMissing } from "./classes/lookup.ts";
import { cast, coerce, expecting, listCast } from "./coerce.ts";
import { type Context, placeholder, suggestion } from "./context.ts";
import { annotatedAt } from "./destructure.ts";
import { infer, inferGeneric } from "./expressions.ts";
import { instantiate } from "./generics.ts";
import { extendPath, objectFieldPath } from "./narrowing.ts";
import type { Typed } from "./typed.ts";

type Type = types.Type;

export function inferMember(cx: Context, node: FieldExpression): Typed {
  const given = inferGeneric(cx, node.target);
  // The field of a generic record is as generic.
  const staysGeneric = given.scheme && types.isSubtype(given.type, types.anyRecordType);
  const target = given.scheme && !staysGeneric ? instantiate(cx, given, undefined) : given;
  const { scheme } = target;
  const label = node.label.name;
  const lookup = lookUp(cx, target.type, label);
  if (lookup.presence === "missing") return reportMissing(cx, target, node, lookup);
  const inRecords = types.fieldOf(target.type, label);
  const path = lookup.onlyRecords ? extendPath(target.path, label) : undefined;
  if (lookup.presence === "possible") {
    const expr = build.operate({ op: "member", label, blame: cx.blame(node) }, target.expr);
    const inObjects = lookup.onlyRecords
      ? types.emptyType
      : types.union(types.unknownType, types.eraseVariables(typeInObjects(lookup)));
    return { expr, type: types.union(inRecords, inObjects), span: node, path, scheme };
  }
  const expr = access(cx, target, lookup, node);
  if (lookup.onlyRecords) return { expr, type: inRecords, span: node, path, scheme };
  return inObject(target, lookup, { expr, type: types.union(inRecords, typeInObjects(lookup)), span: node }, label);
}

/** Adds what is known of a member that every object of the type has. */
function inObject(target: Typed, { holders, hasRecords }: Lookup, member: Typed, label: string): Typed {
  const [{ field, methods }] = holders;
  if (target.path && holders.every((holder) => holder.field?.mutable === false)) {
    const path = objectFieldPath(target.path, label);
    return { ...member, type: types.narrowTo(member.type, path.root.type), path, known: field && annotatedAt(field) };
  }
  if (field) return { ...member, known: annotatedAt(field) };
  const [method] = methods;
  if (hasRecords || !holders.every((holder) => keyOf(holder) === method.key)) {
    const isGeneric = holders.some((holder) => holder.methods.some(({ scheme }) => scheme));
    return isGeneric ? { ...member, type: types.eraseVariables(member.type) } : member;
  }
  // An override may defend another domain than this signature's, so only the types can prove a call.
  return { ...member, scheme: method.scheme, known: { arity: 0, origins: method.known?.origins ?? [] } };
}

function typeIn({ field, methods }: Holder): Type {
  return field ? field.type : types.intersectionOf(methods.map(({ type }) => type));
}

function typeInObjects({ holders }: Lookup): Type {
  return types.unionOf(holders.map((holder) => (holder.gradual ? types.gradually(typeIn(holder)) : typeIn(holder))));
}

/** Nothing for a field, or if no one signature says all that is known of the method. */
function keyOf({ methods }: Holder): string | undefined {
  return methods.length === 1 ? methods[0].key : undefined;
}

/** Reads a member that is known to be there. The members of a union may each have it in their own way. */
function access(cx: Context, target: Typed, { holders, hasRecords }: Lookup, node: FieldExpression): Expr {
  const label = node.label.name;
  const read = (holder: Holder | undefined, object: Expr): Expr => {
    if (!holder || holder.field) return build.operate({ op: "field", label }, object);
    const key = keyOf(holder);
    if (key) return build.operate({ op: "method", key }, object);
    const expected = expecting(types.eraseVariables(typeIn(holder)), holder.methods[0].origin);
    if (!types.isStatic(expected.type)) listCast(cx, node, expected.type);
    return cast(cx, build.operate({ op: "method", key: label }, object), expected, node);
  };
  const last = hasRecords ? undefined : holders.at(-1);
  const isLikeLast = (holder: Holder): boolean =>
    holder === last ||
    (last?.methods.length ? keyOf(holder) !== undefined && keyOf(holder) === keyOf(last) : holder.field !== undefined);
  const others = holders.filter((holder) => !isLikeLast(holder));
  if (others.length === 0) return read(last, target.expr);
  const steps: Step[] = [];
  const object = build.shared(target.expr, "object", steps);
  const clauses = others.map((holder) => ({
    condition: build.operate({ op: "test", type: holder.type }, object),
    body: read(holder, object),
  }));
  return build.block(steps, build.conditional(clauses, read(last, object)));
}

export function inferSuper(cx: Context, node: SuperExpression): Typed {
  const { name } = node.label;
  if (!cx.currentClass) return cx.error(node, "`super` exists only inside a method");
  const { info, self } = cx.currentClass;
  const { superclass } = info.lineage;
  if (!superclass) {
    const isReported = info.declaration.kind === "class" && info.declaration.parent;
    return isReported ? placeholder(node) : cx.error(node, `${info.name} extends no class, so it has no \`super\``);
  }
  const method = superclass.methods.get(name)?.[0];
  if (method) {
    const { type, scheme, known } = method;
    return { expr: boundTo(cx, method, self, node), type, span: node, scheme, known };
  }
  if (superclass.fields.has(name)) return cx.error(node, `\`${name}\` is a field; write \`self.${name}\``);
  return cx.error(
    node.label,
    `${superclass.name} has no method \`${name}\`${suggestion(name, superclass.methods.keys())}`,
  );
}

export function assignMember(cx: Context, node: FieldExpression, assigned: Assigned): Expr {
  const target = infer(cx, node.target);
  const label = node.label.name;
  const lookup = lookUp(cx, target.type, label);
  if (!requireWritable(cx, target, node, lookup)) {
    assigned(expecting(types.unknownType));
    return build.UNIT;
  }
  const isCertain =
    lookup.presence === "certain" && !lookup.hasRecords && lookup.holders.every(({ field }) => field?.mutable);
  const fields = lookup.holders.flatMap(({ field, gradual }): FieldInfo[] =>
    field && (isCertain || !gradual) ? [field] : [],
  );
  const type = fields.length > 0 ? types.intersectionOf(fields.map((field) => field.type)) : types.unknownType;
  const expected = expecting(type, fields[0]?.origin);
  const value = coerce(cx, assigned(expected), expected, `the field \`${label}\``);
  // A subclass may give a field with a `?` a more exact type, which only the object knows.
  if (isCertain && fields.every((field) => types.isStatic(field.type))) {
    return build.operate({ op: "setField", label }, target.expr, value.expr);
  }
  return build.operate(
    { op: "setMember", label, blame: cx.blame(node), valueBlame: cx.blame(value.span) },
    target.expr,
    value.expr,
  );
}

function requireWritable(cx: Context, target: Typed, node: FieldExpression, lookup: Lookup): boolean {
  const { name } = node.label;
  const { presence, holders, onlyRecords, hasRecords } = lookup;
  const fixed = holders.filter(({ field }) => !field?.mutable);
  const allFixed = presence === "certain" && fixed.length === holders.length;
  const culprit = fixed.find(({ gradual }) => allFixed || !gradual);
  if (hasRecords && (onlyRecords || !types.isDisjoint(types.lowerBound(target.type), types.anyRecordType))) {
    cx.error(node, `cannot write \`${name}\`: a record is immutable; use {r with ${name} = …}`);
  } else if (presence === "missing") reportMissing(cx, target, node, lookup);
  else if (culprit?.field) {
    const message = `the field \`${name}\` of ${cx.print(culprit.type)} is immutable; declare it \`mutable\``;
    cx.error(node, message, cx.note(culprit.field.site, "it is declared here"));
  } else if (culprit) cx.error(node, `cannot write \`${name}\`: it is a method of ${cx.print(culprit.type)}`);
  else return true;
  return false;
}
