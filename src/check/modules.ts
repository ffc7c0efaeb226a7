// Files and their imports.
//
// A module's imports are checked before its own items, because their types are visible in the whole of it. Their code
// goes where the first `import` of them stands, so each runs once, and in order.
import type { Note } from "../../runtime/report.ts";
import type { Step } from "../cast/tree.ts";
import { parseModule } from "../syntax/parse.ts";
import { CompileFailure, type Source } from "../syntax/source.ts";
import type { ImportItem, Module } from "../syntax/tree.ts";
import type { CheckOptions, Compilation } from "./compilation.ts";
import { Context, type ModuleInterface } from "./context.ts";
import type { Exports } from "./exports.ts";
import { ItemChecker } from "./items.ts";

export interface CheckedModule {
  readonly syntax: Module;
  /** Absent if it has a syntax error. */
  readonly exports?: Exports;
  readonly steps: readonly Step[];
}

export function checkModule(compilation: Compilation, source: Source, tests?: CheckOptions["tests"]): CheckedModule {
  const { module: syntax, diagnostics } = parseModule(source);
  let checked: CheckedModule = { syntax, steps: [] };
  // With items missing, the type errors would be mostly about those.
  if (diagnostics.length > 0) compilation.findings.addSyntaxErrors(diagnostics);
  else {
    compilation.importChain.push(source);
    const checker = new ItemChecker(new Context(compilation, source), { tests });
    checker.checkAll(syntax.items);
    compilation.importChain.pop();
    checked = { syntax, exports: checker.exports, steps: checker.steps };
  }
  compilation.modules.set(source, checked);
  return checked;
}

/** No module if it could not be had, which is reported. No steps if an earlier `import` has them. */
export function importModule(cx: Context, node: ImportItem): { module?: ModuleInterface; steps: readonly Step[] } {
  const { compilation } = cx;
  const source = findSource(cx, node);
  if (!source) return { steps: [] };
  const { importChain, modules } = compilation;
  if (importChain.includes(source)) {
    const cycle = [...importChain.slice(importChain.indexOf(source)), source].map(({ path }) => path);
    cx.error(node.from, `import cycle: ${cycle.join(" -> ")}`);
    return { steps: [] };
  }
  const known = modules.get(source);
  if (known) return { module: known.exports, steps: [] };
  const { exports, steps } = checkModule(compilation, source);
  return { module: exports, steps };
}

function findSource(cx: Context, { from }: ImportItem): Source | undefined {
  const { options, findings } = cx.compilation;
  try {
    if (options.load) return options.load(from.value, cx.source);
    cx.error(from, `cannot import ${from.value}: there are no files here`);
  } catch (error) {
    if (error instanceof CompileFailure) findings.addSyntaxErrors(error.diagnostics);
    else if (error instanceof Error && !(error instanceof RangeError))
      cx.error(from, error.message, pathNote(from.value));
    else throw error;
  }
  return undefined;
}

function pathNote(specifier: string): Note | undefined {
  if (/\.(venn|gcl)$/.test(specifier)) return undefined;
  return { message: "`import` takes a file's whole name, with `.venn`; JavaScript comes in through `extern`" };
}
