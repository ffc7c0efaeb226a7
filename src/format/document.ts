// Documents and their layout, after Wadler's "A prettier printer": a group is set on one line if it fits there,
// and otherwise every line of its own becomes a line break.
//
// The document is first flattened into a list, without recursion. Running totals over that list then answer
// "does this group fit?" at once, as in Oppen's "Prettyprinting", so layout is linear at any size and depth.

import { columns } from "../syntax/lines.ts";

const WIDTH = 100;
const INDENT = 2;

export type Doc = string | Doc[] | Group | Indent | Mark;

interface Group {
  kind: "group";
  contents: Doc;
  broken: boolean;
}

interface Indent {
  kind: "indent";
  contents: Doc;
}

type Mark =
  | { kind: "space" | "line" | "clingingLine" | "softLine" | "hardLine" | "blankLine" }
  | { kind: "ifBroken" | "aside"; text: string };

/** Spaces do not add up, and vanish at either end of a line. */
export const space: Doc = { kind: "space" };
/** A space, or a line break. */
export const line: Doc = { kind: "line" };
/** A `line`, except that it does not leave a closing parenthesis alone on its line. */
export const clingingLine: Doc = { kind: "clingingLine" };
/** Nothing, or a line break. */
export const softLine: Doc = { kind: "softLine" };
/** A line break that breaks every group around it. Line breaks do not add up; the last sets the indentation. */
export const hardLine: Doc = { kind: "hardLine" };
export const blankLine: Doc = { kind: "blankLine" };

export const group = (contents: Doc, broken = false): Doc => ({ kind: "group", contents, broken });
export const indent = (contents: Doc): Doc => ({ kind: "indent", contents });
/** Text that appears only when the group around it is broken. */
export const ifBroken = (text: string): Doc => ({ kind: "ifBroken", text });
/** Text that may run past the margin: it is never a reason to break the line it ends. */
export const aside = (text: string): Doc => ({ kind: "aside", text });

interface GroupStart {
  kind: "groupStart";
  /** On one line; infinite if it must break. */
  width: number;
  /** The index of its `groupEnd`. */
  end: number;
}

type Piece = string | Mark | GroupStart | { kind: "groupEnd" | "indentStart" | "indentEnd" };

const GROUP_END: Piece = { kind: "groupEnd" };
const INDENT_START: Piece = { kind: "indentStart" };
const INDENT_END: Piece = { kind: "indentEnd" };

function flatten(document: Doc): Piece[] {
  const pieces: Piece[] = [];
  const work: (Doc | Piece)[] = [document];
  const open: { start: GroupStart; widthBefore: number; breaksBefore: number }[] = [];
  let width = 0;
  let breaks = 0;
  for (let next = work.pop(); next !== undefined; next = work.pop()) {
    if (typeof next === "string") {
      width += columns(next);
      if (next.includes("\n")) breaks++;
      if (next !== "") pieces.push(next);
    } else if (Array.isArray(next)) {
      for (let index = next.length - 1; index >= 0; index--) work.push(next[index]);
    } else if (next.kind === "group") {
      const start: GroupStart = { kind: "groupStart", width: 0, end: 0 };
      open.push({ start, widthBefore: width, breaksBefore: breaks });
      if (next.broken) breaks++;
      pieces.push(start);
      work.push(GROUP_END, next.contents);
    } else if (next.kind === "indent") {
      pieces.push(INDENT_START);
      work.push(INDENT_END, next.contents);
    } else {
      if (next.kind === "space" || next.kind === "line" || next.kind === "clingingLine") width++;
      else if (next.kind === "hardLine" || next.kind === "blankLine") breaks++;
      const closed = next.kind === "groupEnd" ? open.pop() : undefined;
      if (closed) {
        closed.start.width = breaks > closed.breaksBefore ? Number.POSITIVE_INFINITY : width - closed.widthBefore;
        closed.start.end = pieces.length;
      }
      pieces.push(next);
    }
  }
  return pieces;
}

/** For each piece, the width from there to the next place where the line could break. */
function widthsToNextBreak(pieces: Piece[]): Int32Array {
  const widths = new Int32Array(pieces.length + 1);
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index];
    const after = widths[index + 1];
    if (typeof piece === "string") {
      const lineEnd = piece.indexOf("\n");
      widths[index] = lineEnd < 0 ? columns(piece) + after : columns(piece.slice(0, lineEnd));
    } else if (piece.kind === "space") widths[index] = 1 + after;
    else if (piece.kind === "ifBroken") widths[index] = piece.text.length + after;
    else if (piece.kind.startsWith("group") || piece.kind.startsWith("indent")) widths[index] = after;
  }
  return widths;
}

/** Holds back white space until text follows it. */
class Page {
  private readonly parts: string[] = [];
  private column = 0;
  private owedLines = 0;
  private owedSpaces = 0;

  nextColumn(): number {
    return this.column + this.owedSpaces;
  }

  holdsOnlyParenthesis(): boolean {
    return this.column > 0 && /^\n+ *\)$/.test(this.parts[this.parts.length - 1]);
  }

  space(): void {
    if (this.column > 0) this.owedSpaces = 1;
  }

  breakLine(count: number, indentation: number): void {
    this.owedLines = this.parts.length === 0 ? 0 : Math.max(this.owedLines, count);
    this.owedSpaces = indentation;
    this.column = 0;
  }

  write(text: string): void {
    this.parts.push("\n".repeat(this.owedLines) + " ".repeat(this.owedSpaces) + text);
    const lastLine = text.lastIndexOf("\n") + 1;
    this.column = lastLine > 0 ? columns(text.slice(lastLine)) : this.nextColumn() + columns(text);
    this.owedLines = 0;
    this.owedSpaces = 0;
  }

  text(): string {
    return this.parts.length === 0 ? "" : `${this.parts.join("")}\n`;
  }
}

/** The text of a document, ending in a newline unless it is empty. */
export function layOut(document: Doc): string {
  const pieces = flatten(document);
  const widths = widthsToNextBreak(pieces);
  const page = new Page();
  let indentation = 0;
  /** Pieces before this index are in a group that fits. */
  let flatUntil = 0;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const flat = index < flatUntil;
    if (typeof piece === "string") {
      page.write(piece);
      continue;
    }
    switch (piece.kind) {
      case "groupStart":
        if (!flat && page.nextColumn() + piece.width + widths[piece.end] <= WIDTH) flatUntil = piece.end;
        break;
      case "indentStart":
        indentation += INDENT;
        break;
      case "indentEnd":
        indentation -= INDENT;
        break;
      case "space":
        page.space();
        break;
      case "line":
      case "softLine":
      case "hardLine":
        if (!flat) page.breakLine(1, indentation);
        else if (piece.kind === "line") page.space();
        break;
      case "clingingLine":
        if (flat || page.holdsOnlyParenthesis()) page.space();
        else page.breakLine(1, indentation);
        break;
      case "blankLine":
        page.breakLine(2, indentation);
        break;
      case "ifBroken":
        if (!flat) page.write(piece.text);
        break;
      case "aside":
        page.space();
        page.write(piece.text);
        break;
    }
  }
  return page.text();
}
