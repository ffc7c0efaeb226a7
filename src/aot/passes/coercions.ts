// Keeps tail calls under casts in constant space, after "Space-Efficient Gradual Typing" by Herman, Tomb and Flanagan.
//
// Casts can pile up only along a cycle of tail calls. Where the whole cycle is known, its functions take `k`, the
// cast owed on their result, and merge their own into it: coercion passing. Where it is not, giving `k` to every
// function would slow them all, so the cast waits as a frame and merges with its neighbours when it is spilled.
// A tail call that is on no cycle is an ordinary call followed by an ordinary check.
import { CallTargets, components } from "../ir/graph.ts";
import {
  type Block,
  bind,
  type CallNode,
  type CastNode,
  directTarget,
  type Fun,
  Local,
  literal,
  type Node,
  type Operand,
  type OwedCast,
  operate,
  type SiteLiteral,
  type Unit,
} from "../ir/nodes.ts";
import { branchesOf, eachNode, feedingStep } from "../ir/walk.ts";

const NOTHING_OWED = literal(null);

/** Stands in the graph for every function that an unknown call could enter. */
const ANY_FUNCTION = "any";
type Vertex = Fun | typeof ANY_FUNCTION;

export function passCoercions(unit: Unit): void {
  const targets = new CallTargets(unit);
  const tailCalls = new Map(targets.funs.map((fun) => [fun, tailCallsIn(fun.body, false, [])]));
  if (![...tailCalls.values()].some((calls) => calls.some(({ cast }) => cast))) return;

  const values = functionValues(unit, targets.funs);
  const entered = (call: CallNode): readonly Vertex[] => targets.of(call) ?? [ANY_FUNCTION];
  const callsOf = (vertex: Vertex): TailCall[] => (vertex === ANY_FUNCTION ? [] : (tailCalls.get(vertex) ?? []));
  const successors = (vertex: Vertex): readonly Vertex[] =>
    vertex === ANY_FUNCTION ? values : callsOf(vertex).flatMap(({ call }) => entered(call));

  const passedOn = new Set<Node>();
  for (const component of components<Vertex>(targets.funs, successors)) {
    const members = new Set(component);
    const cyclic = component.flatMap(callsOf).filter(({ call }) => entered(call).some((vertex) => members.has(vertex)));
    if (!cyclic.some(({ cast }) => cast)) continue;
    const calls = new Set<Node>(cyclic.map(({ call }) => call));
    const passing = cyclic.every(({ call }) => directTarget(call));
    if (passing) for (const call of calls) passedOn.add(call);
    for (const fun of component) {
      if (fun === ANY_FUNCTION) continue;
      const owed = passing ? new Local("k") : undefined;
      rewriteTail(fun.body, [], calls, owed);
      if (owed) fun.parameters.push(owed);
      fun.takesCast = passing;
    }
  }
  for (const body of [unit.main, ...targets.funs.map((fun) => fun.body)]) {
    eachNode(body, (node) => {
      const callee = node.kind === "call" && node.method === undefined ? node.operands[0] : undefined;
      if (callee?.kind === "local" && callee.fun?.takesCast && !passedOn.has(node)) node.operands.push(NOTHING_OWED);
    });
  }
}

function functionValues(unit: Unit, funs: readonly Fun[]): Fun[] {
  const mentioned: Operand[] = [
    ...unit.exports,
    ...[...unit.methods.values()].flatMap((methods) => [...methods.values()]),
  ];
  for (const body of [unit.main, ...funs.map((fun) => fun.body)]) {
    eachNode(body, (node) => {
      const from = node.kind === "call" && directTarget(node) ? 1 : 0;
      for (let i = from; i < node.operands.length; i++) mentioned.push(node.operands[i]);
    });
  }
  return [...new Set(mentioned.flatMap((operand) => (operand.kind === "local" && operand.fun) || []))];
}

interface TailCall {
  readonly call: CallNode;
  readonly cast: boolean;
}

/** Takes the casts off the end of a block, innermost first. Leaves the block as it is. */
function peel(block: Block): { casts: CastNode[]; core: Block } {
  const casts: CastNode[] = [];
  let core = block;
  for (let { last } = core; last.kind === "cast" && !last.defends && last.blames[0].kind === "site"; last = core.last) {
    const step = feedingStep(core, 0);
    if (!step || step.value.kind === "functions") break;
    casts.unshift(last);
    core = { steps: core.steps.slice(0, -1), last: step.value };
  }
  return { casts, core };
}

/** The casts around a `try` run outside its reach, so they cannot move into it. */
function tailsOf(node: Node, cast: boolean): Block[] | undefined {
  return node.kind === "try" && !cast ? [node.handler] : branchesOf(node);
}

function tailCallsIn(block: Block, castOutside: boolean, found: TailCall[]): TailCall[] {
  const { casts, core } = peel(block);
  const cast = castOutside || casts.length > 0;
  if (core.last.kind === "call") found.push({ call: core.last, cast });
  for (const branch of tailsOf(core.last, cast) ?? []) tailCallsIn(branch, cast, found);
  return found;
}

/** Moves the casts at the end of the block, then `outer`, then what is `owed`, to where its value is made. */
function rewriteTail(
  block: Block,
  outer: readonly CastNode[],
  cyclic: ReadonlySet<Node>,
  owed: Local | undefined,
): void {
  const peeled = peel(block);
  const casts = [...peeled.casts, ...outer];
  const { steps, last } = Object.assign(block, peeled.core);
  const branches = tailsOf(last, casts.length > 0);
  if (branches) {
    for (const branch of branches) rewriteTail(branch, casts, cyclic, owed);
    // What is owed is paid outside the reach of the handler.
    if (last.kind === "try" && owed) last.operands = [owed];
  } else if (last.kind === "call" && cyclic.has(last)) {
    if (casts.length === 0 && !owed) return;
    const before = owed ?? NOTHING_OWED;
    last.operands.push(
      casts.length === 0 ? before : bind(steps, operate({ op: "owe", casts: casts.map(owedCast) }, [before])),
    );
    last.underCast = !owed;
  } else if (last.kind !== "continue") {
    let value: Node = last;
    for (const cast of casts) value = { ...cast, operands: [bind(steps, value)] };
    block.last = owed ? operate({ op: "pay" }, [bind(steps, value), owed]) : value;
  }
}

function owedCast({ check, blames, origin }: CastNode): OwedCast {
  return { check, site: (blames[0] as SiteLiteral).site, origin };
}
