import { expect, test } from "vitest";
import { formatSource } from "../../src/format/format.ts";
import { CompileFailure } from "../../src/syntax/source.ts";
import { parse, sourceOf } from "../syntax/trees.ts";

const format = (text: string) => formatSource(sourceOf(text));

const STYLE = `#!/usr/bin/env venn
(* A header
   of two lines. *)

import Streams from "./streams.venn"

// A comment above an item.
export type Shape =
  | (\`circle, Float) // a radius
  | (\`rect, Float, Float)
type User = {
  name : String,
  email? : String,
  ..
}
extern join : String -> String -> String = "join" from "node:path"

let rec evaluate
    (environment : Map(String, Float))
    (expression_to_evaluate : Expression)
    (on_error : String -> Float) : Float =
  match expression_to_evaluate with
  // Leaves first.
  | (\`number, n) -> n
  | (\`add, a, b) | (\`plus, a, b) when a <> b ->
      let x = evaluate environment a on_error in
      x + 1

  | _ is Int
  | _ is Bool -> 0
  end
and other () = ()

let sign x =
  if x > 0 then 1 // expect: 1
  else if x < 0 then -1
  else 0

List.iter (fun x ->
  print x;
  print (x + 0xff)
) xs
print [1_000, 2.50]

let words =
  Io.read_stdin ()
  |> String.lines
  |> List.flat_map (String.split " ")

let primes = [
  2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
  101, 103,
]

for i = 0 to 9 do
  total := !total + squares.(i)
done

class Ring (outer : Float, mutable hole) extends Circle(outer) implements Shape
  method area () = super.area () - self.hole

  method flip : Int -> Int = fun x -> -x
end
class Leaf () end

test "one line" = assert (try f {r with a = 1} with | _ -> false end)
`;

test("a file in the style is left alone", () => {
  expect(format(STYLE)).toBe(STYLE);
});

test.each([
  ["", ""],
  ["\n\n// only a comment", "// only a comment\n"],
  ["let   x=f(1,2,)+ -3;;print(x)", "let x = f (1, 2) + -3\nprint (x)\n"],
  ["\ufeffa\r\n\r\n\r\n\r\nb\r\n", "a\n\nb\n"],
  ["type T= |A|B", "type T = A | B\n"],
  ["match x with 1->2|_->3 end", "match x with | 1 -> 2 | _ -> 3 end\n"],
  ["[1 // one\n, 2 // two\n]", "[\n  1, // one\n  2, // two\n]\n"],
  ["f (* why *) 1", "f (* why *) 1\n"],
  ["let // why\n x = 1", "let // why\n  x = 1\n"],
  ["let total xs =    // why\n sum xs", "let total xs = // why\n  sum xs\n"],
  ["1 . (* why *) a", "1 . (* why *) a\n"],
  ["!1 . (* why *) a", "!1 . (* why *) a\n"],
])("%j becomes %j", (text, formatted) => {
  expect(format(text)).toBe(formatted);
});

test("a line may be 100 columns wide, not counting its comment", () => {
  const sum = (width: number) => `let x = a + ${"é".repeat(width - 12)} // ${"c".repeat(50)}\n`;
  expect(format(sum(100))).toBe(sum(100));
  expect(format(sum(101))).toBe(sum(101).replace("= a", "=\n  a"));
});

test("a top-level subtraction that breaks keeps its minus out of column 1", () => {
  const formatted = format(`${"a".repeat(60)} - ${"b".repeat(60)}`);
  expect(formatted).toBe(`${"a".repeat(60)}\n  - ${"b".repeat(60)}\n`);
});

test("`else` follows the parenthesis that closes a block, even one that was written on one line", () => {
  const [a, b] = ["a", "b"].map((name) => name.repeat(60));
  expect(format(`if c then (${a}; ${b}) else d`)).toBe(`if c then (\n  ${a};\n  ${b}\n) else d\n`);
});

test("a file that does not parse is refused", () => {
  expect(() => format("let = 1")).toThrow(CompileFailure);
});

test("large and deep programs are formatted", { timeout: 120_000 }, () => {
  const functions = Array.from({ length: 20_000 }, (_, i) => `let f${i} x = x + ${i} // c\n`).join("");
  expect(format(functions)).toBe(functions);
  const list = format(`[${"(1, `a), ".repeat(50_000)}]`);
  expect(list.split("\n")).toHaveLength(50_003);
  const deep = format(`${"a || b && c = d + e * f (".repeat(1000)}1${")".repeat(1000)}`);
  expect(parse(deep).diagnostics).toEqual([]);
  expect(format(deep)).toBe(deep);
});
