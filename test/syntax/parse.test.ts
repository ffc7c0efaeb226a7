// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Venn's interpolations
import { describe, expect, test } from "vitest";
import { docComment } from "../../src/syntax/doc-comment.ts";
import { parseExpression, parseType } from "../../src/syntax/parse.ts";
import { parse, shape, sourceOf } from "./trees.ts";

const expression = (text: string) => parseExpression(sourceOf(text));
const type = (text: string) => parseType(sourceOf(text));

function items(text: string) {
  const { module, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return module.items;
}

describe("grouping", () => {
  test.each([
    ["a := b || c && d = e |> f :: g + h * - i j", "a := (b || (c && (d = (e |> (f :: (g + (h * (-(i j)))))))))"],
    ["a * b + c :: d |> e = f && g || h", "(((((a * b) + c) :: d) |> e) = f) && g || h"],
    ["-7 mod 2", "(-7) mod 2"],
    ["0 * -1", "0 * (-1)"],
    ["f -1", "(f) - (1)"],
    ["!r.a", "(!r).a"],
    ["f !r.(0) x.y", "f ((!r).(0)) (x.y)"],
    ["a.(i) <- v + 1", "(a.(i)) <- (v + 1)"],
    ["if a then b; c", "(if a then b); c"],
    ["if a then x := 1 else y := 2", "if a then (x := 1) else (y := 2)"],
    ["if a then if b then c else d", "if a then (if b then c else d)"],
    ["if a then b else let x = 1 in c; d", "if a then b else (let x = 1 in c; d)"],
    ["1 + if a then b else c + 2", "1 + (if a then b else (c + 2))"],
    ['print "f"; fun b -> a; b', 'print "f"; (fun b -> (a; b))'],
    ["[fun x -> a; b, c]", "[(fun x -> (a; b)), c]"],
    ["x is Int | Bool && y", "(x is (Int | Bool)) && y"],
    ["x as Int :: rest", "(x as Int) :: rest"],
    ["fun x : Int | Bool -> x", "fun x : (Int | Bool) -> x"],
    ["match x with a -> a is Int\n| b -> b end", "match x with a -> (a is Int) | b -> b end"],
    ["match x with a is Int :: b is Int :: c -> 1 end", "match x with (a is Int) :: (b is Int) :: c -> 1 end"],
    ["match x with a :: b is T -> 1 end", "match x with (a :: b) is T -> 1 end"],
    ["match x with a :: b | c -> 1 end", "match x with (a :: b) | c -> 1 end"],
    ["fun (x : A, y : B) -> x", "fun ((x : A), (y : B)) -> x"],
    ["f(a, b,)", "f (a, b)"],
    ["{a, end = 1}", '{a = a, "end" = 1}'],
    ["r.type", 'r."type"'],
    ["[||]", "[| |]"],
    ["a (* (* nested *) // *) b", "a b"],
    ["cafe\u0301", "café"],
  ])("%s", (bare, explicit) => {
    expect(shape(expression(bare))).toBe(shape(expression(explicit)));
  });

  test.each([
    ["~A & B :: C | D -> E", "((((~A) & B) :: C) | D) -> E"],
    ["A -> B | C :: D \\ ~E", "A -> (B | (C :: (D \\ (~E))))"],
    ["0..->..-1", "(0..) -> (.. -1)"],
    ["3", "3..3"],
  ])("the type %s", (bare, explicit) => {
    expect(shape(type(bare))).toBe(shape(type(explicit)));
  });
});

describe("nodes", () => {
  test.each([
    ["1_000", { kind: "int", value: 1000 }],
    ["0xFe", { kind: "int", value: 254 }],
    ["-0", { kind: "int", value: 0 }],
    ["9007199254740991", { kind: "int", value: Number.MAX_SAFE_INTEGER }],
    ["1e3", { kind: "float", value: 1000 }],
    ["-1.5e-1", { kind: "float", value: -0.15 }],
    ["-0xffn", { kind: "bigint", value: -255n }],
    ["-(1)", { kind: "negate" }],
    ['"a\\n\\t\\r\\\\\\"\\$\\u{1F600}$"', { value: 'a\n\t\r\\"$😀$' }],
    ['"a\r\nb"', { value: "a\nb" }],
    ['"a${{b = "${c}"}.b}${1} d"', { parts: ["a", { kind: "field" }, { kind: "int" }, " d"] }],
    ["`end", { kind: "atom", name: "end" }],
    ["名前'", { kind: "variable", name: "名前'" }],
    ["Éa.type", { kind: "qualified", module: { name: "Éa" }, name: { name: "type" } }],
    ["super.a", { kind: "field" }],
    ["new M.C(1).a", { target: { kind: "new", class: { module: { name: "M" }, name: "C" } } }],
    ["{f x with a = 1}", { base: { kind: "apply" }, fields: [{ label: { name: "a" } }] }],
    ["x |> f is A as B", { kind: "pipeline", rest: [{ operator: "|>" }, { operator: "is" }, { operator: "as" }] }],
  ])("%s", (text, node) => {
    expect(expression(text)).toMatchObject(node);
  });

  test("types", () => {
    expect(type("{a? : M.T('a), ..}")).toMatchObject({
      open: true,
      fields: [{ optional: true, type: { module: { name: "M" }, args: [{ kind: "variable", name: "a" }] } }],
    });
    expect(type("..-1")).toMatchObject({ low: undefined, high: -1 });
  });

  test("a span takes in the parentheses of its children but not its own", () => {
    expect(expression("((a + b) * (c))")).toMatchObject({
      start: 1,
      end: 14,
      first: { start: 2, end: 7 },
      rest: [{ operatorSpan: { start: 9, end: 10 }, operand: { start: 12, end: 13 } }],
    });
  });

  test("a function binding is a binding of a fun", () => {
    expect(items("export let f a [b] : T = a")).toMatchObject([
      { exported: true, start: 0, binding: { type: undefined, value: { shorthand: true, resultType: { name: "T" } } } },
    ]);
  });

  test("a class", () => {
    expect(
      items("class A (mutable x, y : T) extends B(x) implements I, J method m : T = fun x -> super.m end"),
    ).toMatchObject([
      {
        fields: [{ mutable: true }, { mutable: false, type: { name: "T" } }],
        parent: { name: { name: "B" }, args: [{ name: "x" }] },
        interfaces: [{ name: "I" }, { name: "J" }],
        methods: [{ pattern: { name: "m" }, type: { name: "T" }, value: { body: { kind: "super" } } }],
      },
    ]);
  });
});

describe("items", () => {
  test.each([
    ["", []],
    ["#!/usr/bin/env venn\nf x", ["expression"]],
    ["f\nx", ["expression", "expression"]],
    ["f\n x", ["expression"]],
    ["a\n-1", ["expression", "expression"]],
    ["a\n+ 1\n|> f", ["expression"]],
    ["let x =\n1", ["let"]],
    ["let x = 1 in\nx", ["expression"]],
    ["let x = 1 let y = 2;; f x", ["let", "let", "expression"]],
    ["type T = A\n(1, 2)", ["type", "expression"]],
    ["type T = 0..\n5", ["type", "expression"]],
    ['extern f : T = "f"\nfrom "x"', ["extern", "expression"]],
    ['test "a" = b\ntest "a"\nlet test = from', ["test", "expression", "let"]],
    ['import M from "m"\nclass Leaf () end\ninterface I end', ["import", "class", "interface"]],
  ])("%j", (text, kinds) => {
    expect(items(text).map((item) => item.kind)).toEqual(kinds);
  });

  test("the comment directly above an item can be found", () => {
    const text = "// apart\n\n// One.\n//  Two.\nlet a = 1 // trailing\nlet b = 2";
    const { module } = parse(text);
    expect(module.items.map((item) => docComment(sourceOf(text), module, item))).toEqual(["One.\n Two.", ""]);
  });
});

describe("limits", () => {
  test.each([
    ["", "(", "1", ")"],
    ["", "1 + f [", "1", "]"],
    ["", "{a = ", "1", "}"],
    ["", '"${', "1", '}"'],
    ["", "- ", "x", ""],
    ["", "!", "x", ""],
    ["x", "", "", ".a"],
    ["", "a.(", "1", ")"],
    ["", "new A(", "1", ")"],
    ["", "fun x -> ", "1", ""],
    ["", "f (fun x -> ", "1", ")"],
    ["", "if a then ", "1", ""],
    ["", "match a with _ -> ", "1", " end"],
    ["", "while a do ", "1", " done"],
    ["let y = ", "(let x = ", "1", " in x)"],
    ["let ", "(", "x", ")", " = 1"],
    ["let ", "{a = ", "x", "}", " = 1"],
    ["type T = ", "List(A & ", "A", ")"],
    ["type T = ", "{a : ", "A", "}"],
    ["type T = ", "~", "A", ""],
  ])("%s%s%s%s nests 1,000 deep and no deeper", (before, open, middle, close, after = "") => {
    const nested = (depth: number) => before + open.repeat(depth) + middle + close.repeat(depth) + after;
    expect(parse(nested(1000)).diagnostics).toEqual([]);
    for (const depth of [1001, 100_000]) {
      expect(parse(nested(depth)).diagnostics).toMatchObject([
        { message: "nesting too deep: the limit is 1000 levels" },
      ]);
    }
  });

  test.each([
    ["", "let x = 1 in f x; ", "x"],
    ["", "if a then b else ", "c"],
    ["", "1 + 2 * ", "3"],
    ["", "x :: ", "[]"],
    ["x", " |> f is A", ""],
    ["f", " x", ""],
    ["[", "1, ", "]"],
    ["match x with ", "| 1 -> 2 ", "end"],
    ["match x with ", "1 :: 2 | ", "3 -> 4 end"],
    ["type T = ", "A & B :: C | D -> ", "E"],
  ])("%s%s%s is a chain, and gives a shallow tree", (before, link, after) => {
    // Serialising recurses, so it would overflow on a deep tree.
    expect(shape(items(before + link.repeat(10_000) + after)).length).toBeGreaterThan(10_000);
  });
});
