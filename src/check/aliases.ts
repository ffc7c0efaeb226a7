// Type aliases, which may be recursive and have parameters.
//
// An instance is made by reading the alias's body with its arguments, once for each list of arguments. Meeting an
// instance that is still being read throws `Unfinished`. The nearest constructor around that place catches it and
// takes a deferred type as its argument; if it gets back to the instance itself, the recursion had no constructor.
import type { Span } from "../syntax/source.ts";
import type { TypeDeclaration } from "../syntax/tree.ts";
import {
  deferred,
  newVariable,
  resolve,
  type Type,
  type TypeVariable,
  unknownType,
  variableType,
} from "../types/index.ts";
import { readType } from "./annotations.ts";
import type { Context, Namespace } from "./context.ts";

export interface Alias {
  readonly kind: "alias";
  readonly declaration: TypeDeclaration;
  readonly cx: Context;
  readonly namespace: Namespace;
  /** By the keys of their arguments; `null` while being read. */
  readonly instances: Map<string, Type | null>;
}

/** An argument may be part of the very recursion that is being read, and then cannot be had yet. */
interface TypeArgument {
  readonly key: string;
  get(): Type;
}

/** Where a type expression is read. */
export interface TypeEnvironment {
  readonly cx: Context;
  readonly namespace: Namespace;
  /** Inside an alias. */
  readonly parameters?: ReadonlyMap<string, TypeArgument>;
  /** The instances whose bodies led here. */
  readonly expanding?: ReadonlyMap<Alias, string>;
  /** What must wait until no alias is being read. */
  readonly pending: (() => void)[];
}

class Unfinished {
  constructor(
    readonly alias: Alias,
    readonly key: string,
  ) {}
}

/** Reads something that may involve aliases, and then does what had to wait. */
export function reading(cx: Context, read: (environment: TypeEnvironment) => Type): Type {
  const pending: (() => void)[] = [];
  const type = read({ cx, namespace: cx.namespace, pending });
  for (const finish of pending) finish();
  return type;
}

/** Reads an argument of a type constructor. */
export function guarded(environment: TypeEnvironment, read: () => Type): Type {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    const type = deferred(read);
    environment.pending.push(() => resolve(type));
    return type;
  }
}

let lateArguments = 0;

export function typeArgument(read: () => Type): TypeArgument {
  try {
    const type = read();
    return { key: `${type.id}`, get: () => type };
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    return { key: `late ${lateArguments++}`, get: read };
  }
}

export function instanceOf(alias: Alias, args: readonly TypeArgument[], from: TypeEnvironment, span: Span): Type {
  const { declaration, cx, namespace, instances } = alias;
  const { name } = declaration.name;
  const key = args.map((argument) => argument.key).join();
  if ((from.expanding?.get(alias) ?? key) !== key) {
    const own = declaration.params.map((param) => `'${param.name}`).join(", ");
    return from.cx.error(span, `a recursive type must keep its arguments: write ${name}(${own}) here`).type;
  }
  const known = instances.get(key);
  if (known === null) throw new Unfinished(alias, key);
  if (known) return known;

  const parameters = new Map(declaration.params.map((param, index) => [param.name, args[index]]));
  const expanding = args.length > 0 ? new Map(from.expanding).set(alias, key) : undefined;
  instances.set(key, null);
  let type = unknownType;
  try {
    type = readType(declaration.type, { cx, namespace, parameters, expanding, pending: from.pending });
  } catch (error) {
    instances.delete(key);
    if (!(error instanceof Unfinished && error.alias === alias && error.key === key)) throw error;
    const message = `the type ${name} is defined by itself; recursion must go through a constructor, such as a tuple, a list or a record`;
    cx.error(declaration.name, message);
  }
  instances.set(key, type);
  from.pending.push(() => {
    const given = args.map((argument) => argument.get());
    cx.compilation.typeNames.declare(name, type, given);
  });
  return type;
}

export function declareAlias(cx: Context, declaration: TypeDeclaration): Alias {
  return { kind: "alias", declaration, cx, namespace: cx.namespace, instances: new Map() };
}

/** The alias over these variables. */
export function genericInstance(alias: Alias, variables: readonly TypeVariable[]): Type {
  const args = variables.map((variable) => typeArgument(() => variableType(variable)));
  return reading(alias.cx, (environment) => instanceOf(alias, args, environment, alias.declaration.name));
}

/** Finds its errors, even if nothing uses it. */
export function checkAlias(alias: Alias): void {
  const seen = new Set<string>();
  const variables = alias.declaration.params.map((param) => {
    if (seen.has(param.name)) alias.cx.error(param, `the parameter '${param.name} comes twice`);
    seen.add(param.name);
    return newVariable(`'${param.name}`);
  });
  genericInstance(alias, variables);
}
