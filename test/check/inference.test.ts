import { expect, it } from "vitest";
import { Session } from "../../src/check/index.ts";
import { Source } from "../../src/syntax/source.ts";
import { check } from "./support.ts";

it.each([
  ["fun (x : Nat) -> x + 1", "Nat -> 1.."],
  ["fun x -> x + 1", "? -> ? & Float"],
  ["fun (x : Int) y -> x", "Int -> ? -> ? & Int"],
  ["let rec f (x : Int) = x in f", "Int -> ?"],
  ["fun () -> 1", "Unit -> 1"],
  ["if (true : ?) then 1 else 1", "? & 1"],
  ["1 is Int", "true"],
  ["(1 : ?) as Int", "Int"],
  ["ref 1", "Ref(?)"],
  ["Array.make 3 0", "Array(?)"],
  ["List.fold (fun sum x -> sum + x) 0 [1]", "?"],
  ["List.rev ([] : ?)", "List(?)"],
  ["List.map fst ([] : List((Int, String)))", "List(Int)"],
  ["List.map (List.take 1) ([] : List(List(Int)))", "List(List(Int))"],
  ["let r = {id = fun (x : 'a) : 'a -> x} in r.id (1 : Int)", "Int"],
  ["List.map", "('a -> 'b) -> List('a) -> List('b)"],
])("gives %s the type %s", (expression, type) => {
  expect(new Session().typeOf(new Source("", expression))).toEqual({ type, diagnostics: [] });
});

it("lists each cast at the part of an expression that needs it", () => {
  const { casts } = check("let f x (y : Int) : (Int, Int) =\n  if y > 0 then (x, y) else (y, y)");
  expect(casts.map(({ place, type }) => `${place.line}:${place.column} ${type}`)).toEqual(["2:18 Int"]);
});
