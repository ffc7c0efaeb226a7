import type { Diagnostic } from "../../../runtime/report.ts";
import { diagnosticData, locationOf } from "../../diagnostic-data.ts";
import type { Analysis } from "../../pipeline.ts";
import { CompileFailure } from "../../syntax/source.ts";
import { findSources } from "../discover.ts";
import { analyseFile, type LanguageFlags } from "../launch.ts";
import { Refusal } from "../refusal.ts";
import { Sources } from "../sources.ts";
import { printDiagnostics, printError, printLine } from "../terminal.ts";

interface CheckFlags extends LanguageFlags {
  readonly json?: boolean;
  readonly casts?: boolean;
}

export function check(paths: string[], flags: CheckFlags): number {
  const sources = new Sources();
  const unreadable: string[] = [];
  const findings = findSources(paths).flatMap((file): Pick<Analysis, "diagnostics" | "casts">[] => {
    try {
      const { diagnostics, casts } = analyseFile(file, { ...flags, tests: () => true }, sources);
      return [{ diagnostics, casts }];
    } catch (error) {
      if (error instanceof CompileFailure) return [{ diagnostics: error.diagnostics, casts: [] }];
      if (!(error instanceof Refusal)) throw error;
      unreadable.push(error.message);
      return [];
    }
  });
  if (findings.length + unreadable.length === 0) throw new Refusal(`there are no .venn files in ${paths.join(", ")}`);
  // A module that several of the files import is reported once.
  const diagnostics: Diagnostic[] = distinct(findings.flatMap((found) => found.diagnostics));
  const casts = flags.casts ? distinct(findings.flatMap((found) => found.casts)) : undefined;
  const ok = unreadable.length === 0 && diagnostics.every(({ kind }) => kind === "warning");

  for (const message of unreadable) printError(`venn: ${message}`);
  if (flags.json) {
    const castData = casts?.map(({ place, type }) => ({ ...locationOf(place), type }));
    printLine(JSON.stringify({ ok, diagnostics: diagnostics.map(diagnosticData), casts: castData }, null, 2));
  } else {
    printDiagnostics(diagnostics);
    for (const { place, type } of casts ?? [])
      printLine(`${place.file}:${place.line}:${place.column}: cast to ${type}`);
  }
  return ok ? 0 : 2;
}

function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
