import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { expect, it } from "vitest";
import { folderWith, printed } from "../support/folder.ts";

const UNTIDY = "let  x=1 // one\r\n";
const TIDY = "let x = 1 // one\n";

it("formats the files under a folder, but not hidden ones or packages", async () => {
  const others = { ".cache/a.venn": UNTIDY, "node_modules/p/a.venn": UNTIDY, "notes.txt": UNTIDY };
  const folder = folderWith({ "src/a.venn": UNTIDY, "b.venn": TIDY, ...others });
  expect(await folder.venn("fmt --check")).toEqual({ ...printed("not formatted: src/a.venn"), code: 1 });
  expect(folder.read("src/a.venn")).toBe(UNTIDY);
  expect(await folder.venn("fmt")).toEqual(printed("formatted src/a.venn"));
  expect(folder.read("src/a.venn")).toBe(TIDY);
  for (const name of Object.keys(others)) expect(folder.read(name)).toBe(UNTIDY);
  expect(await folder.venn("fmt --check")).toEqual(printed());
});

it("leaves a file that does not parse untouched, and goes on to the next", async () => {
  const folder = folderWith({ "a.venn": "let  x = (", "b.venn": UNTIDY });
  const { code, stderr } = await folder.venn("fmt");
  expect(code).toBe(2);
  expect(stderr).toMatch(/^a\.venn:1:\d+: syntax error/);
  expect([folder.read("a.venn"), folder.read("b.venn")]).toEqual(["let  x = (", TIDY]);
});

it("keeps a file's mode, and a link a link", async () => {
  const folder = folderWith({ "a.venn": UNTIDY });
  chmodSync(folder.path("a.venn"), 0o750);
  symlinkSync("a.venn", folder.path("link.venn"));
  expect(await folder.venn("fmt link.venn")).toEqual(printed("formatted link.venn"));
  expect(folder.read("a.venn")).toBe(TIDY);
  expect(statSync(folder.path("a.venn")).mode & 0o777).toBe(0o750);
  expect(lstatSync(folder.path("link.venn")).isSymbolicLink()).toBe(true);
});
