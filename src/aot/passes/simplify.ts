// One forward walk that carries what is known about each local, and applies folding and inlining as it goes, so that
// each opens the way for the other.

import { NO_SITE } from "../../../runtime/program.ts";
import { FUNCTION } from "../../../runtime/values.ts";
import { resultKinds } from "../ir/kinds.ts";
import {
  type Block,
  bind,
  blockOf,
  type CallNode,
  type Clause,
  calledFun,
  callOf,
  copyOf,
  type Fun,
  functionsOf,
  funOf,
  type IfNode,
  ifOf,
  Local,
  NO_BLAME,
  type Node,
  type Operand,
  resolve,
  type Step,
  type Unit,
} from "../ir/nodes.ts";
import { foldCast, foldOperation } from "./fold.ts";
import { Inliner } from "./inline.ts";
import { defendArguments } from "./uncurry.ts";

export function simplify(unit: Unit): void {
  unit.main = new Simplifier(unit, new Inliner(unit.info, unit.main)).block(unit.main);
}

class Simplifier {
  /** The locals that are read through a cast of them, for as long as that cast has surely run. */
  private readonly refined: Local[] = [];

  constructor(
    private readonly unit: Unit,
    private readonly inliner: Inliner,
  ) {}

  block(block: Block): Block {
    const mark = this.refined.length;
    const steps: Step[] = [];
    const last = this.splice(block, steps);
    this.forget(mark);
    return blockOf(steps, last);
  }

  private forget(mark: number): void {
    while (this.refined.length > mark) (this.refined.pop() as Local).replacement = undefined;
  }

  /** Adds the block's steps to `out`, and gives its last node. */
  private splice({ steps, last }: Block, out: Step[]): Node {
    for (const { target, value } of steps) this.define(target, this.node(value, out), out);
    return this.node(last, out);
  }

  private define(given: Local | null, value: Node, out: Step[]): void {
    const [source] = value.operands;
    if (value.kind === "copy") {
      if (!given) return;
      given.replacement = source;
      if (source.kind !== "local") return;
      source.uses += given.uses - 1;
      source.name ||= given.name;
      return;
    }
    const refines = value.kind === "cast" && !value.check.higherOrder && !this.unit.claims && source.kind === "local";
    const target = given ?? (refines ? new Local() : null);
    out.push({ target, value });
    if (!target) return;
    target.definition = value;
    target.kinds &= resultKinds(value, this.unit.info);
    if (refines) {
      source.replacement = target;
      this.refined.push(source);
    }
  }

  private node(node: Node, out: Step[]): Node {
    const { operands, blames } = node;
    for (let i = 0; i < operands.length; i++) operands[i] = resolve(operands[i]);
    for (let i = 0; i < blames.length; i++) blames[i] = resolve(blames[i]);
    switch (node.kind) {
      case "operation":
        return foldOperation(node, this.unit.info);
      case "cast":
        return foldCast(node, this.unit.claims);
      case "call":
        return this.call(node, out);
      case "functions":
        for (const fun of node.funs) this.fun(fun);
        break;
      case "if":
        return this.branch(node, out);
      case "while":
        node.condition = this.block(node.condition);
        node.body = this.block(node.body);
        break;
      case "try":
        node.body = this.block(node.body);
        node.handler = this.block(node.handler);
        break;
      case "for":
      case "loop":
        node.body = this.block(node.body);
        break;
    }
    return node;
  }

  private fun(fun: Fun): void {
    const { growth } = this.inliner;
    this.inliner.growth = 0;
    fun.body = this.block(fun.body);
    this.inliner.growth = growth;
    this.inliner.offer(fun);
  }

  private branch(node: IfNode, out: Step[]): Node {
    const clauses: Clause[] = [];
    let otherwise = node.otherwise;
    let mark = -1;
    // The first condition always runs, so its steps stand before the `if`.
    let steps = out;
    for (const { condition, body } of node.clauses) {
      const test = bind(steps, this.splice(condition, steps));
      if (test.kind === "literal") {
        if (!test.value) continue;
        otherwise = body;
        break;
      }
      if (mark < 0) mark = this.refined.length;
      clauses.push({ condition: { steps: steps === out ? [] : steps, last: copyOf(test) }, body: this.block(body) });
      steps = [];
    }
    const last = this.splice(otherwise, steps);
    if (mark < 0) return last;
    this.forget(mark);
    return ifOf(clauses, blockOf(steps, last));
  }

  private call(call: CallNode, out: Step[]): Node {
    const fun = calledFun(call);
    if (!fun) return call;
    const arity = fun.parameters.length;
    if (call.operands.length - 1 > arity) return this.splitCall(call, arity, out);
    if (!call.proved) {
      const steps: Step[] = [];
      defendArguments(call, fun, 0, steps, this.unit);
      return this.splice({ steps, last: call }, out);
    }
    if (call.operands.length - 1 < arity) return this.partialCall(call, fun, out);
    // Only the callee's casts could blame these, and a known function has taken on none. Sites stay for source maps.
    call.blames = call.blames.filter((blame) => blame.kind === "site");
    call.facts = undefined;
    return this.inliner.inline(call, fun, (body) => this.splice(body, out)) ?? call;
  }

  private splitCall(call: CallNode, arity: number, out: Step[]): Node {
    const { operands, blames, proved } = call;
    const argument = blames[2 * arity - 2];
    const pending = argument.kind === "site" ? argument.site : NO_SITE;
    const first = callOf(operands.slice(0, arity + 1), blames.slice(0, 2 * arity), proved, pending);
    const result = new Local();
    result.uses = 1;
    this.define(result, this.call(first, out), out);
    call.operands = [result, ...operands.slice(arity + 1)];
    call.blames = blames.slice(2 * arity);
    return this.node(call, out);
  }

  /** A known function given too few arguments is a new function of the rest. */
  private partialCall(call: CallNode, fun: Fun, out: Step[]): Node {
    const given = call.operands.length - 1;
    const rest: Operand[] = fun.parameters.slice(given).map(({ name }) => Object.assign(new Local(name), { uses: 1 }));
    const blames = fun.parameters.flatMap(() => [NO_BLAME, NO_BLAME]);
    const body = { steps: [], last: callOf([...call.operands, ...rest], blames, true, NO_SITE) };
    const local = Object.assign(new Local(), { kinds: FUNCTION, uses: 1 });
    const partial = funOf(local, fun.headers.slice(given), rest as Local[], body, fun.family);
    this.fun(partial);
    out.push({ target: null, value: functionsOf([partial]) });
    return copyOf(local);
  }
}
