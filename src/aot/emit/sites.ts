// Numbers the places that a compiled program can blame, and writes the table that runtime/compiled/places.ts reads.
import { PLACES_PER_ENTRY } from "../../../runtime/compiled/places.ts";
import { NO_SITE, type Site } from "../../../runtime/program.ts";
import type { ProgramInfo } from "../../bytecode/instructions.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";

export class SiteTable {
  private readonly files = new Map<string, number>();
  private readonly lines = new Map<string, { index: number; row: Expression }>();
  /** Entry 0 is nowhere. Unlike `NO_SITE`, it stays so when a call adds to it. */
  private readonly entries = new Map<string, { index: number; row: number[] }>([["", { index: 0, row: [] }]]);
  private readonly described = new Map<Site, number[]>();

  constructor(private readonly info: ProgramInfo) {}

  get isEmpty(): boolean {
    return this.entries.size === 1;
  }

  /** The number of the first of these sites. Those of the others follow it. */
  blame(...sites: Site[]): Expression {
    const places = sites.map((site) => this.describe(site));
    const row = places.every(([line]) => line < 0) ? [] : places.flat();
    const name = row.join();
    const index = this.entries.get(name)?.index ?? this.entries.size;
    this.entries.set(name, { index, row });
    return js.number(index * PLACES_PER_ENTRY);
  }

  /** For an annotation, where messages tell one in the library from none at all. */
  origin(site: Site): Expression {
    return site === NO_SITE ? js.number(NO_SITE) : this.blame(site);
  }

  private describe(site: Site): number[] {
    let row = this.described.get(site);
    if (!row) {
      const place = this.info.locate(site);
      row = place
        ? [this.lineIndex(place.file, place.line, place.text, place.skipped), place.column, place.width]
        : [-1, 0, 0];
      this.described.set(site, row);
    }
    return row;
  }

  private lineIndex(file: string, line: number, text: string, skipped = 0): number {
    const fileIndex = this.files.get(file) ?? this.files.size;
    this.files.set(file, fileIndex);
    const name = `${fileIndex} ${line} ${skipped} ${text.length}`;
    let known = this.lines.get(name);
    if (!known) {
      const parts = [js.number(fileIndex), js.number(line), js.string(text), ...(skipped ? [js.number(skipped)] : [])];
      known = { index: this.lines.size, row: js.array(parts) };
      this.lines.set(name, known);
    }
    return known.index;
  }

  table(): Expression {
    return js.array([
      js.array([...this.files.keys()].map(js.string)),
      js.array([...this.lines.values()].map(({ row }) => row)),
      js.array([...this.entries.values()].map(({ row }) => js.array(row.map(js.number)))),
    ]);
  }
}
