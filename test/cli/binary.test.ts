import { readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, printed, ROOT, wordsOf } from "../support/folder.ts";

const FILES = {
  "a.venn": `extern shout : String -> String = "shout" from "./shout.cjs"
export let greet (name : String) : String = shout ("hello " ^ name)
print (List.map greet (Sys.args ()))
test "greets" = assert (greet "x" = "HELLO X")
`,
  "shout.cjs": 'exports.shout = (text) => require("node:util").format("%s", text.toUpperCase());',
  "deep.venn": `let id x = x\nprint (${"id (".repeat(995)}1${")".repeat(995)})`,
  "fails.venn": "raise 1\n",
};
const EMPTY = { env: {} };

it("does everything from one file, alone in a folder and with an empty environment", { timeout: 300_000 }, async () => {
  const home = folderWith();
  expect(await home.node([join(ROOT, "build.mjs"), "--binary", "venn"])).toMatchObject({ code: 0, stderr: "" });
  expect(readdirSync(home.root)).toEqual(["venn"]);
  const folder = folderWith(FILES);
  const venn = (line, input) => folder.run(home.path("venn"), wordsOf(line), { ...EMPTY, input });
  const succeeds = (text) => ({ code: 0, stdout: expect.stringContaining(text), stderr: "" });
  const greeting = printed('["HELLO --HELP"]');

  expect(await venn("--version")).toEqual(await folder.venn("--version"));
  expect(await venn("run a.venn --help")).toEqual(greeting);
  expect(await venn("run --vm a.venn --help")).toEqual(greeting);
  expect(await venn("run deep.venn")).toEqual(printed("1"));
  expect(await venn("run fails.venn")).toEqual(await folder.venn("run fails.venn"));
  expect(await venn("check a.venn")).toEqual(printed());
  expect(await venn("eval 1+2")).toEqual(printed("3"));
  expect(await venn("repl", "Math.sqrt 4")).toEqual(printed("2 : Float"));
  expect(await venn("test a.venn")).toEqual(succeeds("1 passed"));
  expect(await venn("fmt --check fails.venn")).toEqual(printed());
  expect(await venn("compare a.venn")).toEqual(succeeds("The engines agree"));
  expect(await venn("lattice a.venn --repeats 1")).toEqual(succeeds("All 2 configurations"));

  const watching = folder.start(home.path("venn"), ["check", "--watch", "a.venn"], EMPTY);
  await watching.sees("[exit 0;", "stderr");
  watching.child.kill();

  expect(await venn("compile a.venn -o out/a.mjs --bundle --minify --sourcemap --lib")).toEqual(printed());
  expect(readdirSync(folder.path("out")).sort()).toEqual(["a.d.mts", "a.mjs", "a.mjs.map"]);
  expect(await venn("compile a.venn -o greeter --exe")).toEqual(printed());
  renameSync(folder.path("shout.cjs"), folder.path("gone"));
  expect(await folder.node("out/a.mjs --help")).toEqual(greeting);
  expect(await home.run(folder.path("greeter"), ["--help"], EMPTY)).toEqual(greeting);

  expect(await venn("compile fails.venn -o fails --exe")).toEqual(printed());
  expect(await home.run(folder.path("fails"), [], EMPTY)).toEqual(await venn("run fails.venn"));
});
