import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { expect, it } from "vitest";
import { findSources } from "../../src/cli/discover.ts";
import { formatSource } from "../../src/format/format.ts";
import { Source } from "../../src/syntax/source.ts";
import { ROOT } from "../support/folder.ts";

it("every .venn file is as `venn fmt` leaves it", () => {
  const unformatted = findSources([ROOT]).filter((path) => {
    const text = readFileSync(path, "utf8");
    return formatSource(new Source(path, text)) !== text;
  });
  expect(unformatted.map((path) => relative(ROOT, path))).toEqual([]);
});
