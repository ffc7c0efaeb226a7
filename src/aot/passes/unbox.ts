// Keeps a ref in a JavaScript variable when it is only ever read and written, and no closure needs to share it.
import { type Block, type Local, type Node, type OperationNode, operate, type Unit } from "../ir/nodes.ts";
import { eachNode, funsIn } from "../ir/walk.ts";
import { globalsOf } from "./captures.ts";

export function unboxRefs(unit: Unit): void {
  const globals = globalsOf(unit);
  const candidates = new Map<Local, { owner: Block; nodes: OperationNode[] }>();
  const bodies = [unit.main, ...funsIn(unit.main).map((fun) => fun.body)];
  for (const body of bodies) {
    eachNode(body, (node, target) => {
      if (target && makesRef(node)) candidates.set(target, { owner: body, nodes: [node] });
    });
  }
  for (const operand of unit.exports) candidates.delete(operand as Local);
  for (const body of bodies) {
    eachNode(body, (node) => {
      node.operands.forEach((operand, i) => {
        const candidate = operand.kind === "local" && candidates.get(operand);
        if (!candidate) return;
        const inReach = candidate.owner === body || globals.has(operand);
        if (i === 0 && inReach && isPlainAccess(node, candidate.nodes[0])) candidate.nodes.push(node);
        else candidates.delete(operand);
      });
    });
  }
  for (const { nodes } of candidates.values()) {
    for (const [i, node] of nodes.entries()) {
      const op = i === 0 ? "variable" : node.operation.op === "read" ? "getVariable" : "setVariable";
      Object.assign(node, operate({ op }, node.operands));
    }
  }
}

function makesRef(node: Node): node is OperationNode {
  if (node.kind !== "operation") return false;
  return node.operation.op === "ref" || (node.operation.op === "primitive" && node.operation.name === "makeRef");
}

/** A ref that is never cast keeps the type that it was made with, so a checked write to an untyped one checks nothing. */
function isPlainAccess(node: Node, { operation: made }: OperationNode): node is OperationNode {
  if (node.kind !== "operation") return false;
  const typed = made.op === "ref" && made.cell !== undefined;
  return node.operation.op === "read" || (node.operation.op === "write" && (!typed || node.blames.length === 0));
}
