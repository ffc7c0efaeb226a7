// Turns offsets into lines and columns. A column counts code points in NFC, so it cannot be read off the
// offset. A long line is therefore cut once into short pieces that normalise on their own, each with its
// column, and a look-up only normalises the piece it falls in.

import type { Place } from "../../runtime/report.ts";
import { joinsPrevious, unprintable } from "./unicode.ts";

/** A line of up to this many columns is shown whole. */
const WHOLE_LINE = 160;
/** Of a longer one, this many columns are shown, about `PIECE` to twice `PIECE` of them before the place. */
const WINDOW = 120;
const PIECE = 32;

const NOT_ASCII = /[^\0-\x7f]/;

interface Pieces {
  offsets: number[];
  /** How many columns come before each piece. */
  columns: number[];
  length: number;
}

export class Lines {
  private readonly text: string;
  private readonly starts: number[] = [0];
  private readonly longLines = new Map<number, Pieces>();

  constructor(text: string) {
    this.text = text;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  place(file: string, start: number, end: number): Place {
    const index = lastAtMost(this.starts, start);
    const lineEnd = (this.starts[index + 1] ?? this.text.length + 1) - 1;
    let from = this.starts[index];
    let to = lineEnd;
    let skipped = 0;
    const pieces = to - from > WHOLE_LINE ? this.pieces(from, to) : undefined;
    if (pieces && pieces.length > WHOLE_LINE) {
      const first = Math.max(0, lastAtMost(pieces.offsets, start) - 1);
      from = pieces.offsets[first];
      skipped = pieces.columns[first];
      to = pieces.offsets[Math.max(first + 2, lastAtMost(pieces.columns, skipped + WINDOW) + 1)] ?? lineEnd;
    }
    const place: Place = {
      file,
      line: index + 1,
      column: skipped + columns(this.text.slice(from, start)) + 1,
      width: Math.max(1, columns(this.text.slice(start, Math.min(end, to)))),
      text: this.text.slice(from, to).normalize("NFC").replace(unprintable(), "\ufffd"),
    };
    if (skipped > 0) place.skipped = skipped;
    return place;
  }

  private pieces(lineStart: number, lineEnd: number): Pieces {
    let pieces = this.longLines.get(lineStart);
    if (pieces) return pieces;
    pieces = { offsets: [], columns: [], length: 0 };
    for (let from = lineStart; from < lineEnd; ) {
      let to = Math.min(from + PIECE, lineEnd);
      // No script piles this many marks on one letter; the bound keeps a file that does from being slow.
      const limit = Math.min(to + 8 * PIECE, lineEnd);
      while (to < limit && joinsPrevious().test(this.text.slice(to, to + 2))) to++;
      pieces.offsets.push(from);
      pieces.columns.push(pieces.length);
      pieces.length += columns(this.text.slice(from, to));
      from = to;
    }
    this.longLines.set(lineStart, pieces);
    return pieces;
  }
}

/** How many columns a text takes. */
export function columns(text: string): number {
  return NOT_ASCII.test(text) ? [...text.normalize("NFC")].length : text.length;
}

/** The index of the last of the ascending numbers that is at most `value`. */
function lastAtMost(numbers: number[], value: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (numbers[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
