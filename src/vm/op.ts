// The code that the machine runs: the bytecode with its names resolved, as a graph of instructions.
import type { Cast, Check } from "../../runtime/casts/index.ts";
import { NO_SITE, type Site } from "../../runtime/program.ts";
import type { FieldKey, Value } from "../../runtime/values.ts";
import type { Closure, Routine } from "./closure.ts";
import type { Owed } from "./symbolic.ts";
import type { Opcode } from "./transitions.ts";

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
export const CLOSURE_SLOT = 0;
export const ARGUMENT_SLOT = 1;

export function fetch(operand: Operand, stack: Value[], env: number): Value {
  if (operand.cell !== null) return operand.cell.value;
  const { index } = operand;
  return index >= 0 ? stack[env + index] : (stack[env + CLOSURE_SLOT] as Closure).captured[~index];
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
  /** Where to go instead of `next`. */
  other: Op = this;
  /** A slot to write. In what may call, the first slot that is free. */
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
