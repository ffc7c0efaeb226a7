import { describe, expect, test } from "vitest";
import { renderDiagnostic } from "../../runtime/report.ts";
import { CompileFailure, MAX_SOURCE_BYTES, Source } from "../../src/syntax/source.ts";
import { sourceOf } from "./trees.ts";

const read = (bytes: Uint8Array) => Source.fromBytes("a.venn", bytes).text;

describe("decoding", () => {
  const text = 'let é = "😀"\nprint é\n';

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ])("reads %s", (_, bytes) => {
    expect(read(bytes)).toBe(text);
  });

  test("reads an empty file", () => {
    expect(read(new Uint8Array())).toBe("");
  });

  test.each([
    ["Latin-1", Buffer.from("print 1\r\nlet é = 2", "latin1"), "2:5"],
    ["a character cut short", Buffer.from("é€").subarray(0, 4), "1:2"],
    ["UTF-16 without a mark", Buffer.from("print 1", "utf16le"), "1:1"],
    ["UTF-16 of odd length", Buffer.from("\ufeffab", "utf16le").subarray(0, 5), "1:2"],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), "1:1"],
  ])("refuses %s", (_, bytes, at) => {
    expect(() => read(bytes)).toThrow(CompileFailure);
    expect(() => read(bytes)).toThrow(new RegExp(`^a.venn:${at}: syntax error: .*save it as UTF-8`));
  });

  test("stops at 16 MB", () => {
    expect(read(Buffer.alloc(MAX_SOURCE_BYTES, " ")).length).toBe(MAX_SOURCE_BYTES);
    expect(() => read(Buffer.alloc(MAX_SOURCE_BYTES + 1, " "))).toThrow("16 MB");
  });
});

describe("places", () => {
  const placeOf = (text: string, part: string) =>
    sourceOf(text).place({ start: text.indexOf(part), end: text.indexOf(part) + part.length });

  test("a column counts code points in NFC, and a tab as one", () => {
    expect(placeOf("a\n\te\u0301😀 ze\u0301 b", "ze\u0301")).toEqual({
      file: "a.venn",
      line: 2,
      column: 5,
      width: 2,
      text: "\té😀 zé b",
    });
  });

  test("a span is cut at the end of its first line, and is never empty", () => {
    expect(placeOf("ab\ncd", "b\ncd").width).toBe(1);
    expect(sourceOf("ab\n").place({ start: 3, end: 3 })).toMatchObject({ line: 2, column: 1, width: 1, text: "" });
  });

  test("a frame holds no control characters", () => {
    expect(placeOf("x \x1b[2J", "x").text).toBe("x \ufffd[2J");
  });

  test("every place on a very long line has its column and a short window", { timeout: 60_000 }, () => {
    const unit = "e\u0301😀\u1112\u1161\u11abX, ";
    const source = sourceOf(unit.repeat(50_000));
    const wrong = Array.from({ length: 50_000 }, (_, index) => index).filter((index) => {
      const start = index * unit.length + unit.indexOf("X");
      const { column, text, skipped = 0 } = source.place({ start, end: start + 1 });
      const shown = [...text];
      return column !== index * 6 + 4 || shown[column - 1 - skipped] !== "X" || shown.length > 160;
    });
    expect(wrong).toEqual([]);
  });
});

describe("rendering", () => {
  const source = sourceOf("let x : Int =\n\t😀 oops");
  const diagnostic = {
    kind: "type error" as const,
    message: "no fit",
    place: source.place({ start: 18, end: 22 }),
    notes: [{ message: "expected here", place: source.place({ start: 8, end: 11 }) }, { message: "a hint" }],
  };

  test("gives the head, the frame and the notes", () => {
    expect(renderDiagnostic(diagnostic, false).split("\n")).toEqual([
      "a.venn:2:4: type error: no fit",
      "  2 | \t😀 oops",
      "    | \t  ^^^^",
      "a.venn:1:9: note: expected here",
      "  1 | let x : Int =",
      "    |         ^^^",
      "note: a hint",
    ]);
  });

  test("colours on request", () => {
    expect(renderDiagnostic(diagnostic, true)).toContain("\x1b[1;31mtype error:\x1b[0m no fit");
  });

  test("puts the carets under the place in a window", () => {
    const place = sourceOf(`${"a".repeat(999)}X${"a".repeat(999)}`).place({ start: 999, end: 1000 });
    const [, code, carets] = renderDiagnostic({ ...diagnostic, place }, false).split("\n");
    expect(carets.indexOf("^")).toBe(code.indexOf("X"));
  });
});
