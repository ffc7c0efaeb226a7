// The entry of the bundle under test: every way there is to run a program, behind one plain interface.
import { execute } from "../../runtime/execute.ts";
import { program as running } from "../../runtime/program.ts";
import { renderDiagnostic } from "../../runtime/report.ts";
import { embed } from "../../runtime/system.ts";
import type { Program } from "../../src/cast/tree.ts";
import { formatSource } from "../../src/format/format.ts";
import { analyse, type Engine, prepare } from "../../src/pipeline.ts";
import { Source } from "../../src/syntax/source.ts";
import { parse, shape, sourceOf } from "../syntax/trees.ts";
import { Evaluator, Unsound } from "./evaluator/evaluate.ts";
import { NoVerdict } from "./evaluator/membership.ts";

export { Stats } from "../../src/vm/index.ts";

/** `blame` is the kind and place of the error that ended the run, and `error` is all its text. */
export interface Run {
  readonly stdout: string;
  readonly blame?: string;
  readonly error?: string;
}

export function check(text: string, { path = "main.venn", ...options } = {}) {
  const { program, diagnostics } = analyse(new Source(path, text), options);
  const errors = diagnostics.filter(({ kind }) => kind !== "warning");
  return { program, errors, warns: errors.length < diagnostics.length };
}

export const format = (text: string) => formatSource(sourceOf(text));
export const treeOf = (text: string) => shape(parse(text).module.items);
export const render = (diagnostic) => renderDiagnostic(diagnostic, false);

function observe(start): Run {
  let stdout = "";
  const { diagnostic } = start({ stdout: (text) => (stdout += text) });
  if (!diagnostic) return { stdout };
  const { kind, place } = diagnostic;
  return { stdout, blame: `${kind} at ${place?.line}:${place?.column}+${place?.width}`, error: render(diagnostic) };
}

export function run(program: Program, engine: Engine): Run {
  return observe(prepare(program, engine, []));
}

export function evaluate(program: Program) {
  const evaluator = new Evaluator(program);
  running.locate = (site) => program.info.locate(site);
  try {
    const outcome = observe((embedding) => {
      embed(embedding);
      return execute(() => evaluator.run());
    });
    return { ...outcome, ...evaluator.casts.counts, caught: evaluator.caught };
  } catch (thrown) {
    if (thrown instanceof NoVerdict) return { noVerdict: thrown.message };
    if (thrown instanceof Unsound) return { unsound: thrown.message };
    throw thrown;
  }
}
