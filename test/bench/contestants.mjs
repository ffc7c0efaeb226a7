// Prepares what is raced. A contestant is a command line with a label:
//
//   { label, command, reportOn, wholeProcess, settings }
//
// Its probe reports on the file descriptor `reportOn`. Times leave out start-up unless `wholeProcess` is set.
// `settings` are added to its environment.
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { renderDiagnostic } from "../../runtime/report.ts";
import { analyseFile } from "../../src/cli/launch.ts";
import { standaloneModule } from "../../src/cli/standalone.ts";
import { acceptedProgram } from "../../src/pipeline.ts";
import { CompileFailure } from "../../src/syntax/source.ts";
import { projectPath } from "./suite.mjs";

// A version of a benchmark is a label, an entry file, and the modules that lose their annotations.
export const typed = ({ main }) => ({ label: "typed", entry: main, untyped: [] });
export const untyped = ({ main, modules }) => ({ label: "untyped", entry: main, untyped: modules });
export const withCasts = ({ casts }) => ({ label: "casts", entry: casts, untyped: [] });

/** `configuration` says of each module whether it is typed. */
export function mixed(benchmark, configuration) {
  if (!configuration.includes(false)) return typed(benchmark);
  if (!configuration.includes(true)) return untyped(benchmark);
  const kept = benchmark.modules.filter((_, module) => configuration[module]);
  return {
    label: `typed ${kept.map((path) => basename(path, ".venn")).join(" ")}`,
    entry: benchmark.main,
    untyped: benchmark.modules.filter((path) => !kept.includes(path)),
  };
}

export function node(label, ...words) {
  const command = [process.execPath, "--require", projectPath("test/bench/probe.cjs"), ...words.map(String)];
  return { label, command, reportOn: 3 };
}

export const twin = (benchmark, size) => node("JavaScript", ...benchmark.twinFlags, benchmark.twin, size);

export const hasRacket = () => spawnSync("racket", ["--version"]).status === 0;

export class Contestants {
  #written = new Set();

  /** Generated JavaScript goes to `keep`, and everything else to `scratch`. */
  constructor(scratch, keep = scratch) {
    this.scratch = scratch;
    this.keep = keep;
    mkdirSync(keep, { recursive: true });
  }

  compiled({ name }, version, size) {
    const output = join(this.keep, `${name}.${version.label.replaceAll(" ", "+")}.mjs`);
    if (!this.#written.has(output)) writeFileSync(output, compile(version, output));
    this.#written.add(output);
    return node(version.label, output, size);
  }

  onVm(version, size) {
    return node(`${version.label} on the VM`, join(this.scratch, "on-vm.mjs"), version.entry, size, ...version.untyped);
  }

  /** The Racket twin of a version, which has the same modules. */
  racket(benchmark, version, size) {
    const folder = join(this.scratch, `${benchmark.name} ${version.label}`);
    cpSync(benchmark.racket, folder, { recursive: true });
    const isTyped = (module) => !version.untyped.includes(module);
    for (const module of benchmark.modules) {
      const file = `${basename(module, ".venn")}.rkt`;
      const plain = isTyped(benchmark.main) ? "boundary.rkt" : join("untyped", file);
      copyFileSync(join(folder, isTyped(module) ? join("typed", file) : plain), join(folder, file));
    }
    const [main, probe] = [join(folder, "main.rkt"), projectPath("test/bench/probe.rkt")];
    const made = spawnSync("racket", ["-l-", "raco", "make", main], { encoding: "utf8" });
    if (made.status !== 0) throw new Error(`Racket cannot compile the version "${version.label}":\n${made.stderr}`);
    return { label: `${version.label} in Racket`, command: ["racket", probe, main, `${size}`], reportOn: 2 };
  }
}

/** What `venn compile` writes, but with a choice of untyped modules. */
function compile({ label, entry, untyped }, output) {
  try {
    const program = acceptedProgram(analyseFile(entry, { untyped }));
    return standaloneModule(program, { entry, output }).code;
  } catch (error) {
    const isRefusal = error instanceof CompileFailure;
    const cause = isRefusal ? error.diagnostics.map((each) => renderDiagnostic(each, false)).join("\n") : error.stack;
    throw new Error(`the version "${label}" does not compile:\n${cause}`);
  }
}
