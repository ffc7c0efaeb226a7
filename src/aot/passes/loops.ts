// Turns a function's tail calls of itself into a loop. So too `x :: self …`, by building the list front to back
// (tail recursion modulo cons). Parameters that every round passes on unchanged stay out of the loop, so that
// inlining can put a known function in their place.
import { NO_SITE, type Site } from "../../../runtime/program.ts";
import {
  type Block,
  type CallNode,
  directTarget,
  type Fun,
  Local,
  type LoopLabel,
  type Node,
  type Operand,
  type Unit,
} from "../ir/nodes.ts";
import { eachTail, feedingStep, funsIn } from "../ir/walk.ts";

interface Round {
  readonly block: Block;
  readonly call: CallNode;
  /** What goes in front of the call's result. */
  readonly items: readonly Operand[];
}

export function makeLoops(unit: Unit): void {
  for (const fun of funsIn(unit.main)) makeLoop(fun);
}

function makeLoop(fun: Fun): void {
  const isSelfCall = (node: Node | undefined): node is CallNode =>
    node?.kind === "call" && !node.underCast && directTarget(node) === fun;
  const plain: Round[] = [];
  const collecting: Round[] = [];
  let callsOthers = false;
  eachTail(fun.body, (block) => {
    const { last } = block;
    const isCall = last.kind === "call";
    if (isSelfCall(last)) plain.push({ block, call: last, items: [] });
    else if (last.kind === "operation" && last.operation.op === "list") {
      const call = feedingStep(block, last.operands.length - 1)?.value;
      if (isSelfCall(call)) collecting.push({ block, call, items: last.operands.slice(0, -1) });
    } else if (isCall || (last.kind === "cast" && feedingStep(block, 0))) callsOthers = true;
  });
  // In a loop that collects, a tail call of another function would be a tail call no more.
  const rounds = callsOthers ? plain : [...plain, ...collecting];
  if (rounds.length === 0) return;

  const label: LoopLabel = rounds.length > plain.length ? { collectsAt: overflowSite(collecting) } : {};
  const changing = fun.parameters.flatMap((parameter, i) =>
    rounds.some(({ call }) => !isAliasOf(call.operands[i + 1], parameter)) ? [i] : [],
  );
  for (const { block, call, items } of rounds) {
    if (items.length > 0) block.steps.pop();
    block.last = {
      kind: "continue",
      operands: [...changing.map((i) => call.operands[i + 1]), ...items],
      blames: [],
      label,
    };
  }
  const variables = changing.map((i) => fun.parameters[i]);
  for (const i of changing) {
    const entry = new Local(fun.parameters[i].name);
    entry.kinds = fun.parameters[i].kinds;
    entry.uses = 1;
    fun.parameters[i] = entry;
  }
  const operands = changing.map((i) => fun.parameters[i]);
  fun.body = { steps: [], last: { kind: "loop", operands, blames: [], label, variables, body: fun.body } };
}

/** A cast on plain data gives back the very value that it checked. */
function isAliasOf(operand: Operand, parameter: Local): boolean {
  let value = operand;
  while (value.kind === "local" && value.definition?.kind === "cast" && !value.definition.check.higherOrder) {
    value = value.definition.operands[0];
  }
  return value === parameter;
}

function overflowSite(rounds: readonly Round[]): Site {
  return rounds.find(({ call }) => call.pending !== NO_SITE)?.call.pending ?? NO_SITE;
}
