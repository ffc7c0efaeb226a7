// Refs and arrays. They are monotonic, so code that knows a cell's content type reads and writes it with no check.
import { operate, operateOn, shared, UNIT } from "../cast/build.ts";
import type { Blame, Demand, Expr, Step } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression, IndexExpression, OperatorsExpression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { type Argument, checkArgument } from "./calls.ts";
import { cast, coerce, expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { infer, withSteps } from "./expressions.ts";
import { assignMember } from "./members.ts";
import type { Expected, Typed } from "./typed.ts";

type CellKind = "ref" | "array";

/** The right side of an assignment, checked once its context is known. */
export type Assigned = (hint: Expected) => Typed;

const ALL_CELLS = { ref: types.anyRefType, array: types.anyArrayType };

/** The type that a new cell is given. Absent if it may hold anything. */
export function cellDemand(cx: Context, { type, origin }: Expected): Demand | undefined {
  cx.distrust(type, "cell");
  const own = types.enforced(type);
  return Object.values(ALL_CELLS).some((all) => types.isSubtype(all, own)) ? undefined : { type: own, origin };
}

export function newCell(
  cx: Context,
  kind: CellKind,
  items: readonly Argument[],
  hint: Expected | undefined,
  span: Span,
): Typed {
  const candidates = hint ? types.cellContents(hint.type, kind) : [];
  const context = candidates.length === 1 ? expecting(candidates[0], hint?.origin) : undefined;
  const values = items.map((item) => checkArgument(cx, item, context));
  const content =
    context?.type ??
    candidates.find((candidate) => values.every((value) => types.fits(value.type, candidate))) ??
    candidates[0] ??
    types.unknownType;
  const type = kind === "ref" ? types.refType(content) : types.arrayType(content);
  const expected = expecting(content, hint?.origin);
  const operands = values.map((value) => coerce(cx, value, expected).expr);
  return { expr: operateOn({ op: kind, cell: cellDemand(cx, expecting(type, hint?.origin)) }, operands), type, span };
}

const READ = "the operand of `!`";

function cellOf(cx: Context, kind: CellKind, node: Expression, role: string): Typed {
  const advice = (found: types.Type): string | undefined => {
    if (kind === "array")
      return types.isSubtype(found, types.anyListType) ? "a list's element is `List.get i list`" : undefined;
    if (role === READ && types.isSubtype(found, types.boolType))
      return "`!` reads a ref; the opposite of a Bool is `not x`";
    return "only a ref can change: make one with `let x = ref value`, read it with `!x` and write it with `x := value`";
  };
  return coerce(cx, infer(cx, node), { ...expecting(ALL_CELLS[kind]), advice }, role);
}

function read(cx: Context, kind: CellKind, cell: Typed, expr: Expr, span: Span): Typed {
  const type = types.readOf(cell.type, kind);
  const isEnforced = types.guarantees(types.readOf(types.enforced(cell.type), kind), types.enforced(type));
  return { expr: isEnforced ? expr : cast(cx, expr, expecting(type), span), type, span };
}

export function inferDereference(cx: Context, operand: Expression, span: Span): Typed {
  const cell = cellOf(cx, "ref", operand, READ);
  return read(cx, "ref", cell, operate({ op: "read" }, cell.expr), span);
}

function element(cx: Context, node: IndexExpression): { array: Typed; index: Expr } {
  const array = cellOf(cx, "array", node.target, "what is indexed");
  return { array, index: coerce(cx, infer(cx, node.index), expecting(types.intType), "an index").expr };
}

export function inferIndex(cx: Context, node: IndexExpression): Typed {
  const { array, index } = element(cx, node);
  return read(cx, "array", array, operate({ op: "index", blame: cx.blame(node) }, array.expr, index), node);
}

function written(cx: Context, kind: CellKind, cell: Typed, assigned: Assigned): { value: Expr; valueBlame?: Blame } {
  const origin = cell.known?.origins[0];
  const expected = expecting(types.isEmpty(cell.type) ? types.anyType : types.writeOf(cell.type, kind), origin);
  const advice = (): string | undefined =>
    types.isEmpty(expected.type)
      ? `no value is sure to fit every ${cx.print(cell.type)}; say what it holds with \`as\``
      : undefined;
  const value = coerce(cx, assigned(expected), { ...expected, advice }, `the content of this ${kind}`);
  const isExact = types.isStatic(expected.type) && !types.hasVariables(expected.type);
  return { value: value.expr, valueBlame: isExact ? undefined : cx.blame(value.span) };
}

function assignment(cx: Context, operator: string, target: Expression, assigned: Assigned): Expr {
  if (operator === "<-" && target.kind === "field") return assignMember(cx, target, assigned);
  if (operator === "<-" && target.kind === "index") {
    const { array, index } = element(cx, target);
    const { value, valueBlame } = written(cx, "array", array, assigned);
    return operate({ op: "setIndex", blame: cx.blame(target), valueBlame }, array.expr, index, value);
  }
  const cell = cellOf(cx, "ref", target, "the left operand of `:=`");
  const { value, valueBlame } = written(cx, "ref", cell, assigned);
  return operate({ op: "write", valueBlame }, cell.expr, value);
}

/** In `a := b := c` every assignment but the last stores `()`. */
export function inferAssignment(cx: Context, node: OperatorsExpression): Typed {
  const operands = [node.first, ...node.rest.map((link) => link.operand)];
  const done = (expr: Expr, from: Span): Typed => ({
    expr,
    type: types.unitType,
    span: { start: from.start, end: node.end },
  });
  const writes = node.rest.map(({ operator, operand }, index) => {
    const isLast = index === node.rest.length - 1;
    return assignment(cx, operator, operands[index], (hint) =>
      isLast ? infer(cx, operand, hint) : done(UNIT, operand),
    );
  });
  if (writes.length === 1) return done(writes[0], node);
  return withSteps(inOrderOfEvaluation(writes), done(UNIT, node), node);
}

/** The targets from left to right, and then the writes from right to left. */
function inOrderOfEvaluation(writes: readonly Expr[]): Step[] {
  const steps: Step[] = [];
  const stores = writes.map((write): Step => {
    if (write.kind !== "operation") return { kind: "do", value: write };
    const operands = write.operands.map((operand) => shared(operand, "target", steps));
    return { kind: "do", value: operateOn(write.operation, operands) };
  });
  return steps.concat(stores.reverse());
}
