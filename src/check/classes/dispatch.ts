// A class's table of methods. It has an entry for each signature that the class can be called through: these are the
// paper's dispatch modes. Where the method guarantees the signature, the entry is the method itself and the call
// checks nothing. Where the fit depends on a `?`, the entry is an adapter that checks what is missing.
import { load, local, provedCall } from "../../cast/build.ts";
import type { Expr, Lambda, Variable } from "../../cast/tree.ts";
import type { Span } from "../../syntax/source.ts";
import * as types from "../../types/index.ts";
import type { Construction, MethodInfo, NominalInfo } from "../class-model.ts";
import { castInto, expecting } from "../coerce.ts";
import type { Context } from "../context.ts";
import { asLambda, lambdaOf } from "../functions.ts";
import type { Typed } from "../typed.ts";
import { obligationsOf, requireFit, soleArrow } from "./overrides.ts";

type Type = types.Type;
type Code = NonNullable<MethodInfo["code"]>;

export interface GlobalFunction {
  readonly variable: Variable;
  readonly value: Lambda;
}

/** `fun self -> inner` */
export function takingSelf(info: NominalInfo, span: Span, self: Variable, inner: Lambda): Lambda {
  const type = types.arrowType(info.type, inner.header.type);
  return lambdaOf(info.cx, inner.header.name, span, self, type, expecting(types.anyType), inner);
}

/** The method of one particular class, with no dispatch. */
export function boundTo(cx: Context, method: MethodInfo, self: Variable, span: Span): Expr {
  return provedCall(load((method.code as Code).variable), load(self), cx.site(span));
}

/** The superclass's table must be full already. Gives the adapters that this one needs. */
export function fillTable(info: NominalInfo): GlobalFunction[] {
  const { cx } = info;
  const table = (info.construction as Construction).definition.methods;
  for (const [key, variable] of info.lineage.superclass?.construction?.definition.methods ?? [])
    table.set(key, variable);
  const filled = new Set<string>();
  for (const { name, key, code } of info.ownMethods) {
    for (const each of [name, key]) table.set(each, (code as Code).variable);
    filled.add(key);
  }
  const adapters: GlobalFunction[] = [];
  const missing = new Map<Span, MethodInfo[]>();
  for (const { signature, via } of obligationsOf(info)) {
    const method = info.methods.get(signature.name)?.[0];
    if (!method) {
      missing.set(via, [...(missing.get(via) ?? []), signature]);
      continue;
    }
    const span = method.owner === info ? method.span : via;
    if (filled.has(signature.key) || !requireFit(cx, method, signature, span)) continue;
    filled.add(signature.key);
    const adapter = servesAsItIs(method, signature) ? undefined : adapterFor(info, method, signature, span);
    if (adapter) adapters.push(adapter);
    table.set(signature.key, (adapter ?? (method.code as Code)).variable);
  }
  for (const [via, signatures] of missing) reportMissing(info, via, signatures);
  return adapters;
}

function reportMissing(info: NominalInfo, span: Span, signatures: readonly MethodInfo[]): void {
  const { cx } = info;
  const names = [...new Set(signatures.map(({ name }) => name))];
  const owners = [...new Set(signatures.map(({ owner }) => owner.name))];
  const listed = `${names.length > 1 ? "methods" : "method"} ${names.map((name) => `\`${name}\``).join(", ")}`;
  cx.error(
    span,
    `${info.name} is missing the ${listed} of ${owners.join(" and ")}`,
    ...names.map((name) => (info.fields.has(name) ? { message: `\`${name}\` is a field, not a method` } : undefined)),
    ...signatures.map(({ name, type, origin }) => cx.note(origin, `add \`method ${name}\`, of type ${cx.print(type)}`)),
  );
}

function servesAsItIs(method: MethodInfo, signature: MethodInfo): boolean {
  // An instance of a generic signature can prove a call, which would skip the method's own defence.
  if (signature.scheme && !types.isStatic(method.type) && method.type !== types.unknownType) return false;
  const own = types.intersect(types.enforced(method.type), types.functionType);
  return types.isSubtype(own, types.enforced(signature.type));
}

function adapterFor(info: NominalInfo, method: MethodInfo, signature: MethodInfo, span: Span): GlobalFunction {
  const { cx } = info;
  const name = `${info.name}.${method.name}.as${signature.owner.name}`;
  const self = local("self");
  const arity = (method.code as Code).signature.node.value.params.length;

  /** `callee` has been given `index` arguments, and must now be made an `expected`. */
  const adapt = (callee: Typed, expected: Type, index: number): Typed => {
    const asked = index < arity ? soleArrow(expected) : undefined;
    if (!asked) return castInto(cx, callee, expecting(types.eraseVariables(expected), signature.origin));
    const parameter = local("argument");
    const origin = method.known?.origins[index] ?? method.origin;
    const accepted = types.domainOf(callee.type);
    // A caller who sees a `?` takes the checked entry, which can then blame that caller's argument.
    const offered = types.eraseVariables(asked.domain);
    const domain = types.isStatic(asked.domain)
      ? expecting(offered, signature.origin)
      : expecting(types.afterCast(offered, accepted), accepted === types.unknownType ? signature.origin : origin);
    const argument = castInto(cx, { expr: load(parameter), type: domain.type, span }, expecting(accepted, origin));
    const blame = cx.site(span);
    const proved = index < (method.known?.arity ?? 0) || types.isProvedCall(callee.type, argument.type);
    const expr: Expr = {
      kind: "apply",
      callee: callee.expr,
      argument: argument.expr,
      proved,
      blame,
      calleeBlame: blame,
    };
    const body = adapt({ expr, type: types.resultOf(callee.type, argument.type), span }, asked.result, index + 1);
    const type = types.eraseVariables(expected);
    return { expr: lambdaOf(cx, name, span, parameter, type, domain, body.expr), type, span };
  };

  const build = (): Lambda => {
    const own = { expr: boundTo(cx, method, self, span), type: types.eraseVariables(method.type), span };
    return asLambda(
      cx,
      name,
      adapt(own, signature.type, 0),
      expecting(types.eraseVariables(signature.type), signature.origin),
    );
  };
  // Between static types, the only casts are those on type variables, which are not listed.
  const inner = types.isStatic(method.type) && types.isStatic(signature.type) ? cx.quietly(build) : build();
  return { variable: { name, global: true }, value: takingSelf(info, span, self, inner) };
}
