// From structured bytecode to the graph of instructions that the machine runs.
import { castOf, mergeCasts } from "../../runtime/casts/index.ts";
import { NO_SITE } from "../../runtime/program.ts";
import type { Value } from "../../runtime/values.ts";
import { clausesOf } from "../bytecode/clauses.ts";
import type { Blame, Code, FunctionCode, Instruction, ProgramInfo, Variable } from "../bytecode/instructions.ts";
import { primitives } from "../std/primitives.ts";
import { type Body, Routine } from "./closure.ts";
import { Frame, type LooseEnd } from "./frame.ts";
import type { Globals } from "./globals.ts";
import type { Observer } from "./observer.ts";
import { Cell, type Op, type OpBlame, Operand, Slot } from "./op.ts";
import { Opcode } from "./opcodes.ts";
import type { Operations } from "./operations.ts";

type Of<Name extends Instruction["op"]> = Extract<Instruction, { op: Name }>;

/** What lasts as long as the machine. */
export interface Linkage {
  readonly info: ProgramInfo;
  readonly globals: Globals;
  readonly operations: Operations;
  readonly observer?: Observer;
}

const CALL_OPCODES = { app: Opcode.App, tap: Opcode.Tap, tca: Opcode.Tca };

const constant = (value: Value): Operand => new Operand(new Cell(value), 0);

export function assembleMain(main: Code, linkage: Linkage): Body {
  const assembler = new Assembler(linkage);
  assembler.code(main);
  assembler.frame.emit(Opcode.Halt);
  return assembler.frame.body();
}

class Assembler {
  readonly frame = new Frame();
  /** For each variable, the first slot that was free when it was bound. */
  private readonly marks = new Map<Variable, number>();

  constructor(private readonly linkage: Linkage) {}

  code(code: Code): void {
    for (const instruction of code) {
      if (instruction.op !== "ifz") this.observe(instruction);
      this.instruction(instruction);
    }
  }

  private observe(instruction: Instruction): void {
    const watch = this.linkage.observer?.watch(instruction, this.frame.operands, this.frame.free);
    if (watch) this.frame.emit(Opcode.Watch, { watch });
  }

  private instruction(instruction: Instruction): void {
    const { frame } = this;
    switch (instruction.op) {
      case "push":
        frame.push(constant(instruction.value));
        break;
      case "load":
        frame.push(this.place(instruction.variable));
        break;
      case "closure":
        this.closure(instruction.code);
        frame.push(null);
        break;
      case "rec":
        this.rec(instruction);
        break;
      case "let":
        this.let(instruction.variable);
        break;
      case "end":
        frame.popToTop();
        frame.free = this.marks.get(instruction.variables[0]) as number;
        frame.push(null);
        break;
      case "drop":
        frame.pop();
        break;
      case "app":
      case "tap":
      case "tca":
        this.call(instruction);
        break;
      case "ret":
        frame.emit(Opcode.Ret, { right: frame.pop() });
        frame.takeEnds();
        break;
      case "cast":
        this.cast(instruction);
        break;
      case "operate":
        this.operate(instruction);
        break;
      case "ifz":
        this.ifz(instruction);
        break;
      case "while":
        frame.vacateTop();
        this.loop(
          () => this.code(instruction.condition),
          () => this.code(instruction.body),
        );
        break;
      case "for":
        this.for(instruction);
        break;
      case "try":
        this.try(instruction);
        break;
    }
  }

  private place(variable: Variable): Operand {
    if (variable.global) return new Operand(this.linkage.globals.cell(variable), 0);
    return this.frame.variables.get(variable) as Operand;
  }

  private blame(blame: Blame): OpBlame {
    return typeof blame === "number" ? blame : this.place(blame);
  }

  private let(variable: Variable): void {
    const { frame } = this;
    if (variable.global) {
      frame.emit(Opcode.Define, { right: frame.pop(), cell: this.linkage.globals.cell(variable) });
      return;
    }
    const { place, mark } = frame.popToKeep();
    frame.variables.set(variable, place);
    this.marks.set(variable, mark);
  }

  /** Leaves the closure in `top`. It finds `self` in its own frame. */
  private closure(code: FunctionCode, self?: Variable): Op {
    const captures = code.captures.filter((variable) => variable !== self);
    const inner = new Assembler(this.linkage);
    const { variables } = inner.frame;
    for (const [index, variable] of captures.entries()) variables.set(variable, new Operand(null, ~index));
    if (self) variables.set(self, new Operand(null, Slot.Closure));
    variables.set(code.parameter, new Operand(null, Slot.Argument));
    inner.code(code.body);

    const routine = new Routine(code.header, this.linkage.info, inner.frame.body());
    const inputs = captures.map((variable) => this.place(variable));
    this.frame.vacateTop();
    return this.frame.emit(Opcode.Closure, { routine, inputs });
  }

  private rec({ bindings }: Of<"rec">): void {
    const { frame } = this;
    frame.vacateTop();
    for (const { variable } of bindings.filter(({ variable }) => !variable.global)) {
      this.marks.set(variable, frame.free);
      frame.variables.set(variable, frame.allocate());
    }
    const made = bindings.map(({ variable, code }) => {
      const { routine, inputs } = this.closure(code, variable);
      const right = this.place(variable);
      if (right.cell) frame.emit(Opcode.Define, { cell: right.cell });
      else frame.assign(right, null);
      return { right, routine, inputs };
    });
    // All but the last may have captured a variable that was not yet bound.
    for (const fields of made.slice(0, -1)) if (fields.inputs.length > 0) frame.emit(Opcode.Recapture, fields);
  }

  private call(instruction: Of<"app" | "tap" | "tca">): void {
    const { frame } = this;
    const { proved, blame, calleeBlame } = instruction.call;
    const [left, right] = frame.take(2);
    const op = frame.emit(CALL_OPCODES[instruction.op], { left, right, proved, slot: frame.free });
    op.blame = this.blame(blame);
    op.calleeBlame = this.blame(calleeBlame);
    if (instruction.op === "tca") {
      op.cast = instruction.casts
        .map(({ demand, site }) => castOf(this.linkage.info.checkOf(demand.type), site, demand.origin))
        .reduce((inner, outer) => mergeCasts(inner, outer));
    }
    if (instruction.op === "app") frame.push(null);
    else frame.takeEnds();
  }

  private cast({ demand, blame }: Of<"cast">): void {
    const { frame } = this;
    const { origin } = demand;
    const check = this.linkage.info.checkOf(demand.type);
    const cast = castOf(check, typeof blame === "number" ? blame : NO_SITE, origin);
    const [right] = frame.take(1);
    const op = frame.emit(Opcode.Cast, { right, check, origin, blame: this.blame(blame) });
    if (typeof blame === "number") op.cast = cast;
    // An observer must see every cast, so it gets no short cut.
    if (!this.linkage.observer) op.kinds = cast.kinds;
    frame.push(null);
  }

  private operate({ operation, count }: Of<"operate">): void {
    const { frame } = this;
    if (operation.op === "site") {
      frame.push(constant(operation.site));
      return;
    }
    // The blame on a written value comes as one more operand.
    const valueBlame = "valueBlame" in operation ? operation.valueBlame : undefined;
    if (valueBlame !== undefined) {
      frame.push(typeof valueBlame === "number" ? constant(valueBlame) : this.place(valueBlame));
    }
    const inputs = frame.take(count + Number(valueBlame !== undefined));
    const { code, ...fields } = this.linkage.operations.select(operation, inputs.length);
    const op = frame.emit(code, { ...fields, slot: frame.free });
    if ("blame" in operation) op.blame = this.blame(operation.blame);
    op.inputs = inputs;
    if (code !== Opcode.OperateN) {
      op.left = inputs.at(-2) ?? null;
      op.right = inputs.at(-1) ?? null;
    }
    frame.push(null);
  }

  /** Pops a Bool, and branches on it. */
  private test(): LooseEnd {
    return this.frame.branch(this.frame.take(1)[0]);
  }

  /** One of several paths, each of which leaves a value or ends the function. Gives the path's ends. */
  private path(code: Code): LooseEnd[] {
    const { frame } = this;
    const { free } = frame;
    const height = frame.operands.length;
    this.code(code);
    if (frame.operands.length > height) frame.popToTop();
    frame.free = free;
    return frame.takeEnds();
  }

  private join(ends: readonly LooseEnd[]): void {
    this.frame.resume(ends);
    if (ends.length > 0) this.frame.push(null);
  }

  private ifz(ifz: Of<"ifz">): void {
    const { clauses, otherwise } = clausesOf(ifz);
    const ends: LooseEnd[][] = [];
    for (const { condition, consequent } of clauses) {
      this.code(condition);
      this.observe(ifz);
      const refused = this.test();
      ends.push(this.path(consequent));
      this.frame.resume([refused]);
    }
    ends.push(this.path(otherwise));
    this.join(ends.flat());
  }

  private loop(condition: () => void, body: () => void): void {
    const { frame } = this;
    const exits: LooseEnd[] = [];
    const start = frame.labelled(() => {
      condition();
      exits.push(this.test());
    });
    body();
    frame.jumpTo(start);
    frame.resume(exits);
    frame.push(constant(undefined));
  }

  private for({ variable, downward, body }: Of<"for">): void {
    const { frame } = this;
    const [from, to] = frame.take(2);
    const { free } = frame;
    const counter = frame.store(from);
    const limit = frame.store(to);
    frame.variables.set(variable, counter);
    this.loop(
      () => {
        frame.emit(downward ? Opcode.GreaterEqual : Opcode.LessEqual, { left: counter, right: limit });
        frame.push(null);
      },
      () => {
        this.code(body);
        frame.emit(Opcode.Add, { left: counter, right: constant(downward ? -1 : 1), run: primitives.add.run });
        frame.assign(counter, null);
      },
    );
    frame.free = free;
  }

  private try({ body, caught, handler, tail }: Of<"try">): void {
    const { frame } = this;
    frame.vacateTop();
    const { free } = frame;
    const start = frame.emit(Opcode.Try);
    frame.resume(this.path(body));
    frame.emit(Opcode.EndTry);
    frame.push(null);
    if (tail) this.code([{ op: "ret" }]);
    else frame.pop();
    const ends = frame.takeEnds();

    frame.resume([[start, "other"]]);
    frame.push(null);
    this.let(caught);
    const handled = this.path(handler);
    frame.free = free;
    this.join([...ends, ...handled]);
  }
}
