// One function's code as it is being assembled: the instructions so far, and where each variable and operand is.
//
// Variables never change, so pushing one, or a constant, emits nothing: the operand is just the place that holds it.
// Only a computed operand needs room. It is in the register `top` until the next one is computed, then in a slot.
import type { Variable } from "../bytecode/instructions.ts";
import type { Body } from "./closure.ts";
import { ARGUMENT_SLOT, type Input, Op, Operand } from "./op.ts";
import { Opcode } from "./transitions.ts";

/** A link that will lead to the next instruction emitted. */
export type LooseEnd = readonly [op: Op, link: "next" | "other"];

export class Frame {
  readonly variables = new Map<Variable, Operand>();
  /** The operand stack, top last. */
  readonly operands: Input[] = [];
  /** The first free slot. */
  free = ARGUMENT_SLOT + 1;
  private size = this.free;
  private readonly head = new Op(Opcode.Halt);
  private ends: LooseEnd[] = [[this.head, "next"]];
  /** Which operand is in `top`, or -1. */
  private inTop = -1;
  /** The operands whose slots are freed when they are popped. */
  private readonly temporaries = new Set<Operand>();

  body(): Body {
    return { entry: this.head.next, size: this.size };
  }

  emit(code: Opcode, fields: Partial<Op> = {}): Op {
    const op = Object.assign(new Op(code), fields);
    this.jumpTo(op);
    this.ends.push([op, "next"]);
    return op;
  }

  jumpTo(target: Op): void {
    for (const [op, link] of this.takeEnds()) op[link] = target;
  }

  /** Closes the code so far. It goes on wherever its ends are given to `resume`. */
  takeEnds(): LooseEnd[] {
    const { ends } = this;
    this.ends = [];
    return ends;
  }

  resume(ends: readonly LooseEnd[]): void {
    for (const end of ends) this.ends.push(end);
  }

  /** Emits `code`, and gives its first instruction. It must emit at least one. */
  labelled(code: () => void): Op {
    const [op, link] = this.ends[0];
    code();
    return op[link];
  }

  push(input: Input): void {
    if (input === null) this.inTop = this.operands.length;
    this.operands.push(input);
  }

  pop(): Input {
    return this.popMany(1)[0];
  }

  popMany(count: number): Input[] {
    const inputs = this.operands.splice(this.operands.length - count);
    if (this.inTop >= this.operands.length) this.inTop = -1;
    for (const input of inputs) {
      if (input && this.temporaries.delete(input)) this.free = Math.min(this.free, input.index);
    }
    return inputs;
  }

  /** Pops the operands of an instruction that may overwrite `top`. */
  take(count: number): Input[] {
    if (this.inTop < this.operands.length - count) this.vacateTop();
    return this.popMany(count);
  }

  vacateTop(): void {
    if (this.inTop < 0) return;
    const slot = this.store(null);
    this.temporaries.add(slot);
    this.operands[this.inTop] = slot;
    this.inTop = -1;
  }

  /** Pops an operand into `top`, where code that joins other code must leave its value. */
  popToTop(): void {
    const [right] = this.take(1);
    if (right) this.emit(Opcode.Push, { right });
  }

  /** Pops an operand, and gives a place that holds it until `free` is lowered to `mark`. */
  popToKeep(): { place: Operand; mark: number } {
    const last = this.operands.at(-1) as Input;
    const lasting = last !== null && !this.temporaries.has(last);
    this.take(1);
    return { mark: this.free, place: lasting ? last : this.store(last) };
  }

  /** Copies to a new slot. */
  store(right: Input): Operand {
    const slot = this.allocate();
    this.emit(Opcode.Let, { right, slot: slot.index });
    return slot;
  }

  allocate(): Operand {
    this.size = Math.max(this.size, this.free + 1);
    return new Operand(null, this.free++);
  }
}
