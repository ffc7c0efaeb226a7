// `?` and type variables. A generated type has holes, and filling them in its text is the model of both.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as T from "../../src/types/index.ts";
import { fuzzOptions } from "../syntax/trees.ts";
import { notation, variables } from "./notation.ts";

const { type, print } = notation({ Stream: "('a, Unit -> Stream('a))", Tree: "Unit | (Tree('a), 'a)" });

const word = fc.constantFrom("Int", "Nat", "String", "`a", "Any", "(Int | String)", "(Int -> Int)", "(Int, Int)");
const { holed } = fc.letrec((tie) => {
  const part = tie("holed");
  const unary = ["List(A)", "Ref(A)", "Set(A)", "Stream(A)", "Tree(A)", "{a : A}", "{a? : A, ..}", "(A \\ 0)"];
  const binary = ["(A, B)", "(A -> B)", "(A -> B)", "(A | B)", "(A & B)"];
  const made = fc
    .tuple(fc.constantFrom(...unary, ...binary), part, part)
    .map(([form, a, b]) => form.replaceAll(/\b[AB]\b/g, (letter) => (letter === "A" ? a : b)));
  return { holed: fc.oneof({ maxDepth: 3 }, fc.oneof(fc.constant("#"), word), made, made) };
});

const filled = (text: string, filling: string) => type(text.replaceAll("#", filling));

function forHoledTypes(name: string, property: (text: string, filling: string, other: string) => void) {
  test(name, () => fc.assert(fc.property(holed, word, holed, property), fuzzOptions(500)));
}

forHoledTypes("substitution is the replacing of text", (text, filling) => {
  const instance = T.substitute(filled(text, "'b"), new Map([[variables.b, type(filling)]]));
  expect(T.isEquivalent(instance, filled(text, filling))).toBe(true);
});

forHoledTypes("what holds of a variable holds of every type", (text, filling, other) => {
  for (const [a, b] of [
    [text, other],
    [`(${text} & ${other})`, "Empty"],
    [text, text.replace("#", "Any")],
  ]) {
    if (T.isSubtype(filled(a, "'b"), filled(b, "'b"))) {
      expect(T.isSubtype(filled(a, filling), filled(b, filling))).toBe(true);
    }
  }
});

forHoledTypes("every choice of ? is below the upper extreme and the testable cover", (text, filling) => {
  const [gradual, chosen] = [filled(text, "?"), filled(text, filling)];
  expect(T.isSubtype(chosen, T.upperBound(gradual))).toBe(true);
  expect(T.isGround(T.enforced(gradual))).toBe(true);
  expect(T.isSubtype(chosen, T.testableCover(gradual))).toBe(true);
  expect(T.isTestable(T.testableCover(gradual))).toBe(true);
});

forHoledTypes("a type that has values fits, and is fitted by, itself with ? in it", (text, filling) => {
  const [gradual, chosen] = [filled(text, "?"), filled(text, filling)];
  if (T.isEmpty(chosen)) return;
  expect([T.fits(gradual, chosen), T.fits(chosen, gradual)]).toEqual([true, true]);
});

forHoledTypes("a fit survives the replacing of annotations by ?", (text, filling, other) => {
  const [actual, expected] = [filled(text, filling), filled(other, filling)];
  if (T.isEmpty(actual) || !T.isSubtype(actual, expected)) return;
  expect([T.fits(filled(text, "?"), expected), T.fits(actual, filled(other, "?"))]).toEqual([true, true]);
  expect(T.fits(filled(text, "?"), filled(other, "?"))).toBe(true);
});

forHoledTypes("a printed type reads back as the same type", (text) => {
  for (const shown of [filled(text, "?"), filled(text, "'b")]) {
    expect(T.isEquivalent(type(print(shown)), shown), print(shown)).toBe(true);
  }
});

describe("fit", () => {
  test.each([
    ["?", "Int", "cast"],
    ["Int", "?", "free"],
    ["Nat", "Float", "free"],
    ["Float", "Int", "error"],
    ["? & (Int | Bool)", "Int", "cast"],
    ["? & (Int | Bool)", "Int | Bool", "free"],
    ["? & Bool", "Int", "error"],
    ["? | Bool", "Int", "error"],
    ["(?, Int)", "(Int, Int)", "cast"],
    ["(?, Int)", "(Int, Bool)", "error"],
    ["List(?)", "List(Int)", "cast"],
    ["? -> ?", "Int -> Int", "cast"],
    ["Int -> Int", "Nat -> ?", "free"],
    ["Int -> Int", "String -> ?", "error"],
    ["Ref(?)", "Ref(Int)", "cast"],
    ["Ref(Int)", "Ref(?)", "free"],
    ["Ref(Nat)", "Ref(Int)", "error"],
    ["Ref(?)", "Array(?)", "error"],
    ["Ref(List(?))", "Ref(Int)", "error"],
    ["Int", "'a", "error"],
    ["?", "'a", "cast"],
    ["'a & Int", "'a", "free"],
    ["Empty", "Int", "free"],
  ])("%s where %s is expected: %s", (actual, expected, outcome) => {
    const [a, b] = [type(actual), type(expected)];
    expect(T.fits(a, b)).toBe(outcome !== "error");
    expect(T.guarantees(a, b)).toBe(outcome === "free");
  });
});

describe("the parts of gradual values", () => {
  test.each([
    ["?", "?", "?"],
    ["Ref(?)", "?", "?"],
    ["Ref(Int) | Ref(Nat | Unit)", "Int | Unit", "Nat"],
    ["Ref", "Any", "Empty"],
    ["? & Ref(Int)", "? & Int", "Int | ?"],
  ])("%s is read as %s and written as %s", (cell, read, written) => {
    expect([T.readOf(type(cell), "ref"), T.writeOf(type(cell), "ref")].map(print)).toEqual([read, written]);
  });

  test.each([
    ["?", "?"],
    ["(Int, ?) | ? & (Bool, Bool)", "Int | ? & Bool"],
    ["'a & (Int, Any)", "Int"],
    ["('a, Int) | (Unit, Unit, Unit)", "'a"],
  ])("the first of a pair in %s is %s", (pairs, first) => {
    expect(print(T.itemOf(type(pairs), 0, 2))).toBe(first);
  });
});

describe("application", () => {
  const overloaded = "(Int -> Int) & (Bool -> Bool)";

  test.each([
    [overloaded, "1", "Int"],
    [overloaded, "Int | true", "Int | Bool"],
    [overloaded, "?", "? & (Int | Bool)"],
    [overloaded, "? & Int", "? & Int"],
    ["(Nat -> Nat) & (Int -> ..5)", "3", "0..5"],
    ["? -> Int", "String", "Int"],
    ["Int -> Int", "?", "Int"],
    ["?", "Int", "?"],
    ["? & (Int -> String)", "Int", "? & String"],
    ["(Int -> Int) | (Nat -> Bool)", "1", "Int | Bool"],
    ["'a -> List('a)", "'a", "List('a)"],
  ])("%s applied to %s gives %s", (callee, argument, result) => {
    expect(print(T.resultOf(type(callee), type(argument)))).toBe(result);
  });

  test.each([
    ["Int -> Int", "Nat", true],
    ["Int -> ?", "Nat", true],
    ["? -> Int", "Nat", false],
    ["List(?) -> Int", "[]", false],
    ["'a -> 'a", "'a", false],
    ["?", "Nat", false],
  ])("whether a call of %s on %s is proved: %s", (callee, argument, proved) => {
    expect(T.isProvedCall(type(callee), type(argument))).toBe(proved);
  });

  test("overlapping overloads are cut into disjoint cases", () => {
    const [arrows] = T.arrowsOf(type("(0..20 -> 100..) & (10..30 -> ..200)"));
    const cases = T.overloadCases(arrows).map(({ domain, result }) => print(T.arrowType(domain, result)));
    expect(cases.sort()).toEqual(["0..9 -> 100..", "10..20 -> 100..200", "21..30 -> ..200"]);
  });

  test("a predicate's type tells which arguments give each answer", () => {
    const predicate = type("(String -> true) & (~String -> false)");
    expect(print(T.argumentsGiving(predicate, T.trueType))).toBe("String");
    expect(print(T.argumentsGiving(type("(Int -> Bool) & (~Int -> false)"), T.falseType))).toBe("Any");
  });
});

describe("inference", () => {
  /** The type of a call of `generic`. */
  function call(generic: string, args: string[], expected?: string): string {
    const inference = new T.Inference(T.variablesOf(type(generic)), type(generic));
    let result = type(generic);
    for (const argument of args) {
      const [[arrow]] = T.arrowsOf(result);
      inference.argument(type(argument), arrow.domain);
      result = arrow.result;
    }
    if (expected) inference.expect(result, type(expected));
    return print(T.substitute(result, inference.solve(result)));
  }

  const map = "('a -> 'b) -> List('a) -> List('b)";

  test.each([
    ["'a -> 'a -> 'a", ["1", "true"], undefined, "1 | true"],
    ["'a -> 'a -> 'a", ["1", "?"], undefined, "?"],
    [map, ["Int -> String", "1 :: []"], undefined, "List(String)"],
    [map, ["Int -> String"], undefined, "List(Int) -> List(String)"],
    [map, ["(Int -> Int) & (Bool -> String)", "List(Bool)"], undefined, "List(String)"],
    [map, ["?", "List(Int)"], undefined, "List(?)"],
    ["(`none | (`some, 'a)) -> 'a", ["`none | (`some, Int)"], undefined, "Int"],
    ["('a | Unit) -> 'a", ["Int | Unit"], undefined, "Int"],
    ["{a : 'a, ..} -> 'a", ["{a : Int, b : Bool}"], undefined, "Int"],
    ["Map('a, 'b) -> ('b, 'a)", ["Map(String, Int)"], undefined, "(Int, String)"],
    ["Stream('b) -> 'b", ["Stream(Int)"], undefined, "Int"],
    ["'a -> Ref('a)", ["1"], undefined, "Ref(?)"],
    ["'a -> Ref('a)", ["1"], "Ref(Float)", "Ref(Float)"],
    ["'a -> Ref('a) -> 'a", ["1", "Ref(Int)"], undefined, "Int"],
    ["'a -> 'a", [], "Int -> ?", "Int -> Int"],
    ["'a -> 'a -> 'a", [], "Int -> ?", "? -> ? -> ?"],
    ["'a -> 'a", [], "Int -> String", "Int -> Int"],
    ["Unit -> List('a)", ["Unit"], undefined, "[]"],
  ])("%s applied to %s, expecting %s, gives %s", (generic, args, expected, result) => {
    expect(call(generic, args, expected)).toBe(result);
  });

  test("a function argument learns from the data what it will be passed", () => {
    const inference = new T.Inference(T.variablesOf(type(map)), type(map));
    inference.argument(type("List((Int, String))"), type("List('a)"));
    expect(print(inference.hint(type("'a -> 'b")))).toBe("(Int, String) -> ?");
  });
});
