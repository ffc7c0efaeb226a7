import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gcl, MODES, measure, oddEven, runProgram } from "./support.ts";

/** Tail calls through a function that takes on more casts at every round. */
const recasting = (n) => `
  let rec spin f = fun n ->
    if n then f 1 else (spin (f % (Int -> Int) % ((Int | Bool) -> ?)) (n - 1)) % (Int | String)
  in spin (fun x -> x) ${n};;`;

/** Every call is of a □ closure whose result depends on the argument. */
const overloaded = (n) => `
  let rec down n = if n then 0 else (down % ((Int -> Int) & (Bool -> Bool))) (n - 1) in down ${n};;`;

describe.each(MODES)("%s", (mode) => {
  it.each([
    ["odd-even", oddEven, "`false\n"],
    ["a function cast again and again", recasting, "1\n"],
    ["an overloaded cast function", overloaded, "0\n"],
  ])("keeps the dump, the stack and casts bounded in %s", (_, source, stdout) => {
    const [short, long] = [200, 4000].map((n) => measure(gcl(source(n)), mode));
    expect(long.stdout).toBe(stdout);
    expect(long.stats.tca).toBeGreaterThanOrEqual(4000);
    expect(long.stats.maxDump).toBeLessThanOrEqual(source === recasting ? 3 : 2);
    expect(long.stats.maxStack).toBe(short.stats.maxStack);
    expect(long.stats.maxCastSize).toBeGreaterThan(0);
    expect(long.stats.maxCastSize).toBe(short.stats.maxCastSize);
  });
});

describe("when type operations are computed", () => {
  const operations = (text) => Object.fromEntries(MODES.map((m) => [m, measure(gcl(text), m).stats.typeOperations]));
  const calls = (type, argument) => `
    let f = (fun x -> x) % (${type}) in
    let rec loop n = if n then 0 else let () = f ${argument} in loop (n - 1) in loop 1000;;`;

  it("direct computes a domain and a result at each call; symbolic, neither if kinds settle them", () => {
    const counts = operations(calls("Int -> Int", "n"));
    expect(counts.direct).toBeGreaterThanOrEqual(2000);
    expect(counts.symbolic).toBeLessThan(5);
  });

  it("symbolic computes them at each call that needs them; memo, once", () => {
    const counts = operations(calls("Bool -> Bool", "`true"));
    expect(counts.symbolic).toBeGreaterThanOrEqual(2000);
    expect(counts.memo).toBeLessThan(5);
  });

  it("symbolic intersects at each tail call; symbolic-cap, at the return", () => {
    const counts = operations(oddEven(1000));
    expect(counts.symbolic).toBeGreaterThanOrEqual(999);
    expect(counts["symbolic-cap"]).toBeGreaterThan(0);
    expect(counts["symbolic-cap"]).toBeLessThan(5);
  });
});

it("gives the same output and blame in every mode, watched or not", () => {
  const data = fc.constantFrom("?", "?", "Any", "Int", "(Int | Bool)", "(Int | String)", "(1 | `true)");
  const arrow = fc.tuple(data, data).map(([from, to]) => `(${from} -> ${to})`);
  const unary = fc.oneof(
    arrow,
    fc.tuple(arrow, arrow).map((arrows) => `(${arrows.join(" & ")})`),
  );
  const casts = (type) => fc.array(type, { maxLength: 2 }).map((types) => types.map((t) => `\n% ${t}`).join(""));
  const fromInt = unary.map((type) => `(Int -> ${type})`);
  const value = fc.constantFrom("1", "2", "`true", '"s"');
  // A ring of functions hands a function back through casts on the dump and on the callees; then it is called.
  const ring = fc
    .tuple(fc.array(fc.tuple(casts(fromInt), casts(unary)), { minLength: 1, maxLength: 5 }), fc.nat(40), value, value)
    .map(([links, rounds, argument, result]) => {
      const branches = links.map(
        ([callee, around], i) => `if n mod ${links.length} = ${i} then ((go ${callee}) (n - 1)) ${around} else`,
      );
      const last = `fun x -> if x = 2 then ${result} else x`;
      return `let rec go n = if n then (${last}) else ${branches.join("\n")} 0 in (go ${rounds}) ${argument};;`;
    });
  let [passed, failed] = [0, 0];
  fc.assert(
    fc.property(ring, (text) => {
      const program = gcl(text);
      const expected = runProgram(program);
      if (expected.error) failed++;
      else passed++;
      for (const castOps of MODES) {
        expect(runProgram(program, { castOps }), castOps).toEqual(expected);
        expect(runProgram(program, { castOps, trace: () => {} }), castOps).toEqual(expected);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(Math.min(passed, failed)).toBeGreaterThan(20);
});
