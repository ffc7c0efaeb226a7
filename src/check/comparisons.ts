// `=`, `<>` and the orderings, and what they tell about their operands.
import { NO_SITE } from "../../runtime/program.ts";
import { primitive } from "../cast/build.ts";
import type { Expr } from "../cast/tree.ts";
import type { PrimitiveName } from "../std/primitives.ts";
import type { Span } from "../syntax/source.ts";
import * as types from "../types/index.ts";
import { alike, numberType } from "./arithmetic.ts";
import type { Context } from "./context.ts";
import { both, conditionType, NO_FACTS, negated, passing, testOutcomes } from "./narrowing.ts";
import type { Facts, Outcomes, Typed } from "./typed.ts";

type Ordering = "<" | "<=" | ">" | ">=";

const ORDERINGS = {
  "<": { plain: "less", mixed: "mixedLess" },
  "<=": { plain: "lessEqual", mixed: "mixedLessEqual" },
  ">": { plain: "greater", mixed: "mixedGreater" },
  ">=": { plain: "greaterEqual", mixed: "mixedGreaterEqual" },
} satisfies Record<Ordering, Record<string, PrimitiveName>>;

/** The values that are equal only to what is identical to them. */
const COMPARED_BY_IDENTITY = types.unionOf([
  types.intType,
  types.bigIntType,
  types.stringType,
  types.boolType,
  types.unitType,
  types.nilType,
  types.atomType,
  types.anyRefType,
  types.anyArrayType,
  types.anyObjectType,
]);

export function equalityTest(left: Pick<Typed, "expr" | "type">, right: Pick<Typed, "expr" | "type">): Expr {
  const simple = [left, right].some(({ type }) => types.isSubtype(type, COMPARED_BY_IDENTITY));
  return primitive(simple ? "identical" : "equal", NO_SITE, types.boolType, left.expr, right.expr);
}

function isLiteral({ expr, type, path }: Typed): boolean {
  return expr.kind === "constant" && !path && types.isStatic(type);
}

function equalityOutcomes(left: Typed, right: Typed): Outcomes {
  const [value, { expr, type }] = isLiteral(right) ? [left, right] : [right, left];
  const unknown = { whenTrue: NO_FACTS, whenFalse: NO_FACTS };
  if (expr.kind !== "constant" || !(isLiteral(left) || isLiteral(right)) || !(value.path ?? value.outcomes))
    return unknown;
  const own = types.constantType(expr.value);
  if (type === own && own !== types.floatType && own !== types.bigIntType) return testOutcomes(value, own);
  // No type holds just this value, so being unlike it says nothing.
  const kind = [types.floatType, types.bigIntType].find((each) => each === type);
  return kind ? { whenTrue: passing(value, kind), whenFalse: NO_FACTS } : unknown;
}

export function equality(operator: "=" | "<>", left: Typed, right: Typed, span: Span): Typed {
  const equal = equalityTest(left, right);
  const whenEqual = equalityOutcomes(left, right);
  const outcomes = operator === "=" ? whenEqual : negated(whenEqual);
  const expr = operator === "=" ? equal : primitive("not", NO_SITE, types.boolType, equal);
  return { expr, type: conditionType(outcomes, [left, right]), span, outcomes };
}

/** What follows from `low + gap <= high`, for each side that is compared with an `Int`. */
function ordered(low: Typed, high: Typed, gap: number): Facts | undefined {
  const boundsOf = ({ type }: Typed): readonly number[] =>
    (types.isSubtype(type, types.intType) && types.intBounds(type)) || [-Infinity, Infinity];
  const excluding = (value: Typed, from: number, to: number): Facts | undefined => {
    if (!value.path || from === Infinity || to === -Infinity) return NO_FACTS;
    return passing(value, types.complement(types.rangeType(from, to)));
  };
  return both(
    excluding(low, boundsOf(high)[1] - gap + 1, Infinity),
    excluding(high, -Infinity, boundsOf(low)[0] + gap - 1),
  );
}

export function ordering(cx: Context, operator: Ordering, a: Typed, b: Typed, span: Span): Typed {
  const { left, right, kind } = alike(cx, operator, [a, b], [numberType, types.stringType]);
  const { plain, mixed } = ORDERINGS[operator];
  const expr = primitive(kind ? plain : mixed, kind ? NO_SITE : cx.blame(span), types.boolType, left.expr, right.expr);
  const [low, high] = operator[0] === "<" ? [left, right] : [right, left];
  const gap = operator.length === 1 ? 1 : 0;
  const outcomes = { whenTrue: ordered(low, high, gap), whenFalse: ordered(high, low, 1 - gap) };
  return { expr, type: conditionType(outcomes, [a, b]), span, outcomes };
}
