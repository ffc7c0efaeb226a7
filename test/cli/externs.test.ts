// Where an extern's module is found. test/programs/interop has what crosses the boundary.
import { cpSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, printed, ROOT } from "../support/folder.ts";

/** `acorn` is an ES module and `picocolors` is CommonJS. The two modules each have their own `./name.mjs`. */
function projectWithPackages() {
  const folder = folderWith({
    "app/src/main.venn": `import Other from "./other/other.venn"
extern parse : String -> {ecmaVersion : Int} -> Foreign = "parse" from "acorn"
extern colours : Bool -> {bold : String -> String, ..} = "createColors" from "picocolors"
extern name : String = "name" from "./name.mjs"
extern extension : String -> String = "extension" from "./old style.cjs"
print (Js.get "type" (parse "1 + 2" {ecmaVersion = 2020}))
print (String.length ((colours true).bold "x"))
print (name, Other.name, extension "a.txt")
`,
    "app/src/name.mjs": 'export const name = "main";',
    "app/src/old style.cjs": 'module.exports = { extension: (file) => require("node:path").extname(file) };',
    "app/src/other/other.venn": 'export extern name : String = "name" from "./name.mjs"',
    "app/src/other/name.mjs": 'export const name = "other";',
  });
  for (const name of ["acorn", "picocolors"]) {
    cpSync(join(ROOT, "node_modules", name), folder.path("app/node_modules", name), { recursive: true });
  }
  return folder;
}

const OUTPUT = printed("Program", "10", '("main", "other", ".txt")');

it.each(["run", "run --vm"])("`venn %s` finds files and packages from the source that names them", async (run) => {
  expect(await projectWithPackages().venn(`${run} app/src/main.venn`)).toEqual(OUTPUT);
});

it("finds them from an output in another folder, also once the project has moved", async () => {
  const folder = projectWithPackages();
  expect(await folder.venn("compile app/src/main.venn -o app/build/js/main.mjs")).toEqual(printed());
  renameSync(folder.path("app"), folder.path("moved"));
  expect(await folder.node("moved/build/js/main.mjs")).toEqual(OUTPUT);
});

it("needs none of them after --bundle", async () => {
  const folder = projectWithPackages();
  expect(await folder.venn("compile app/src/main.venn -o main.mjs --bundle --minify")).toEqual(printed());
  rmSync(folder.path("app"), { recursive: true });
  expect(await folder.node("main.mjs")).toEqual(OUTPUT);
});

it.each([
  ['"f" from "./missing.mjs"', 'cannot load the JavaScript module "./missing.mjs": it was not found'],
  ['"f" from "missing-package"', 'cannot load the JavaScript module "missing-package": it was not found'],
  ['"cuont" from "./lib.mjs"', '"./lib.mjs" has no export "cuont"; did you mean "count"?'],
])("reports %s at the declaration, alike on both engines", async (target, message) => {
  const folder = folderWith({ "a.venn": `\nextern f : Int = ${target}\nprint f`, "lib.mjs": "export let count = 1;" });
  const ran = await folder.venn("run a.venn");
  expect(ran.code).toBe(1);
  expect(ran.stderr).toMatch(/^a\.venn:2:\d+: runtime error: /);
  expect(ran.stderr).toContain(message);
  expect(await folder.venn("run --vm a.venn")).toEqual(ran);
  await folder.venn("compile a.venn -o out/a.mjs");
  expect(await folder.node("out/a.mjs")).toEqual(ran);
});

it("waits for an extern's timers, and for its work before exit", async () => {
  const folder = folderWith({
    "a.venn": 'extern later : (Unit -> Unit) -> Unit = "later" from "./later.mjs"\nlater (fun () -> print "late")',
    "later.mjs": `export function later(callback) {
      setTimeout(callback, 20);
      setTimeout(() => process.once("beforeExit", () => setTimeout(callback, 20)));
    }`,
  });
  expect(await folder.venn("run a.venn")).toEqual(printed("late", "late"));
});

it("refuses to bundle a missing module, at the declaration", async () => {
  const folder = folderWith({ "a.venn": '\nextern f : Int = "f" from "missing-package"\nprint f' });
  const { code, stderr } = await folder.venn("compile a.venn -o a.mjs --bundle");
  expect(code).toBe(2);
  expect(stderr).toMatch(/^a\.venn:2:\d+: type error: cannot find the module "missing-package" to bundle/);
});
