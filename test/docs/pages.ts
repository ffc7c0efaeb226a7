// Reads the manual: its pages, and the code blocks, headings and links in them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/folder.ts";

const FENCED = /^```(\w*)\n(.*?)^```$/gms;
const CODE_SPAN = /(`+)(?!`).*?(?<!`)\1(?!`)/g;

export const PAGES = [
  "README.md",
  "examples/bench/README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const read = (path) => readFileSync(join(ROOT, path), "utf8");

export function blocksOf(markdown) {
  return [...markdown.matchAll(FENCED)].map(({ 1: language, 2: text, index }) => {
    return { language, text, line: markdown.slice(0, index).split("\n").length };
  });
}

/** As GitHub makes them: a repeated heading gets a number. */
export function anchorsOf(markdown) {
  const counts = new Map();
  return [...markdown.replace(FENCED, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    const earlier = counts.get(slug) ?? 0;
    counts.set(slug, earlier + 1);
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

/** Of links and images, without those that lead to other sites. */
export function targetsOf(markdown) {
  const prose = markdown.replace(FENCED, "").replace(CODE_SPAN, "code");
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((target) => !/^\w+:/.test(target));
}
