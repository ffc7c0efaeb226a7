// `venn compare` and `venn lattice`. Nothing here depends on how long a run takes.
import { describe, expect, it } from "vitest";
import { latticeChart } from "../../src/cli/lattice/chart.ts";
import { configurations, summarise } from "../../src/cli/lattice/configurations.ts";
import { folderWith } from "../support/folder.ts";
import { inTerminal } from "../support/terminal.ts";

describe("venn compare", () => {
  it("gives both engines the same arguments and input, and tabulates them", async () => {
    const folder = folderWith({ "a.venn": "print (Sys.args (), Io.read_stdin ())" });
    const { code, stdout } = await folder.venn("compare a.venn x --y", { input: "in" });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^vm +[\d.]+ ms +\d+ MB +\d+/m);
    expect(stdout).toMatch(/^aot +[\d.]+ ms +\d+ MB/m);
    expect(stdout).toContain(`The engines agree: ${'(["x", "--y"], "in")\n'.length} bytes of output, exit code 0.`);
  });

  it("counts calls, and agrees on a failure", async () => {
    const folder = folderWith({ "a.gcl": "let f x = if x then `a % Int else f (pred x) in f 100 ;;" });
    const { code, stdout } = await folder.venn("compare a.gcl --json");
    const { agree, vm, aot, speedUp } = JSON.parse(stdout);
    expect([code, agree, vm.exitCode, aot.exitCode]).toEqual([0, true, 1, 1]);
    expect(vm.calls.app + vm.calls.tap + vm.calls.tca).toBe(101);
    expect(speedUp).toBe(vm.milliseconds / aot.milliseconds);
  });

  it("shows the first difference", async () => {
    const folder = folderWith({ "a.venn": 'extern pid : Int = "process.pid"\nprint "same"\nprint pid' });
    const { code, stdout } = await folder.venn("compare a.venn");
    expect(code).toBe(1);
    expect(stdout).toMatch(/differ, first in line 2 of the output:\n {2}vm +"\d+\\n"\n {2}aot +"\d+\\n"/);
  });
});

describe("venn lattice", () => {
  const TWO_MODULES = {
    "a.venn": 'import B from "./b.venn"\nlet n : Int = B.inc 1\nprint n',
    "b.venn": "export let inc (n : Int) : Int = n + 1",
  };

  it("times every configuration, and draws them", async () => {
    const folder = folderWith(TWO_MODULES);
    const { code, stdout, stderr } = await folder.venn("lattice a.venn --json --vm --repeats 1 --svg out/a.svg");
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    const report = JSON.parse(stdout);
    const typed = report.configurations.map((configuration) => configuration.typed.toSorted().join());
    expect(typed.sort()).toEqual(["", "a.venn", "a.venn,b.venn", "b.venn"]);
    expect(report).toMatchObject({ agree: true, engine: "vm", sampled: false });
    expect(report.configurations[0]).toMatchObject({ typed: [], overhead: 1 });
    expect(folder.read("out/a.svg").match(/<circle /g)).toHaveLength(4);
  });

  it("shows its progress on a terminal", async (context) => {
    const { code, stdout } = await inTerminal(context, folderWith(TWO_MODULES), "lattice a.venn --repeats 1").ended;
    expect(code).toBe(0);
    expect(stdout).toMatch(/run 4 of 4.*All 4 configurations print the same.*1\.1-deliverable/s);
  });

  it("stops at a configuration that prints something else", async () => {
    const folder = folderWith({
      "a.venn": 'let f (n : Int) = 0\nprint (try f (Json.parse "true") with | _ -> 1 end)',
    });
    const { code, stderr } = await folder.venn("lattice a.venn");
    expect(code).toBe(1);
    expect(stderr).toContain('first in line 1 of the output:\n  ○  "0\\n"\n  ●  "1\\n"');
  });

  it("samples a large lattice by its seed, with both extremes", () => {
    const sample = configurations(12, 256, 1);
    expect(new Set(sample.map(String)).size).toBe(256);
    expect([sample[0], sample.at(-1)]).toEqual([Array(12).fill(false), Array(12).fill(true)]);
    expect(configurations(12, 256, 1)).toEqual(sample);
    expect(configurations(12, 256, 2)).not.toEqual(sample);
    expect(new Set(configurations(8, 256, 1).map(String)).size).toBe(256);
  });

  it("summarises medians as overheads, and keeps file names as text", () => {
    const summary = summarise(configurations(2, 256, 1), [[10, 99, 9], [11], [20, 40], [119]]);
    expect(summary.timings.map(({ overhead }) => overhead)).toEqual([1, 1.1, 3, 11.9]);
    expect(summary).toMatchObject({ mean: 4.25, worst: 11.9 });
    expect(summary.deliverable.map(({ share }) => share)).toEqual([0.5, 0.75, 0.75]);
    expect(latticeChart("<script>.venn", "vm", ["<script>", "b"], summary)).not.toContain("<script>");
  });
});
