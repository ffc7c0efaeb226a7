// Drops what nothing uses, and counts the uses of what stays. It walks backwards, so that all the uses of a local
// have been seen by the time its binding is.
import { effectOf } from "../ir/effects.ts";
import { type Block, type Fun, type Local, type Node, resolve, type Unit } from "../ir/nodes.ts";

export function prune(unit: Unit): void {
  const seen = new Set<Local>();

  const use = (local: Local): void => {
    if (seen.has(local)) local.uses++;
    else {
      seen.add(local);
      local.uses = 1;
    }
  };
  const useAll = (operands: Node["operands"]): void => {
    for (let i = 0; i < operands.length; i++) {
      const operand = resolve(operands[i]);
      operands[i] = operand;
      if (operand.kind === "local") use(operand);
    }
  };
  const close = (local: Local): void => {
    if (!seen.has(local)) local.uses = 0;
  };

  const keepFuns = (group: readonly Fun[]): Fun[] => {
    const kept = new Set<Fun>();
    // Members of a group mostly call those above them, so one backward sweep finds nearly all.
    for (let before = -1; before < kept.size && kept.size < group.length; ) {
      before = kept.size;
      for (const fun of kept.size % 2 ? group : group.toReversed()) {
        if (kept.has(fun) || !seen.has(fun.local)) continue;
        kept.add(fun);
        visitBlock(fun.body);
        fun.parameters.forEach(close);
      }
    }
    return group.filter((fun) => kept.has(fun));
  };

  const visitNode = (node: Node): void => {
    useAll(node.operands);
    useAll(node.blames);
    switch (node.kind) {
      case "if":
        visitBlock(node.otherwise);
        for (let i = node.clauses.length - 1; i >= 0; i--) {
          visitBlock(node.clauses[i].body);
          visitBlock(node.clauses[i].condition);
        }
        break;
      case "while":
        visitBlock(node.body);
        visitBlock(node.condition);
        break;
      case "try":
        visitBlock(node.handler);
        visitBlock(node.body);
        break;
      case "for":
      case "loop":
        visitBlock(node.body);
        break;
    }
  };

  const visitBlock = (block: Block): void => {
    visitNode(block.last);
    const kept = [];
    for (let i = block.steps.length - 1; i >= 0; i--) {
      const step = block.steps[i];
      const { value } = step;
      if (step.target && !seen.has(step.target)) step.target = null;
      if (value.kind === "functions") {
        value.funs = keepFuns(value.funs);
        if (value.funs.length === 0) continue;
      } else if (!step.target && effectOf(value) !== "acts") continue;
      else visitNode(value);
      kept.push(step);
    }
    block.steps = kept.reverse();
  };

  useAll(unit.exports);
  for (const methods of unit.methods.values()) for (const local of methods.values()) use(local);
  visitBlock(unit.main);
}
