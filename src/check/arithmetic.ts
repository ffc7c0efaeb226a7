// The operators on numbers. Each becomes the cheapest primitive that the types of its operands allow.
import { NO_SITE } from "../../runtime/program.ts";
import { primitive } from "../cast/build.ts";
import type { PrimitiveName } from "../std/primitives.ts";
import type { Span } from "../syntax/source.ts";
import {
  anyListType,
  bigIntType,
  emptyType,
  enforced,
  floatType,
  functionType,
  gradually,
  intBounds,
  intType,
  isDisjoint,
  isEmpty,
  isStatic,
  isSubtype,
  numberLiteral,
  rangeArithmetic,
  stringType,
  type Type,
  union,
} from "../types/index.ts";
import { coerce, expecting, wasRefused } from "./coerce.ts";
import { type Context, placeholder } from "./context.ts";
import type { Typed } from "./typed.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "div" | "mod";

type Bounds = readonly [low: number, high: number];

const PRIMITIVES = {
  "+": { int: "intAdd", plain: "add", mixed: "mixedAdd" },
  "-": { int: "intSubtract", plain: "subtract", mixed: "mixedSubtract" },
  "*": { int: "intMultiply", plain: "multiply", mixed: "mixedMultiply" },
  div: { int: "intDiv", plain: "bigDiv", mixed: "mixedDiv" },
  mod: { int: "intMod", plain: "bigMod", mixed: "mixedMod" },
} satisfies Record<string, Record<string, PrimitiveName>>;

export const numberType: Type = union(floatType, bigIntType);

export interface Operands {
  readonly left: Typed;
  readonly right: Typed;
  /** The kind that both have. Absent if only their values can tell. */
  readonly kind: Type | undefined;
}

/** Makes the operands two of one kind, or two of the other. */
export function alike(cx: Context, operator: string, given: readonly [Typed, Typed], kinds: [Type, Type]): Operands {
  const settled = ({ type }: Typed): Type | undefined => {
    const possible = kinds.filter((kind) => !isDisjoint(type, kind));
    return possible.length === 1 ? possible[0] : undefined;
  };
  // A static operand of both kinds is an error, whatever the other one is.
  const isMixed = ({ type }: Typed): boolean => isStatic(type) && kinds.every((kind) => !isDisjoint(type, kind));
  const kind = settled(given[0]) ?? settled(given[1]) ?? (given.some(isMixed) ? kinds[0] : undefined);
  const advice = (found: Type): string | undefined => adviceOn(operator, found);
  const expected = { ...expecting(kind ?? union(...kinds)), advice };
  const role = `an operand of \`${operator}\``;
  const left = coerce(cx, given[0], expected, role);
  const right = wasRefused(given[0], left) ? given[1] : coerce(cx, given[1], expected, role);
  return { left, right, kind };
}

function adviceOn(operator: string, found: Type): string | undefined {
  if (operator === "+" && isSubtype(found, stringType)) return "strings are joined with `^`";
  if (operator === "+" && isSubtype(found, anyListType)) return "lists are appended with `@`";
  if (operator === "-" && isSubtype(found, functionType)) return "a negative argument needs parentheses: `f (-1)`";
  const divides = operator === "div" || operator === "mod";
  return divides && isSubtype(found, floatType)
    ? "`/` divides Floats, and `Math.floor` makes an Int of one"
    : undefined;
}

export function arithmetic(cx: Context, operator: ArithmeticOperator, a: Typed, b: Typed, span: Span): Typed {
  const gradual = !isStatic(a.type) || !isStatic(b.type);
  const result = (name: PrimitiveName, fails: boolean, type: Type, left: Typed, right: Typed): Typed => {
    if (wasRefused(a, left) || wasRefused(b, right)) return placeholder(span);
    const returned = isEmpty(a.type) || isEmpty(b.type) ? emptyType : type;
    const expr = primitive(name, fails ? cx.blame(span) : NO_SITE, returned, left.expr, right.expr);
    return { expr, type: gradual ? gradually(returned) : returned, span };
  };
  if (operator === "/") {
    const [left, right] = [a, b].map((operand) => coerce(cx, operand, expecting(floatType), "an operand of `/`"));
    const advice = (target: Type): string | undefined =>
      isSubtype(target, intType) ? "`/` gives a Float; `div` divides Ints" : undefined;
    return { ...result("divide", false, floatType, left, right), advice };
  }
  const divides = operator === "div" || operator === "mod";
  const small = divides ? intType : floatType;
  const { left, right, kind } = alike(cx, operator, [a, b], [small, bigIntType]);
  const { int, plain, mixed } = PRIMITIVES[operator];
  if (!kind) return result(mixed, true, union(small, bigIntType), left, right);
  if (kind === bigIntType) return result(plain, divides, bigIntType, left, right);
  const range = (): Type => rangeArithmetic(operator, left.type, right.type);
  if (divides) return result(int, true, isEmpty(range()) ? intType : range(), left, right);
  if (isSubtype(left.type, intType) && isSubtype(right.type, intType)) {
    if (!mayOverflow(operator, left.type, right.type)) return result(plain, false, range(), left, right);
    // A `? & Int` may stand where the annotation was `Float`, and dropping an annotation must not bring an overflow.
    if (!gradual) return result(int, true, isEmpty(range()) ? intType : range(), left, right);
  }
  return result(plain, false, floatType, left, right);
}

function finiteBounds(type: Type): Bounds {
  const [low, high] = intBounds(type) ?? [0, 0];
  return [Math.max(low, Number.MIN_SAFE_INTEGER), Math.min(high, Number.MAX_SAFE_INTEGER)];
}

function mayOverflow(operator: "+" | "-" | "*", left: Type, right: Type): boolean {
  const apply = (a: number, b: number): number => {
    if (operator === "*") return a * b;
    return operator === "+" ? a + b : a - b;
  };
  return finiteBounds(left).some((a) => finiteBounds(right).some((b) => !Number.isSafeInteger(apply(a, b))));
}

export function negate(cx: Context, given: Typed, span: Span): Typed {
  const operand = coerce(cx, given, expecting(numberType), "the operand of `-`");
  const part = (kind: Type): Type => (isDisjoint(operand.type, kind) ? emptyType : kind);
  const result = isSubtype(operand.type, intType)
    ? rangeArithmetic("-", numberLiteral(0), operand.type)
    : union(part(floatType), part(bigIntType));
  const expr = primitive("negate", NO_SITE, enforced(result), operand.expr);
  return { expr, type: isStatic(given.type) ? result : gradually(result), span };
}
