import { expect, it } from "vitest";
import { folderWith, printed } from "../support/folder.ts";

const heads = (text) => text.match(/^\S+:\d+(?=:\d+: (\w+ error|warning))/gm);

it("is silent on a good program, and does not run it", async () => {
  expect(await folderWith({ "a.venn": "print 1", "b.gcl": "1 ;;" }).venn("check a.venn b.gcl")).toEqual(printed());
});

it("reports all errors of all files, a shared module's once, and those in tests", async () => {
  const folder = folderWith({
    "src/a.venn": 'import C from "./c.venn"\nlet a : Int = "a"\ntest "t" = (1 : String)',
    "src/b.venn": 'import C from "./c.venn"',
    "src/c.venn": "export let c : Bool = 0",
  });
  const { code, stderr } = await folder.venn("check src missing.venn");
  expect(code).toBe(2);
  expect(stderr).toContain("venn: cannot read missing.venn: there is no such file\n");
  expect(heads(stderr).sort()).toEqual(["src/a.venn:2", "src/a.venn:3", "src/c.venn:1"]);
});

it("passes a program with a warning, which only `check` shows", async () => {
  const folder = folderWith({ "a.venn": 'let f (n : Int) = if n is String then "never" else "int"\nprint (f 1)' });
  expect(await folder.venn("check a.venn")).toEqual({
    ...printed(),
    stderr: expect.stringMatching(/^a\.venn:1:\d+: warning: /),
  });
  expect(await folder.venn("run a.venn")).toEqual(printed("int"));
});

it("lists the inserted casts", async () => {
  const folder = folderWith({ "a.venn": "let inc (n : Int) = n + 1\nlet f x = inc x" });
  expect(await folder.venn("check --casts a.venn")).toEqual(printed("a.venn:2:15: cast to Int"));
  const { stdout } = await folder.venn("check a.venn --casts --json");
  expect(JSON.parse(stdout).casts).toEqual([{ file: "a.venn", line: 2, column: 15, type: "Int" }]);
});

it("gives diagnostics as JSON", async () => {
  const folder = folderWith({ "a.venn": 'let n : Int = "a"' });
  const { code, stdout, stderr } = await folder.venn("check --json a.venn");
  expect({ code, stderr }).toEqual({ code: 2, stderr: "" });
  const text = (await folder.venn("check a.venn")).stderr.trimEnd();
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ kind: "type error", file: "a.venn", line: 1, column: 15, text }],
  });
});
