import { cached } from "../../runtime/casts/cached.ts";
import { hasVariables, resolve, type Type, type TypeVariable, variablesOf } from "../../runtime/types/index.ts";
import { Rewrite } from "./rewrite.ts";
import { unknownType, variableType } from "./variables.ts";

export type Substitution = ReadonlyMap<TypeVariable, Type>;

/** Equal substitutions share a `Rewrite`, so that equal instances of a recursive type are identical. */
const substitutions = new Map<string, Rewrite>();

/** Replaces all the variables at once. */
export function substitute(type: Type, substitution: Substitution): Type {
  const used = new Map<TypeVariable, Type>();
  for (const variable of variablesOf(type)) {
    const image = substitution.get(variable);
    if (image && resolve(image) !== variableType(variable)) used.set(variable, resolve(image));
  }
  if (used.size === 0) return resolve(type);
  const key = [...used].map(([variable, image]) => `${variable.id}=${image.id}`).join();
  const rules = {
    keeps: (inner: Type) => !variablesOf(inner).some((variable) => used.has(variable)),
    variable: (variable: TypeVariable) => used.get(variable) ?? variableType(variable),
  };
  return cached(substitutions, key, () => new Rewrite(rules, true)).apply(type);
}

const erasure = new Rewrite({ keeps: (type) => !hasVariables(type), variable: () => unknownType }, true);

/** Every variable becomes `?`, as it is at run time. */
export function eraseVariables(type: Type): Type {
  return erasure.apply(type);
}
