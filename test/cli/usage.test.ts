import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { spellings } from "../../src/cli/arguments.ts";
import { declareCommands } from "../../src/cli/commands/index.ts";
import { folderWith, printed, ROOT, refused } from "../support/folder.ts";

const { commands } = declareCommands().cli;

it("prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await folderWith().venn("--version")).toEqual(printed(`venn ${version}`));
});

it("lists the commands, and each command's flags", async () => {
  const folder = folderWith();
  const help = await folder.venn("--help");
  expect(help.code).toBe(0);
  for (const { rawName } of commands) expect(help.stdout).toContain(rawName);
  expect(await folder.venn("")).toMatchObject({ code: 2, stdout: help.stdout });

  const compile = await folder.venn("compile --help");
  expect(compile).toMatchObject({ code: 0, stdout: expect.stringContaining("--sourcemap") });
  expect(await folder.venn("help compile")).toEqual(compile);
});

it("documents every command and flag", () => {
  const sections = readFileSync(join(ROOT, "docs/cli.md"), "utf8").split(/^## /m);
  for (const { name, options } of commands) {
    const section = sections.find((text) => text.startsWith(`\`venn ${name}\``));
    expect(section, name).toBeDefined();
    for (const flag of options.flatMap(spellings)) expect(section, name).toContain(`\`${flag}`);
  }
});

it.each([
  ["rnu a.venn", "unknown command rnu; did you mean `venn run`?"],
  ["frobnicate", "unknown command frobnicate; see `venn --help`"],
  ["a.venn", "unknown command a.venn; did you mean `venn run a.venn`?"],
  ["--verison", "unknown flag --verison; did you mean `venn --version`?"],
  ["--vm run a.venn", "flags go after the command: `venn run --vm`"],
  ["run --untpyed a.venn", "unknown flag --untpyed for `venn run`; did you mean --untyped?"],
  ["run --minify a.venn", "unknown flag --minify for `venn run`; it belongs to `venn compile`"],
  ["run", "missing <file>; usage: venn run <file> [...args]"],
  ["run --vm=yes a.venn", "--vm takes no value"],
  ["run --stats a.venn", "--stats is about the VM, so it needs --vm"],
  [
    "run --vm --cast-ops mem a.venn",
    '--cast-ops takes one of direct, symbolic, symbolic-cap, memo, not "mem"; did you mean memo?',
  ],
  ["eval 1 + 2", 'unexpected argument "+"; put the expression in quotes'],
  ["eval //", "`venn eval` needs an expression, such as 'let n = 2 in n + 1'"],
  ["compile a.venn", "say where to write the output, as in `-o a.mjs`"],
  ["compile a.venn -o", "-o needs a value: -o, --output <file>"],
  ["compile a.venn -o a --exe --lib", "--exe and --lib cannot be used together"],
  ["lattice a.venn --repeats 0", '--repeats takes a whole number, at least 1, not "0"'],
])("refuses `venn %s`", async (line, message) => {
  expect(await folderWith({ "a.venn": "print 1" }).venn(line)).toEqual(refused(message));
});
