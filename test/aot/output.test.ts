// What the passes are for, read off the generated code. test/programs shows that it also runs correctly.
import { describe, expect, it } from "vitest";
import { compiled } from "./support.ts";

const FIB = "let rec fib (k : Int) : Int = if k < 2 then k else fib (k - 1) + fib (k - 2)\n";
const count = (code, pattern) => code.match(new RegExp(pattern, "g"))?.length ?? 0;

describe("calls", () => {
  it("keeps a recursive function's names, and gives it a budget and a twin", () => {
    const { program } = compiled(`${FIB}print (fib n)`);
    expect(program).toContain("function fib(k, d) {");
    expect(program).toContain("function fib$resume(at, result, d) {");
  });

  it("turns a self tail call into a loop, which needs no budget", () => {
    const { program, runtime } = compiled(`
let rec sum (i : Int) (total : Int) : Int = if i >= n then total else sum (i + 1) (total + i)
print (sum 0 0)`);
    expect(program).toContain("while (");
    expect(runtime + program).not.toContain("UNWIND");
  });

  it("turns recursion under `::` into a loop", () => {
    const { program } = compiled(`
let rec double (xs : List(Int)) : List(Int) = match xs with | [] -> [] | x :: rest -> 2 * x :: double rest end
print (double (List.range 0 n))`);
    expect(program).toContain(".tail = new Cons(");
    expect(program).not.toContain("UNWIND");
  });

  it("passes the cast that is owed around a cycle of tail calls", () => {
    const { program } = compiled(`
let rec even (k : Int) : ? = if k = 0 then Json.parse "true" else odd (k - 1)
and odd (k : Int) : Bool = if k = 0 then false else even (k - 1)
print (odd n)`);
    expect(program).toContain("mergeCasts(");
    expect(program).not.toContain("UNWIND");
  });
});

describe("allocation", () => {
  it("makes no tuple that is taken apart at once, and no closure for a library loop", () => {
    const { program } = compiled(`
let split (k : Int) : (Int, Int) = (k div 2, k mod 2)
let (q, r) = split n
print (List.fold (fun sum x -> sum + x) q (List.range 0 r))`);
    expect(program).toContain("while (");
    expect(program).not.toContain("new ");
  });

  it("keeps a ref in a variable, unless it escapes", () => {
    const counting = (result) => `
let count (limit : Int) : Any =
  let total : Ref(Int) = ref 0 in
  for i = 0 to limit do total := !total + i done;
  ${result}
print (count n)`;
    expect(compiled(counting("!total")).program).not.toContain("new Ref(");
    expect(compiled(counting("total")).program).toContain("new Ref(");
  });
});

describe("checks", () => {
  it("drops a cast that only the right values reach", () => {
    const calling = (argument) => compiled(`${FIB}let call x = fib x\nprint (call ${argument})`).program;
    expect(calling("n")).not.toContain("castData(");
    expect(count(calling('(Json.parse "1")'), "castData\\(")).toBe(1);
  });

  it("looks for a pattern's labels only if a record may lack them", () => {
    const matching = (type) => `
let x (point : ${type}) : Any = match point with | {x} -> x | _ -> 0 end
print (x (Json.parse "null"))`;
    const looks = (type) => count(compiled(matching(type)).program, '"\\$x" in');
    expect([looks("`null | {x : Int}"), looks("`null | {x : Int} | {y : Int}")]).toEqual([0, 1]);
  });

  it("checks for overflow only where ranges leave room for it", () => {
    // Of `k - 1`, `k - 2` and the sum, in the function and in its twin.
    const { program } = compiled(`${FIB}print (fib n)`);
    expect(program.match(/checkedInt\(\w+ . \w+/g).map((call) => call.includes("+"))).toEqual([true, true]);
  });
});

describe("the runtime", () => {
  const hasTypeEngine = (text) => compiled(text).runtime.includes("function isSubtype(");

  it("has the type engine for a cast of a function, but not for one of data", () => {
    expect(hasTypeEngine('let points : List({x : Int, y? : Float}) = Json.parse "[]"\nprint points')).toBe(false);
    expect(hasTypeEngine("let f : Int -> Int = (Json.parse : ?)\nprint (f n)")).toBe(true);
  });

  it("has only the primitives that the program reaches", () => {
    expect(compiled("print n").runtime).not.toContain("jsonParse");
    expect(compiled("print (Json.parse (show n))").runtime).toContain("function jsonParse(");
  });
});
