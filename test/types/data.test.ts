// The engine against the model, on immutable data. Each "yes" is tried on generated values, and each "no" must come
// with an example that the model accepts, so an answer that errs either way is caught.
import fc from "fast-check";
import { expect, test } from "vitest";
import { passes } from "../../runtime/casts/passes.ts";
import { Planner } from "../../runtime/casts/plan.ts";
import { typeOf } from "../../runtime/casts/type-of.ts";
import * as T from "../../src/types/index.ts";
import { FUZZ_TIMEOUT, fuzzOptions } from "../syntax/trees.ts";
import { ALIASES, both, except, type Model, readValue, relatedTypes, values } from "./model.ts";
import { notation } from "./notation.ts";

const { type, print } = notation(ALIASES);
const SAMPLES = fc.sample(values, { seed: 1, numRuns: 400 });

function forRelatedTypes(name: string, runs: number, property: (a: Model, b: Model) => void) {
  test(name, { timeout: FUZZ_TIMEOUT }, () => {
    fc.assert(
      fc.property(relatedTypes, ([a, b]) => property(a, b)),
      fuzzOptions(runs),
    );
  });
}

/** The samples, and the engine's own examples, which lie on the borders of the two types. */
function valuesNear(a: Model, b: Model) {
  const examples = [both(a, b), except(a, b), except(b, a)].flatMap(({ text }) => T.exampleOf(type(text)) ?? []);
  return [...examples.map(readValue), ...SAMPLES];
}

function expectEquivalent(actual: T.Type, expected: T.Type) {
  const strays = [T.counterexample(actual, expected), T.counterexample(expected, actual)];
  expect(strays).toEqual([undefined, undefined]);
}

forRelatedTypes("subtyping is inclusion", 1500, (a, b) => {
  const outside = except(a, b);
  if (T.isSubtype(type(a.text), type(b.text))) expect(SAMPLES.filter(outside.has)).toEqual([]);
  else {
    const example = T.counterexample(type(a.text), type(b.text));
    expect(outside.has(readValue(example)), example).toBe(true);
  }
});

forRelatedTypes("narrowing keeps exactly the values that it should", 500, (a, b) => {
  expectEquivalent(T.narrowTo(type(a.text), type(b.text)), type(both(a, b).text));
  expectEquivalent(T.narrowAway(type(a.text), type(b.text)), type(except(a, b).text));
});

const planner = new Planner(() => "");

forRelatedTypes("a planned check passes the values of its type, and gives the type back", 400, (a, b) => {
  const check = planner.checkOf(type(a.text));
  expect(valuesNear(a, b).filter((value) => passes(value, check) !== a.has(value))).toEqual([]);
  expectEquivalent(typeOf(check), type(a.text));
});

forRelatedTypes("a projection is the least type that holds that part of every value", 400, ({ text }) => {
  const whole = type(text);
  const projections: [T.Type, (part: T.Type) => T.Type][] = [
    [T.itemOf(whole, 0, 2), (part) => T.tupleType([part, T.anyType])],
    [T.itemOf(whole, 2, 3), (part) => T.tupleType([T.anyType, T.anyType, part])],
    [T.headOf(whole), (part) => T.consType(part, T.anyType)],
    [T.tailOf(whole), (part) => T.consType(T.anyType, part)],
    [T.fieldOf(whole, "a"), (part) => T.recordType([{ label: "a", type: part }], true)],
  ];
  for (const [part, around] of projections) {
    expect(T.exampleOf(T.intersect(whole, around(T.complement(part))))).toBeUndefined();
    for (const probe of PROBES) expect(T.isDisjoint(whole, around(probe))).toBe(T.isDisjoint(part, probe));
  }
  expect(T.counterexample(T.intersect(whole, T.anyListType), T.listType(T.elementOf(whole)))).toBeUndefined();
  expect(T.counterexample(whole, T.widen(whole))).toBeUndefined();
});

const PROBES = ["1", "..0", "Float \\ Int", "String", "`a", "true", "[]", "Odd", "(Int, Any)", "{..}"].map(type);

forRelatedTypes("an update changes one field of the type's records, and no other", 400, ({ text }) => {
  const updated = T.withFields(type(text), [{ label: "a", type: T.unitType }]);
  expect(T.isSubtype(updated, type("{a : Unit, ..}"))).toBe(true);
  expectEquivalent(T.fieldOf(updated, "b"), T.fieldOf(type(text), "b"));
  const lacksB = type("{b? : Empty, ..}");
  expect(T.isDisjoint(updated, lacksB)).toBe(T.isDisjoint(type(text), lacksB));
});

forRelatedTypes("a printed type reads back as the same type", 700, (a, b) => {
  for (const shown of [type(a.text), T.narrowAway(type(a.text), type(b.text))]) {
    const text = print(shown);
    if (!text.includes("…")) expectEquivalent(type(text), shown);
  }
});
