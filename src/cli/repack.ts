// `--minify` and `--bundle`: the compiled module goes through esbuild, which also composes the source maps.
import { isBuiltin } from "node:module";
import { basename, dirname, resolve } from "node:path";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import type { Place } from "../../runtime/report.ts";
import type { Extern, ProgramInfo } from "../cast/tree.ts";
import { CompileFailure } from "../syntax/source.ts";
import { moduleFile } from "./externs.ts";
import type { Installation } from "./installation.ts";
import { withEsbuild } from "./packages.ts";
import { Refusal } from "./refusal.ts";
import { realPath } from "./sources.ts";
import type { JavaScriptModule } from "./standalone.ts";

export interface RepackOptions {
  readonly entry: string;
  readonly output: string;
  readonly minify?: boolean;
  /** Then the module must have been generated with `bundledSpecifier`. */
  readonly bundle?: boolean;
  readonly executable?: boolean;
}

const EXTERN = "venn-extern:";

/** One specifier can mean different files in different source files, so the bundler is told which extern asks. */
export function bundledSpecifier({ externs }: ProgramInfo, extern: Extern): string {
  const specifier = extern.module?.specifier ?? "";
  return isBuiltin(specifier) ? specifier : `${EXTERN}${externs.indexOf(extern)}`;
}

/** `inputs` are the files that went into a bundle. */
export function repack(
  { code, map }: JavaScriptModule,
  info: ProgramInfo,
  options: RepackOptions,
  installation: Installation,
): Promise<JavaScriptModule & { inputs: string[] }> {
  // esbuild writes paths from here into the comments of a bundle.
  const project = dirname(realPath(options.entry));
  const outfile = realPath(options.output);
  const inlineMap = map && `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  // The map's sources are relative to the output, so the module must seem to be there.
  const name = map
    ? { sourcefile: basename(outfile), resolveDir: dirname(outfile) }
    : { sourcefile: basename(options.entry) };
  const settings = {
    stdin: { contents: code + (inlineMap ?? ""), ...name },
    absWorkingDir: project,
    outfile,
    bundle: options.bundle,
    minify: options.minify,
    sourcemap: map ? "external" : false,
    format: "esm",
    platform: "node",
    charset: "utf8",
    write: false,
    metafile: true,
    logLevel: "silent",
    plugins: options.bundle ? [externsPlugin(info)] : [],
  } satisfies BuildOptions;

  return withEsbuild(installation, async (esbuild) => {
    const build = (banner: string) =>
      esbuild.build({ ...settings, banner: { js: banner } }).catch((error: Error | BuildFailure) => {
        throw "errors" in error ? bundlingFailure(error.errors, info) : error;
      });
    let built = await build("");
    const imports = Object.values(built.metafile.outputs).flatMap((output) => output.imports);
    if (imports.some(({ kind }) => kind === "require-call")) built = await build(requireShim(options.executable));
    const text = (path: string) => built.outputFiles.find((file) => file.path === path)?.text;
    const inputs = Object.keys(built.metafile.inputs).map((input) => resolve(project, input));
    return { code: text(outfile) ?? "", map: text(`${outfile}.map`), inputs: inputs.slice(0, -1) };
  });
}

/** A bundled CommonJS package may `require` Node.js's own modules, and an ES module has no `require`. */
function requireShim(executable: boolean | undefined): string {
  const base = executable ? "process.execPath" : "import.meta.url";
  return `const require = globalThis.process?.getBuiltinModule("node:module").createRequire(${base});`;
}

function externsPlugin({ externs }: ProgramInfo): Plugin {
  return {
    name: "externs",
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${EXTERN}`) }, async ({ path, kind }) => {
        const extern = externs[Number(path.slice(EXTERN.length))];
        const { specifier = "", importer = "" } = extern.module ?? {};
        const resolveDir = dirname(realPath(importer));
        const found = await build.resolve(moduleFile(extern.module) ?? specifier, { kind, resolveDir });
        if (found.errors.length === 0) return found;
        return { errors: [{ text: `cannot find the module ${JSON.stringify(specifier)} to bundle`, detail: extern }] };
      });
    },
  };
}

function bundlingFailure([{ text, location, detail }]: readonly Message[], info: ProgramInfo): Error {
  if (!info.externs.includes(detail)) {
    const where = location ? `${location.file}:${location.line}:${location.column + 1}: ` : "";
    return new Refusal(`cannot bundle: ${where}${text}`);
  }
  return new CompileFailure([
    { kind: "type error", message: text, place: info.locate(detail.site) as Place, notes: [] },
  ]);
}
