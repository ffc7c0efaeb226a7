// Ways to visit the parts of a program.
import type { Block, Fun, Local, Node, Step } from "./nodes.ts";

/** The blocks directly inside a node, in the order in which they are written. Functions' bodies are not among them. */
export function eachBlock(node: Node, visit: (block: Block) => void): void {
  switch (node.kind) {
    case "if":
      for (const clause of node.clauses) {
        visit(clause.condition);
        visit(clause.body);
      }
      visit(node.otherwise);
      break;
    case "while":
      visit(node.condition);
      visit(node.body);
      break;
    case "try":
      visit(node.body);
      visit(node.handler);
      break;
    case "for":
    case "loop":
      visit(node.body);
      break;
  }
}

/** Every node of one function's code, outer ones first. */
export function eachNode(block: Block, visit: (node: Node, target: Local | null) => void): void {
  const visitBlock = ({ steps, last }: Block): void => {
    for (const { target, value } of steps) {
      visit(value, target);
      eachBlock(value, visitBlock);
    }
    visit(last, null);
    eachBlock(last, visitBlock);
  };
  visitBlock(block);
}

/** Every function defined in a block, at any depth, outer ones first. */
export function funsIn(block: Block): Fun[] {
  const funs: Fun[] = [];
  const collect = (node: Node): void => {
    if (node.kind === "functions") for (const fun of node.funs) funs.push(fun);
  };
  eachNode(block, collect);
  for (let i = 0; i < funs.length; i++) eachNode(funs[i].body, collect);
  return funs;
}

/** Every block of the program, those of its functions too, inner ones first. */
export function eachBlockDeep(block: Block, visit: (block: Block) => void): void {
  const visitNode = (node: Node): void => {
    if (node.kind === "functions") for (const fun of node.funs) visitBlock(fun.body);
    else eachBlock(node, visitBlock);
  };
  const visitBlock = (inner: Block): void => {
    for (const step of inner.steps) visitNode(step.value);
    visitNode(inner.last);
    visit(inner);
  };
  visitBlock(block);
}

/** The blocks whose value is the node's own, or nothing if the node computes its value itself. */
export function branchesOf(node: Node): Block[] | undefined {
  if (node.kind === "if") return [...node.clauses.map((clause) => clause.body), node.otherwise];
  if (node.kind === "loop" && node.label.collectsAt === undefined) return [node.body];
  return undefined;
}

/** The blocks whose last node is in tail position and has no such blocks inside. A `try`'s body is not in it. */
export function eachTail(block: Block, visit: (block: Block) => void): void {
  const { last } = block;
  const branches = last.kind === "try" ? [last.handler] : branchesOf(last);
  if (!branches) visit(block);
  else for (const branch of branches) eachTail(branch, visit);
}

/** The last step, if the block's last node does nothing but take its value as operand number `index`. */
export function feedingStep({ steps, last }: Block, index: number): Step | undefined {
  const step = steps.at(-1);
  if (!step?.target || step.target !== last.operands[index]) return undefined;
  return last.operands.indexOf(step.target) === last.operands.lastIndexOf(step.target) ? step : undefined;
}

/** What a node binds for the blocks inside it. */
export function bindersOf(node: Node): readonly Local[] {
  if (node.kind === "loop") return node.variables;
  if (node.kind === "for") return [node.variable];
  return node.kind === "try" ? [node.caught] : [];
}
