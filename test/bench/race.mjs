// Runs contestants one at a time, each in a fresh process. Rounds are interleaved and rotated, so that a change in the
// machine's speed falls on all of them alike.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { median } from "../../src/cli/lattice/configurations.ts";

const TIME_LIMIT_MS = 120_000;
/** Without Node.js's own settings: NODE_EXTRA_CA_CERTS alone can triple its start-up, which flatters every ratio to it. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** Gives each contestant's medians: `{ label, wall, cpu, megabytes }`, with times in milliseconds. */
export async function race(contestants, rounds, { sameOutput = true } = {}) {
  const runs = contestants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const index = (round + turn) % contestants.length;
      showProgress(`round ${round + 1} of ${rounds}, run ${turn + 1} of ${contestants.length}`);
      const run = await runOnce(contestants[index]).finally(() => showProgress(""));
      runs[index].push(run);
      const reference = sameOutput ? 0 : index;
      const expected = runs[reference][0].output;
      if (run.output === expected) continue;
      const [first, second] = [reference, index].map((which) => contestants[which].label);
      throw new Error(
        `${first} printed ${JSON.stringify(expected)}, but ${second} printed ${JSON.stringify(run.output)}`,
      );
    }
  }
  return contestants.map(({ label }, index) => {
    const of = (key) => median(runs[index].map((run) => run[key]));
    return { label, wall: of("wall"), cpu: of("cpu"), megabytes: of("megabytes") };
  });
}

async function runOnce({ label, command: [program, ...words], reportOn, wholeProcess, settings }) {
  const started = performance.now();
  const child = spawn(program, words, {
    env: { ...env, VENN_CACHE: "off", ...settings },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: TIME_LIMIT_MS,
  });
  const stop = () => child.kill();
  process.on("exit", stop);
  const reading = child.stdio.map(async (stream) => stream && Buffer.concat(await stream.toArray()).toString());
  const [code, signal] = await once(child, "close").finally(() => process.off("exit", stop));
  const wall = performance.now() - started;
  const texts = await Promise.all(reading);
  if (child.killed) throw new Error(`${label} ran for over ${TIME_LIMIT_MS / 1000} s`);
  if (code !== 0) throw new Error(`${label} stopped with ${signal ?? `exit code ${code}`}:\n${texts[2].trimEnd()}`);
  // Worker threads inherit the probe, and end before the main thread does.
  const report = JSON.parse(texts[reportOn].trimEnd().split("\n").at(-1));
  return { ...report, ...(wholeProcess && { wall, cpu: report.processCpu }), output: texts[1] };
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
}
