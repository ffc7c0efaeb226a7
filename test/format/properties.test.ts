import fc from "fast-check";
import { expect, test } from "vitest";
import { renderDiagnostic } from "../../runtime/report.ts";
import { formatSource } from "../../src/format/format.ts";
import { CompileFailure } from "../../src/syntax/source.ts";
import { programs } from "../syntax/programs.ts";
import { FUZZ_TIMEOUT, fuzzOptions, parse, shape, sourceOf } from "../syntax/trees.ts";

function read(text: string) {
  const { module, diagnostics } = parse(text);
  expect(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, false))).toEqual([]);
  const comments = module.comments.map(({ start, end }) => sourceOf(text).text.slice(start, end));
  return { tree: shape(module.items), comments };
}

function expectFaithfulFormatting(text: string) {
  const before = read(text);
  const formatted = formatSource(sourceOf(text));
  expect(read(formatted)).toEqual(before);
  expect(formatSource(sourceOf(formatted))).toBe(formatted);
}

test("formatting keeps the tree and the comments, and is idempotent", { timeout: FUZZ_TIMEOUT }, () => {
  fc.assert(fc.property(programs, expectFaithfulFormatting), fuzzOptions(1000));
});

const FRAGMENTS = [
  ..."( ) [ ] [| |] { } (* *) // \" \\ ${ ` ' , ; ;; : :: . .. | - -> <- = ! ? ~ _ 0 1e 0x 9n é “ 😀 #!".split(" "),
  ..."let rec in and fun if then else match with end is as class method type export test new Name".split(" "),
  ...["", "", "", "", " ", "\n", "\r", "\0", "\u00a0", "\u0301", "\ud800", "\ufeff"],
];
const edit = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 0, 1, 1, 2, 5, 30, 10_000),
  inserted: fc.constantFrom(...FRAGMENTS),
});
const mutants = fc.tuple(programs, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([program, edits]) =>
  edits.reduce((text, { at, removed, inserted }) => {
    const offset = at % (text.length + 1);
    return text.slice(0, offset) + inserted + text.slice(offset + removed);
  }, program),
);

test("a mutated program is either formatted faithfully or refused with diagnostics", { timeout: FUZZ_TIMEOUT }, () => {
  const check = (text: string) => {
    const { diagnostics } = parse(text);
    if (diagnostics.length === 0) return expectFaithfulFormatting(text);
    expect(() => formatSource(sourceOf(text))).toThrow(CompileFailure);
    const lineCount = sourceOf(text).text.split("\n").length;
    for (const diagnostic of diagnostics) {
      expect(renderDiagnostic(diagnostic, false)).toMatch(/^a\.venn:[1-9]\d*:[1-9]\d*: syntax error: .+\n.*\n.*\^/);
      expect(diagnostic.place.line).toBeLessThanOrEqual(lineCount);
    }
  };
  fc.assert(fc.property(mutants, check), fuzzOptions(1000));
});
