// The long run: batches of generated programs, each with a seed of its own, until enough have been run.
import { writeSync } from "node:fs";
import { parseArgs } from "node:util";
import { workerData } from "node:worker_threads";
import { programs, spinningPrograms } from "./generator/programs.ts";
import { instantiate } from "./instantiate.ts";
import { checkMutant, mutants } from "./mutants.ts";
import { checkBoundedCasts, checkProgram, GAUGES, newTally, search } from "./properties.ts";

const USAGE = "usage: npm run fuzz -- [--programs COUNT] [--seed FIRST] [--all-engines]";
const BATCH = [
  { arbitrary: programs, check: checkProgram, numRuns: 50 },
  { arbitrary: spinningPrograms, check: checkBoundedCasts, numRuns: 1 },
  { arbitrary: mutants(workerData.root), check: checkMutant, numRuns: 15 },
];
/** Types are hash-consed and never freed, so the toolchain is replaced now and then. */
const BATCHES_PER_TOOLCHAIN = 80;
const BATCHES_PER_REPORT = 10;
const MAX_VIOLATIONS = 50;

/** The console of a worker waits for its event loop, which a busy one never reaches. */
const say = (line: string, descriptor = 1) => writeSync(descriptor, `${line}\n`);

function readOptions() {
  try {
    const options = { programs: { type: "string" }, seed: { type: "string" }, "all-engines": { type: "boolean" } };
    const { values } = parseArgs({ options });
    const [wanted, first] = [values.programs ?? 100_000, values.seed ?? Date.now() % 1e9].map(Number);
    if (![wanted, first].every(Number.isSafeInteger)) throw new Error("the count and the seed must be whole numbers");
    return { wanted, first, takesTurns: !values["all-engines"] };
  } catch (error) {
    say(`${error.message}\n${USAGE}`, 2);
    process.exit(2);
  }
}

const { wanted, first, takesTurns } = readOptions();
const tally = { ...newTally(), violations: 0 };
const isDone = () => tally.programs >= wanted || tally.violations >= MAX_VIOLATIONS;
let toolchain: unknown;
for (let batch = 0; !isDone(); batch++) {
  if (batch % BATCHES_PER_TOOLCHAIN === 0) toolchain = instantiate(workerData.bundled, GAUGES);
  const seed = first + batch;
  for (const { arbitrary, check, numRuns } of BATCH) {
    const checkOne = (value, shrinking: boolean) =>
      shrinking ? check(toolchain, value, newTally()) : check(toolchain, value, tally, takesTurns);
    const violation = search(arbitrary, checkOne, { seed, numRuns });
    if (!violation) continue;
    tally.violations++;
    say(`\n===== seed ${seed}: ${violation.message}`);
  }
  if (batch % BATCHES_PER_REPORT === 0 || isDone()) say(`seed ${seed}: ${JSON.stringify(tally)}`);
}
process.exit(tally.violations > 0 ? 1 : 0);
