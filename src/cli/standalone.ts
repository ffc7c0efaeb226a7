// A compiled module as it is written to disk. It names sources from the entry module's folder, so it is the same
// wherever the project is and wherever the compiler was started.
import { basename, dirname } from "node:path";
import type { Place } from "../../runtime/report.ts";
import { generateJavaScript } from "../aot/index.ts";
import { compileBytecode } from "../bytecode/compile.ts";
import type { Extern, Program } from "../cast/tree.ts";
import { specifierFrom } from "./externs.ts";
import { portableRelative, realPath } from "./sources.ts";

export interface StandaloneOptions {
  readonly entry: string;
  readonly output: string;
  readonly library?: boolean;
  /** Gives the text of a source, and asks for a source map. */
  readonly sourceText?: (path: string) => string;
  /** Replaces the specifier by which the output would import an extern's module. */
  readonly specifier?: (extern: Extern) => string;
}

export interface JavaScriptModule {
  readonly code: string;
  /** JSON whose sources are relative to the output. */
  readonly map?: string;
}

export function standaloneModule({ steps, info }: Program, options: StandaloneOptions): JavaScriptModule {
  const { entry, output, sourceText } = options;
  const names = new Map([[entry, basename(entry)]]);
  const renamed = (place: Place | undefined): Place | undefined => {
    if (!place) return undefined;
    const file = names.get(place.file) ?? portableRelative(dirname(realPath(entry)), realPath(place.file));
    names.set(place.file, file);
    return { ...place, file };
  };
  const portable = {
    ...info,
    locate: (site: number) => renamed(info.locate(site)),
    checkOf: info.checkOf.bind(info),
  };
  const { code, map } = generateJavaScript(compileBytecode({ steps, info: portable }), {
    target: options.library ? "library" : "script",
    specifier: options.specifier ?? ((extern) => specifierFrom(output, extern)),
    sourceMap: sourceText && {},
  });
  if (!map || !sourceText) return { code };

  const paths = new Map([...names].map(([path, name]) => [name, path]));
  const parsed: { sources: string[] } = JSON.parse(map);
  const files = parsed.sources.map((name) => paths.get(name) as string);
  const sources = files.map((file) => portableRelative(dirname(realPath(output)), realPath(file)));
  const sourcesContent = files.map(sourceText);
  return { code, map: JSON.stringify({ ...parsed, file: basename(output), sources, sourcesContent }) };
}
