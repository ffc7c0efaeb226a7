// The table that turns a compiled program's sites back into places in its source.
import type { Site } from "../program.ts";
import type { Place } from "../report.ts";

/** A call of several arguments has one entry for all its places. Its site is that of the first. */
export const PLACES_PER_ENTRY = 8;

export type PlaceTable = readonly [
  files: readonly string[],
  lines: readonly (readonly [file: number, line: number, text: string, skipped?: number])[],
  /** For each place, its index in `lines` (or -1 for nowhere), column and width. The last stands for any after it. */
  entries: readonly (readonly number[])[],
];

export function placeIn([files, lines, entries]: PlaceTable, site: Site): Place | undefined {
  const entry = entries[Math.floor(site / PLACES_PER_ENTRY)] ?? [];
  const [index, column, width] = entry.slice(Math.min((site % PLACES_PER_ENTRY) * 3, entry.length - 3));
  if (!lines[index]) return undefined;
  const [file, line, text, skipped] = lines[index];
  return { file: files[file], line, column, width, text, ...(skipped && { skipped }) };
}
