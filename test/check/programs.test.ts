// What `checkProgram` gives besides errors, and its options.
import { expect, it } from "vitest";
import { printProgram } from "../../src/cast/print.ts";
import { checkLibrary } from "../../src/check/index.ts";
import { check, loader, output, rendered } from "./support.ts";

it("accepts the whole standard library", () => {
  expect(rendered(checkLibrary().diagnostics)).toBe("");
});

it("takes from the library only what a program reaches", () => {
  expect(check("print (List.length [1])").program.steps).toHaveLength(1);
  const code = printProgram(check("List.map show [1]").program);
  expect(code).toContain("let rec map");
  expect(code).not.toContain("filter");
});

it("drops the annotations of just the modules named", () => {
  const load = loader({ lib: "export let same (x : Int) : Int = x" });
  const main = 'import Lib from "lib"\nprint (Lib.same ("a" : ?))';
  expect(output(check(main, { load, untyped: ["lib"] }))).toBe("a\n");
  expect(output(check(main, { load, untyped: ["main.venn"] }))).toContain("expected Int");
});

it("lists the files, each after its imports", () => {
  const load = loader({ a: 'import B from "b"', b: "" });
  expect(check('import A from "a"\nimport B from "b"', { load }).files).toEqual(["b", "a", "main.venn"]);
});

it("reports a syntax error in an import, and nothing that follows from it", () => {
  const { diagnostics } = check('import A from "a"\nprint A.x', { load: loader({ a: "export let x = (" }) });
  expect(diagnostics.map(({ kind, place }) => `${place.file}: ${kind}`)).toEqual(["a: syntax error"]);
});

it("runs the tests that are asked for, and goes on after one that fails", () => {
  const text = `test "equation" = assert (1 + 1 = 3)
test "false" = 1 > 2
test "unknown" = (false : ?)
test "skipped" = this_is_not_checked
test "fine" = ()`;
  const events = [];
  const onTest = ({ kind, name, diagnostic }) => kind !== "started" && events.push([name, diagnostic?.message ?? kind]);
  output(check(text, { tests: (name) => name !== "skipped" }), { onTest });
  expect(events).toEqual([
    ["equation", "assertion failed: 2 is not equal to 3"],
    ["false", "assertion failed"],
    ["unknown", "assertion failed"],
    ["fine", "passed"],
  ]);
  expect(check(text).program.steps).toEqual([]);
});

it("describes the exports", () => {
  const { exportTypes } = check("// Adds.\nexport let add a (b : Int) = a + b\nlet hidden = 1\nexport type T('a) = 'a");
  expect(exportTypes.values).toMatchObject([{ name: "add", parameters: ["a", "b"], doc: "Adds." }]);
  expect(exportTypes.types).toMatchObject([{ name: "T", parameters: [{ name: "'a" }] }]);
});
