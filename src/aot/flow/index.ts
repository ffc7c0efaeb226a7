// Whole-program flow analysis. It finds which values can reach each place, then drops the casts, checked entries and
// cell types that can make no difference, and tells later passes the kinds of variables and the targets of calls.
import { TypeTooComplex } from "../../../runtime/types/work.ts";
import { FUNCTION } from "../../../runtime/values.ts";
import type { Header } from "../../bytecode/instructions.ts";
import { type CallNode, copyOf, literal, type Node, type OperationNode, operate, type Unit } from "../ir/nodes.ts";
import { eachBlockDeep } from "../ir/walk.ts";
import { type Claim, Claims } from "./claims.ts";
import { type Candidate, Constraints } from "./constraints.ts";
import { fieldOf } from "./data.ts";
import { ClosureSource, type Flow, ObjectSource, type Source } from "./graph.ts";

/** What a node becomes, asked once the claims are settled. */
type Rewrite = () => Node | undefined;

export function followFlows(unit: Unit): void {
  // An unchecked annotation of `.gcl` makes even a cast that passes matter.
  if (unit.claims) return;
  const { graph, locals, candidates, closures } = new Constraints(unit);
  const stages = [...closures.values()].flat();
  const claims = new Claims(unit.info, graph.escaped, stages);
  const planner = new Planner(unit, claims, graph.escaped);
  const rewrites = new Map(candidates.map((candidate) => [candidate.node, planner.plan(candidate)]));
  try {
    claims.settle();
  } catch (error) {
    if (error instanceof TypeTooComplex) return;
    throw error;
  }

  for (const { header } of stages) {
    if (!claims.typed.has(header)) unit.uncast.add(header);
    if (!claims.defended.has(header)) unit.trusted.add(header);
  }
  for (const [local, { kinds }] of locals) local.kinds = local.kinds & kinds || local.kinds;
  const rewritten = (node: Node): Node => rewrites.get(node)?.() ?? node;
  eachBlockDeep(unit.main, (block) => {
    for (const step of block.steps) step.value = rewritten(step.value);
    block.last = rewritten(block.last);
  });
}

function allAre({ plain, sources }: Flow, holds: (source: Source) => boolean): boolean {
  return plain === 0 && sources.every(holds);
}

function unless(claim: Claim, simpler: Node): Rewrite {
  return () => (claim.refuted ? undefined : simpler);
}

class Planner {
  constructor(
    private readonly unit: Unit,
    private readonly claims: Claims,
    private readonly escaped: ReadonlySet<Source>,
  ) {}

  plan(candidate: Candidate): Rewrite | undefined {
    const { node, inputs } = candidate;
    if (node.kind === "cast") return unless(this.claims.about(inputs[0], node.check), copyOf(node.operands[0]));
    if (node.kind === "call") return () => this.call(node, inputs);
    return this.operation(node as OperationNode, candidate);
  }

  private call(call: CallNode, callees: readonly Flow[]): Node | undefined {
    const sources = callees.flatMap((callee) => callee.sources);
    if (callees.some((callee) => callee.plain & FUNCTION)) return undefined;
    if (sources.some((source) => this.claims.marked.has(source))) return undefined;
    const isTrusted = (header: Header): boolean => !header.domain || this.unit.trusted.has(header);
    const needsNoCheck = (source: Source): boolean => source instanceof ClosureSource && isTrusted(source.header);
    call.proved ||= callees.every((callee) => allAre(callee, needsNoCheck));
    const targets = [...new Set(sources.flatMap((source) => (source instanceof ClosureSource && source.enters) || []))];
    call.facts = { targets, collects: call.proved && targets.length === 0 };
    return call;
  }

  private operation(node: OperationNode, { inputs, result }: Candidate): Rewrite | undefined {
    const { claims } = this;
    const { info } = this.unit;
    const { operation, operands, blames } = node;
    const [first, second] = inputs;
    const ifUntyped = (cells: Flow, simpler: Node): Rewrite => {
      const isUntyped = (cell: Source): boolean => !claims.marked.has(cell) && !this.escaped.has(cell);
      return () => (allAre(cells, isUntyped) ? simpler : undefined);
    };
    switch (operation.op) {
      case "test":
        return unless(claims.about(first, info.checkOf(operation.type)), copyOf(literal(true)));
      case "member": {
        const { label } = operation;
        if (allAre(first, (source) => !!fieldOf(source, label))) return () => operate({ op: "field", label }, operands);
        const isMethod = allAre(first, (source) => source instanceof ObjectSource && source.methods.has(label));
        return isMethod ? () => operate({ op: "method", key: label }, operands) : undefined;
      }
      case "setMember":
        return this.fieldWrite(node, operation.label, first, second);
      case "ref":
      case "array": {
        const claim = operation.cell && claims.birth(result, info.checkOf(operation.cell.type), true);
        return claim && unless(claim, operate({ op: operation.op }, operands));
      }
      case "adopt":
        return unless(claims.birth(first, info.checkOf(operation.cell.type), false), copyOf(operands[0]));
      case "write":
        return ifUntyped(first, operate({ op: "write" }, operands));
      case "setIndex":
        return ifUntyped(first, operate({ op: "setIndex", blame: operation.blame }, operands, blames.slice(0, 1)));
      default:
        return ifUntyped(second, operate({ op: "push" }, operands, blames));
    }
  }

  private fieldWrite({ operands }: OperationNode, label: string, objects: Flow, value: Flow): Rewrite {
    const fields = objects.sources.map((source) =>
      source instanceof ObjectSource ? source.definition.fields.find((field) => field.label === label) : undefined,
    );
    const demands = fields.flatMap((field) => field?.demand ?? []);
    const claim = this.claims.all(demands.map(({ type }) => this.claims.about(value, this.unit.info.checkOf(type))));
    if (objects.plain || !fields.every((field) => field?.mutable)) this.claims.refute(claim);
    return unless(claim, operate({ op: "setField", label }, operands));
  }
}
