import { describe, expect, it } from "vitest";
import { acceptedProgram, analyse } from "../../src/pipeline.ts";
import { Source } from "../../src/syntax/source.ts";
import { MODES, measure, runProgram } from "./support.ts";

const venn = (text) => acceptedProgram(analyse(new Source("main.venn", text), {}));

describe("dispatch", () => {
  const checks = (method, receiver) => {
    const { stats, stdout } = measure(
      venn(`
        interface Adder method add : Int -> Int -> Int end
        class Plus () implements Adder method add ${method} end
        let adder : ${receiver} = new Plus()
        for i = 1 to 10 do adder.add i 1 done
        print (adder.add 1 2)`),
    );
    expect(stdout).toBe("2\n");
    return stats.castsChecked / 11;
  };
  const typed = "(a : Int) (b : Int) : Int = b";

  it("checks nothing in a typed call of a typed method", () => {
    expect([checks(typed, "Plus"), checks(typed, "Adder")]).toEqual([0, 0]);
  });

  it("checks only the result of an untyped method, and only through the interface", () => {
    expect([checks("a b = b", "Plus"), checks("a b = b", "Adder"), checks("a b = b", "?")]).toEqual([0, 1, 0]);
  });

  it("checks each argument of a typed method that is called through a `?`", () => {
    expect(checks(typed, "?")).toBe(2);
  });
});

it.each(MODES)("%s keeps the dump bounded when methods call each other under casts", (mode) => {
  const program = (count) =>
    venn(`
      interface Walker method walk : Int -> Bool end
      class Untyped () implements Walker method walk n = if n = 0 then true else (self : Walker).walk (n - 1) end
      print ((new Untyped() : Walker).walk ${count})`);
  const [short, long] = [100, 1000].map((count) => measure(program(count), mode));
  expect(long).toMatchObject({ stdout: "true\n", stats: { tca: 1001, maxStack: short.stats.maxStack } });
  // The third is the call that binds the method to `self`.
  expect(long.stats.maxDump).toBeLessThanOrEqual(3);
});

// A watched machine takes every transition by itself; one that is not folds some together.
it.each([
  [
    "closures with more captures than fields",
    `let f a b c d e g = let rec p n = if n = 0 then (a, b, c, d) else q (n - 1) and q n = (e, g, p n) in p 1;;
     print (f 1 2 3 4 5 6)`,
    "(5, 6, (1, 2, 3, 4))",
  ],
  [
    "computed arrays, indexes and bounds",
    `let a : Array(Int) = [|0, 0, 0|]
     let get () : Array(Int) = a
     let one () : Int = 1
     for i = one () to one () + 1 do (get ()).(i) <- 7; a.(one () - 1) <- a.(0) + i done
     print a`,
    "[|3, 7, 7|]",
  ],
  [
    "a condition that is also kept",
    "let f (x : Int) = let small = x < 2 in if small then (small, 1) else (small, 2)\nprint (f 1, f 2)",
    "((true, 1), (false, 2))",
  ],
  [
    "remainders",
    "let m (a : Int) (b : Int) = a mod b\nprint (m 7 2, m (-7) 2, m 7 (-2), m 9007199254740991 10, 1 / m (-4) 2)",
    "(1, -1, 1, 1, Infinity)",
  ],
])("runs %s alike, watched or not", (_, text, expected) => {
  for (const options of [{}, { trace: () => {} }]) {
    expect(runProgram(venn(text), options)).toEqual({ stdout: `${expected}\n` });
  }
});
