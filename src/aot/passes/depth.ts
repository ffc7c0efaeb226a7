// Finds the functions that need no stack budget: those whose whole call tree is known and shallow.
import { type CallTargets, components } from "../ir/graph.ts";
import type { Fun } from "../ir/nodes.ts";
import { eachNode } from "../ir/walk.ts";

// In machine words. This much stack is always left over when the budget runs out.
const MAX_SHALLOW_WORDS = 2500;
const CALL_WORDS = 40;

export function findDeepFunctions(targets: CallTargets): Set<Fun> {
  const deep = new Set<Fun>();
  const callees = new Map<Fun, Fun[]>();
  const words = new Map<Fun, number>();
  for (const fun of targets.funs) {
    const called = new Set<Fun>();
    let size = CALL_WORDS + fun.parameters.length;
    eachNode(fun.body, (node, target) => {
      if (target) size++;
      if (node.kind !== "call") return;
      const entered = targets.of(node);
      if (!entered) deep.add(fun);
      for (const callee of entered ?? []) called.add(callee);
    });
    callees.set(fun, [...called]);
    words.set(fun, size);
  }
  const calledBy = (fun: Fun): Fun[] => callees.get(fun) ?? [];
  for (const component of components(targets.funs, calledBy)) {
    const [fun] = component;
    const below = calledBy(fun).reduce((most, callee) => Math.max(most, words.get(callee) ?? 0), 0);
    const total = below + (words.get(fun) ?? 0);
    words.set(fun, total);
    const recurs = component.length > 1 || calledBy(fun).includes(fun);
    if (recurs || (below > 0 && total > MAX_SHALLOW_WORDS) || calledBy(fun).some((callee) => deep.has(callee))) {
      for (const member of component) deep.add(member);
    }
  }
  return deep;
}
