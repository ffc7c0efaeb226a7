import { describe, expect, it } from "vitest";
import { check, compile, run } from "../../src/index.ts";
import { folderWith, printed } from "../support/folder.ts";

it("checks, giving diagnostics as data", () => {
  expect(check("print 1")).toEqual({ ok: true, diagnostics: [] });
  const result = check('\nlet n : Int = "a"', { path: "src/a.venn" });
  expect(result).toMatchObject({
    ok: false,
    diagnostics: [{ kind: "type error", file: "src/a.venn", line: 2, column: 15 }],
  });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(check('let n : Int = "a"', { untyped: true }).ok).toBe(true);
  expect(() => check(undefined)).toThrow(TypeError);
});

it("compiles to a module, and to a library with declarations", async () => {
  const script = compile("print (1 + 2)");
  const library = compile("export let inc (n : Int) : Int = n + 1", { library: true });
  expect(library.declarations).toContain("inc");
  const folder = folderWith({
    "script.mjs": script.code,
    "library.mjs": library.code,
    "use.mjs": 'import "./script.mjs"; import { inc } from "./library.mjs"; console.log(String(inc(3)));',
  });
  expect(await folder.node("use.mjs")).toEqual(printed("3", "4"));
  expect(compile("print (")).toEqual({ ok: false, diagnostics: [expect.objectContaining({ kind: "syntax error" })] });
});

describe.each([{ vm: false }, { vm: true }])("run with %j", (engine) => {
  it("collects the output, and starts each program afresh", async () => {
    const source = 'print (Sys.args (), Io.read_line ())\nIo.eprint "e"\nSys.exit 3';
    for (const word of ["a", "b"]) {
      const { stdout, ...rest } = await run(source, { ...engine, args: [word], stdin: `${word}\nrest` });
      expect(stdout).toMatch(new RegExp(`^\\(\\["${word}"\\], .*"${word}"`));
      expect(rest).toEqual({ ok: false, exitCode: 3, stderr: "e\n", diagnostics: [] });
    }
  });

  it("returns failures instead of throwing them", async () => {
    expect(await run("print 1\nraise 2", engine)).toMatchObject({
      exitCode: 1,
      stdout: "1\n",
      diagnostics: [{ kind: "runtime error", file: "main.venn", line: 2 }],
    });
    expect(await run("print 1\nnothing", engine)).toMatchObject({ exitCode: 2, stdout: "" });
  });

  it("reads imports through readFile", async () => {
    const readFile = (path) => ({ "app/b.venn": "export let n = 5" })[path];
    const options = { ...engine, path: "app/a.venn", readFile };
    expect((await run('import B from "./b.venn"\nprint B.n', options)).stdout).toBe("5\n");
    const { diagnostics } = await run('import C from "./c.venn"', options);
    expect(diagnostics[0].message).toContain("app/c.venn");
  });
});
