import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { expect, it } from "vitest";
import { findSources } from "../../src/cli/discover.ts";
import { formatSource } from "../../src/format/format.ts";
import { Source } from "../../src/syntax/source.ts";
import { ROOT } from "../support/folder.ts";

/** These put an expression on a line of its own, to show that it is the one blamed. */
const LAID_OUT_ON_PURPOSE = [
  "test/programs/casts/blame/argument-of-a-cast-function.venn",
  "test/programs/casts/blame/argument.venn",
  "test/programs/cells/blame.venn",
];

it("every .venn file is as `venn fmt` leaves it", () => {
  const unformatted = findSources([ROOT]).filter((path) => {
    const text = readFileSync(path, "utf8");
    return formatSource(new Source(path, text)) !== text;
  });
  expect(unformatted.map((path) => relative(ROOT, path).replaceAll(sep, "/"))).toEqual(LAID_OUT_ON_PURPOSE);
});
