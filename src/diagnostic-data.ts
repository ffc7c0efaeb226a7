// Diagnostics as the library and `venn check --json` give them out. This shape is public; the inner one is free to change.
import { type Diagnostic, type Place, renderDiagnostic } from "../runtime/report.ts";
import type * as Api from "./api.d.ts";

export function locationOf({ file, line, column }: Place): Api.Location {
  return { file, line, column };
}

export function diagnosticData(diagnostic: Diagnostic): Api.Diagnostic {
  const { kind, message, place, notes } = diagnostic;
  return {
    kind,
    message,
    ...(place && locationOf(place)),
    notes: notes.map((note) => ({ message: note.message, ...(note.place && locationOf(note.place)) })),
    text: renderDiagnostic(diagnostic, false),
  };
}
