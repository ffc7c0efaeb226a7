// Blocks and branches. Each node is written towards a destination, so a branch needs no result variable
// unless its value is used, and tail calls stay in `return` statements.
import { effectOf } from "../ir/effects.ts";
import { type Block, type IfNode, Local, type Node, type NodeOf, type Operand, type Step } from "../ir/nodes.ts";
import { writeCall } from "./calls.ts";
import { writeCast } from "./casts.ts";
import type { Frame } from "./frame.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { writeContinue, writeFor, writeLoop, writeWhile } from "./loops.ts";
import { writeOperation } from "./operations.ts";
import { type Label, type Stmt, toESTree, when } from "./statements.ts";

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

const SIMPLE = new Set<Node["kind"]>(["copy", "operation", "cast", "call"]);

export function returnFrom(frame: Frame): Destination {
  return { receive: (value) => frame.emit({ kind: "return", value }), exit: "return", tail: true };
}

export function writeBlock(frame: Frame, block: Block, to: Destination): void {
  writeSteps(frame, block);
  deliver(frame, block.last, to);
}

function writeSteps(frame: Frame, { steps, last }: Block): void {
  const usedHere = new Set<Operand>();
  for (const node of [...steps.map((step) => step.value), last]) {
    const first = node.kind === "if" ? node.clauses[0].condition.last : node;
    for (const operand of first.operands) usedHere.add(operand);
  }
  for (const step of steps) writeStep(frame, step, !!step.target && usedHere.has(step.target));
}

function writeStep(frame: Frame, { target, value }: Step, usedHere: boolean): void {
  if (value.kind === "functions") frame.output.closures.create(frame, value.funs);
  else if (!target && frame.outlinesLoops && (value.kind === "for" || value.kind === "while")) writeApart(frame, value);
  else if (!target) deliver(frame, value, DROP);
  else if (value.kind === "operation" && value.operation.op === "variable") {
    const [content] = frame.take(value.operands);
    frame.emit({ kind: "let", variable: frame.declare(target), value: content });
  } else {
    const foldable = usedHere && target.uses === 1 && target.name === "";
    const stable = foldable && isProjection(value) && frame.isVariable(value.operands[0]);
    const written = writeValue(frame, value, target);
    if (written && stable) frame.values.set(target, written);
    else if (written) frame.bind(target, written, foldable);
  }
}

/** As a function that is called at once. */
function writeApart(frame: Frame, loop: Node): void {
  frame.readAll(loop.operands);
  frame.outlinesLoops = false;
  const body = toESTree(frame.nested(() => deliver(frame, loop, DROP)));
  frame.outlinesLoops = true;
  frame.emit({ kind: "do", value: js.call(js.arrow([], body), []) });
}

function isProjection(node: Node): boolean {
  return node.kind === "operation" && /^(item|head|tail)$/.test(node.operation.op);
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
  if (node.kind === "continue") writeContinue(frame, node);
  else if (SIMPLE.has(node.kind)) deliverValue(frame, node, to);
  else writeControl(frame, node, inputsOf(frame, node), to);
}

function deliverValue(frame: Frame, node: Node, to: Destination): void {
  const local = new Local();
  const written = node.kind === "call" ? writeCall(frame, node, local, !!to.tail) : writeValue(frame, node, local);
  // Even a pure node may have had operands with effects folded into it.
  const matters = written && (effectOf(node) === "acts" || !/^(Identifier|Literal)$/.test(written.type));
  if (!to.receive && matters && written !== js.UNDEFINED) frame.emit({ kind: "do", value: written });
  arrive(frame, written ?? frame.read(local), to);
}

export function arrive(frame: Frame, value: Expression, { receive, exit }: Destination): void {
  receive?.(value);
  if (exit && exit !== "return") frame.emit({ kind: "break", label: exit });
}

/** What a compound node evaluates before anything else, and so can have temporaries folded into. */
function inputsOf(frame: Frame, node: Node): Expression[] {
  if (node.kind !== "if") return frame.take(node.operands);
  const { condition } = node.clauses[0];
  return [writeCondition(frame, condition)];
}

export function writeCondition(frame: Frame, condition: Block): Expression {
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
  const label = to.exit ? undefined : frame.enterBlock();
  if (label) frame.emit({ kind: "block", label, body: frame.nested(() => write({ ...to, exit: label })) });
  else write(to);
}

function writeIf(frame: Frame, node: IfNode, first: Expression, to: Destination): void {
  if (!to.exit && node.clauses.length <= MAX_NESTED_CLAUSES) writeNestedIf(frame, node, 0, first, to);
  else jumping(frame, to, (exit) => writeFlatIf(frame, node, first, exit));
}

function writeNestedIf(frame: Frame, node: IfNode, i: number, test: Expression, to: Destination): void {
  const consequent = frame.nested(() => writeBlock(frame, node.clauses[i].body, to));
  const next = node.clauses[i + 1];
  const otherwise = frame.nested(() => {
    if (next) writeNestedIf(frame, node, i + 1, writeCondition(frame, next.condition), to);
    else writeBlock(frame, node.otherwise, to);
  });
  frame.emit(when(test, consequent, otherwise));
}

function writeFlatIf(frame: Frame, { clauses, otherwise }: IfNode, first: Expression, to: Destination): void {
  const flat = frame.nested(() => {
    clauses.forEach(({ condition, body }, i) => {
      const test = i === 0 ? first : writeCondition(frame, condition);
      const consequent = frame.nested(() => writeBlock(frame, body, to));
      frame.emit(when(test, consequent));
    });
    writeBlock(frame, otherwise, to);
  });
  for (const statement of asConnective(flat) ?? flat) frame.emit(statement);
}

/** `return a && b`, from the branch that it was. */
function asConnective([first, ...rest]: readonly Stmt[]): Stmt[] | undefined {
  const value = first.kind === "if" ? asExpression([{ ...first, otherwise: rest }]) : undefined;
  return value && value.type !== "ConditionalExpression" ? [{ kind: "return", value }] : undefined;
}

function writeTry(frame: Frame, { body, caught, handler, operands }: NodeOf<"try">, to: Destination): void {
  const { output, scope } = frame;
  const attempt = (ofBody: Destination, ofHandler: Destination): void => {
    const [variable, thrown] = [frame.declare(caught), scope.declare("thrown")];
    const record: Stmt = { kind: "assign", variable, value: output.call("catchable", [thrown]) };
    frame.emit({ kind: "let", variable });
    frame.emit({ kind: "try", body: frame.nested(() => writeBlock(frame, body, ofBody)), thrown, record });
    writeBlock(frame, handler, ofHandler);
  };
  const attemptThenPay = (exit: Destination): void => {
    const result = scope.declare("result");
    const receive = (value: Expression): void => frame.emit({ kind: "assign", variable: result, value });
    frame.emit({ kind: "let", variable: result });
    jumping(frame, { receive }, (inner) => attempt(inner, exit));
    arrive(frame, output.call("finish", [result, frame.read(operands[0])]), exit);
  };
  jumping(frame, to, operands.length > 0 ? attemptThenPay : (exit) => attempt({ ...exit, tail: false }, exit));
}
