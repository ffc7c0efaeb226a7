// `?` and type variables, which stand above the leaves of a type.
import {
  anyType,
  emptyType,
  intersect,
  resolve,
  type Type,
  type TypeVariable,
  union,
} from "../../runtime/types/index.ts";
import { type Leaf, splitOf, UNKNOWN } from "../../runtime/types/type.ts";

let variableCount = UNKNOWN.id;

/** `name` is as it is printed, with its quote. */
export function newVariable(name: string): TypeVariable {
  return { id: ++variableCount, name };
}

export function variableType(variable: TypeVariable): Type {
  return splitOf(variable, resolve(anyType), resolve(emptyType));
}

export const unknownType: Type = variableType(UNKNOWN);

export function gradually(type: Type): Type {
  return intersect(unknownType, type);
}

export function isUnknownAtTop(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.form === "split" && resolved.variable === UNKNOWN;
}

/** The type with `Any` for the `?` and the variables at its top. Those inside terms stay. */
export function widestLeaf(type: Type): Leaf {
  const resolved = resolve(type);
  return resolved.form === "leaf" ? resolved : widestLeaf(union(resolved.inside, resolved.outside));
}

/** Lifts an operator that says what can come out of a value. What only the `?` allows comes out under a `?`. */
export function offered(type: Type, ofLeaf: (leaf: Leaf) => Type): Type {
  const resolved = resolve(type);
  if (resolved.form === "leaf") return ofLeaf(resolved);
  const inside = offered(resolved.inside, ofLeaf);
  return union(offered(resolved.outside, ofLeaf), resolved.variable === UNKNOWN ? gradually(inside) : inside);
}

/** Lifts an operator that says what can go into a value. What only the `?` forbids is left to run time. */
export function demanded(type: Type, ofLeaf: (leaf: Leaf) => Type): Type {
  const resolved = resolve(type);
  if (resolved.form === "leaf") return ofLeaf(resolved);
  const inside = demanded(resolved.inside, ofLeaf);
  return intersect(
    demanded(resolved.outside, ofLeaf),
    resolved.variable === UNKNOWN ? union(inside, unknownType) : inside,
  );
}
