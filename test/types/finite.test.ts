// Functions, cells and objects, each in a world so small that all of its values can be tried.
import fc from "fast-check";
import { expect, test } from "vitest";
import { passes } from "../../runtime/casts/passes.ts";
import { Planner } from "../../runtime/casts/plan.ts";
import { typeOf } from "../../runtime/casts/type-of.ts";
import { defineNominal } from "../../runtime/nominal.ts";
import { OBJECT } from "../../runtime/values.ts";
import * as T from "../../src/types/index.ts";
import { fuzzOptions } from "../syntax/trees.ts";
import { both, combinations, either, type Model, model } from "./model.ts";
import { NOMINALS, notation } from "./notation.ts";

const { type, print } = notation();
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

/** The subsets of 0..2, as bits. */
const SUBSETS = upTo(8).map((bits) => ({
  bits,
  text: `(${
    upTo(3)
      .filter((i) => bits & (1 << i))
      .join(" | ") || "Empty"
  })`,
}));
const subset = fc.constantFrom(...SUBSETS);

function expectInclusion(types: fc.Arbitrary<Model>, world: unknown[], runs: number) {
  const property = (a: Model, b: Model) => {
    expect(T.isSubtype(type(a.text), type(b.text))).toBe(world.every((value) => !a.has(value) || b.has(value)));
    expect(T.isEquivalent(type(print(type(a.text))), type(a.text))).toBe(true);
  };
  fc.assert(fc.property(types, types, property), fuzzOptions(runs));
}

// A function is the set of its behaviours: for each argument, four bits say whether it may return 0, 1 or 2, or fail.
const FUNCTIONS = upTo(1 << 12);
const outcomes = (fn: number, args: number) =>
  upTo(3).reduce((bits, arg) => (args & (1 << arg) ? bits | ((fn >> (4 * arg)) & 15) : bits), 0);

const arrow = fc.tuple(subset, subset).map(([domain, result]) => {
  const forbidden = upTo(3).reduce(
    (bits, arg) => (domain.bits & (1 << arg) ? bits | ((15 & ~result.bits) << (4 * arg)) : bits),
    0,
  );
  return model(`(${domain.text} -> ${result.text})`, (fn) => (fn & forbidden) === 0);
});
const overloaded = fc.array(arrow, { minLength: 1, maxLength: 3 }).map((arrows) => arrows.reduce(both));
const functions = fc.array(overloaded, { minLength: 1, maxLength: 2 }).map((members) => members.reduce(either));

test("subtyping is inclusion on functions", () => {
  expectInclusion(functions, FUNCTIONS, 500);
});

test("the domain is what no function fails on, and the result is what some function may return", () => {
  const property = (callee: Model, argument) => {
    const members = FUNCTIONS.filter(callee.has).reduce((all, fn) => all | fn);
    const accepted = upTo(3).reduce((bits, arg) => (outcomes(members, 1 << arg) & 8 ? bits : bits | (1 << arg)), 0);
    expect(T.domainOf(type(callee.text))).toBe(type(SUBSETS[accepted].text));
    const args = accepted & argument.bits;
    if (args === 0) return;
    expect(T.resultOf(type(callee.text), type(SUBSETS[args].text))).toBe(type(SUBSETS[outcomes(members, args)].text));
  };
  fc.assert(fc.property(functions, subset, property), fuzzOptions(400));
});

test("subtyping is inclusion on cells", () => {
  // A cell is its content type. The last is one that no generated type names.
  const cells = ["Ref", "Array"].flatMap((kind) => upTo(9).map((bits) => ({ kind, bits })));
  const cell = fc
    .tuple(fc.constantFrom("Ref", "Array"), fc.option(subset))
    .map(([kind, content]) =>
      model(kind + (content?.text ?? ""), (value) => value.kind === kind && (!content || value.bits === content.bits)),
    );
  const pairs = fc.array(cell, { minLength: 1, maxLength: 2 }).map((members) => members.reduce(both));
  expectInclusion(
    fc.array(pairs, { minLength: 1, maxLength: 4 }).map((members) => members.reduce(either)),
    cells,
    500,
  );
});

// Any class may have a subclass that implements any of the interfaces.
const OBJECTS = [undefined, ...NOMINALS.filter(({ isClass }) => isClass)].flatMap((base) =>
  upTo(4).map((bits) => {
    const interfaces = NOMINALS.filter(({ isClass }) => !isClass).filter((_, i) => bits & (1 << i));
    return { kind: OBJECT, info: { nominal: defineNominal("Sub", true, base ? [base, ...interfaces] : interfaces) } };
  }),
);
const objects = combinations(
  fc.constantFrom(...NOMINALS.map((nominal) => model(nominal.name, ({ info }) => info.nominal.ancestors.has(nominal)))),
);

test("subtyping is inclusion on objects", () => {
  expectInclusion(objects, OBJECTS, 500);
});

test("a planned check passes the objects of its type", () => {
  const planner = new Planner(() => "");
  const property = ({ text, has }: Model) => {
    const check = planner.checkOf(type(text));
    expect(OBJECTS.map((object) => passes(object, check))).toEqual(OBJECTS.map(has));
    expect(T.isEquivalent(typeOf(check), type(text))).toBe(true);
  };
  fc.assert(fc.property(objects, property), fuzzOptions(300));
});
