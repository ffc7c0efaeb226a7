// The code that the machine runs: the bytecode with its names resolved, as a graph of instructions.
import type { Cast, Check } from "../../runtime/casts/index.ts";
import { NO_SITE, type Site } from "../../runtime/program.ts";
import type { FieldKey, Value } from "../../runtime/values.ts";
import type { Closure, Routine } from "./closure.ts";
import type { Opcode } from "./opcodes.ts";
import type { Owed } from "./symbolic.ts";

/** Holds a global variable or a constant. */
export class Cell {
  constructor(public value: Value) {}
}

/** A place that holds a value: a cell, else slot `index` of the frame, else capture `~index` of the closure. */
export class Operand {
  constructor(
    readonly cell: Cell | null,
    readonly index: number,
  ) {}
}

/** `null` is the top of the stack, which the machine keeps in a register. */
export type Input = Operand | null;

/** The first two slots of a frame, as in the paper's `f.x.ρ`. */
export enum Slot {
  Closure,
  Argument,
}

export function fetch(operand: Operand, stack: Value[], env: number): Value {
  if (operand.cell !== null) return operand.cell.value;
  const { index } = operand;
  if (index >= 0) return stack[env + index];
  return captureOf(stack[env + Slot.Closure] as Closure, index);
}

/** `index` is an operand's. */
export function captureOf(closure: Closure, index: number): Value {
  if (index === ~0) return closure.first;
  if (index === ~1) return closure.second;
  return index === ~2 ? closure.third : (closure.others as Value[])[~index - 3];
}

/** The inputs from `first` on. */
export function fetchAll(inputs: readonly Input[], first: number, stack: Value[], env: number, top: Value): Value[] {
  const values: Value[] = new Array(inputs.length - first);
  for (let i = first; i < inputs.length; i++) {
    const input = inputs[i];
    values[i - first] = input === null ? top : fetch(input, stack, env);
  }
  return values;
}

/** A site, or the variable that holds one. */
export type OpBlame = Site | Operand;

export function siteOf(blame: OpBlame, stack: Value[], env: number): Site {
  return typeof blame === "number" ? blame : (fetch(blame, stack, env) as Site);
}

// biome-ignore lint/suspicious/noExplicitAny: the checker, not TypeScript, proves the types of the operands
export type Run = (...operands: any[]) => Value;

/** Shown the registers before an instruction runs. */
export type Watch = (stack: Value[], env: number, top: Value, depth: number, owed: Owed | null) => void;

/** One class serves every opcode, so that the machine's loop sees one hidden class. `Opcode` says who uses what. */
export class Op {
  /** The last operand but one, and the last. */
  left: Input = null;
  right: Input = null;
  next: Op = this;
  /** Where to go instead of `next`. On an instruction that gives a value, this is an `Ifz` folded into it. */
  other: Op | null = null;
  /** A `Let` folded into the instruction: the slot for its value, or 0. */
  into = 0;
  /** In what may call, the first slot that is free. */
  slot = 0;
  /** The kinds of value that need no closer look. */
  kinds = 0;
  proved = true;
  blame: OpBlame = NO_SITE;
  calleeBlame: OpBlame = NO_SITE;
  origin: Site = NO_SITE;
  cast: Cast | null = null;
  check: Check | null = null;
  cell: Cell | null = null;
  routine: Routine | null = null;
  key: FieldKey = "$";
  inputs: readonly Input[] = NO_INPUTS;
  run: Run | null = null;
  watch: Watch | null = null;

  constructor(readonly code: Opcode) {}
}

const NO_INPUTS: readonly Input[] = [];
