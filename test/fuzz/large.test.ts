// Large input through the built command line, on both engines and with a capped heap. VENN_FULL_SIZE=1 takes minutes.
import { expect, test } from "vitest";
import { folderWith, printed, VENN } from "../support/folder.ts";
import { BEYOND_LIMITS, LARGE } from "./large-programs.mjs";

const isFullSize = Boolean(process.env.VENN_FULL_SIZE);
const QUICK = [
  "lets in one body",
  "list elements",
  "members of a tagged union",
  "overloads",
  "levels of nested values",
];

const run = (folder, flags) => folder.node(["--max-old-space-size=1500", VENN, "run", ...flags, "main.venn"]);

test.each(isFullSize ? Object.keys(LARGE) : QUICK)("many %s", async (name) => {
  const [size, make] = LARGE[name];
  const [source, output] = make(size);
  const folder = folderWith({ "main.venn": source });
  for (const flags of [[], ["--vm"]]) expect(await run(folder, flags)).toEqual(printed(output));
});

test.each(Object.keys(BEYOND_LIMITS))("%s is refused", async (name) => {
  const [source, message, code] = BEYOND_LIMITS[name]();
  const folder = folderWith({ "main.venn": source });
  // Only what fails while it runs reaches an engine.
  for (const flags of code === 1 ? [[], ["--vm"]] : [[]]) {
    const stderr = expect.stringMatching(new RegExp(`^main\\.venn:\\d+:\\d+: ${message}`));
    expect(await run(folder, flags)).toEqual({ code, stdout: "", stderr });
  }
});
