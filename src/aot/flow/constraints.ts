// Walks the program once and wires up its flows. Each function has one set of them, whoever calls it (0CFA).
import { cached } from "../../../runtime/casts/cached.ts";
import type { Check } from "../../../runtime/casts/check.ts";
import { ARRAY, CONS, INT, OBJECT, REF, TUPLE } from "../../../runtime/values.ts";
import type { ClassDefinition } from "../../bytecode/instructions.ts";
import { traitsOf } from "../ir/effects.ts";
import {
  type Block,
  type CallNode,
  directTarget,
  type Fun,
  type IfNode,
  type Local,
  type LoopLabel,
  type LoopNode,
  type Node,
  type Operand,
  type OperationNode,
  type Unit,
} from "../ir/nodes.ts";
import { CheckedFlows } from "./checks.ts";
import { DataFlows, fieldOf } from "./data.ts";
import { ClosureSource, Flow, ObjectSource } from "./graph.ts";
import { primitiveResult } from "./primitives.ts";

/** A node that knowing its flows may simplify. For a call, `inputs` has the callee of each argument. */
export interface Candidate {
  readonly node: Node;
  readonly inputs: readonly Flow[];
  readonly result: Flow;
}

const SIMPLIFIABLE = new Set<OperationNode["operation"]["op"]>([
  "test",
  "member",
  "setMember",
  "ref",
  "array",
  "adopt",
  "write",
  "setIndex",
]);

export class Constraints {
  readonly graph = new DataFlows();
  readonly locals = new Map<Local, Flow>();
  readonly candidates: Candidate[] = [];
  /** For each function, a source for each of its parameters. */
  readonly closures = new Map<Fun, ClosureSource[]>();
  private readonly checked = new CheckedFlows(this.graph);
  private readonly nothing = new Flow();
  private readonly unitValue = this.checked.constant(undefined);
  private readonly objects = new Map<ClassDefinition, ObjectSource>();
  private readonly loops = new Map<LoopLabel, { variables: Flow[]; items: Flow }>();
  /** The locals that hold the outcome of a test. */
  private readonly tests = new Map<Operand, { subject: Local; check: Check }>();

  constructor(private readonly unit: Unit) {
    this.block(unit.main);
    for (const exported of unit.exports) this.graph.escape(this.read(exported));
    this.graph.solve();
  }

  private read(operand: Operand): Flow {
    if (operand.kind !== "local") return operand.kind === "site" ? this.nothing : this.checked.constant(operand.value);
    if (operand.fun) this.closuresOf(operand.fun);
    return this.locals.get(operand) ?? this.graph.unknown;
  }

  private closuresOf(fun: Fun): ClosureSource[] {
    const { graph } = this;
    return cached(this.closures, fun, () => {
      const last = fun.headers.length - 1;
      const stages = fun.headers.map((header, i) => new ClosureSource(header, i === last ? fun.family : undefined));
      stages.forEach(({ header: { domain }, given, indirect, unproved, result }, i) => {
        graph.connect(unproved, indirect);
        graph.connect(indirect, given);
        if (i < last) graph.addSource(result, stages[i + 1]);
        const accepted = domain ? this.checked.passing(given, this.unit.info.checkOf(domain.type)) : given;
        this.locals.set(fun.parameters[i], accepted);
      });
      this.locals.set(fun.local, graph.only(stages[0]));
      return stages;
    });
  }

  private objectsOf(definition: ClassDefinition): ObjectSource {
    return cached(this.objects, definition, () => {
      const source = new ObjectSource(definition);
      const self = this.graph.only(source);
      for (const { label } of definition.fields) source.fields.set(label, new Flow());
      for (const [key, method] of this.unit.methods.get(definition) ?? []) {
        source.methods.set(key, this.graph.apply(this.read(method), self, true));
      }
      return source;
    });
  }

  private block({ steps, last }: Block): Flow {
    for (const { target, value } of steps) {
      const flow = this.node(value);
      if (!target) continue;
      this.locals.set(target, flow);
      const [subject] = value.operands;
      const check = value.kind === "operation" && this.testedBy(value);
      if (check && subject.kind === "local") this.tests.set(target, { subject, check });
    }
    return this.node(last);
  }

  /** What the node asks of its first operand, if it is a test. */
  private testedBy({ operation, operands: [, other] }: OperationNode): Check | undefined {
    if (operation.op === "test") return this.unit.info.checkOf(operation.type);
    const compares = operation.op === "primitive" && (operation.name === "identical" || operation.name === "equal");
    return compares && other.kind === "literal" ? this.checked.exactly(other.value) : undefined;
  }

  private node(node: Node): Flow {
    const { graph } = this;
    const inputs = node.operands.map((operand) => this.read(operand));
    switch (node.kind) {
      case "copy":
        return inputs[0];
      case "operation": {
        const { operation } = node;
        const result = this.operation(node, inputs);
        const pushes = operation.op === "primitive" && operation.name === "arrayPush";
        if (pushes || SIMPLIFIABLE.has(operation.op)) this.candidates.push({ node, inputs, result });
        return result;
      }
      case "cast": {
        const result = this.checked.passing(inputs[0], node.check);
        this.candidates.push({ node, inputs, result });
        return result;
      }
      case "call":
        return this.call(node, inputs);
      case "functions":
        for (const fun of node.funs) {
          const { result } = this.closuresOf(fun)[fun.headers.length - 1];
          graph.connect(this.block(fun.body), result);
        }
        return this.unitValue;
      case "if":
        return this.branch(node);
      case "while":
        this.block(node.condition);
        this.block(node.body);
        return this.unitValue;
      case "for": {
        const counter = new Flow();
        const [from, to] = node.downward ? inputs.toReversed() : inputs;
        const widen = (): void => graph.addPlain(counter, INT, from.low, to.high);
        for (const bound of inputs) graph.watch(bound, () => {}, widen);
        this.locals.set(node.variable, counter);
        this.block(node.body);
        return this.unitValue;
      }
      case "try":
        return graph.union([this.block(node.body), this.block(node.handler)]);
      case "loop":
        return this.loop(node, inputs);
      case "continue": {
        const { variables, items } = this.loops.get(node.label) as { variables: Flow[]; items: Flow };
        for (const [i, input] of inputs.entries()) graph.connect(input, variables[i] ?? items);
        return this.nothing;
      }
    }
  }

  private call(node: CallNode, [callee, ...given]: readonly Flow[]): Flow {
    const fun = directTarget(node);
    if (fun) {
      const stages = this.closuresOf(fun);
      for (const [i, argument] of given.entries()) this.graph.connect(argument, stages[i].given);
      return stages[stages.length - 1].result;
    }
    const inputs: Flow[] = [];
    let result = callee;
    for (const argument of given) {
      inputs.push(result);
      result = this.graph.apply(result, argument, node.proved);
    }
    this.candidates.push({ node, inputs, result });
    return result;
  }

  private branch({ clauses, otherwise }: IfNode): Flow {
    const before = new Map<Local, Flow>();
    const results = clauses.map(({ condition, body }) => {
      this.block(condition);
      const test = condition.last.kind === "copy" ? this.tests.get(condition.last.operands[0]) : undefined;
      if (!test) return this.block(body);
      const { subject, check } = test;
      const tested = this.read(subject);
      if (!before.has(subject)) before.set(subject, tested);
      this.locals.set(subject, this.checked.passing(tested, check));
      const result = this.block(body);
      this.locals.set(subject, this.checked.failing(tested, check));
      return result;
    });
    results.push(this.block(otherwise));
    for (const [subject, flow] of before) this.locals.set(subject, flow);
    return this.graph.union(results);
  }

  private loop({ label, variables: locals, body }: LoopNode, inputs: readonly Flow[]): Flow {
    const { graph } = this;
    const variables = locals.map((local, i) => {
      const variable = new Flow();
      graph.connect(inputs[i], variable);
      this.locals.set(local, variable);
      return variable;
    });
    const items = new Flow();
    this.loops.set(label, { variables, items });
    const end = this.block(body);
    return label.collectsAt === undefined ? end : graph.union([end, graph.repeated(items, end)]);
  }

  private operation({ operation }: OperationNode, inputs: readonly Flow[]): Flow {
    const { graph, checked } = this;
    const [first, second, third] = inputs;
    const labelled = (labels: readonly string[], from: number): Map<string, Flow> =>
      new Map(labels.map((label, i) => [label, inputs[from + i]]));
    switch (operation.op) {
      case "primitive": {
        const declared = checked.described(this.unit.info.checkOf(operation.result));
        const modelled = primitiveResult(operation.name, inputs, declared, graph, checked);
        if (!modelled && traitsOf(operation.name).keeps) for (const input of inputs) graph.escape(input);
        return modelled ?? declared;
      }
      case "test":
        return graph.union([checked.constant(true), checked.constant(false)]);
      case "tuple":
        return graph.tuple(inputs);
      case "item":
        return graph.item(first, TUPLE, operation.index, operation.size);
      case "list":
        if (inputs.length === 2) return graph.cons(first, second);
        return graph.repeated(graph.union(inputs.slice(0, -1)), inputs[inputs.length - 1]);
      case "head":
      case "tail":
        return graph.item(first, CONS, operation.op === "head" ? 0 : 1, 2);
      case "record":
        return graph.only(graph.record(labelled(operation.labels, 0)));
      case "update":
        return graph.update(first, labelled(operation.labels, 1));
      case "field":
      case "member":
        return graph.member(first, operation.label);
      case "method":
        return graph.project(first, OBJECT, (source) => (source as ObjectSource).methods.get(operation.key));
      case "setField":
      case "setMember":
        graph.store(first, OBJECT, second, (source) => fieldOf(source, operation.label));
        return this.unitValue;
      case "new": {
        const source = this.objectsOf(operation.definition);
        for (const [i, field] of [...source.fields.values()].entries()) graph.connect(inputs[i], field);
        return graph.only(source);
      }
      case "ref":
      case "array":
        return graph.cell(operation.op === "ref" ? REF : ARRAY, inputs);
      case "adopt":
        return first;
      case "read":
      case "index":
        return graph.content(first);
      case "write":
      case "setIndex":
        graph.write(first, third ?? second, operation.valueBlame !== undefined);
        return this.unitValue;
      default:
        for (const input of inputs) graph.escape(input);
        return graph.unknown;
    }
  }
}
