import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/folder.ts";
import { anchorsOf, PAGES, read, targetsOf } from "./pages.ts";

function resolves(page, target) {
  const [file, anchor] = target.split("#");
  const path = file ? posix.join(posix.dirname(page), file) : page;
  return existsSync(join(ROOT, path)) && (anchor === undefined || anchorsOf(read(path)).includes(anchor));
}

it.each(PAGES)("every link in %s leads somewhere", (page) => {
  expect(targetsOf(read(page)).filter((target) => !resolves(page, target))).toEqual([]);
});

it("the README links to every page", () => {
  expect(targetsOf(read("README.md"))).toEqual(
    expect.arrayContaining(PAGES.filter((page) => page.startsWith("docs/"))),
  );
});

it("notices a missing file and a missing anchor", () => {
  const targets = targetsOf(
    "[a](cli.md#venn-run) [`b`](cli.md#venn-walk) ![c](gone.svg) `[d](code)` [e](https://x.test)",
  );
  expect(targets.map((target) => resolves("docs/api.md", target))).toEqual([true, false, false]);
});
