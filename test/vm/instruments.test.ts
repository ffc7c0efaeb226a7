import { describe, expect, it } from "vitest";
import { gcl, measure, oddEven, runProgram } from "./support.ts";

function trace(text, castOps = "memo") {
  const lines = [];
  runProgram(gcl(text), { castOps, trace: (line) => lines.push(line) });
  return lines;
}

/** The rules of figure 1 that do more than move values about. */
const rules = (text) =>
  trace(text)
    .map((line) => line.split(" ")[0])
    .filter((rule) => !["SP", "OP", "LET", "END", "DROP", "IFZ"].includes(rule))
    .join(" ");

describe("--trace", () => {
  const star = "let f = fun x -> x in";
  const box = "let f = (fun x -> x) % (Int -> Int) in";

  it.each([
    [`${star} f 1`, "β★ R★"],
    [`${box} f 1`, "C β□ C β★ R□ C R★"],
    [`${star} (fun y -> f y) 1`, "β★ tβ★ R★"],
    [`${box} (fun y -> f y) 1`, "C β★ tβ□ C cβ★ tβ★ R□ C R★"],
    [`${star} (fun y -> (f y) % Int) 1`, "β★ cβ★ tβ★ R□ C R★"],
    [`${box} (fun y -> (f y) % Int) 1`, "C β★ cβ□ C cβ★ tβ★ R□ C R★"],
    [`${box} f \`no`, "C β□ C⊥"],
    [`${star} (fun y -> (f y) % Bool) 1`, "β★ cβ★ tβ★ R□ C⊥"],
  ])("names the transitions of %s", (text, expected) => {
    expect(rules(text)).toBe(expected);
  });

  it("shows the instruction, the stack with its top first, and the dump", () => {
    const lines = trace(oddEven(2)).map((line) => line.replace(/ +/g, " "));
    expect(lines).toContain("β★ app checked stack [2, odd★] dump 0");
    expect(lines).toContain("cβ★ tca checked <Bool> stack [0, odd★] dump 2 <Any>");
    expect(lines).toContain("R□ ret stack [`false] dump 2 <Bool & Any>");
  });

  it("shows what a symbolic cast has left undone", () => {
    const text = `${box} (fun y -> (f y) % (1 | 2)) 1`;
    expect(trace(text, "symbolic-cap").join("\n")).toContain("<app(Int -> Int, 1) ∘ (1 | 2)>");
  });
});

describe("--stats", () => {
  it("counts each call once, by its instruction", () => {
    const { stats } = measure(gcl(oddEven(100)));
    expect(stats).toMatchObject({ app: 1, tap: 0, tca: 100, maxDump: 2, castsChecked: 1, castsMerged: 99 });
    expect(measure(gcl(oddEven(100), true)).stats).toMatchObject({ app: 1, tap: 100, tca: 0, maxDump: 1 });
  });

  it("counts callers and casts on the dump", () => {
    const sum = (call) => `let rec sum n = if n then 0 else n + ${call} (n - 1) in sum 50;; 0;;`;
    expect(measure(gcl(sum("sum"))).stats.maxDump).toBe(51);
    expect(measure(gcl(sum("(sum % (Int -> Int))"))).stats).toMatchObject({ maxDump: 101, castCalls: 50 });
  });

  it("reports a line for each measure", () => {
    const report = measure(gcl(oddEven(3))).stats.report();
    for (const line of report.split("\n")) expect(line).toMatch(/^[a-z ]+: \d+$/);
    expect(report).toContain("app: 1\ntap: 0\ntca: 3\n");
  });
});
