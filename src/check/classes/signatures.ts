// The fields and methods of a class or an interface, as its annotations and its ancestors give them.
import { cached } from "../../../runtime/casts/cached.ts";
import type { ClassDeclaration, ClassField, FunctionBinding, MethodSignature } from "../../syntax/tree.ts";
import * as types from "../../types/index.ts";
import { annotation } from "../annotations.ts";
import { signatureOf } from "../bindings.ts";
import type { FieldInfo, Members, MethodInfo, NominalInfo } from "../class-model.ts";
import { expecting } from "../coerce.ts";
import type { Compilation } from "../compilation.ts";
import type { Context } from "../context.ts";
import { annotatedAt } from "../destructure.ts";
import { freshVariables, schemeOf, withVariables } from "../signatures.ts";
import type { Scheme } from "../typed.ts";

export function readMembers(info: NominalInfo): Members {
  const { cx, declaration } = info;
  const { superclass, interfaces } = info.lineage;
  const fields = new Map(superclass?.fields);
  const methods = new Map(superclass?.methods);
  let parameters: FieldInfo[] = [];
  let declared: MethodInfo[];
  if (declaration.kind === "class") {
    parameters = readParameters(info, declaration, fields);
    declared = declaration.methods.map((node) => classMethod(info, node));
  } else {
    for (const [name, more] of interfaces.flatMap((parent) => [...parent.info.methods])) {
      methods.set(name, [...new Set([...(methods.get(name) ?? []), ...more])]);
    }
    declared = declaration.methods.map((node) => interfaceMethod(info, node));
  }
  const ownMethods = declared.filter((method) => {
    const { name, span } = method;
    const field = fields.get(name);
    if (field)
      cx.error(span, `${info.name} already has a field \`${name}\``, cx.note(field.site, "it is declared here"));
    else if (methods.get(name)?.[0].owner === info) {
      const overloads = "to overload it, give one method an intersection type, such as `(Int -> Int) & (Bool -> Bool)`";
      cx.error(span, `${info.name} already has a method \`${name}\``, { message: overloads });
    } else methods.set(name, [method]);
    return methods.get(name)?.[0] === method;
  });
  return { parameters, fields, methods, ownMethods };
}

/** Adds them to `fields`, which holds the inherited ones. */
function readParameters(info: NominalInfo, node: ClassDeclaration, fields: Map<string, FieldInfo>): FieldInfo[] {
  const { cx } = info;
  const seen = new Set<string>();
  return node.fields.map((field) => {
    const label = field.name.name;
    const expected = field.type ? annotation(cx, field.type) : expecting(types.unknownType);
    const own = { ...expected, label, mutable: field.mutable, site: cx.site(field.name) };
    const inherited = fields.get(label);
    const method = info.lineage.superclass?.methods.get(label)?.[0];
    if (seen.has(label)) cx.error(field.name, `${info.name} already has a field \`${label}\``);
    else if (method) cx.error(field.name, `\`${label}\` is a method of ${method.owner.name}, so it cannot be a field`);
    else fields.set(label, inherited ? redeclared(info, node, field, own, inherited) : own);
    seen.add(label);
    return own;
  });
}

/** In `class Dog (name) extends Animal(name)` there is one field `name`, which keeps both promises. */
function redeclared(
  info: NominalInfo,
  node: ClassDeclaration,
  field: ClassField,
  own: FieldInfo,
  inherited: FieldInfo,
): FieldInfo {
  const { cx } = info;
  const { label } = own;
  const superclass = info.lineage.superclass as NominalInfo;
  const refuse = (reason: string): FieldInfo => {
    const message = `${superclass.name} already has a field \`${label}\`${reason}`;
    cx.error(field.name, message, cx.note(inherited.site, "it is declared here"));
    return inherited;
  };
  const argument = node.parent?.args[superclass.parameters.findIndex((parameter) => parameter.label === label)];
  if (argument?.kind !== "variable" || argument.name !== label) {
    return refuse(`; rename this one, or pass it unchanged as the parameter \`${label}\` of ${superclass.name}`);
  }
  if (own.mutable && !inherited.mutable) return refuse(", which is immutable, so this cannot be `mutable`");
  if (inherited.mutable) {
    // Code that knows the superclass's static type writes with no check.
    const isExact = types.isStatic(inherited.type);
    if (!(isExact ? types.guarantees : types.fits)(inherited.type, own.type)) {
      return refuse(`, which is mutable, so its type must stay ${cx.print(inherited.type)}`);
    }
    if (isExact) return inherited;
  }
  if (!types.fits(own.type, inherited.type)) return inherited;
  const origin = own.type === types.unknownType ? inherited.origin : own.origin;
  return { ...own, origin, mutable: inherited.mutable, type: types.afterCast(own.type, inherited.type) };
}

function classMethod(owner: NominalInfo, node: FunctionBinding): MethodInfo {
  const signature = signatureOf(owner.cx, node);
  const { name } = node.pattern;
  const { expected, scheme, known } = signature;
  const code = { variable: { name: `${owner.name}.${name}`, global: true }, signature };
  const key = keyOf(owner.cx, name, expected.type);
  return { ...expected, name, owner, span: node.pattern, scheme: overridable(scheme), known, key, code };
}

function interfaceMethod(owner: NominalInfo, node: MethodSignature): MethodInfo {
  const { cx } = owner;
  const { name } = node.name;
  const own = freshVariables(cx, cx.untyped ? [] : [node.type]);
  let expected = withVariables(cx, own, () => annotation(cx, node.type));
  if (!types.fits(expected.type, types.functionType)) {
    const message = `a method is a function; write \`method ${name} : Unit -> ${cx.print(expected.type)}\``;
    expected = expecting(cx.error(node.type, message).type);
  }
  const key = keyOf(cx, name, expected.type);
  return {
    ...expected,
    name,
    owner,
    span: node.name,
    scheme: overridable(schemeOf(cx, own)),
    known: annotatedAt(expected),
    key,
  };
}

/** An untyped override may pass anything off as a type variable, so no use takes a method to be parametric. */
function overridable(scheme: Scheme | undefined): Scheme | undefined {
  return scheme && { ...scheme, opaque: true };
}

/** For each method name, the types that the program has declared it with. */
const declaredTypes = new WeakMap<Compilation, Map<string, Map<types.Type, string>>>();

function keyOf({ compilation }: Context, name: string, type: types.Type): string {
  const byName = declaredTypes.get(compilation) ?? new Map<string, Map<types.Type, string>>();
  declaredTypes.set(compilation, byName);
  const keys = cached(byName, name, () => new Map<types.Type, string>());
  return cached(keys, types.resolve(type), () => `${name}@${keys.size + 1}`);
}
