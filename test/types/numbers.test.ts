import fc from "fast-check";
import { expect, test } from "vitest";
import * as T from "../../src/types/index.ts";
import { fuzzOptions } from "../syntax/trees.ts";
import { notation } from "./notation.ts";

const { type, print } = notation();
const small = fc.integer({ min: -12, max: 12 });
const POINTS = Array.from({ length: 31 }, (_, i) => i - 15);
const end = (open: number) => fc.oneof({ arbitrary: small, weight: 5 }, fc.constant(open));
const range = fc.tuple(end(-Infinity), end(Infinity));
const pointsIn = ([low, high]) => POINTS.filter((point) => point >= low && point <= high);
const holds = (set: T.Type, point: number) => T.isSubtype(T.numberLiteral(point), set);

test("a set of integers has one representation, however it was built", () => {
  const property = (ranges) => {
    const types = ranges.map(([low, high]) => T.rangeType(low, high));
    const union = T.unionOf(types);
    const members = new Set(ranges.flatMap(pointsIn));
    expect(POINTS.filter((point) => holds(union, point))).toEqual(POINTS.filter((point) => members.has(point)));
    expect(types.reduceRight((a, b) => T.union(a, b), T.emptyType)).toBe(union);
    expect(
      T.difference(
        T.intType,
        types.reduce((a, b) => T.difference(a, b), T.intType),
      ),
    ).toBe(union);
  };
  const short = fc.tuple(small, fc.nat(2)).map(([low, length]) => [low, low + length]);
  fc.assert(fc.property(fc.array(fc.oneof(range, short, short, short)), property), fuzzOptions(500));
});

const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => Math.trunc(a / b),
  mod: (a, b) => a % b,
};

test.each(Object.keys(OPERATORS))("the range of %s holds every result", (operator) => {
  const property = (a, b) => {
    const results = pointsIn(a).flatMap((x) => pointsIn(b).map((y) => OPERATORS[operator](x, y)));
    const found = T.rangeArithmetic(operator, T.rangeType(...a), T.rangeType(...b));
    expect(results.filter((result) => Number.isFinite(result) && !holds(found, result))).toEqual([]);
  };
  fc.assert(fc.property(range, range, property), fuzzOptions(100));
});

test.each([
  ["Nat", "+", "1", "1.."],
  ["0..9", "-", "Nat", "..9"],
  ["Nat", "*", "Nat", "Nat"],
  ["Int", "*", "0", "0"],
  ["Nat", "div", "2", "Nat"],
  ["Nat", "mod", "10", "0..9"],
  ["Int", "mod", "10", "-9..9"],
  ["Int", "div", "0", "Empty"],
  ["9007199254740991", "+", "1", "Empty"],
])("%s %s %s is %s", (left, operator, right, result) => {
  expect(print(T.rangeArithmetic(operator, type(left), type(right)))).toBe(result);
});

test("the safe integers are all of Int", () => {
  expect(type("-9007199254740991..9007199254740991")).toBe(T.intType);
  expect(print(type("Int \\ ..9007199254740990"))).toBe("9007199254740991");
});
