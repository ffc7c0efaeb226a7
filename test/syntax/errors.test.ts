// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Venn's interpolations
import { expect, test } from "vitest";
import { parseExpression, parseType } from "../../src/syntax/parse.ts";
import { parse, sourceOf } from "./trees.ts";

const errors = (text: string) =>
  parse(text).diagnostics.map(({ place, message }) => `${place.line}:${place.column} ${message}`);

/** Each text has one error, at the `▸`. */
test.each([
  ["a ▸== b", "write `=`"],
  ["a ▸!== b", "write `<>`"],
  ["1 ▸+. 2", "write `+`"],
  ["a ▸% 2", "write `mod`"],
  ["let f = (x) ▸=> x", "write `->`"],
  ["▸/* c */", "write `(* … *)`"],
  ["print ▸'text'", "double quotes"],
  ["print (▸'a b')", "double quotes"],
  ["print ▸“a”", "smart quote"],
  ["print▸\u00a01", "no-break space"],
  ["print ▸\u200b1", "U+200B"],
  ["f ▸（1）", "write `(`"],
  ["let f = ▸function\n  | 1 -> 2", "`function` is not a keyword"],
  ["▸function f(x) { return x }", "`function` is not a keyword"],
  ["let function = 1\nprint (function ▸]", "expected `)`"],
  ["if a then ▸begin b; c end", "write `( … )`"],
  ["let f x =\n  ▸match x with\n  | 1 -> 2\nprint 1", "write `end`"],
  ["print (▸try a with _ -> 1)", "write `end`"],
  ["print ▸(1 + 2\nprint 3", "write `)`"],
  ["[1▸; 2]", "write `,`"],
  ["[|1▸; 2|]", "write `,`"],
  ["{a = 1▸; b = 2}", "write `,`"],
  ["let [a▸; b] = x", "write `,`"],
  ["type T = {a : A▸; b : B}", "write `,`"],
  ["{a▸: 1}", "`{label = value}`"],
  ["{a = 1, ▸a = 2}", "comes twice"],
  ["{end▸}", "expected `=`"],
  ["r.▸Name", 'write "Name"'],
  ["print (a ▸? b : c)", "if c then a else b"],
  ["print ▸Some", "atom"],
  ["List.fold (▸+) 0 items", "write `fun a b -> a + b`"],
  ["List.map (▸> 2) items", "an operator is not a value"],
  ["▸open List", "`open` is not a keyword"],
  ["let ▸mutable x = 1", "`let x = ref value`"],
  ["let ▸mutable = 1", "`mutable` is a keyword"],
  ["let f (x : Int) ▸-> Int = x", "`let f x : Result = …`"],
  ["let x : List ▸Int = []", "`List(Int)`"],
  ["let x : Int▸? = 1", "`Option(A)`"],
  ["x is ▸not Int", "`~T`"],
  ["class Box▸('a) (x : 'a) end", "no type parameters"],
  ["class Box▸<T> (x : T) end", "no type parameters"],
  ["match x with 1▸..5 -> 1 end", "`n is 1..9`"],
  ["match x with | ▸is Int -> 1 end", "`_ is T`"],
  ["match x with [a, ▸..rest] -> 1 end", "`first :: rest`"],
  ["x ▸<- 1", "write `:=`"],
  ["if x▸<-1 then a", "write `< -`"],
  ["while a do b▸; done", "remove it"],
  ["let x = 1▸;\nlet y = 2", "an item needs no `;`"],
  ["let x = 1 ▸+\nlet y = 2", "expected an expression after `+`"],
  ["let f x =\n  print x\n  ▸if x then 1", "end the line above with `;`"],
  ["let f x =\n  print x\n  ▸let y = 1 in y", "end the line above with `;`"],
  ["let f x =\n  ▸let y = 1\nprint 2", "needs an `in`"],
  ["let ▸type = 1", "`type` is a keyword"],
  ["let ▸X = 1", "upper case"],
  ["let rec ▸x = 1", "functions only"],
  ["class A () method ▸m = 1 end", "a method is a function"],
  ["class A ▸end", "`()` if there are none"],
  ["let x : ▸int = 1", "write `Int`"],
  ["let x : List▸<Int> = 1", "`List(Int)`"],
  ["type T = Int ▸* Int", "`(A, B)`"],
  ["type T = `a ▸of Int", "tagged tuples"],
  ["type T = ▸1.5", "write `Float`"],
  ["match x with (y ▸: Int) -> 1 end", "`x is T`"],
  ["match x with `some ▸y -> 1 end", "is a tuple"],
  ["let (x ▸is Int) = 1", "`(x : T)`"],
  ["▸9007199254740992", "add `n` for a BigInt, or `.0`"],
  ["▸1. + 2", "1.0"],
  ["▸12ab", "malformed number"],
  ["▸0x", "malformed number"],
  ["1 + ▸.5", "0.5"],
  ['print ▸"abc', "unterminated string"],
  ['print ▸"a${1}b', "unterminated string"],
  ['print ▸"abc\nprint "d"\nprint "e"', "unterminated string"],
  ['let s = "two\nlines"\nlet ▸= 1', "expected a name"],
  ['"a▸\\q"', "unknown escape"],
  ['"▸\\u{110000}"', "code point"],
  ['"a${1 ▸]}"\nprint "b"', "expected `}`"],
  ["a\n▸(* b (* c *)\nd", "unterminated comment"],
])("%j", (marked, message) => {
  const before = marked.slice(0, marked.indexOf("▸")).split("\n");
  const found = errors(marked.replace("▸", ""));
  expect(found).toEqual([expect.stringContaining(message)]);
  expect(found[0].split(" ")[0]).toBe(`${before.length}:${before.at(-1)?.length + 1}`);
});

test("parsing goes on at the next item in column 1", () => {
  const text = "let = 1\n  more (*\nlet = in a comment *)\nlet a = 1\nb == 2\n| junk\nlet c = (1\nlet d = 2\n";
  expect(errors(text).map((error) => error.split(" ")[0])).toEqual(["1:5", "5:3", "7:9"]);
  expect(parse(text).module.items.filter((item) => item.kind === "let")).toHaveLength(2);
});

test("a file of errors gives a bounded report", () => {
  expect(errors("let = 1\n".repeat(1000))).toHaveLength(50);
});

test.each([
  "let x =",
  "f (1,",
  "1 +",
  "match x with\n| 1 -> 2",
  "let x = 1 in",
  '"abc',
  "(* a",
  "class A ()",
  "a;",
  "{a",
])("%j is incomplete", (text) => expect(parse(text).incomplete).toBe(true));

test.each(["", "1", "1 )", "let = 1\nlet x =", "let rec x = 1", "print Foo", "a == "])(
  "%j is not incomplete",
  (text) => {
    expect(parse(text).incomplete).toBe(false);
  },
);

test("a lone expression or type must fill its text", () => {
  expect(() => parseExpression(sourceOf("1 )"))).toThrow("a.venn:1:3: syntax error: unexpected `)`");
  expect(() => parseExpression(sourceOf(""))).toThrow("expected an expression");
  expect(() => parseType(sourceOf("Int ->"))).toThrow("expected a type after `->`");
});
