import { isTerminal, system } from "../../../runtime/system.ts";
import { acceptedProgram } from "../../pipeline.ts";
import { wholeNumber } from "../arguments.ts";
import type { Installation } from "../installation.ts";
import { latticeChart } from "../lattice/chart.ts";
import { type Configuration, configurations, type Summary, summarise } from "../lattice/configurations.ts";
import { analyseFile, type EngineFlags, engineOf } from "../launch.ts";
import { describeDifference, firstDifference, type MeasuredRun, Runner } from "../measured-run.ts";
import { Refusal } from "../refusal.ts";
import { counted, printError, printLine, STDERR, table } from "../terminal.ts";
import { checkOutputPath, writeOutputs } from "../write.ts";

interface LatticeFlags extends EngineFlags {
  readonly json?: boolean;
  readonly svg?: string;
  readonly repeats?: string;
  readonly sample?: string;
  readonly seed?: string;
  readonly lazyCasts?: boolean;
}

/** Below this, a run is mostly the JavaScript engine warming up. */
const RELIABLE_MILLISECONDS = 50;
const BAR_WIDTH = 30;

export async function lattice(
  [file, ...args]: string[],
  flags: LatticeFlags,
  installation: Installation,
): Promise<number> {
  const { vm, castOps, lazyCasts, svg } = flags;
  const repeats = wholeNumber("--repeats", flags.repeats ?? "3", 1);
  const limit = wholeNumber("--sample", flags.sample ?? "256", 2);
  const seed = wholeNumber("--seed", flags.seed ?? "1", 0);
  engineOf(flags);
  if (file.endsWith(".gcl")) throw new Refusal("`venn lattice` needs a .venn file: a .gcl file has no modules");
  const analysis = analyseFile(file, { lazyCasts });
  acceptedProgram(analysis);
  const modules = analysis.files;
  if (svg) checkOutputPath(svg, modules);

  const mixes = configurations(modules.length, limit, seed);
  const runner = new Runner(installation);
  const times = await timeAll(mixes, repeats, (typed) =>
    runner.run({ file, args, vm, castOps, lazyCasts, untyped: modules.filter((_, module) => !typed[module]) }),
  ).finally(() => runner.close());
  if (typeof times === "string") {
    if (flags.json) printLine(JSON.stringify({ agree: false, modules, problem: times }, null, 2));
    printError(`${legend(modules)}\n\nvenn: ${times}`);
    return 1;
  }

  const summary = summarise(mixes, times);
  const engine = vm ? "vm" : "aot";
  if (flags.json) {
    const { timings, mean, worst } = summary;
    const deliverable = Object.fromEntries(summary.deliverable.map(({ bound, share }) => [bound, share]));
    const listed = timings.map((timing) => ({ ...timing, typed: modules.filter((_, module) => timing.typed[module]) }));
    const sampled = mixes.length < 2 ** modules.length;
    const data = { agree: true, engine, modules, repeats, sampled, configurations: listed, mean, worst, deliverable };
    printLine(JSON.stringify(data, null, 2));
  } else printLine(report(modules, summary, repeats, seed));
  if (svg) writeOutputs([{ path: svg, contents: latticeChart(file, engine, modules, summary) }]);
  return 0;
}

/** The times of each configuration's runs, or why they cannot be compared. Rounds are interleaved against drift. */
async function timeAll(
  mixes: readonly Configuration[],
  repeats: number,
  run: (typed: Configuration) => Promise<MeasuredRun>,
): Promise<number[][] | string> {
  const times = mixes.map((): number[] => []);
  const total = mixes.length * repeats;
  let first: MeasuredRun | undefined;
  try {
    for (let done = 0; done < total; done++) {
      const filled = "█".repeat(Math.floor((BAR_WIDTH * done) / total));
      showProgress(`${filled.padEnd(BAR_WIDTH, "░")} run ${done + 1} of ${total}`);
      const typed = mixes[done % mixes.length];
      const ran = await run(typed);
      if (ran.exitCode !== 0 || !ran.measurement) {
        return `configuration ${marks(typed)} stopped with exit code ${ran.exitCode}\n${ran.stderr}`.trimEnd();
      }
      first ??= ran;
      const difference = firstDifference(first, ran);
      if (difference) return `two runs differ, ${describeDifference(difference, [marks(mixes[0]), marks(typed)])}`;
      times[done % mixes.length].push(ran.measurement.milliseconds);
    }
    return times;
  } finally {
    showProgress("");
  }
}

function showProgress(text: string): void {
  if (isTerminal(STDERR)) system.writeError(`\r${text}\x1b[K`);
}

function marks(typed: Configuration): string {
  return typed.map((isTyped) => (isTyped ? "●" : "○")).join("");
}

function legend(modules: readonly string[]): string {
  return `modules, left to right (● typed, ○ untyped): ${modules.join(", ")}`;
}

function report(modules: readonly string[], summary: Summary, repeats: number, seed: number): string {
  const { timings, mean, worst, deliverable } = summary;
  const ratio = (overhead: number): string => `${overhead.toFixed(2)}×`;
  const rows = timings.map((t) => [marks(t.typed), `${t.milliseconds.toFixed(1)} ms`, ratio(t.overhead)]);
  const sample = timings.length < 2 ** modules.length ? ` (a sample of 2^${modules.length}, seed ${seed})` : "";
  const lines = [
    legend(modules),
    "",
    table([["configuration", "time", "overhead"], ...rows]),
    "",
    `All ${timings.length} configurations${sample} print the same. Each time is the median of ${counted(repeats, "run")}.`,
    `overhead: mean ${ratio(mean)}, worst ${ratio(worst)}`,
    deliverable.map(({ bound, share }) => `${bound}-deliverable: ${Math.floor(share * 100)}%`).join(", "),
  ];
  if (timings[0].milliseconds < RELIABLE_MILLISECONDS) {
    lines.push(`The program runs for under ${RELIABLE_MILLISECONDS} ms, so these ratios are mostly noise.`);
  }
  return lines.join("\n");
}
