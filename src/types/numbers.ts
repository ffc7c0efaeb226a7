// Interval arithmetic. A result beyond the safe integers is an overflow at run time, so ranges stop there.
import { emptyType, rangeType, type Type } from "../../runtime/types/index.ts";
import { NO_POINTS, type Range } from "../../runtime/types/points.ts";
import { INTS } from "../../runtime/types/type.ts";
import { widestLeaf } from "./variables.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "div" | "mod";

/** The least and the greatest `Int` that the type allows. An open end is an infinity. */
export function intBounds(type: Type): Range | undefined {
  const ints = widestLeaf(type).points[INTS];
  if (ints === NO_POINTS) return undefined;
  let [least, greatest] = [ints, ints];
  while (least.below.size > 0) least = least.below;
  while (greatest.above.size > 0) greatest = greatest.above;
  return [ints.first ? -Infinity : least.at, ints.last ? Infinity : greatest.at - 1];
}

/** What the operator can return for the `Int`s of its operands. */
export function rangeArithmetic(operator: ArithmeticOperator, left: Type, right: Type): Type {
  const [a, b] = [intBounds(left), intBounds(right)];
  if (!a || !b) return emptyType;
  const results = extremeResults(operator, a, b);
  return rangeType(Math.min(...results), Math.max(...results));
}

/** Numbers between the least and the greatest of which every result lies. */
function extremeResults(operator: ArithmeticOperator, a: Range, b: Range): number[] {
  // Only the ends and the divisors next to zero can give an extreme.
  const divisors = [...b, -1, 1].filter((divisor) => divisor !== 0 && divisor >= b[0] && divisor <= b[1]);
  switch (operator) {
    case "+":
      return [a[0] + b[0], a[1] + b[1]];
    case "-":
      return [a[0] - b[1], a[1] - b[0]];
    case "*":
      return a.flatMap((x) => b.map((y) => (x === 0 || y === 0 ? 0 : x * y)));
    case "div":
      return a.flatMap((x) => divisors.map((y) => (Number.isFinite(y) ? Math.trunc(x / y) : 0)));
    case "mod": {
      if (divisors.length === 0) return [];
      if (a[0] === a[1] && b[0] === b[1]) return [a[0] % b[0]];
      const limit = Math.max(...divisors.map(Math.abs)) - 1;
      return [0, Math.max(Math.min(a[0], 0), -limit), Math.min(Math.max(a[1], 0), limit)];
    }
  }
}
