// Starts the machine, and takes it up again after an exception or for a call from JavaScript.
import { cached } from "../../runtime/casts/cached.ts";
import { isCatchable } from "../../runtime/failure.ts";
import type { Fn } from "../../runtime/functions.ts";
import { program, type Site } from "../../runtime/program.ts";
import type { Value } from "../../runtime/values.ts";
import type { Code, Extern, ProgramInfo, Variable } from "../bytecode/instructions.ts";
import { assembleMain, type Linkage } from "./assemble.ts";
import { type CastOps, type CastOpsName, castOpsNamed } from "./cast-ops.ts";
import { Globals } from "./globals.ts";
import { type Handler, Memory } from "./memory.ts";
import { Observer } from "./observer.ts";
import { Cell, Op, Operand } from "./op.ts";
import { Opcode } from "./opcodes.ts";
import { Operations } from "./operations.ts";
import { Stats } from "./stats.ts";
import { Tracer } from "./tracer.ts";
import { transitions } from "./transitions.ts";

export interface MachineOptions {
  /** When to compute with casts; `memo` unless given. */
  readonly castOps?: CastOpsName;
  /** Is filled in as the machine runs. */
  readonly stats?: Stats;
  /** Is given a line for each transition. */
  readonly trace?: (line: string) => void;
  /** The namespace of each extern that comes from a module. */
  readonly modules?: ReadonlyMap<Extern, unknown>;
}

export class Machine {
  private readonly linkage: Linkage;
  private readonly casts: CastOps;
  private memory = new Memory();
  /** For each site, the code of a call from JavaScript. Its callee is in `callee`, and its argument on top. */
  private readonly entrances = new Map<Site, Op>();
  private readonly callee = new Cell(undefined);

  constructor(info: ProgramInfo, { castOps = "memo", stats, trace, modules }: MachineOptions = {}) {
    const globals = new Globals();
    const casts = castOpsNamed(castOps);
    const tracer = trace && new Tracer(info, trace);
    const observer = stats || tracer ? new Observer(casts, () => this.memory, stats ?? new Stats(), tracer) : undefined;
    this.casts = observer ?? casts;
    this.linkage = { info, globals, operations: new Operations(info, globals, modules), observer };
  }

  /** Throws what the program does not catch. It can be called again, with code that uses the globals bound so far. */
  run(main: Code): void {
    const { info } = this.linkage;
    program.locate = (site) => info.locate(site);
    program.lazyCasts = info.lazyCasts;
    program.call = (callee, argument, site) => this.call(callee, argument, site);
    const { entry, size } = assembleMain(main, this.linkage);
    // An interrupted run has had no chance to tidy up.
    this.memory = new Memory();
    const { free, stack } = this.memory;
    this.start(entry, free + size > stack.length ? this.memory.makeRoom(free, size, 0) : free, undefined);
  }

  read(variable: Variable): Value {
    return this.linkage.globals.cell(variable).value;
  }

  private call(callee: Fn, argument: Value, site: Site): Value {
    const entrance = cached(this.entrances, site, () => {
      const fields = { left: new Operand(this.callee, 0), proved: false, blame: site, calleeBlame: site };
      return Object.assign(new Op(Opcode.App), fields, { slot: 1, next: new Op(Opcode.Halt) });
    });
    this.callee.value = callee;
    return this.start(entrance, this.memory.free, argument);
  }

  /** Runs to `Halt` above whatever is pending, and leaves the memory as it was. */
  private start(entry: Op, entryEnv: number, entryTop: Value): Value {
    const { memory } = this;
    const { free, depth, handlers } = memory;
    const outerHandlers = handlers.length;
    const segments = memory.segments.length;
    let state: Omit<Handler, "segments"> = { code: entry, env: entryEnv, depth, owed: null };
    let top = entryTop;
    try {
      for (;;) {
        try {
          return transitions(memory, this.casts, state.code, state.env, top, state.depth, state.owed);
        } catch (thrown) {
          if (handlers.length === outerHandlers || !isCatchable(thrown)) throw thrown;
          const handler = handlers.pop() as Handler;
          memory.unwindTo(handler.segments);
          state = handler;
          // Only the primitives `caughtValue` and `rethrow` look at it.
          top = thrown as Value;
        }
      }
    } finally {
      handlers.length = outerHandlers;
      memory.unwindTo(segments);
      memory.free = free;
      memory.depth = depth;
      this.linkage.observer?.settle();
    }
  }
}
