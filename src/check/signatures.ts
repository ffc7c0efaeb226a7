// Which type variables a binding is generic in: those that its signature names and no binding around it does.
import type { Binding, Expression, Pattern, TypeExpression } from "../syntax/tree.ts";
import { newVariable, type TypeVariable } from "../types/index.ts";
import type { Context } from "./context.ts";
import { subpatterns } from "./patterns.ts";
import type { Scheme } from "./typed.ts";

/** By their names. */
export type OwnVariables = ReadonlyMap<string, TypeVariable>;

function innerTypes(node: TypeExpression): readonly TypeExpression[] {
  switch (node.kind) {
    case "named":
      return node.args;
    case "tuple":
      return node.elements;
    case "cons":
      return [...node.heads, node.tail];
    case "record":
      return node.fields.map((field) => field.type);
    case "arrow":
      return [...node.params, node.result];
    case "union":
      return node.members;
    case "intersection":
      return [node.first, ...node.rest.map((link) => link.operand)];
    case "complement":
      return [node.operand];
    default:
      return [];
  }
}

function patternAnnotations(node: Pattern): TypeExpression[] {
  return [...(node.kind === "annotated" ? [node.type] : []), ...subpatterns(node).flatMap(patternAnnotations)];
}

/** The annotations that speak of a syntactic value itself. Nothing for an expression that may compute. */
export function valueAnnotations(node: Expression): TypeExpression[] | undefined {
  const all = (parts: readonly Expression[]): TypeExpression[] | undefined => {
    const each = parts.map(valueAnnotations);
    return each.includes(undefined) ? undefined : (each as TypeExpression[][]).flat();
  };
  switch (node.kind) {
    case "fun": {
      const curried = node.body.kind === "fun" ? (valueAnnotations(node.body) ?? []) : [];
      return [...node.params.flatMap(patternAnnotations), ...(node.resultType ? [node.resultType] : []), ...curried];
    }
    case "annotated":
      return valueAnnotations(node.expression)?.concat(node.type);
    case "tuple":
    case "list":
      return all(node.elements);
    case "record":
      return node.base ? undefined : all(node.fields.map((field) => field.value));
    case "operators":
      if (node.rest.some((link) => link.operator !== "::")) return undefined;
      return all([node.first, ...node.rest.map((link) => link.operand)]);
    default:
      return ATOMIC_VALUES.has(node.kind) ? [] : undefined;
  }
}

// biome-ignore format: a short list
const ATOMIC_VALUES: ReadonlySet<Expression["kind"]> = new Set([
  "int", "float", "bigint", "string", "atom", "bool", "unit", "variable", "qualified",
]);

/** New variables for those in the annotations that are not in scope. */
export function freshVariables(cx: Context, annotations: readonly TypeExpression[]): OwnVariables {
  const own = new Map<string, TypeVariable>();
  const visit = (node: TypeExpression): void => {
    if (node.kind !== "variable") innerTypes(node).forEach(visit);
    else if (!cx.typeVariables.has(node.name) && !own.has(node.name)) own.set(node.name, newVariable(`'${node.name}`));
  };
  annotations.forEach(visit);
  return own;
}

export function ownVariables(cx: Context, { pattern, type, value }: Binding): OwnVariables {
  const inValue = cx.untyped ? undefined : valueAnnotations(value);
  return freshVariables(cx, inValue ? [...patternAnnotations(pattern), ...(type ? [type] : []), ...inValue] : []);
}

export function withVariables<T>(cx: Context, own: OwnVariables, check: () => T): T {
  if (own.size === 0) return check();
  const outer = cx.typeVariables;
  cx.typeVariables = new Map([...outer, ...own]);
  try {
    return check();
  } finally {
    cx.typeVariables = outer;
  }
}

export function schemeOf(cx: Context, own: OwnVariables): Scheme | undefined {
  return own.size === 0 ? undefined : { variables: [...own.values()], trusted: cx.library !== undefined };
}
