// Large types. The measure is the count of operations computed, which does not depend on the machine.
import { expect, test } from "vitest";
import { Planner } from "../../runtime/casts/plan.ts";
import * as T from "../../src/types/index.ts";

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const pair = (a: T.Type, b: T.Type) => T.tupleType([a, b]);
const record = (fields: Record<string, T.Type>, open: boolean) =>
  T.recordType(
    Object.entries(fields).map(([label, type]) => ({ label, type })),
    open,
  );

let tagCount = 0;
/** New ones each time, so that no answer is remembered from before. */
const newTags = (count: number) => upTo(count).map(() => T.atomLiteral(`tag${tagCount++}`));

function operationsOf(work: () => void): number {
  const before = T.typeOperationCount();
  work();
  return T.typeOperationCount() - before;
}

function scales(name: string, size: number, work: (tags: T.Type[]) => void) {
  test(`${name} takes a linear number of operations`, () => {
    const [small, large] = [size / 4, size].map((count) => operationsOf(() => work(newTags(count))));
    expect(large).toBeLessThanOrEqual(5 * small);
  });
}

function expectMatch(subject: T.Type, patterns: T.Type[], payloadOf: (matched: T.Type) => T.Type) {
  let left = subject;
  for (const pattern of patterns) {
    expect(T.isEmpty(left)).toBe(false);
    expect(payloadOf(T.narrowTo(left, pattern))).toBe(T.intType);
    left = T.narrowAway(left, pattern);
  }
  expect(left).toBe(T.emptyType);
}

scales("a match on tagged pairs", 200, (tags) => {
  const subject = T.unionOf(tags.map((tag) => pair(tag, T.intType)));
  const patterns = tags.map((tag) => pair(tag, T.anyType));
  expectMatch(subject, patterns.toReversed(), (matched) => T.itemOf(matched, 1, 2));
});

scales("a match on tagged records", 200, (tags) => {
  const subject = T.unionOf(tags.map((kind, i) => record({ kind, value: T.intType, [`own${i}`]: T.boolType }, false)));
  const patterns = tags.map((kind) => record({ kind }, true));
  expectMatch(subject, patterns, (matched) => T.fieldOf(matched, "value"));
});

scales("comparing recursive unions", 200, (tags) => {
  const [ints, floats] = [T.intType, T.floatType].map((leaf) => {
    const tree = T.forward();
    T.define(tree, T.unionOf([leaf, ...tags.map((tag) => T.tupleType([tag, tree, tree]))]));
    return tree;
  });
  expect([T.isSubtype(ints, floats), T.isSubtype(floats, ints)]).toEqual([true, false]);
});

scales("a record with many fields", 2000, (tags) => {
  const fields = (type: (i: number) => T.Type) => Object.fromEntries(tags.map((_, i) => [`f${i}`, type(i)]));
  const value = record(
    fields((i) => tags[i]),
    false,
  );
  expect(
    T.isSubtype(
      value,
      record(
        fields(() => T.atomType),
        false,
      ),
    ),
  ).toBe(true);
  expect(tags.every((tag, i) => T.fieldOf(value, `f${i}`) === tag)).toBe(true);
});

scales("a deep gradual type", 400, (tags) => {
  const around = (core: T.Type) => tags.reduce((inner, tag) => pair(inner, tag), core);
  expect(T.fits(around(T.unknownType), around(T.intType))).toBe(true);
  expect(T.guarantees(around(T.unknownType), around(T.intType))).toBe(false);
});

test("50,000 literals are joined, checked and taken apart", () => {
  const literals = upTo(50_000).map((i) => T.numberLiteral(3 * i));
  const all = T.unionOf(literals);
  expect(new Planner(T.printType).checkOf(all).ints).toHaveLength(50_000);
  expect(T.narrowAway(all, T.unionOf(literals.slice(1)))).toBe(literals[0]);
});

test("200 disjoint overloads are applied to ? within the budget", () => {
  const callee = T.intersectionOf(newTags(200).map((tag, i) => T.arrowType(pair(tag, T.intType), T.numberLiteral(i))));
  expect(T.resultOf(callee, T.unknownType)).toBe(T.gradually(T.rangeType(0, 199)));
});

test("30 overloads that all overlap, and agree on the result, are 30 cases", () => {
  const arrows = upTo(30).map((i) => T.arrowType(record({ [`f${i}`]: T.intType }, true), T.intType));
  expect(T.overloadCases(T.arrowsOf(T.intersectionOf(arrows))[0])).toHaveLength(30);
});

test("a field is found in what 40 record patterns leave, though that is 2^40 boxes", () => {
  const patterns = upTo(40).map((i) => record({ [`a${i}`]: T.intType, [`b${i}`]: T.intType }, true));
  const left = T.narrowAway(record({ b0: T.intType }, true), T.unionOf(patterns));
  expect(T.fieldOf(left, "a0")).toBe(T.complement(T.intType));
});

test.each([1, 2])("a record that may have been updated in %i fields, 40 times over, stays small", (count) => {
  let type = record({}, false);
  for (const i of upTo(40)) {
    type = T.union(
      type,
      T.withFields(
        type,
        upTo(count).map((j) => ({ label: `f${i}_${j}`, type: T.trueType })),
      ),
    );
  }
  expect(T.isSubtype(record({}, false), type)).toBe(true);
  expect(T.isSubtype(type, T.recordType([{ label: "f7_0", type: T.trueType, optional: true }], true))).toBe(true);
});

test("30 overlapping overloads are compared within the budget", () => {
  const callee = T.intersectionOf(upTo(30).map((i) => T.arrowType(T.rangeType(i, i + 30), T.rangeType(-i, 30 - i))));
  expect(T.isSubtype(callee, T.arrowType(T.rangeType(29, 30), T.rangeType(0, 1)))).toBe(true);
  expect(T.isSubtype(callee, T.arrowType(T.rangeType(28, 30), T.rangeType(0, 1)))).toBe(false);
});

/** Tuples of Booleans say which pigeon is in which hole; each way to fill them breaks a rule. */
function pigeonholes(holes: number): [T.Type, T.Type] {
  const seating = (known: (pigeon: number, hole: number) => T.Type | false) =>
    T.tupleType(upTo(holes * (holes + 1)).map((i) => known(Math.floor(i / holes), i % holes) || T.boolType));
  const broken = upTo(holes + 1).flatMap((p) => [
    seating((pigeon) => pigeon === p && T.falseType),
    ...upTo(p).flatMap((q) =>
      upTo(holes).map((h) => seating((pigeon, hole) => hole === h && (pigeon === p || pigeon === q) && T.trueType)),
    ),
  ]);
  return [seating(() => false), T.unionOf(broken)];
}

test("a question that needs an exponential search is refused, and the next is answered", () => {
  const hard = pigeonholes(9);
  expect(() => T.isSubtype(...hard)).toThrow(T.TypeTooComplex);
  expect(() => T.isSubtype(...hard)).toThrow(T.TypeTooComplex);
  expect(T.isSubtype(...pigeonholes(3))).toBe(true);
});
