// `while`, `for`, and the loops that self tail calls have become.
import { MAX_PENDING_CALLS } from "../../../runtime/overflow.ts";
import type { Site } from "../../../runtime/program.ts";
import type { LoopNode, NodeOf } from "../ir/nodes.ts";
import { arrive, type Destination, DROP, writeBlock, writeCondition } from "./control.ts";
import type { Frame, OpenLoop } from "./frame.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { type Label, type Stmt, when } from "./statements.ts";

export function writeWhile(frame: Frame, { condition, body }: NodeOf<"while">): void {
  const label = frame.enterLoop();
  let test = js.TRUE;
  const before = frame.repeated(() => {
    test = writeCondition(frame, condition);
  });
  const inside = frame.repeated(() => writeBlock(frame, body, DROP));
  const leave = when(js.not(test), [{ kind: "break", label }]);
  if (before.length === 0) frame.emit({ kind: "loop", label, test, body: inside });
  else frame.emit({ kind: "loop", label, test: js.TRUE, body: [...before, leave, ...inside] });
}

export function writeFor(
  frame: Frame,
  { operands, variable, downward, body }: NodeOf<"for">,
  [from, to]: Expression[],
): void {
  // A folded operand is an expression that must run once, and in its turn.
  const [fromIsStable, toIsStable] = operands.map((operand) => frame.isBound(operand));
  const start = fromIsStable || toIsStable ? from : frame.hold(from, "first");
  const bound = toIsStable ? to : frame.hold(to, "last");
  const counter = frame.declare(variable);
  frame.emit({
    kind: "loop",
    label: frame.enterLoop(),
    counter: { variable: counter, from: start },
    test: js.binary(counter, downward ? ">=" : "<=", bound),
    update: js.increment(counter, downward ? "--" : "++"),
    body: frame.repeated(() => writeBlock(frame, body, DROP)),
  });
}

export function writeLoop(frame: Frame, node: LoopNode, inputs: Expression[], to: Destination): void {
  const variables = node.variables.map((local, i) => {
    const given = node.operands[i];
    if (given.kind === "local" && frame.spareParameters.has(given)) {
      frame.values.set(local, inputs[i]);
      return inputs[i] as Identifier;
    }
    const variable = frame.declare(local);
    frame.emit({ kind: "let", variable, value: inputs[i] });
    return variable;
  });
  const label = frame.enterLoop();
  const run = (inner: Destination, collect?: OpenLoop["collect"]): void => {
    frame.loops.set(node.label, { label, variables, collect });
    const body = frame.repeated(() => writeBlock(frame, node.body, inner));
    frame.emit({ kind: "loop", label, test: js.TRUE, body });
  };
  const { collectsAt } = node.label;
  if (collectsAt === undefined) run(to.exit ? to : { ...to, exit: label });
  else arrive(frame, collectList(frame, collectsAt, label, run), to);
}

/** Each item stands for a pending call of the source program, so their number has the same limit. */
function collectList(
  frame: Frame,
  site: Site,
  label: Label,
  run: (to: Destination, collect: OpenLoop["collect"]) => void,
): Expression {
  const { output, scope } = frame;
  const cell = (head: Expression): Expression => js.construct(output.runtime("Cons"), [head, js.NULL]);
  const front = frame.hold(cell(js.UNDEFINED), "front");
  const [back, count] = [scope.declare("back"), scope.declare("count")];
  frame.emit({ kind: "let", variable: back, value: front });
  frame.emit({ kind: "let", variable: count, value: js.number(0) });
  const link = (rest: Expression): Expression => js.assignment(js.member(back, "tail"), rest);
  const receive = (rest: Expression): void => {
    if (rest !== js.NULL) frame.emit({ kind: "do", value: link(rest) });
  };
  run({ receive, exit: label }, (items) => {
    for (const item of items) frame.emit({ kind: "assign", variable: back, value: link(cell(item)) });
    const overflow = output.call("stackOverflow", [output.sites.blame(site)]);
    frame.emit(
      when(js.binary(js.increment(count), ">", js.number(MAX_PENDING_CALLS)), [{ kind: "do", value: overflow }]),
    );
  });
  return js.member(front, "tail");
}

export function writeContinue(frame: Frame, { label, operands }: NodeOf<"continue">): void {
  const { label: name, variables, collect } = frame.loops.get(label) as OpenLoop;
  const items = operands.slice(variables.length);
  const taken = frame.take([...items, ...operands.slice(0, variables.length)]);
  if (items.length > 0) collect?.(taken.slice(0, items.length));
  const next = taken.slice(items.length);
  const lastReader = new Map<Identifier, number>();
  for (const [i, value] of next.entries()) js.eachIdentifier(value, (read) => lastReader.set(read, i));
  const delayed: Stmt[] = [];
  variables.forEach((variable, i) => {
    if (next[i] === variable) return;
    if ((lastReader.get(variable) ?? i) <= i) frame.emit({ kind: "assign", variable, value: next[i] });
    else delayed.push({ kind: "assign", variable, value: frame.hold(next[i], `${variable.name}$next`) });
  });
  for (const statement of delayed) frame.emit(statement);
  frame.emit({ kind: "continue", label: name });
}
