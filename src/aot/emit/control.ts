// Blocks, branches and loops. Each node is written towards a destination, so a branch needs no result variable
// unless its value is used, and tail calls stay in `return` statements.
import { MAX_PENDING_CALLS } from "../../../runtime/overflow.ts";
import type { Site } from "../../../runtime/program.ts";
import { effectOf } from "../ir/effects.ts";
import { type Block, type IfNode, Local, type LoopNode, type Node, type Operand, type Step } from "../ir/nodes.ts";
import { writeCall } from "./calls.ts";
import { writeCast } from "./casts.ts";
import type { Frame, OpenLoop } from "./frame.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { writeOperation } from "./operations.ts";
import { type Label, type Stmt, when } from "./statements.ts";

type NodeOf<Kind> = Extract<Node, { kind: Kind }>;

export interface Destination {
  /** Writes what is done with the value. Absent if it is dropped. */
  readonly receive?: (value: Expression) => void;
  /** Where control goes next: out of the function, out of a statement, or on. */
  readonly exit?: "return" | Label;
  /** A call here has nothing left to do afterwards. */
  readonly tail?: boolean;
}

export const DROP: Destination = {};

/** A longer `else if` chain is written flat, because parsers recurse on each `else`. */
const MAX_NESTED_CLAUSES = 6;

export function returnFrom(frame: Frame): Destination {
  return { receive: (value) => frame.emit({ kind: "return", value }), exit: "return", tail: true };
}

export function writeBlock(frame: Frame, block: Block, to: Destination): void {
  writeSteps(frame, block);
  deliver(frame, block.last, to);
}

export function writeSteps(frame: Frame, { steps, last }: Block): void {
  const usedHere = new Set<Operand>();
  for (const node of [...steps.map((step) => step.value), last]) {
    const first = node.kind === "if" ? node.clauses[0].condition.last : node;
    for (const operand of first.operands) usedHere.add(operand);
  }
  for (const step of steps) writeStep(frame, step, !!step.target && usedHere.has(step.target));
}

function writeStep(frame: Frame, { target, value }: Step, usedHere: boolean): void {
  if (value.kind === "functions") frame.output.closures.create(frame, value.funs);
  else if (!target) deliver(frame, value, DROP);
  else if (value.kind === "operation" && value.operation.op === "variable") {
    const [content] = frame.take(value.operands);
    frame.emit({ kind: "let", variable: frame.declare(target), value: content });
  } else {
    const written = writeValue(frame, value, target);
    if (written) frame.bind(target, written, usedHere && target.uses === 1 && target.name === "");
  }
}

/** Gives the expression, or nothing if it has bound `target` itself. */
function writeValue(frame: Frame, node: Node, target: Local): Expression | undefined {
  switch (node.kind) {
    case "copy":
      return frame.take(node.operands)[0];
    case "operation":
      return writeOperation(frame, node);
    case "cast":
      return writeCast(frame, node, target);
    case "call":
      return writeCall(frame, node, target, false);
    default:
      return writeCompound(frame, node, target);
  }
}

function writeCompound(frame: Frame, node: Node, target: Local): Expression | undefined {
  const variable = js.identifier(target.name);
  const to: Destination = { receive: (value) => frame.emit({ kind: "assign", variable, value }) };
  const inputs = inputsOf(frame, node);
  const written = frame.nested(() => writeControl(frame, node, inputs, to));
  const value = asExpression(written, variable);
  if (value) return value;
  frame.scope.variables.add(variable);
  frame.values.set(target, variable);
  frame.emit({ kind: "let", variable });
  for (const statement of written) frame.emit(statement);
  return undefined;
}

/** What the statements give to the variable, or return if there is none, when that is all that they do. */
function asExpression(list: readonly Stmt[], variable?: Identifier): Expression | undefined {
  const [only] = list;
  if (list.length !== 1) return undefined;
  if (only.kind !== "if") {
    const gives = only.kind === "assign" ? only.variable === variable : only.kind === "return" && !variable;
    return gives && "value" in only ? only.value : undefined;
  }
  const [yes, no] = [asExpression(only.consequent, variable), asExpression(only.otherwise, variable)];
  return yes && no && js.conditional(only.test, yes, no);
}

function deliver(frame: Frame, node: Node, to: Destination): void {
  if (node.kind === "continue") return writeContinue(frame, node);
  if (node.kind !== "copy" && node.kind !== "operation" && node.kind !== "cast" && node.kind !== "call") {
    return writeControl(frame, node, inputsOf(frame, node), to);
  }
  const local = new Local();
  const written = node.kind === "call" ? writeCall(frame, node, local, !!to.tail) : writeValue(frame, node, local);
  // Even a pure node may have had operands with effects folded into it.
  const matters = written && (effectOf(node) === "acts" || !/^(Identifier|Literal)$/.test(written.type));
  if (!to.receive && matters && written !== js.UNDEFINED) frame.emit({ kind: "do", value: written });
  arrive(frame, written ?? frame.read(local), to);
}

function arrive(frame: Frame, value: Expression, { receive, exit }: Destination): void {
  receive?.(value);
  if (exit && exit !== "return") frame.emit({ kind: "break", label: exit });
}

/** What a compound node evaluates before anything else, and so can have temporaries folded into. */
function inputsOf(frame: Frame, node: Node): Expression[] {
  if (node.kind !== "if") return frame.take(node.operands);
  const { condition } = node.clauses[0];
  return [writeCondition(frame, condition)];
}

function writeCondition(frame: Frame, condition: Block): Expression {
  writeSteps(frame, condition);
  const local = new Local();
  return writeValue(frame, condition.last, local) ?? frame.read(local);
}

function writeControl(frame: Frame, node: Node, inputs: Expression[], to: Destination): void {
  if (node.kind === "if") writeIf(frame, node, inputs[0], to);
  else if (node.kind === "loop") writeLoop(frame, node, inputs, to);
  else if (node.kind === "try") writeTry(frame, node, to);
  else {
    if (node.kind === "for") writeFor(frame, node, inputs);
    else writeWhile(frame, node as NodeOf<"while">);
    arrive(frame, js.UNDEFINED, to);
  }
}

/** Runs `write` with a destination that jumps, making a labelled block to jump out of if need be. */
function jumping(frame: Frame, to: Destination, write: (to: Destination) => void): void {
  if (to.exit) return write(to);
  const label = frame.enterBlock();
  frame.emit({ kind: "block", label, body: frame.nested(() => write({ ...to, exit: label })) });
}

function writeIf(frame: Frame, { clauses, otherwise }: IfNode, first: Expression, to: Destination): void {
  const from = (i: number, known?: Expression): void => {
    if (i === clauses.length) return writeBlock(frame, otherwise, to);
    const test = known ?? writeCondition(frame, clauses[i].condition);
    const consequent = frame.nested(() => writeBlock(frame, clauses[i].body, to));
    frame.emit(
      when(
        test,
        consequent,
        frame.nested(() => from(i + 1)),
      ),
    );
  };
  if (!to.exit && clauses.length <= MAX_NESTED_CLAUSES) return from(0, first);
  jumping(frame, to, (exit) => {
    const flat = frame.nested(() => {
      clauses.forEach(({ condition, body }, i) => {
        const test = i === 0 ? first : writeCondition(frame, condition);
        frame.emit(
          when(
            test,
            frame.nested(() => writeBlock(frame, body, exit)),
          ),
        );
      });
      writeBlock(frame, otherwise, exit);
    });
    for (const statement of asConnective(flat) ?? flat) frame.emit(statement);
  });
}

/** `return a && b`, from the branch that it was. */
function asConnective([first, ...rest]: readonly Stmt[]): Stmt[] | undefined {
  const value = first.kind === "if" ? asExpression([{ ...first, otherwise: rest }]) : undefined;
  return value && value.type !== "ConditionalExpression" ? [{ kind: "return", value }] : undefined;
}

function writeWhile(frame: Frame, { condition, body }: NodeOf<"while">): void {
  const label = frame.enterLoop();
  let test = js.TRUE;
  const before = frame.nested(() => {
    test = writeCondition(frame, condition);
  });
  const inside = frame.nested(() => writeBlock(frame, body, DROP));
  if (before.length === 0) return frame.emit({ kind: "loop", label, test, body: inside });
  const leave = when(js.not(test), [{ kind: "break", label }]);
  frame.emit({ kind: "loop", label, test: js.TRUE, body: [...before, leave, ...inside] });
}

function writeFor(frame: Frame, { operands, variable, downward, body }: NodeOf<"for">, [from, to]: Expression[]): void {
  // A folded operand is an expression that must run once, and in its turn.
  const [fromIsStable, toIsStable] = operands.map((operand) => operand.kind !== "local" || frame.isBound(operand));
  const start = fromIsStable || toIsStable ? from : frame.hold(from, "first");
  const bound = toIsStable ? to : frame.hold(to, "last");
  const counter = frame.declare(variable);
  frame.emit({
    kind: "loop",
    label: frame.enterLoop(),
    counter: { variable: counter, from: start },
    test: js.binary(counter, downward ? ">=" : "<=", bound),
    update: js.increment(counter, downward ? "--" : "++"),
    body: frame.nested(() => writeBlock(frame, body, DROP)),
  });
}

function writeTry(frame: Frame, { body, caught, handler, operands }: NodeOf<"try">, to: Destination): void {
  const { output, scope } = frame;
  jumping(frame, to, (exit) => {
    const [variable, thrown] = [frame.declare(caught), scope.declare("thrown")];
    const record: Stmt = { kind: "assign", variable, value: output.call("catchable", [thrown]) };
    const attempt = (inner: Destination): void => {
      frame.emit({ kind: "let", variable });
      frame.emit({ kind: "try", body: frame.nested(() => writeBlock(frame, body, inner)), thrown, record });
      writeBlock(frame, handler, exit);
    };
    if (operands.length === 0) return attempt({ ...exit, tail: false });
    const [result, label] = [scope.declare("result"), frame.enterBlock()];
    const receive = (value: Expression): void => frame.emit({ kind: "assign", variable: result, value });
    frame.emit({ kind: "let", variable: result });
    frame.emit({ kind: "block", label, body: frame.nested(() => attempt({ receive, exit: label })) });
    arrive(frame, output.call("finish", [result, frame.read(operands[0])]), exit);
  });
}

function writeLoop(frame: Frame, node: LoopNode, inputs: Expression[], to: Destination): void {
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
    const body = frame.nested(() => writeBlock(frame, node.body, inner));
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

function writeContinue(frame: Frame, { label, operands }: NodeOf<"continue">): void {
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
