// One function's code as it is being assembled: the instructions so far, and where each variable and operand is.
//
// Variables never change, so pushing one, or a constant, emits nothing: the operand is just the place that holds it.
// Only a computed operand needs room. It is in the register `top` until the next one is computed, then in a slot.
import type { Variable } from "../bytecode/instructions.ts";
import type { Body } from "./closure.ts";
import { type Input, Op, Operand, Slot } from "./op.ts";
import { Opcode } from "./opcodes.ts";

/** A link that will lead to the next instruction emitted. */
export type LooseEnd = readonly [op: Op, link: "next" | "other"];

export class Frame {
  readonly variables = new Map<Variable, Operand>();
  /** The operand stack, top last. */
  readonly operands: Input[] = [];
  /** The first free slot. */
  free = Slot.Argument + 1;
  private size = this.free;
  private readonly head = new Op(Opcode.Halt);
  private ends: LooseEnd[] = [[this.head, "next"]];
  /** Which operand is in `top`, or -1. */
  private inTop = -1;
  /** The operands whose slots are freed when they are popped. */
  private readonly temporaries = new Set<Operand>();

  body(): Body {
    const entry = this.head.next;
    const isCurried = entry.code === Opcode.Closure && entry.next.code === Opcode.Ret && entry.next.right === null;
    return { entry, size: this.size, curried: isCurried ? entry : null };
  }

  emit(code: Opcode, fields: Partial<Op> = {}): Op {
    const op = Object.assign(new Op(code), fields);
    this.jumpTo(op);
    this.ends.push([op, "next"]);
    return op;
  }

  /** [LET] Into a slot. */
  assign(slot: Operand, right: Input): void {
    const producer = this.producerOf(right);
    if (producer) producer.into = slot.index;
    else this.emit(Opcode.Let, { right, into: slot.index });
  }

  /** The code that follows runs if the operand is `true`; the end that is given leads on if not. */
  branch(right: Input): LooseEnd {
    const op = this.producerOf(right) ?? this.emit(Opcode.Ifz, { right });
    // Marks it as taken, until the end is tied.
    op.other = op;
    return [op, "other"];
  }

  /** The instruction that has just left the operand in `top`, if it can do more with it. */
  private producerOf(input: Input): Op | undefined {
    if (input !== null || this.ends.length !== 1) return undefined;
    const [[op]] = this.ends;
    return op.code >= Opcode.App && op.into === 0 && op.other === null ? op : undefined;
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
    return op[link] as Op;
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
    this.assign(slot, right);
    return slot;
  }

  allocate(): Operand {
    this.size = Math.max(this.size, this.free + 1);
    return new Operand(null, this.free++);
  }
}
