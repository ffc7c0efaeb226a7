// The checker: from syntax trees to the cast language.
//
// modules.ts and items.ts walk a program's files; expressions.ts is the walk over expressions, and coerce.ts decides
// where a cast goes. library.ts brings in the part of the standard library that a program reaches.
import type { Diagnostic } from "../../runtime/report.ts";
import type { Program } from "../cast/tree.ts";
import type { Source } from "../syntax/source.ts";
import { type CheckOptions, Compilation } from "./compilation.ts";
import type { ExportTypes } from "./exports.ts";
import type { InsertedCast } from "./findings.ts";
import { checkModule } from "./modules.ts";

export { Session } from "./session.ts";
export type { CheckOptions, ExportTypes };

export interface CheckResult {
  /** Absent if there is an error. */
  readonly program?: Program;
  /** Errors and warnings, by file and place. */
  readonly diagnostics: Diagnostic[];
  readonly casts: readonly InsertedCast[];
  /** The paths of the program's modules, each after those that it imports. */
  readonly files: readonly string[];
  /** Absent if there is an error. */
  readonly exportTypes: ExportTypes | undefined;
}

export function checkProgram(entry: Source, options: CheckOptions = {}): CheckResult {
  const compilation = new Compilation(options);
  const { syntax, exports, steps } = checkModule(compilation, entry, options.tests);
  const { findings, library, info } = compilation;
  const accepted = findings.failed ? undefined : exports;
  for (const exported of accepted?.forJavaScript() ?? []) compilation.exports.push(exported);
  // Few commands want the casts or the types, and printing them takes time.
  return {
    program: accepted && { steps: library.steps.concat(steps), info },
    diagnostics: findings.diagnostics(),
    files: [...compilation.modules.keys()].map((source) => source.path),
    get casts() {
      return findings.insertedCasts((type) => compilation.print(type));
    },
    get exportTypes() {
      return accepted?.describe(syntax);
    },
  };
}

/** Checks the whole of the standard library, which no one program does. */
export function checkLibrary(): { program: Program; diagnostics: Diagnostic[] } {
  const { library, findings, info } = new Compilation({});
  library.checkAll();
  return { program: { steps: library.steps, info }, diagnostics: findings.diagnostics() };
}
