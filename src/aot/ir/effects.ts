// What running a node can do, which decides whether it may be dropped or moved.
import { type PrimitiveName, primitives } from "../../std/primitives.ts";
import type { Node } from "./nodes.ts";

/** "reads": it looks at a cell or makes one. "acts": anything else that can be noticed, failing included. */
export type Effect = "pure" | "reads" | "acts";

interface PrimitiveTraits {
  readonly effect: "pure" | "read" | "write";
  readonly fails?: boolean;
  readonly keeps?: boolean;
}

export function traitsOf(name: PrimitiveName): PrimitiveTraits {
  return primitives[name];
}

export function effectOf(node: Node): Effect {
  switch (node.kind) {
    case "copy":
    case "functions":
      return "pure";
    case "call":
      return node.facts?.collects ? "pure" : "acts";
    case "operation":
      break;
    default:
      return "acts";
  }
  const { operation } = node;
  switch (operation.op) {
    case "primitive": {
      const { effect, fails } = traitsOf(operation.name);
      return fails || effect === "write" ? "acts" : effect === "read" ? "reads" : "pure";
    }
    case "field":
    case "read":
    case "getVariable":
      return "reads";
    case "adopt":
    case "setField":
    case "member":
    case "anyField":
    case "setMember":
    case "write":
    case "setVariable":
    case "index":
    case "setIndex":
    case "extern":
    case "push":
    case "pay":
      return "acts";
    default:
      return "pure";
  }
}
