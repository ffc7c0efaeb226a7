import { atom, type Constant } from "../../runtime/values.ts";
import type { Literal } from "../syntax/tree.ts";
import { constantType, floatType, type Type } from "../types/index.ts";

export function literalValue(node: Literal): Constant {
  if (node.kind === "unit") return undefined;
  return node.kind === "atom" ? atom(node.name) : node.value;
}

/** `2.0` is a `Float`, though its value is an `Int`: that is how to ask for arithmetic that cannot overflow. */
export function literalType(node: Literal): Type {
  return node.kind === "float" ? floatType : constantType(literalValue(node));
}
