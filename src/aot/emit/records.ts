// Records are object literals with their fields in one order, so that each shape has one hidden class.
import type { Operand } from "../ir/nodes.ts";
import { eachNode } from "../ir/walk.ts";
import type { Frame } from "./frame.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";
import type { Output } from "./output.ts";

/** An update is written out for at most this many of the program's shapes, each with at most so many fields. */
const MAX_SHAPES = 3;
const MAX_COPIED_FIELDS = 24;

export class Records {
  /** The shapes of the program's record literals, by each of their labels. */
  private readonly shapes = new Map<string, Map<string, readonly string[]>>();

  constructor(private readonly output: Output) {
    for (const body of [output.unit.main, ...output.targets.funs.map((fun) => fun.body)]) {
      eachNode(body, (node) => {
        if (node.kind !== "operation" || node.operation.op !== "record") return;
        const labels = node.operation.labels.toSorted();
        if (labels.length > MAX_COPIED_FIELDS) return;
        const name = JSON.stringify(labels);
        for (const label of labels) this.shapes.set(label, (this.shapes.get(label) ?? new Map()).set(name, labels));
      });
    }
  }

  private literal(sorted: readonly string[], field: (label: string) => Expression): Expression {
    const fields = sorted.map((label) => [`$${label}`, field(label)] as const);
    return js.object([["shape", this.output.constants.shape(sorted)], ["passed", js.number(0)], ...fields]);
  }

  create(frame: Frame, labels: readonly string[], operands: readonly Operand[]): Expression {
    const order = [...labels.keys()].sort((a, b) => (labels[a] < labels[b] ? -1 : 1));
    const taken = frame.take(order.map((i) => operands[i]));
    const values = new Map(order.map((i, position) => [labels[i], taken[position]]));
    return this.literal(labels.toSorted(), (label) => values.get(label) as Expression);
  }

  update(frame: Frame, labels: readonly string[], operands: readonly Operand[]): Expression {
    const { constants } = this.output;
    const [record, ...given] = frame.readAll(operands);
    const values = new Map(labels.map((label, i) => [label, given[i]]));
    const sorted = labels.toSorted();
    const changes = js.array(sorted.map((label) => values.get(label) as Expression));
    const general = this.output.call("updateRecord", [record, constants.shape(sorted), changes]);
    const likely = [...(this.shapes.get(labels[0])?.values() ?? [])].filter((all) =>
      labels.every((label) => all.includes(label)),
    );
    return likely.slice(0, MAX_SHAPES).reduceRight((otherwise, all) => {
      const copy = this.literal(all, (label) => values.get(label) ?? js.member(record, `$${label}`));
      return js.conditional(js.same(js.member(record, "shape"), constants.shape(all)), copy, otherwise);
    }, general);
  }
}
