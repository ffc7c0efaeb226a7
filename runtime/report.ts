/** A stretch of one source line, with all that is needed to show it once the source is gone. */
export interface Place {
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in code points of the line in NFC; a tab is one. */
  column: number;
  /** In the units of `column`: at least 1, and cut at the end of `text`. */
  width: number;
  /** The source line in NFC, or a window on it when it is very long. */
  text: string;
  /** How many columns of the line come before `text`, when that is a window. */
  skipped?: number;
}

export interface Note {
  message: string;
  place?: Place;
}

export interface Diagnostic {
  kind: "syntax error" | "type error" | "cast error" | "runtime error" | "warning";
  message: string;
  place: Place;
  notes: Note[];
}

/**
 * `FILE:LINE:COL: KIND: message`, a code frame, then the notes; no final newline.
 * Every compiled program that can fail carries this function, so keep it small.
 */
export function renderDiagnostic(diagnostic: Diagnostic, colour: boolean): string {
  const section = (kind: string, { message, place }: Note, hue: number): string => {
    const paint = (text: string): string => (colour ? `\x1b[1;${hue}m${text}\x1b[0m` : text);
    const head = `${paint(`${kind}:`)} ${message}`;
    if (!place) return head;
    const { file, line, column, width, text, skipped = 0 } = place;
    // Tabs stay tabs, so that the carets line up at any tab width.
    const margin = text.replace(/[^\t]/gu, " ").slice(0, column - 1 - skipped);
    const gutter = `${line}`.replace(/./g, " ");
    return `${file}:${line}:${column}: ${head}\n  ${line} | ${text}\n  ${gutter} | ${margin}${paint("^".repeat(width))}`;
  };
  return [
    section(diagnostic.kind, diagnostic, diagnostic.kind === "warning" ? 33 : 31),
    ...diagnostic.notes.map((note) => section("note", note, 36)),
  ].join("\n");
}
