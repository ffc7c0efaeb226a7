// The state of writing one function: its variables, its statements, and the temporaries that still wait to be folded
// into the expression that uses them. Those wait in the order in which they must run, so an operand is folded only
// from the top of that stack, and a statement first writes out all that are left.
import { NO_SITE } from "../../../runtime/program.ts";
import type { Local, LoopLabel, Operand } from "../ir/nodes.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import type { Scope } from "./names.ts";
import type { Output } from "./output.ts";
import type { Label, Stmt } from "./statements.ts";

/** Keeps the printer and JavaScript's own parser from recursing deeply, and lines readable. */
const MAX_FOLDED_DEPTH = 8;

/** A frame's fixed part, and room for the operands of the calls that it makes; in machine words. */
const BASE_WORDS = 14;

interface Folded {
  readonly local: Local;
  readonly value: Expression;
  readonly depth: number;
}

export interface OpenLoop {
  readonly label: Label;
  readonly variables: readonly Identifier[];
  /** Adds items to the list that the loop builds. */
  readonly collect?: (items: Expression[]) => void;
}

export class Frame {
  readonly loops = new Map<LoopLabel, OpenLoop>();
  /** Parameters that a loop may use as its own variables. */
  readonly spareParameters = new Set<Local>();
  /** How many loops are around the code that is being written. */
  loopDepth = 0;
  /** Set for a top level that is too large for V8 to optimise, whose loops must be functions of their own. */
  outlinesLoops = false;
  private out: Stmt[] = [];
  private waiting: Folded[] = [];
  private readonly isWaiting = new Set<Local>();
  private lastHeld: Identifier | undefined;
  private depth = 0;
  private widest = 0;
  private labels = 0;
  /** The frame's size is known only at the end, so all calls share this node. */
  private readonly size = { type: "Literal" as const, value: 0 };

  /** `d` is the stack budget, where there is one. The top level has none. */
  constructor(
    readonly output: Output,
    readonly scope: Scope,
    readonly values: Map<Local, Expression>,
    private readonly d: Identifier | undefined,
  ) {}

  get isTopLevel(): boolean {
    return this.scope === this.output.globals;
  }

  /** What is left of the budget for a call that may unwind. */
  budget(): Expression {
    return this.d ? js.binary(this.d, "-", this.size) : js.member(this.output.runtime("stack"), "budget");
  }

  /** `extraWords` are for frames that lie between this one and its callees. */
  measure(extraWords: number): void {
    this.size.value = BASE_WORDS + this.scope.variables.size + this.widest + extraWords;
  }

  declare(local: Local): Identifier {
    const variable = this.scope.declare(local.name);
    this.values.set(local, variable);
    return variable;
  }

  /** Whether it can be read any number of times without being given a variable first. */
  isBound(operand: Operand): boolean {
    return operand.kind !== "local" || this.values.has(operand) || this.output.globalValues.has(operand);
  }

  isVariable(operand: Operand): boolean {
    return this.isBound(operand) && this.read(operand).type === "Identifier";
  }

  enterLoop(): Label {
    // The next round would need the parameter again.
    this.spareParameters.clear();
    return { name: js.identifier(`loop${++this.labels}`) };
  }

  enterBlock(): Label {
    return { name: js.identifier(`done${++this.labels}`) };
  }

  emit(statement: Stmt): void {
    this.flush();
    this.out.push(statement);
  }

  /** A new constant with this value. */
  hold(value: Expression, hint = ""): Identifier {
    const variable = this.scope.declare(hint);
    this.emit({ kind: "const", variable, value });
    this.lastHeld = variable;
    return variable;
  }

  /** The statements that `write` emits, apart from those around them. */
  nested(write: () => void): Stmt[] {
    const { out, waiting } = this;
    this.out = [];
    this.waiting = [];
    write();
    this.flush();
    const written = this.out;
    this.out = out;
    this.waiting = waiting;
    return written;
  }

  /** As `nested`, for the body of a loop. */
  repeated(write: () => void): Stmt[] {
    this.loopDepth++;
    const written = this.nested(write);
    this.loopDepth--;
    return written;
  }

  /** `foldable` says that the local's only use is later in the same block. */
  bind(local: Local, value: Expression, foldable: boolean): void {
    const depth = this.depth + 1;
    this.depth = 0;
    if (foldable && value === this.lastHeld) this.values.set(local, value);
    else if (foldable && depth <= MAX_FOLDED_DEPTH) {
      this.waiting.push({ local, value, depth });
      this.isWaiting.add(local);
    } else this.emit({ kind: "const", variable: this.declare(local), value });
  }

  private flush(): void {
    for (const { local, value } of this.waiting.splice(0)) {
      this.isWaiting.delete(local);
      this.out.push({ kind: "const", variable: this.declare(local), value });
    }
  }

  /** Expressions that must be used once each, in order, and unconditionally. */
  take(operands: readonly Operand[]): Expression[] {
    this.widest = Math.max(this.widest, Math.min(operands.length, 70));
    const taken: Expression[] = new Array(operands.length);
    for (let i = operands.length - 1; i >= 0; i--) {
      const top = this.waiting.at(-1);
      if (top?.local === operands[i]) {
        this.waiting.pop();
        this.isWaiting.delete(top.local);
        this.depth = Math.max(this.depth, top.depth);
        taken[i] = top.value;
      } else taken[i] = this.read(operands[i]);
    }
    return taken;
  }

  /** An expression that has no effect, and can be used any number of times. */
  read(operand: Operand): Expression {
    const { output } = this;
    if (operand.kind === "literal") return output.constants.value(operand.value);
    if (operand.kind === "site") return output.sites.blame(operand.site);
    if (this.isWaiting.has(operand)) this.flush();
    if (operand.fun && output.globalLocals.has(operand)) return output.closures.ofGlobal(operand.fun);
    const value = this.values.get(operand) ?? output.globalValues.get(operand);
    if (!value) throw new Error(`the variable ${operand.name} is read outside its scope`);
    return value;
  }

  readAll(operands: readonly Operand[]): Expression[] {
    return operands.map((operand) => this.read(operand));
  }

  /** One site for all of these blames. */
  blame(blames: readonly Operand[]): Expression {
    const variable = blames.find((blame) => blame.kind === "local");
    if (variable) return this.read(variable);
    return this.output.sites.blame(...blames.map((blame) => (blame.kind === "site" ? blame.site : NO_SITE)));
  }
}
