import { readdirSync, readFileSync } from "node:fs";
import { standardLibrary } from "venn:embedded";
import { expect, it } from "vitest";
import { whatToWriteFor } from "../../src/std/other-names.ts";
import { readModule, referencePage } from "./reference.ts";

const exported = Object.entries(standardLibrary).flatMap(([module, text]) =>
  readModule(text).entries.map((entry) => ({
    ...entry,
    name: module === "Prelude" ? entry.name : `${module}.${entry.name}`,
  })),
);

it("docs/library.md is current", async () => {
  await expect(referencePage(standardLibrary)).toMatchFileSnapshot("../../docs/library.md");
});

it("every export has a description of one line", () => {
  expect(exported.filter(({ description }) => !/^[^\n]+\.$/.test(description))).toEqual([]);
});

it("every export is used by a test program", () => {
  const folder = new URL("../programs/library/", import.meta.url);
  const programs = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
  const used = new Set(
    programs
      .join("\n")
      .replace(/\/\/ .*/g, "")
      .match(/(?:[A-Z]\w*\.)?\w+/g),
  );
  expect(exported.map(({ name }) => name).filter((name) => !used.has(name))).toEqual([]);
});

it("says what to write for a name from another language, and never for one that the library has", () => {
  expect([whatToWriteFor("List.nth"), whatToWriteFor("List.nt")]).toEqual(["List.get", undefined]);
  expect(exported.filter(({ name }) => whatToWriteFor(name))).toEqual([]);
});
