// Runs every program in examples/ on each engine.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { analyseFile, engineOf, link } from "../../src/cli/launch.ts";
import { acceptedProgram } from "../../src/pipeline.ts";

const requests = {
  stdin: readFileSync("examples/data/requests.log", "utf8"),
  output: [
    "/search       373.0 ms  1 of 3 failed",
    "/cart         179.1 ms  1 of 2 failed",
    "/login         13.5 ms  0 of 2 failed",
    "/health         1.0 ms  0 of 1 failed",
  ],
};

const examples = {
  "sieve.venn": { output: ["[2, 3, 5, 7, 11, 13, 17, 19, 23, 29]"] },
  "word-frequency.venn": {
    args: ["--top", "3"],
    stdin: "\ufeffThe café's cat, the CAFE\u0301'S dog\r\nand THE bird.\r\n",
    output: ["     3  33.3%  the", "     2  22.2%  café's", "     1  11.1%  and", "9 words, 6 different"],
  },
  "json-report.venn": {
    args: ["examples/data/orders.json"],
    output: [
      "customer        orders         EUR",
      "Town Library         1    1,134.00",
      "Harbour Café         2      250.70",
      "total                3    1,384.70",
      "note on order 102: deliver to the side door",
    ],
  },
  "interpreter.venn": {
    args: ["8 - 2 - 1 * 3", "let k = fn a => fn b => a in k 1.5 2", "(1", "x", "2 3"],
    output: [
      "8 - 2 - 1 * 3  -->  3",
      "let k = fn a => fn b => a in k 1.5 2  -->  1.5",
      "(1  -->  error: expected ), found the end",
      "x  -->  error: x is not defined",
      "2 3  -->  error: 2 is not a function",
    ],
  },
  "logs-1-untyped.venn": requests,
  "logs-2-mixed.venn": requests,
  "logs-3-typed.venn": requests,
};

it("knows every example", () => {
  expect(
    readdirSync("examples")
      .filter((name) => name.endsWith(".venn"))
      .sort(),
  ).toEqual(Object.keys(examples).sort());
});

describe.each(Object.entries(examples))("%s", (name, { args = [], stdin = "", output }) => {
  it.each([
    ["on the VM", { vm: true }],
    ["compiled", {}],
    ["compiled without its annotations", { untyped: true }],
  ])("runs %s", async (_, flags) => {
    const analysis = analyseFile(`examples/${name}`, flags);
    if (!flags.untyped) expect(analysis.diagnostics).toEqual([]);
    const start = await link(acceptedProgram(analysis), engineOf(flags));
    let stdout = "";
    const outcome = start({ args, stdin, stdout: (text) => (stdout += text) });
    expect({ stdout, ...outcome }).toEqual({ stdout: `${output.join("\n")}\n`, exitCode: 0 });
  });
});

it("the stages of the log summary need fewer and fewer casts, and the last needs none", () => {
  const [untyped, mixed, typed] = ["1-untyped", "2-mixed", "3-typed"].map(
    (stage) => analyseFile(`examples/logs-${stage}.venn`, {}).casts.length,
  );
  expect([untyped > mixed, mixed > 0, typed]).toEqual([true, true, 0]);
});
