// Runs the code in the manual. samples.ts says how a page states what its code does.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { formatSource } from "../../src/format/format.ts";
import { check, run } from "../../src/index.ts";
import { Source } from "../../src/syntax/source.ts";
import { folderWith, ROOT, VENN } from "../support/folder.ts";
import { PAGES, read } from "./pages.ts";
import { commandsOf, resultsOf, samplesOf } from "./samples.ts";

/** A reader's folder: it has the examples, and the package installed. */
function folderFor(files) {
  const folder = folderWith(files);
  mkdirSync(folder.path("node_modules"));
  symlinkSync(ROOT, folder.path("node_modules/venn-lang"));
  symlinkSync(join(ROOT, "examples"), folder.path("examples"));
  return folder;
}

function expectFormatted(text) {
  expect(formatSource(new Source("sample.venn", text))).toBe(text);
}

async function runProgram({ language, text, files }) {
  const path = folderFor(files).path(`sample.${language}`);
  const expected = resultsOf(text);
  const warnings = check(text, { path }).diagnostics.filter(({ kind }) => kind === "warning");
  for (const vm of [false, true]) {
    const { stdout, stderr, diagnostics } = await run(text, { path, vm });
    expect([...warnings, ...diagnostics].map(({ kind, line, message }) => ({ kind, line, message }))).toEqual(
      expected.diagnostics.map(({ kind, line, text }) => ({
        kind,
        line: line ?? expect.any(Number),
        message: expect.stringContaining(text),
      })),
    );
    expect({ stdout, stderr }).toEqual({ stdout: expected.stdout, stderr: "" });
  }
  if (language === "venn" && expected.diagnostics[0]?.kind !== "syntax error") expectFormatted(text);
}

async function runJavaScript({ text, files }) {
  const folder = folderFor({ ...files, "sample.mjs": text });
  expect(await folder.node("sample.mjs")).toEqual({ code: 0, stdout: resultsOf(text).stdout, stderr: "" });
}

async function runCommands({ text, files }) {
  const folder = folderFor(files);
  const commands = commandsOf(text);
  expect(commands).not.toEqual([]);
  const env = { PATH: process.env.PATH, NODE: process.execPath, VENN };
  for (const { command, output } of commands) {
    expect(command, "a command that should not be run belongs in an `sh` block").toMatch(/^(venn|node|cat|echo) /);
    // A program must do the same on the VM.
    const variants = new Set([command, command.replace(/venn (run|eval) (?!--vm)/, "venn $1 --vm ")]);
    for (const variant of variants) {
      const script = `node() { "$NODE" "$@"; }; venn() { node "$VENN" "$@"; }; exec 2>&1; ${variant}`;
      expect((await folder.run("sh", ["-c", script], { env })).stdout, variant).toBe(output);
    }
  }
}

async function runRepl({ text }) {
  const typed = /^(?:venn>| {2}\.\.\.) (.*\n)/gm;
  const input = [...text.matchAll(typed)].map(([, line]) => line).join("");
  expect(await folderWith().venn("repl", { input })).toEqual({ code: 0, stdout: text.replace(typed, ""), stderr: "" });
}

for (const page of PAGES) {
  // Other files are tried by the samples that use them.
  const samples = samplesOf(read(page)).filter(({ name }) => !name || name.endsWith(".venn"));
  if (samples.length === 0) continue;
  describe(page, () => {
    for (const sample of samples) {
      const { language, line, name, text, files } = sample;
      it(`${name ?? language} at line ${line}`, () => {
        if (name) return expectFormatted(files[name]);
        if (language === "console") return text.startsWith("venn>") ? runRepl(sample) : runCommands(sample);
        return language === "js" ? runJavaScript(sample) : runProgram(sample);
      });
    }
  });
}

it("the tour passes through each stage of the example that it follows", () => {
  const code = (text) => text.replace(/^\/\/.*\n/gm, "").trim();
  const shown = samplesOf(read("docs/tour.md")).map(({ files }) => code(files["logs.venn"] ?? ""));
  for (const stage of ["1-untyped", "2-mixed", "3-typed"]) {
    expect(shown, stage).toContain(code(read(`examples/logs-${stage}.venn`)));
  }
});
