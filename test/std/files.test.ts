import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { ioReadFile, ioReadFileAs, ioWriteFile } from "../../runtime/primitives/index.ts";
import { TextReader } from "../../runtime/primitives/text-reader.ts";
import { failureMessage, SITE } from "./values.ts";

const folder = fs.mkdtempSync(join(tmpdir(), "venn-std-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function fileOf(name, content) {
  fs.writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Input that arrives `step` bytes at a time. */
function readerOf(bytes, step) {
  let sent = 0;
  return new TextReader("the input", "fix it", new Uint8Array(), (space) => {
    const count = bytes.copy(space, 0, sent, sent + step);
    sent += count;
    return count;
  });
}

const encodings = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

describe.each(Object.entries(encodings))("input in %s", (_, encode) => {
  // U+0A0D has the bytes of both line ends.
  const text = "é😀\r\n\u0a0d\n\r\nb\rlast";

  it("is read whole", () => {
    expect(ioReadFile(fileOf("text", encode(text)), SITE)).toBe(text);
    expect(ioReadFile(fileOf("empty", encode("")), SITE)).toBe("");
  });

  it.each([1, 3, 1000])("is read by lines, from pieces of %i bytes", (step) => {
    const reader = readerOf(encode(text), step);
    expect(Array.from({ length: 6 }, () => reader.line(SITE))).toEqual(["é😀", "\u0a0d", "", "b", "last", undefined]);
    expect(readerOf(encode(""), step).line(SITE)).toBe(undefined);
  });

  it("goes on after a line longer than the buffer", () => {
    const long = "x".repeat(150_000);
    const reader = readerOf(encode(`${long}\r\nrest\r\n`), 50_000);
    expect([reader.line(SITE) === long, reader.rest(SITE)]).toEqual([true, "rest\r\n"]);
  });
});

describe("input in another encoding", () => {
  const legacy = Buffer.from("one\r\ncaf\xe9 \x80\r\nthree", "latin1");

  it("is refused with its file, its line and the remedy", () => {
    expect(failureMessage(() => ioReadFile(fileOf("legacy.txt", legacy), SITE))).toMatch(
      /^line 2 of ".*legacy.txt" is not UTF-8 text; .*Io.read_file_as$/,
    );
  });

  it("gives its good lines, before and after a bad one", () => {
    const reader = readerOf(legacy, 1000);
    expect(reader.line(SITE)).toBe("one");
    expect(failureMessage(() => reader.line(SITE))).toContain("line 2 of the input");
    expect(reader.line(SITE)).toBe("three");
  });

  it.each([
    ["UTF-16LE without a mark", [97, 0, 98, 0]],
    ["UTF-16BE without a mark", [0, 97, 0, 98]],
    ["UTF-32LE", [0xff, 0xfe, 0, 0, 97, 0, 0, 0]],
    ["UTF-32BE", [0, 0, 0xfe, 0xff, 0, 0, 0, 97]],
  ])("is not misread: %s", (_, bytes) => {
    expect(failureMessage(() => ioReadFile(fileOf("wide", Buffer.from(bytes)), SITE))).toContain("line 1 of");
  });

  it("can be read by naming the encoding", () => {
    const path = fileOf("legacy.txt", legacy);
    expect(ioReadFileAs("windows-1252", path, SITE)).toBe("one\r\ncafé €\r\nthree");
    expect(failureMessage(() => ioReadFileAs("utf-8", path, SITE))).toContain("is not utf-8 text");
    expect(failureMessage(() => ioReadFileAs("morse", path, SITE))).toContain('"morse" is not the name');
  });
});

describe("writing a file", () => {
  it("keeps its permissions and its links, and leaves nothing behind", () => {
    const path = fileOf("script", "old");
    fs.chmodSync(path, 0o751);
    ioWriteFile(path, "new", SITE);
    expect([fs.readFileSync(path, "utf8"), fs.statSync(path).mode & 0o777]).toEqual(["new", 0o751]);
    fs.symlinkSync(path, join(folder, "link"));
    ioWriteFile(join(folder, "link"), "newer", SITE);
    expect(fs.readFileSync(path, "utf8")).toBe("newer");
    expect(fs.readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
  });

  it("fails with the path and the cause", () => {
    expect(failureMessage(() => ioWriteFile(folder, "", SITE))).toMatch(/^cannot write ".*": it is a directory$/);
    expect(failureMessage(() => ioWriteFile(join(folder, "no/file"), "", SITE))).toContain("no such file");
  });
});
