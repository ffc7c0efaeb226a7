// The long run: batches of generated programs, each with a seed of its own, until enough have been run.
import { writeSync } from "node:fs";
import { parseArgs } from "node:util";
import { workerData } from "node:worker_threads";
import { programs, spinningPrograms } from "./generator/programs.ts";
import { instantiate } from "./instantiate.ts";
import { checkBoundedCasts, checkProgram, GAUGES, newTally, search } from "./properties.ts";

const USAGE = "usage: npm run fuzz -- [--programs COUNT] [--seed FIRST]";
const BATCH = 50;
/** Types are hash-consed and never freed, so the toolchain is replaced now and then. */
const BATCHES_PER_TOOLCHAIN = 40;
const BATCHES_PER_REPORT = 10;

/** The console of a worker waits for its event loop, which a busy one never reaches. */
const say = (line: string, descriptor = 1) => writeSync(descriptor, `${line}\n`);

function readOptions() {
  try {
    const { values } = parseArgs({ options: { programs: { type: "string" }, seed: { type: "string" } } });
    const [wanted, first] = [values.programs ?? 100_000, values.seed ?? Date.now() % 1e9].map(Number);
    if (Number.isSafeInteger(wanted) && Number.isSafeInteger(first)) return { wanted, first };
  } catch (error) {
    say(error.message, 2);
  }
  say(USAGE, 2);
  process.exit(2);
}

const { wanted, first } = readOptions();
const tally = { ...newTally(), loops: 0, violations: 0 };
let toolchain: unknown;
say(`first seed: ${first}`);
for (let batch = 0; tally.programs < wanted; batch++) {
  if (batch % BATCHES_PER_TOOLCHAIN === 0) toolchain = instantiate(workerData, GAUGES);
  const seed = first + batch;
  const counted = (shrinking: boolean) => (shrinking ? newTally() : tally);
  const checkLoop = (loop, shrinking: boolean) => {
    checkBoundedCasts(toolchain, loop);
    tally.loops += Number(!shrinking);
  };
  const violations = [
    search(programs, (program, shrinking) => checkProgram(toolchain, program, counted(shrinking), !shrinking), {
      seed,
      numRuns: BATCH,
    }),
    search(spinningPrograms, checkLoop, { seed, numRuns: BATCH / 25 }),
  ].filter(Boolean);
  for (const { message } of violations) say(`\n===== seed ${seed}: ${message}`);
  tally.violations += violations.length;
  if (batch % BATCHES_PER_REPORT === 0 || tally.programs >= wanted) say(`seed ${seed}: ${JSON.stringify(tally)}`);
}
process.exit(tally.violations > 0 ? 1 : 0);
