// Drops the overflow checks that the ranges of integers rule out, as in `i + 1` where `i < n`. The checker has dropped
// those that types rule out; this pass also sees through inlining, comparisons and the bounds of loops.
import type { Check } from "../../../runtime/casts/check.ts";
import { INT } from "../../../runtime/values.ts";
import type { ProgramInfo } from "../../bytecode/instructions.ts";
import type { PrimitiveName } from "../../std/primitives.ts";
import { type Block, type IfNode, kindsOf, type Node, type Operand, operate, type Unit } from "../ir/nodes.ts";
import { eachBlock } from "../ir/walk.ts";

type Range = readonly [low: number, high: number];

const ALL_INTS: Range = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
/** No engine has a longer array or string, or room for a longer list. */
const LENGTHS: Range = [0, 2 ** 32];

const UNCHECKED: Partial<Record<PrimitiveName, PrimitiveName>> = {
  intAdd: "add",
  intSubtract: "subtract",
  intMultiply: "multiply",
};

/** For each comparison: whether its second operand is the lesser, and by how much at least the two differ. */
const ORDERS: Partial<Record<PrimitiveName, readonly [swapped: boolean, gap: number]>> = {
  less: [false, 1],
  lessEqual: [false, 0],
  greater: [true, 1],
  greaterEqual: [true, 0],
};

export function useRanges(unit: Unit): void {
  new Ranges(unit.info).block(unit.main);
}

function primitiveOf(node: Node | undefined): PrimitiveName | undefined {
  return node?.kind === "operation" && node.operation.op === "primitive" ? node.operation.name : undefined;
}

function rangeIn({ kinds, ints }: Check): Range {
  return kinds & INT || !ints ? ALL_INTS : [ints[0][0], ints[ints.length - 1][1]];
}

function meet(a: Range, b: Range): Range {
  return [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
}

/** Of a primitive on integers, before its overflow check. A bound that is too large to be exact is out of range anyway. */
function resultRange(name: PrimitiveName, [a, b]: readonly Range[]): Range {
  switch (UNCHECKED[name] ?? name) {
    case "add":
      return [a[0] + b[0], a[1] + b[1]];
    case "subtract":
      return [a[0] - b[1], a[1] - b[0]];
    case "multiply": {
      const corners = a.flatMap((x) => b.map((y) => x * y));
      return [Math.min(...corners), Math.max(...corners)];
    }
    case "intMod": {
      const most = Math.max(-b[0], b[1]) - 1;
      return [a[0] < 0 ? -most : 0, most];
    }
    case "intDiv":
      return b[0] > 0 ? [Math.min(0, Math.trunc(a[0] / b[0])), Math.max(0, Math.trunc(a[1] / b[0]))] : ALL_INTS;
    default:
      return ALL_INTS;
  }
}

class Ranges {
  /** Where an operand lies, if it is an `Int`. */
  private readonly ranges = new Map<Operand, Range>();
  private readonly definitions = new Map<Operand, Node>();
  /** What the branches around the current node have overwritten. */
  private readonly trail: [Operand, Range][] = [];

  constructor(private readonly info: ProgramInfo) {}

  block(block: Block): void {
    for (const step of block.steps) {
      const range = this.visit(step.value);
      step.value = this.unchecked(step.value, range);
      if (!step.target) continue;
      this.definitions.set(step.target, step.value);
      if (range !== ALL_INTS) this.ranges.set(step.target, meet(range, ALL_INTS));
    }
    block.last = this.unchecked(block.last, this.visit(block.last));
  }

  private of(operand: Operand): Range {
    if (operand.kind !== "literal") return this.ranges.get(operand) ?? ALL_INTS;
    return kindsOf(operand) === INT ? [operand.value as number, operand.value as number] : ALL_INTS;
  }

  private unchecked(node: Node, [low, high]: Range): Node {
    if (node.kind !== "operation" || node.operation.op !== "primitive") return node;
    const name = UNCHECKED[node.operation.name];
    return name && low >= ALL_INTS[0] && high <= ALL_INTS[1]
      ? operate({ ...node.operation, name }, node.operands)
      : node;
  }

  private visit(node: Node): Range {
    const { operands } = node;
    if (node.kind === "cast") return meet(this.of(operands[0]), rangeIn(node.check));
    if (node.kind === "operation") {
      const name = primitiveOf(node);
      if (name === "arrayLength" || name === "stringLength" || name === "listLength") return LENGTHS;
      const onInts = name && (UNCHECKED[name] || operands.every((operand) => kindsOf(operand) === INT));
      if (!onInts) return ALL_INTS;
      const given = operands.map((operand) => this.of(operand));
      return resultRange(name, given);
    }
    if (node.kind === "for") {
      const [first, last] = node.downward ? operands.toReversed() : operands;
      this.ranges.set(node.variable, [this.of(first)[0], this.of(last)[1]]);
    }
    if (node.kind === "if") this.branch(node);
    else if (node.kind !== "functions") eachBlock(node, (inner) => this.block(inner));
    else {
      for (const { headers, parameters, body } of node.funs) {
        for (const [i, { domain }] of headers.entries()) {
          if (domain) this.ranges.set(parameters[i], rangeIn(this.info.checkOf(domain.type)));
        }
        this.block(body);
      }
    }
    return ALL_INTS;
  }

  private branch({ clauses, otherwise }: IfNode): void {
    const outside = this.trail.length;
    for (const { condition, body } of clauses) {
      this.block(condition);
      const { last } = condition;
      const comparison = last.kind === "copy" ? this.definitions.get(last.operands[0]) : last;
      const before = this.trail.length;
      this.assume(comparison, true);
      this.block(body);
      this.forget(before);
      this.assume(comparison, false);
    }
    this.block(otherwise);
    this.forget(outside);
  }

  private assume(comparison: Node | undefined, holds: boolean): void {
    const name = primitiveOf(comparison);
    const order = name && ORDERS[name];
    if (!order || !comparison?.operands.every((operand) => kindsOf(operand) === INT)) return;
    const [lesser, greater] = order[0] === holds ? comparison.operands.toReversed() : comparison.operands;
    const gap = holds ? order[1] : 1 - order[1];
    const [below, above] = [this.of(lesser), this.of(greater)];
    this.trail.push([lesser, below], [greater, above]);
    this.ranges.set(lesser, meet(below, [below[0], above[1] - gap]));
    this.ranges.set(greater, meet(above, [below[0] + gap, above[1]]));
  }

  private forget(mark: number): void {
    for (const [operand, range] of this.trail.splice(mark).reverse()) this.ranges.set(operand, range);
  }
}
