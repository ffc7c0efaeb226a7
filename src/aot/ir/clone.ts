// Copies code, with fresh locals for all that it binds.

import type { CallNode } from "./nodes.ts";
import { type Block, type Fun, funOf, Local, type LoopLabel, type Node, type Operand, resolve } from "./nodes.ts";

/** A copy of the function's body that reads `values` for its parameters. `adjust` sees the calls that it makes. */
export function cloneBody(fun: Fun, values: readonly Operand[], adjust: (call: CallNode) => void): Block {
  const renamed = new Map<Local, Operand>(fun.parameters.map((parameter, i) => [parameter, values[i]]));
  const labels = new Map<LoopLabel, LoopLabel>();
  let nesting = 0;

  const fresh = (local: Local): Local => {
    const copy = new Local(local.name);
    copy.kinds = local.kinds;
    copy.uses = local.uses;
    renamed.set(local, copy);
    return copy;
  };
  const operand = (original: Operand): Operand =>
    original.kind === "local" ? (renamed.get(original) ?? resolve(original)) : original;

  const block = ({ steps, last }: Block): Block => ({
    steps: steps.map(({ target, value }) => ({ value: node(value), target: target && fresh(target) })),
    last: node(last),
  });

  const node = (original: Node): Node => {
    const copy = { ...original, operands: original.operands.map(operand), blames: original.blames.map(operand) };
    switch (copy.kind) {
      case "call":
        if (nesting === 0) adjust(copy);
        break;
      case "functions": {
        const locals = copy.funs.map((inner) => fresh(inner.local));
        nesting++;
        copy.funs = copy.funs.map(({ headers, parameters, body, family }, i) =>
          funOf(locals[i], headers, parameters.map(fresh), block(body), family),
        );
        nesting--;
        break;
      }
      case "if":
        copy.clauses = copy.clauses.map(({ condition, body }) => ({ condition: block(condition), body: block(body) }));
        copy.otherwise = block(copy.otherwise);
        break;
      case "while":
        copy.condition = block(copy.condition);
        copy.body = block(copy.body);
        break;
      case "for":
        copy.variable = fresh(copy.variable);
        copy.body = block(copy.body);
        break;
      case "try":
        copy.body = block(copy.body);
        copy.caught = fresh(copy.caught);
        copy.handler = block(copy.handler);
        break;
      case "loop": {
        const label = { ...copy.label };
        labels.set(copy.label, label);
        return { ...copy, label, variables: copy.variables.map(fresh), body: block(copy.body) };
      }
      case "continue":
        return { ...copy, label: labels.get(copy.label) as LoopLabel };
    }
    return copy;
  };

  return block(fun.body);
}
