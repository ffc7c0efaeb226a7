import type { Diagnostic, Place } from "../../runtime/report.ts";
import { Lines } from "./lines.ts";

/** Offsets into `Source.text`; `end` is the first one past the stretch. */
export interface Span {
  start: number;
  end: number;
}

/** Thrown by any stage that refuses a program. */
export class CompileFailure extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(
      diagnostics
        .map(({ place, kind, message }) => `${place.file}:${place.line}:${place.column}: ${kind}: ${message}`)
        .join("\n"),
    );
    this.name = "CompileFailure";
    this.diagnostics = diagnostics;
  }
}

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;
export const SAVE_AS_UTF8 = "this file is not UTF-8 text; save it as UTF-8";

export class Source {
  readonly path: string;
  /** Has no byte-order mark, and every line end is `\n`. */
  readonly text: string;
  private lines: Lines | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    const bare = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
    this.text = bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare;
  }

  /** Reads UTF-8, or UTF-16 with a byte-order mark. Throws a `CompileFailure` on anything else, or on too much. */
  static fromBytes(path: string, bytes: Uint8Array): Source {
    if (bytes.length > MAX_SOURCE_BYTES) {
      throw refusal(new Source(path, ""), 0, "this file is too large: a source file may hold at most 16 MB");
    }
    const mark = bytes[0] * 256 + bytes[1];
    const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
    const text = decode(bytes, encoding, false);
    if (text === undefined) {
      const readable = new Source(path, readablePrefix(bytes, encoding));
      throw refusal(readable, readable.text.length, SAVE_AS_UTF8);
    }
    // UTF-32, and UTF-16 without its mark, decode without complaint but show a zero at once.
    if (text.slice(0, 2).includes("\0")) throw refusal(new Source(path, ""), 0, SAVE_AS_UTF8);
    return new Source(path, text);
  }

  /** Where a span starts. The cost does not grow with the length of the line. */
  place(span: Span): Place {
    this.lines ??= new Lines(this.text);
    return this.lines.place(this.path, span.start, span.end);
  }
}

function refusal(source: Source, offset: number, message: string): CompileFailure {
  const place = source.place({ start: offset, end: offset });
  return new CompileFailure([{ kind: "syntax error", message, place, notes: [] }]);
}

/** With `stream`, a character that is cut short at the end is left out instead of refused. */
function decode(bytes: Uint8Array, encoding: string, stream: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** The text before the first malformed byte, found by bisection because decoders do not say where they failed. */
function readablePrefix(bytes: Uint8Array, encoding: string): string {
  let readable = "";
  let good = 0;
  let bad = bytes.length + 1;
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    const text = decode(bytes.subarray(0, middle), encoding, true);
    if (text === undefined) bad = middle;
    else [good, readable] = [middle, text];
  }
  return readable;
}
