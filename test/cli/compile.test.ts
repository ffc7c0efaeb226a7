import { linkSync, readdirSync, statSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, it } from "vitest";
import { folderWith, printed, refused } from "../support/folder.ts";

const PROJECT = {
  "src/main.venn": `import Text from "./lib/text.venn"
print (Text.shout "hi")
print (Text.shout (Json.parse (String.join "" (Sys.args ()))))
`,
  "src/lib/text.venn": `extern upper : String -> String = "upper" from "./upper.mjs"
export let shout (text : String) : String = upper text ^ "!"
`,
  "src/lib/upper.mjs": `export function upper(text) {
  if (text === "where") console.error(new Error().stack);
  return text.toUpperCase();
}`,
};

it("writes a module that prints, fails and exits as `venn run` does", async () => {
  const folder = folderWith(PROJECT);
  expect(await folder.venn("compile src/main.venn -o out/deep/main.mjs")).toEqual(printed());
  expect(await folder.node('out/deep/main.mjs "a"')).toEqual(printed("HI!", "A!"));
  const failed = await folder.node("out/deep/main.mjs 1");
  expect(failed.code).toBe(1);
  expect(failed).toEqual(await folder.venn("run main.venn 1", { cwd: "src" }));
});

it.each(["", "--sourcemap", "--bundle --sourcemap", "--minify --bundle", "--lib"])(
  "writes the same bytes with `%s` wherever the project is and the compiler starts",
  async (flags) => {
    const [here, there] = [folderWith(PROJECT), folderWith(PROJECT)];
    expect(await here.venn(`compile src/main.venn -o out/main.mjs ${flags}`)).toEqual(printed());
    const absolute = ["compile", there.path("src/main.venn"), "-o", there.path("out/main.mjs")];
    expect(await there.venn([...absolute, ...flags.split(" ").filter(Boolean)], { cwd: "src/lib" })).toEqual(printed());
    for (const name of readdirSync(here.path("out"))) {
      expect(there.read(`out/${name}`)).toBe(here.read(`out/${name}`));
      expect(there.read(`out/${name}`)).not.toContain("venn test ");
    }
  },
);

it("minifies a one-line program to under 5 KB", async () => {
  const folder = folderWith({ "a.venn": 'print ("hello", 1 + 2)' });
  expect(await folder.venn("compile a.venn -o a.mjs --minify")).toEqual(printed());
  expect(statSync(folder.path("a.mjs")).size).toBeLessThanOrEqual(5000);
  expect(await folder.node("a.mjs")).toEqual(printed('("hello", 3)'));
});

describe.each(["--sourcemap", "--sourcemap --minify", "--sourcemap --bundle"])("%s", (flags) => {
  it("leads Node.js and a source map reader back to the Venn source", async () => {
    const folder = folderWith(PROJECT);
    expect(await folder.venn(["compile", "src/main.venn", "-o", "out/a b.mjs", ...flags.split(" ")])).toEqual(
      printed(),
    );
    const { stderr } = await folder.node(["--enable-source-maps", "out/a b.mjs", '"where"']);
    expect(stderr).toContain(`${folder.path("src/lib/text.venn")}:2:`);

    const map = new TraceMap(folder.read("out/a b.mjs.map"));
    const lines = folder.read("out/a b.mjs").split("\n");
    const line = lines.findLastIndex((text) => text.includes('"hi"'));
    const origin = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf('"hi"') });
    expect(origin.source).toMatch(/^\.\.\/src\/.*\.venn$/);
    expect(map.sourcesContent[map.sources.indexOf("../src/main.venn")]).toBe(PROJECT["src/main.venn"]);
  });
});

it("leaves an existing output untouched when it fails", async () => {
  const folder = folderWith({
    "wrong.venn": 'let n : Int = "a"',
    "lost.venn": 'extern f : Int = "f" from "./lost.mjs"\nprint f',
    "good.venn": "print 1",
    "out/a.mjs": "old",
    "out/a.mjs.map/file": "",
  });
  for (const line of ["wrong.venn", "lost.venn --bundle", "good.venn --sourcemap"]) {
    expect((await folder.venn(`compile ${line} -o out/a.mjs`)).code, line).toBe(2);
    expect(folder.read("out/a.mjs")).toBe("old");
    expect(readdirSync(folder.path("out")).sort()).toEqual(["a.mjs", "a.mjs.map"]);
  }
});

it("never writes over an input", async () => {
  const folder = folderWith(PROJECT);
  linkSync(folder.path("src/main.venn"), folder.path("alias.mjs"));
  for (const [output, reason] of Object.entries({
    "alias.mjs": "that would overwrite the input src/main.venn",
    "src/lib/upper.mjs": `that would overwrite the input ${folder.path("src/lib/upper.mjs")}`,
    "other.venn": "that is the name of a source file",
    src: "it is a directory",
  })) {
    const result = await folder.venn(`compile src/main.venn -o ${output}`);
    expect(result).toEqual(refused(`cannot write ${output}: ${reason}`));
  }
});

it("prints each stage with --emit", async () => {
  const folder = folderWith({ "a.venn": "let inc (n : Int) = n + 1\nlet f x = inc x\nprint (f 1)" });
  expect((await folder.venn("compile a.venn --emit casts")).stdout).toMatch(/inc .*Int/);
  expect((await folder.venn("compile a.venn --emit bytecode")).stdout).toMatch(/\bcast\b.*\btap\b/s);
  const { stdout } = await folder.venn("compile a.venn --emit js");
  expect(readdirSync(folder.root)).toEqual(["a.venn"]);
  expect(await folder.node("--input-type=module", { input: stdout })).toEqual(printed("2"));
});
