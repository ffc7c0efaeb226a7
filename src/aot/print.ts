// Prints ESTree, and maps what it prints back to the Venn source.
import { addMapping, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { GENERATOR, type Generator, generate, type State } from "astring";
import type * as ES from "estree";
import type { Place } from "../../runtime/report.ts";

export interface Printed {
  readonly code: string;
  /** A source map as JSON. Its sources are the files of the places. */
  readonly map?: string;
}

/** `before` and `after` are text that goes around it. `placeOf` asks for a source map. */
export function print(
  before: string,
  body: ES.Program["body"],
  after: string,
  placeOf?: (node: object) => Place | undefined,
): Printed {
  const program: ES.Program = { type: "Program", sourceType: "module", body };
  if (!placeOf) return { code: before + generate(program) + after };

  const marks: [offset: number, place: Place][] = [];
  const marking = Object.entries(GENERATOR).map(([type, write]) => [
    type,
    function (this: Generator, node: ES.Node, state: State): void {
      const place = placeOf(node);
      if (place) marks.push([state.output.length, place]);
      Reflect.apply(write, this, [node, state]);
    },
  ]);
  const text = generate(program, { generator: Object.fromEntries(marking) });
  const map = new GenMapping();
  let line = before.split("\n").length;
  let lineStart = 0;
  let lineEnd = text.indexOf("\n");
  for (const [offset, place] of marks) {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf("\n", lineStart), line++) lineStart = lineEnd + 1;
    const original = { line: place.line, column: utf16Column(place) };
    addMapping(map, { source: place.file, original, generated: { line, column: offset - lineStart } });
  }
  return { code: before + text + after, map: JSON.stringify(toEncodedMap(map)) };
}

/** A place counts code points from 1, a source map UTF-16 units from 0. */
function utf16Column({ column, text, skipped = 0 }: Place): number {
  return skipped + [...text].slice(0, column - 1 - skipped).join("").length;
}
