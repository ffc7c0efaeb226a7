// Which calls are replaced by the callee's body. V8 inlines too, so the aim is not speed by itself but what follows:
// a library loop gets its callback as plain code, a tuple meets its projections, and flow analysis sees each use
// of a generic function apart. A user's larger functions stay, so that the output still reads like the source.

import { comesBefore } from "../../../runtime/overflow.ts";
import { NO_SITE, type Site } from "../../../runtime/program.ts";
import type { ProgramInfo } from "../../bytecode/instructions.ts";
import { cloneBody } from "../ir/clone.ts";
import type { Block, CallNode, Fun, Node } from "../ir/nodes.ts";
import { eachNode } from "../ir/walk.ts";

// Sizes count nodes.
const TINY = 7;
const SPECIALISED = 90;
const USED_ONCE = 300;
/** V8 does not optimise a huge function, so one that has grown this much takes only tiny ones. */
const MAX_GROWTH = 1200;
/** The size of all the specialised copies in one round, which keeps compiling a large program quick. */
const SPECIALISATION_BUDGET = 4000;
const MAX_NESTING = 8;

export class Inliner {
  /** The sizes of the functions that have been simplified and do not mention themselves. */
  private readonly sizes = new Map<Fun, number>();
  private readonly topLevel = new Set<Fun>();
  private budget = SPECIALISATION_BUDGET;
  private nesting = 0;
  /** How much the function being simplified has grown. */
  growth = 0;

  constructor(
    private readonly info: ProgramInfo,
    main: Block,
  ) {
    for (const { value } of main.steps) {
      if (value.kind === "functions") for (const fun of value.funs) if (fun.local.name) this.topLevel.add(fun);
    }
  }

  offer(fun: Fun): void {
    let size = 0;
    const measure = (node: Node): void => {
      // A `try` stays a function: that is how a call in its handler is a tail call while casts wait outside it.
      size +=
        node.operands.includes(fun.local) || node.kind === "try"
          ? Number.POSITIVE_INFINITY
          : node.kind === "copy"
            ? 0
            : 1;
      if (node.kind !== "functions") return;
      for (const inner of node.funs) if (size <= USED_ONCE) eachNode(inner.body, measure);
    };
    eachNode(fun.body, measure);
    if (size <= USED_ONCE) this.sizes.set(fun, size);
  }

  /** If the call is worth inlining, gives what `simplify` makes of a copy of the body. */
  inline(call: CallNode, fun: Fun, simplify: (body: Block) => Node): Node | undefined {
    const size = this.sizes.get(fun);
    if (size === undefined || this.nesting >= MAX_NESTING || !this.worthIt(call, fun, size)) return undefined;
    const values = call.operands.slice(1);
    values.forEach((value, i) => {
      if (value.kind === "local") value.uses += fun.parameters[i].uses - 1;
    });
    const body = cloneBody(fun, values, (inner) => {
      inner.pending = this.earlier(inner.pending, call.pending);
    });
    this.growth += size;
    this.nesting++;
    const result = simplify(body);
    this.nesting--;
    return result;
  }

  private worthIt(call: CallNode, fun: Fun, size: number): boolean {
    if (size <= TINY) return true;
    if (this.growth > MAX_GROWTH) return false;
    if (fun.local.uses <= 1 && !this.topLevel.has(fun)) return true;
    if (size > SPECIALISED || size > this.budget) return false;
    const givenFunction = call.operands.some((operand, i) => i > 0 && operand.kind === "local" && operand.fun);
    if (!givenFunction && this.info.locate(fun.headers[0].site)) return false;
    this.budget -= size;
    return true;
  }

  /** One frame now stands for two calls, and a stack overflow names the first of them in the source. */
  private earlier(a: Site, b: Site): Site {
    if (a === NO_SITE || b === NO_SITE) return a === NO_SITE ? b : a;
    const [first, second] = [this.info.locate(a), this.info.locate(b)];
    if (!first || !second) return first ? a : b;
    return comesBefore(second, first) ? b : a;
  }
}
