// Finds the JavaScript modules that externs name, from the source file that names them.
import { dirname, posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { importModule } from "../../runtime/interop/index.ts";
import type { Extern } from "../cast/tree.ts";
import { realPath } from "./sources.ts";

interface CommonJsModule {
  exports: (specifier: string) => Promise<unknown>;
  _compile(code: string, file: string): void;
}

/** `import()` as if it were written in `file`. Node.js 20 has no public way to say where an import starts from. */
function importFrom(file: string, specifier: string): Promise<unknown> {
  const { Module } = process.getBuiltinModule("node:module");
  const stand = new Module(file) as unknown as CommonJsModule;
  stand._compile("module.exports = (specifier) => import(specifier);", file);
  return stand.exports(specifier);
}

/** The namespace of each extern, in order. A module that fails to load is reported when its declaration runs. */
export async function loadExterns(externs: readonly Pick<Extern, "module">[]): Promise<unknown[]> {
  const modules: unknown[] = [];
  for (const { module } of externs) {
    if (!module) modules.push(globalThis);
    else
      modules.push(await importModule(() => importFrom(realPath(module.importer), module.specifier), module.specifier));
  }
  return modules;
}

/** Where an extern's module is, if it is named by a path rather than as a package. */
function fileUrl(module: Extern["module"]): URL | undefined {
  if (!module || !/^(\.{0,2}\/|file:)/.test(module.specifier)) return undefined;
  const base = pathToFileURL(realPath(module.importer));
  return URL.canParse(module.specifier, base.href) ? new URL(module.specifier, base) : undefined;
}

export function moduleFile(module: Extern["module"]): string | undefined {
  try {
    const url = fileUrl(module);
    return url && fileURLToPath(url);
  } catch {
    // Such as a stray `%`: the import fails too, and says so at the declaration.
    return undefined;
  }
}

/** How a file at `output` names an extern's module. */
export function specifierFrom(output: string, extern: Extern): string {
  const url = fileUrl(extern.module);
  if (!url) return extern.module?.specifier ?? "";
  const path = posix.relative(pathToFileURL(dirname(realPath(output))).pathname, url.pathname);
  return `${path.startsWith("../") ? "" : "./"}${path}${url.search}${url.hash}`;
}
