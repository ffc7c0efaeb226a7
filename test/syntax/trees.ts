// Shared by the tests of the parser and of the formatter.

import { parseModule } from "../../src/syntax/parse.ts";
import { Source } from "../../src/syntax/source.ts";

export const sourceOf = (text: string) => new Source("a.venn", text);
export const parse = (text: string) => parseModule(sourceOf(text));

/** A tree as text, without positions. */
export function shape(tree: unknown): string {
  return JSON.stringify(tree, (key, value) => {
    if (key === "start" || key === "end" || key === "operatorSpan") return undefined;
    if (Object.is(value, -0) || value === Number.POSITIVE_INFINITY) return `number ${value}`;
    return typeof value === "bigint" ? `${value}n` : value;
  });
}

/** VENN_FUZZ_RUNS asks for a longer run, and VENN_FUZZ_SEED for another one. */
export function fuzzOptions(quickRuns: number) {
  return { numRuns: Number(process.env.VENN_FUZZ_RUNS ?? quickRuns), seed: Number(process.env.VENN_FUZZ_SEED ?? 1) };
}

export const FUZZ_TIMEOUT = process.env.VENN_FUZZ_RUNS ? 0 : 120_000;
