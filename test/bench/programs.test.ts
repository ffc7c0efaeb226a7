// Every benchmark prints what its JavaScript twin prints, at a tiny size. Nothing is timed here.
import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { renderDiagnostic } from "../../runtime/report.ts";
import { analyseFile, engineOf, link } from "../../src/cli/launch.ts";
import { mixed, typed, untyped, withCasts } from "./contestants.mjs";
import { findBenchmarks } from "./suite.mjs";

const render = (diagnostics) => diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, false)).join("\n");

function versionsOf(benchmark) {
  const { modules, casts } = benchmark;
  const alternate = (parity) =>
    mixed(
      benchmark,
      modules.map((_, module) => module % 2 === parity),
    );
  const mixes = modules.length > 1 ? [0, 1].map(alternate) : [];
  return [typed(benchmark), untyped(benchmark), ...mixes, ...(casts ? [withCasts(benchmark)] : [])];
}

describe.each(findBenchmarks())("$name", (benchmark) => {
  const args = [`${benchmark.testSize}`];
  let expected = "";

  it.each(versionsOf(benchmark))("$label prints what the twin prints, on both engines", async (version) => {
    expected ||= execFileSync(process.execPath, [benchmark.twin, ...args], { encoding: "utf8" });
    expect(expected).not.toBe("");
    const { program, diagnostics } = analyseFile(version.entry, { untyped: version.untyped });
    expect(program, render(diagnostics)).toBeDefined();
    for (const engine of [engineOf({ vm: true }), engineOf({})]) {
      let stdout = "";
      const start = await link(program, engine);
      const { diagnostic } = start({ args, stdout: (text) => (stdout += text) });
      expect(render(diagnostic ? [diagnostic] : []), engine.name).toBe("");
      expect(stdout, engine.name).toBe(expected);
    }
  });
});
