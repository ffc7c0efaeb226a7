// Watches the machine for `--stats` and `--trace`. It is put between the instructions when they are assembled, and
// around the cast operations, so a machine without one has nothing to skip.
import { cached } from "../../runtime/casts/cached.ts";
import { Cast, type Check } from "../../runtime/casts/index.ts";
import { castWork } from "../../runtime/casts/work.ts";
import { CastFn } from "../../runtime/functions.ts";
import type { Site } from "../../runtime/program.ts";
import { nodeCount, type Type } from "../../runtime/types/index.ts";
import type { Value } from "../../runtime/values.ts";
import type { Instruction } from "../bytecode/instructions.ts";
import type { CastOps } from "./cast-ops.ts";
import type { Memory } from "./memory.ts";
import { fetch, type Input, type Watch } from "./op.ts";
import type { Stats } from "./stats.ts";
import { type Owed, SymbolicResult } from "./symbolic.ts";
import { SHOWN_OPERANDS, type Tracer } from "./tracer.ts";

export class Observer implements CastOps {
  /** For each number of pending calls, how many entries the dump has up to the newest of them. */
  private readonly heights: number[] = [];
  private readonly typeSizes = new WeakMap<Type, number>();
  private workDone = castWork.operations;

  constructor(
    private readonly casts: CastOps,
    private readonly memory: () => Memory,
    private readonly stats: Stats,
    private readonly tracer: Tracer | undefined,
  ) {}

  /** What to run before `instruction`, if anything. `free` is the number of slots that its frame uses. */
  watch(instruction: Instruction, operands: readonly Input[], free: number): Watch | undefined {
    const { stats, tracer } = this;
    const { op } = instruction;
    const isCall = op === "app" || op === "tap" || op === "tca";
    if (!tracer && !isCall && op !== "ret") return undefined;
    const inputs = operands.slice(-SHOWN_OPERANDS - 1);
    return (stack, env, top, depth, owed) => {
      const read = (input: Input): Value => (input === null ? top : fetch(input, stack, env));
      const height = this.dumpHeight(depth) + Number(owed !== null);
      stats.maxDump = Math.max(stats.maxDump, height);
      stats.maxStack = Math.max(stats.maxStack, this.memory().slotsBelow + env + free);
      const onCastFn = isCall && read(inputs[inputs.length - 2]) instanceof CastFn;
      if (isCall) stats[op === "tap" && onCastFn ? "tca" : op]++;
      if (onCastFn) stats.castCalls++;
      if (op === "app") this.heights.length = Math.min(this.heights.length, depth + 1);
      tracer?.transition(instruction, onCastFn, inputs.map(read), height, owed);
    };
  }

  private dumpHeight(depth: number): number {
    const { heights } = this;
    const { dump } = this.memory();
    while (heights.length <= depth) {
      const below = heights.length - 1;
      heights.push(below < 0 ? 0 : heights[below] + (dump[2 * below + 1] === null ? 1 : 2));
    }
    return heights[depth];
  }

  /** Call it when the machine stops, however it does. */
  settle(): void {
    this.stats.typeOperations += castWork.operations - this.workDone;
    this.workDone = castWork.operations;
    this.tracer?.flush();
  }

  apply(value: Value, cast: Owed): Value {
    this.measure(cast);
    return this.checked(value, cast, () => this.casts.apply(value, cast));
  }

  defend(value: Value, domain: Check, site: Site, origin: Site): Value {
    return this.checked(value, domain, () => this.casts.defend(value, domain, site, origin));
  }

  argument(cast: Cast, value: Value, site: Site): Value {
    this.measure(cast);
    return this.checked(value, { domainOf: cast }, () => this.casts.argument(cast, value, site));
  }

  result(cast: Cast, argument: Value): Cast | SymbolicResult | null {
    return this.casts.result(cast, argument);
  }

  merge(inner: Cast | SymbolicResult, outer: Owed | null): Owed | null {
    if (outer !== null) this.stats.castsMerged++;
    const merged = this.casts.merge(inner, outer);
    if (merged !== null) this.measure(merged);
    return merged;
  }

  private checked(value: Value, target: Parameters<Tracer["cast"]>[1], cast: () => Value): Value {
    this.stats.castsChecked++;
    let passed = false;
    try {
      const result = cast();
      passed = true;
      if (result !== value && result instanceof CastFn) {
        if (value instanceof CastFn) this.stats.castsMerged++;
        this.measure(result.cast);
      }
      return result;
    } finally {
      this.tracer?.cast(value, target, passed);
    }
  }

  private measure(cast: Owed): void {
    this.stats.maxCastSize = Math.max(this.stats.maxCastSize, this.sizeOf(cast));
  }

  private sizeOf(cast: Owed): number {
    if (cast instanceof Cast) return this.nodesOf(cast.type) + this.nodesOf(cast.domain);
    if (cast instanceof SymbolicResult) return 1 + this.sizeOf(cast.cast);
    return cast.factors.reduce((size, factor) => size + 1 + this.sizeOf(factor), -1);
  }

  private nodesOf(type: Type): number {
    return this.typeSizes.get(type) ?? cached(this.typeSizes, type, () => nodeCount(type));
  }
}
