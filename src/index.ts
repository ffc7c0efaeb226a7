// The library. api.d.ts declares and documents it.
import type * as Api from "./api.d.ts";
import { link } from "./cli/launch.ts";
import { Refusal } from "./cli/refusal.ts";
import { Sources } from "./cli/sources.ts";
import { standaloneModule } from "./cli/standalone.ts";
import { declarationsOf } from "./declarations/index.ts";
import { diagnosticData } from "./diagnostic-data.ts";
import { type Analysis, acceptedProgram, analyse, isStackOverflow } from "./pipeline.ts";
import { CompileFailure, Source } from "./syntax/source.ts";
import { TypeTooComplex } from "./types/index.ts";

export const check: typeof Api.check = (source, options = {}) => {
  const entry = entryOf(source, options);
  try {
    const { program, diagnostics } = analyseEntry(entry, options);
    return { ok: program !== undefined, diagnostics: diagnostics.map(diagnosticData) };
  } catch (error) {
    return refused(entry, error);
  }
};

export const compile: typeof Api.compile = (source, options = {}) => {
  const entry = entryOf(source, options);
  try {
    const analysis = analyseEntry(entry, options);
    const { library, outputPath: output = entry.path } = options;
    const { code } = standaloneModule(acceptedProgram(analysis), { entry: entry.path, output, library });
    const types = library ? analysis.exportTypes : undefined;
    return { ok: true, diagnostics: [], code, ...(types && { declarations: declarationsOf(types) }) };
  } catch (error) {
    return refused(entry, error);
  }
};

export const run: typeof Api.run = async (source, options = {}) => {
  const entry = entryOf(source, options);
  const printed = { stdout: "", stderr: "" };
  const collect = (stream: keyof typeof printed) => (text: string) => {
    printed[stream] += text;
  };
  try {
    const start = await link(acceptedProgram(analyseEntry(entry, options)), { name: options.vm ? "vm" : "javascript" });
    const { args = [], stdin = "" } = options;
    const { exitCode, diagnostic } = start({ args, stdin, stdout: collect("stdout"), stderr: collect("stderr") });
    return { ok: exitCode === 0, exitCode, ...printed, diagnostics: diagnostic ? [diagnosticData(diagnostic)] : [] };
  } catch (error) {
    return { ...refused(entry, error), exitCode: 2, ...printed };
  }
};

function entryOf(source: string, { path = "main.venn" }: Api.Options): Source {
  if (typeof source !== "string") throw new TypeError("the source must be the program's text, as a string");
  return new Source(path, source);
}

function analyseEntry(entry: Source, { readFile, untyped, lazyCasts }: Api.Options): Analysis {
  const sources = new Sources(
    readFile &&
      ((path) => {
        const text = readFile(path);
        if (text === undefined) throw new Refusal(`cannot read ${path}: there is no such file`);
        return new Source(path, text);
      }),
  );
  return analyse(sources.add(entry), { load: sources.load, untyped, lazyCasts });
}

function refused(entry: Source, error: unknown): { ok: false; diagnostics: Api.Diagnostic[] } {
  if (error instanceof CompileFailure) return { ok: false, diagnostics: error.diagnostics.map(diagnosticData) };
  const ofWholeFile = (kind: Api.Diagnostic["kind"], message: string): ReturnType<typeof refused> => {
    const place = entry.place({ start: 0, end: 0 });
    return { ok: false, diagnostics: [diagnosticData({ kind, message, place, notes: [] })] };
  };
  if (error instanceof TypeTooComplex) return ofWholeFile("type error", error.message);
  if (!isStackOverflow(error)) throw error;
  return ofWholeFile(
    "syntax error",
    "nesting too deep for this thread's stack; use a worker with a larger `stackSizeMb`",
  );
}
