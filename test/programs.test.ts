// Runs every program under test/programs on each engine. support/cases.ts says how a program states what it expects.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { renderDiagnostic } from "../runtime/report.ts";
import { readWords } from "../src/cli/arguments.ts";
import { declareCommands } from "../src/cli/commands/index.ts";
import { analyseFile, engineOf, link } from "../src/cli/launch.ts";
import { CompileFailure } from "../src/syntax/source.ts";
import { findCases, readExpectations } from "./support/cases.ts";

const runCommand = declareCommands().cli.commands.find(({ name }) => name === "run");
const render = (diagnostic) => renderDiagnostic(diagnostic, false);

function analysed(file, flags) {
  try {
    return analyseFile(file, flags);
  } catch (error) {
    if (error instanceof CompileFailure) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** The diagnostics must be on exactly the expected lines, and each expected text must be in one of them. */
function expectDiagnostics(diagnostics, expected, label) {
  const headOf = ({ place, kind }) => `${place?.file}:${place?.line}: ${kind}`;
  const heads = (list) => [...new Set(list)].sort();
  const report = [label, ...diagnostics.map(render)].join("\n");
  expect(heads(diagnostics.map(headOf)), report).toEqual(heads(expected.map(({ head }) => head)));
  for (const { head, text } of expected) {
    // A code frame shows the directive itself, which must not count as a match.
    const shown = diagnostics.filter((diagnostic) => headOf(diagnostic) === head).map(render);
    expect(shown.join("\n").replace(/^ +\d* \| .*$/gm, ""), label).toContain(text);
  }
}

async function runCase(files) {
  const expected = readExpectations(files);
  const { flags } = readWords(runCommand, [...expected.flags, files[0]], "before");
  const { program, diagnostics, casts } = analysed(files[0], flags);
  const isWarning = ({ kind }) => kind === "warning";
  if (expected.warnings.length > 0) expectDiagnostics(diagnostics.filter(isWarning), expected.warnings, "warnings");
  if (!program) {
    const errors = diagnostics.filter((diagnostic) => !isWarning(diagnostic));
    return expectDiagnostics(errors, expected.errors, "refused");
  }
  if (expected.noCasts) expect(casts.map(({ place, type }) => `line ${place.line}: cast to ${type}`)).toEqual([]);

  const engines = {
    vm: engineOf({ ...flags, vm: true }),
    compiled: { name: "javascript" },
    "compiled, spilling every call": { name: "javascript", stackBudget: 0 },
  };
  const chosen = process.env.VENN_ENGINE;
  let first = null;
  for (const [label, engine] of Object.entries(engines).filter(([name]) => !chosen || name === chosen)) {
    const got = { stdout: "", stderr: "" };
    const start = await link(program, engine);
    const { exitCode, diagnostic } = start({
      args: expected.args,
      stdin: expected.stdin,
      stdout: (text) => (got.stdout += text),
      stderr: (text) => (got.stderr += text),
    });
    expectDiagnostics(diagnostic ? [diagnostic] : [], expected.errors, label);
    expect(got.stdout, label).toBe(expected.stdout);
    expect(exitCode, label).toBe(diagnostic ? 1 : 0);
    if (diagnostic) got.stderr += render(diagnostic);
    first ??= got;
    expect(got.stderr, `${label} against the first engine`).toBe(first.stderr);
  }
}

for (const files of findCases(relative(".", fileURLToPath(new URL("programs", import.meta.url))))) {
  it(files[0], () => runCase(files));
}
