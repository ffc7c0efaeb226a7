import { describe, expect, test } from "vitest";
import * as T from "../../src/types/index.ts";
import { notation } from "./notation.ts";

const ALIASES = {
  Age: "Int",
  Digit: "0..9",
  Colour: "`red | `green | `blue",
  Point: "{x : Float, y : Float}",
  Figure: "(`circle, Float) | (`rect, Float, Float) | `dot",
  Option: "`none | (`some, 'a)",
  Stream: "('a, Unit -> Stream('a))",
  Json: "`null | Bool | Float | String | List(Json) | Map(String, Json)",
};
const { type, print } = notation(ALIASES);

describe("printing", () => {
  test.each([
    "Any",
    "Empty",
    "Int",
    "Nat",
    "..-1",
    "Int \\ 0",
    "Float \\ Int",
    'String \\ ("" | "\\n")',
    "Int | String | Bool",
    "~String",
    "~(Int | Unit)",
    "~(Int, Int)",
    "~List(Any)",
    "~Function | (Int -> Int)",
    "~(Any, Any) | (?, Int)",
    "List(Int -> Int) | ? & ~0",
    "?",
    "? & (Int | Bool)",
    "Int | ?",
    "Int | 'a",
    "'a & 'b",
    "List(List(?))",
    "Int | List(Int)",
    "List(Int) | List(String)",
    "Int :: List(Int)",
    "(Int -> Int) :: []",
    '{a : Int, "b c"? : String, ..}',
    "{}",
    "{..}",
    "(Int -> Int) -> Int -> Int",
    "(Int -> Int) & (Bool -> Bool)",
    "Unit | (Unit -> Int)",
    "Function",
    "Ref | Array(?)",
    "Map(String, Set(Int))",
    "Shape & Named",
    "Shape \\ Circle",
    "Digit",
    "Colour",
    "List(Point) -> Figure",
    "Unit | Figure",
    "Colour | Figure",
    "Option(Point)",
    "Option(Option(?))",
    "Stream(Int)",
    "Json",
    "? & Json",
    "List(Json)",
  ])("%s is printed as it is written", (text) => {
    expect(print(type(text))).toBe(text);
  });

  test.each([
    ["Age", "Int"],
    ["true | false", "Bool"],
    ["1 | 2 | 3 | 7", "1..3 | 7"],
    ["[] | Int :: List(Int)", "List(Int)"],
    ["List(Int) \\ []", "Int :: List(Int)"],
    ["Figure \\ (`circle, Any)", "`dot | (`rect, Float, Float)"],
    ["Colour \\ `red", "`blue | `green"],
    ["Option(Int) \\ `none", "(`some, Int)"],
    ["(Int | String, Bool) \\ (Int, Any)", "(String, Bool)"],
    ["(Bool, Bool) \\ (true, true)", "(Bool, Bool) \\ (true, true)"],
    ["{a : Int, ..} & {b : Bool, ..}", "{a : Int, b : Bool, ..}"],
    ["{a? : Int} \\ {a : Any, ..}", "{}"],
    ["Point & {x : Any, ..}", "Point"],
    ["Circle & Shape", "Circle"],
    ["Circle | Ring", "Circle"],
    ["Circle & Dog", "Empty"],
    ["(1, 2) | (Int, Int)", "(Int, Int)"],
    ["List(1) | List(Int)", "List(Int)"],
    ["Json \\ `null", "Json \\ `null"],
    ["List(Int) & List(Nat | String)", "List(Nat)"],
    ["~Json", "~Json"],
    ["(Any, Any) | ~(Any, Any)", "Any"],
  ])("%s is printed as %s", (text, printed) => {
    expect(print(type(text))).toBe(printed);
  });

  test.each(["? -> Int", "Ref(List(Int))", "Array(? & Int)", "Stream(Int)"])(
    "%s is the same when it is enforced",
    (text) => {
      expect(print(T.enforced(type(text)))).toBe(text);
    },
  );

  test("a union in a program keeps its spelling, unless there is a word for it", () => {
    const { type, print } = notation(ALIASES, true);
    const texts = ["Option(Int) | String", "Bool | 'a | Int", '"get" | "put" | "delete"', "List(3 | 1 | 2)"];
    expect(texts.map(type).map(print)).toEqual(texts);
    expect(["false | true", "Nat | Int", "Point | Point"].map(type).map(print)).toEqual(["Bool", "Int", "Point"]);
  });

  test("a long union is cut short", () => {
    const evens = T.unionOf(Array.from({ length: 1000 }, (_, i) => T.numberLiteral(2 * i)));
    expect(print(evens)).toBe("0 | 2 | 4 | 6 | 8 | 10 | 12 | 14 | … 992 more");
  });

  test("a record with very many fields is cut short", () => {
    const wide = T.recordType(
      Array.from({ length: 1000 }, (_, i) => ({ label: `f${i}`, type: T.intType })),
      false,
    );
    expect(print(wide)).toMatch(/^\{(f\d+ : Int, ){32}… 968 more\}$/);
    expect(T.exampleOf(wide)).toMatch(/^\{(f\d+ = 0, ){32}… 968 more\}$/);
  });

  test("a type that doubles at each level is cut short", () => {
    let doubled = T.intType;
    for (let i = 0; i < 60; i++) doubled = T.tupleType([doubled, doubled]);
    expect(print(doubled).length).toBeLessThan(1500);
    expect(T.exampleOf(doubled).length).toBeLessThan(300);
  });
});

describe("examples", () => {
  test.each([
    ["Int", "Nat", "-1"],
    ["Float", "Int", "0.5"],
    ["String", '"a"', '"other"'],
    ["Figure", "`dot | (`circle, Any)", "(`rect, 0, 0)"],
    ["List(Int)", "[] | Any :: []", "[0, 0]"],
    ["(Bool, Bool)", "(true, Any) | (Any, true)", "(false, false)"],
    ["{a? : Int}", "{a : Int}", "{}"],
    ["{a : Int, ..}", "{a : Int}", "{a = 0, other = 0}"],
    ["Map(Int, Int | Bool)", "Map(Int, Int) | Map(Int, Bool)", "Map.of_list [(0, true), (1, 0)]"],
    ["Ref(Int | Unit)", "Ref(Int)", "ref ()"],
    ["Ref(Int)", "Ref(Float)", "<ref that cannot hold 0.5>"],
    ["Int -> Int", "Float -> Int", "<fun that refuses 0.5>"],
    ["Int -> Int -> Int", "Int -> Int -> Nat", "<fun that returns <fun that returns -1>>"],
    ["Circle | Dog", "Shape", "Dog(…)"],
    ["(?, String)", "(Int, Int)", '(0, "a")'],
    ["Stream(Int)", "Int", "(0, <fun>)"],
    ["Nat", "Int", undefined],
  ])("a %s that is no %s: %s", (actual, expected, example) => {
    expect(T.counterexample(type(actual), type(expected))).toBe(example);
  });
});
