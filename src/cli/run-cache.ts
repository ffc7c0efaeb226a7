// Spares `venn run` the compiling of a program that has not changed. Texts are compared whole; dates are not trusted.
import type { Extern } from "../cast/tree.ts";
import { acceptedProgram, analyse, compileInline, linkInline, type Runnable } from "../pipeline.ts";
import type { Source } from "../syntax/source.ts";
import { CacheFolder } from "./cache-folder.ts";
import { loadExterns } from "./externs.ts";
import type { Installation } from "./installation.ts";
import type { LanguageFlags } from "./launch.ts";
import { realPath, Sources } from "./sources.ts";

/** A shorter program compiles too quickly to be worth a file. */
const MIN_CHARACTERS = 1000;

interface Compiled {
  /** The entry is first. */
  readonly modules: readonly Pick<Source, "path" | "text">[];
  /** In the order in which they were loaded. The numbers are positions in `modules`. */
  readonly imports: readonly { specifier: string; importer: number; imported: number }[];
  readonly externs: readonly Pick<Extern, "module">[];
  readonly code: string;
}

export async function linkThroughCache(
  file: string,
  { untyped, lazyCasts }: LanguageFlags,
  { toolchain, largeStack }: Installation,
): Promise<Runnable> {
  // A program that needs the large stack to compile must also run on it.
  const cache = largeStack ? undefined : CacheFolder.chosen();
  const sources = new Sources();
  const entry = sources.open(file);
  const build = toolchain.slice(0, toolchain.indexOf("\n"));
  const key = JSON.stringify([build, realPath(file), file, untyped, lazyCasts]);
  let compiled = cache?.read(key) as Compiled | undefined;
  if (!compiled || !isCurrent(compiled, entry, sources)) {
    compiled = compile(entry, sources, { untyped, lazyCasts });
    const characters = compiled.modules.reduce((sum, { text }) => sum + text.length, 0);
    if (characters > MIN_CHARACTERS) cache?.write(key, compiled);
  }
  return linkInline(compiled.code, await loadExterns(compiled.externs));
}

function compile(entry: Source, sources: Sources, flags: LanguageFlags): Compiled {
  const positions = new Map([[entry, 0]]);
  const imports: Compiled["imports"][number][] = [];
  const load = (specifier: string, importer: Source): Source => {
    const source = sources.load(specifier, importer);
    const imported = positions.get(source) ?? positions.size;
    positions.set(source, imported);
    imports.push({ specifier, importer: positions.get(importer) as number, imported });
    return source;
  };
  const program = acceptedProgram(analyse(entry, { ...flags, load }));
  return {
    modules: [...positions.keys()].map(({ path, text }) => ({ path, text })),
    imports,
    externs: program.info.externs.map(({ module }) => ({ module })),
    code: compileInline(program),
  };
}

/** Follows each import afresh, since a symbolic link on the way may now lead elsewhere. */
function isCurrent(compiled: Compiled, entry: Source, sources: Sources): boolean {
  try {
    const { modules, imports } = compiled;
    const found = [entry];
    const isUnchanged = (at: number): boolean =>
      found[at].path === modules[at].path && found[at].text === modules[at].text;
    return (
      isUnchanged(0) &&
      imports.every(({ specifier, importer, imported }) => {
        found[imported] = sources.load(specifier, found[importer]);
        return isUnchanged(imported);
      })
    );
  } catch {
    // Compiling will meet the same trouble, and knows where to report it.
    return false;
  }
}
