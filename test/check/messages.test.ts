// The wording of each message is pinned in messages/. After a change, run with --update and read the difference.
import { expect, it } from "vitest";
import { check, loader, rendered } from "./support.ts";

const MISTAKES = {
  data: [
    'let pair : (Int, Bool) = (1, "yes")',
    'let list : List(Int) = [1, "2", 3]',
    "let point : {x : Int} = {x = 1, y = 2}",
    "let point : {x : Int, y : Int} = {x = 1}",
    'let user : {name : String, age : Int} = {nmae = "Ada", age = 36}',
    "let f (point : {x : Float}) : {x : Int} = point",
    "let shape : (`circle, Int) | (`square, Int) = (`cirlce, 1)",
    'let method_name : "GET" | "POST" = "get"',
    "let f (x : Int | String) : Int = x",
    "let f (r : Ref(Int)) : Ref(Float) = r",
    "let list : List(Int) = [|1|]",
    "let maybe : Option(Int) = 1",
    "let maybe = `some 1",
    "let f (r : {a : Int, ..}) = r.other",
    "let f (r : {name : Int, ..}) = r.nmae",
    "let f (r : Ref(Int | String)) : Int = if !r is Int then !r else 0",
    "class Link (mutable next : Link | `null) end\nlet f (l : Link) = if l.next is Link then l.next.next else `null",
  ],
  operators: [
    '"a" + "b"',
    "[1] + [2]",
    '"total: " ^ 1',
    "1 + 1n",
    "let half : Int = 4 / 2",
    "1.5 div 2",
    "let f (x : Option(Int)) : Int = x + 1",
    "let f (count : Ref(Int)) = count + 1",
    "!true",
    "let f (array : Array) = array.(0) <- 1",
    "let n = 1\nn := 2",
    "let list = [1]\nlist.(0)",
  ],
  functions: [
    "let add (a : Int) (b : Int) : Int = a + b\nadd(1, 2)",
    "let add (a : Int) (b : Int) : Int = a + b\nlet sum : Int = add 1",
    "let add (a : Int, b : Int) : Int = a + b\nadd 1 2",
    "print List.length [1]",
    "let main () =\n  print 1\n  print 2",
    "let answer () = 42\nlet n : Int = answer",
    "let array = [|1|]\narray[0]",
    "let f : Int -> Int = fun (n : Nat) -> n",
    "let f (g : Int -> Float) : Int -> Int = g",
    "let f (x : Int) : Int = if x > 0 then 1",
    "let f (g : Function) = g 1",
    "List.map [1] (fun x -> x)",
    "let f (x : 'a) : 'a = 1",
    "let f : (Int -> Int) & (String -> String) = fun x -> x + 1",
    "let f : (Int -> Ref(Int)) & (Float -> Ref(Float)) = fun x -> ref x",
  ],
  names: [
    "prnt 1",
    "List.lenght [1]",
    "List.nth 0 [1]",
    "Math.abs 1",
    '"a".toUpperCase ()',
    "while true do break done",
    "type Colour = Red | Green",
    "type Shape = Cirle | `dot\nclass Circle () end",
    "Lst.map",
    "split",
    "print null",
    "print (later 1)\nlet later x = x",
    "let loop n = loop n",
    "let x : Itn = 1",
    "let x : Boolean = true",
    "let f (a, a) = a",
    "type Loop = Loop | Int",
    "let f x = x is (Int -> Int)",
  ],
  patterns: [
    "let f (x : Option(Int)) = match x with | `none -> 0 end",
    "let f (x : Int) = match x with | n when n > 0 -> 1 end",
    "let f x = match x with | (a, 1) | (1, b) -> 0 end",
    "let (a, b) = 1",
    "let f (x : Bool) = match x with | _ -> 1 | true -> 2 end",
    "let f (x : `on | `off) = match x with | `onn -> 1 | _ -> 2 end",
    "let f (x : Int) = if x is String then 1 else 2",
  ],
};

it.each(Object.entries(MISTAKES))("explains mistakes with %s", async (topic, programs) => {
  const reports = programs.map((program) => {
    const { diagnostics } = check(program);
    expect(diagnostics, program).not.toHaveLength(0);
    return rendered(diagnostics);
  });
  await expect(reports.join("\n")).toMatchFileSnapshot(`messages/${topic}.txt`);
});

it("says what `import` takes when a path that is not found names no Venn file", () => {
  const notes = (path) => check(`import A from "${path}"`, { load: loader({}) }).diagnostics[0].notes;
  expect(notes("./a")).toMatchObject([{ message: expect.stringContaining("with `.venn`") }]);
  expect(notes("./a.venn")).toEqual([]);
});

it("offers no library name for a module that shadows the library's", () => {
  const { diagnostics } = check('import List from "a.venn"\nList.nth', { load: loader({ "a.venn": "" }) });
  expect(diagnostics.map(({ message }) => message)).toEqual(["List has no `nth`"]);
});

it("stops after a hundred errors", () => {
  expect(check("unbound\n".repeat(500)).diagnostics).toHaveLength(100);
});
