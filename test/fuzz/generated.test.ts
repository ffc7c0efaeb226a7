// The quick, seeded share of `npm run fuzz`, and the proof that its properties can fail.
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../support/folder.ts";
import { bundle } from "./bundle.mjs";
import { programs, spinningPrograms } from "./generator/programs.ts";
import { instantiate } from "./instantiate.ts";
import { checkMutant, mutants } from "./mutants.ts";
import { checkBoundedCasts, checkProgram, GAUGES, newTally, search, Violation } from "./properties.ts";
import { SABOTAGE } from "./sabotage.ts";

let bundled: string;
beforeAll(async () => {
  bundled = await bundle("toolchain.ts");
});

test("generated programs are sound, safe when annotated, gradual, and mean the same everywhere", () => {
  const [toolchain, tally] = [instantiate(bundled), newTally()];
  const check = (program) => checkProgram(toolchain, program, tally);
  expect(search(programs, check, { seed: 1, numRuns: 25 })?.message).toBeUndefined();
  expect(tally.noVerdict).toBeLessThan(tally.programs / 10);
  expect(tally.reachCast).toBeGreaterThan(tally.programs / 2);
  expect(Math.min(tally.wrapFunction, tally.failCast)).toBeGreaterThan(0);
});

test("casts do not grow as a program runs", () => {
  const toolchain = instantiate(bundled, GAUGES);
  const check = (loop) => checkBoundedCasts(toolchain, loop, newTally());
  expect(search(spinningPrograms, check, { seed: 1, numRuns: 8 })?.message).toBeUndefined();
});

test("a mutated program is refused with a place, or is formatted faithfully and runs soundly", () => {
  const [toolchain, tally] = [instantiate(bundled), newTally()];
  const check = (mutant) => checkMutant(toolchain, mutant, tally, true);
  expect(search(mutants(ROOT), check, { seed: 1, numRuns: 150 })?.message).toBeUndefined();
  expect(tally.mutantsRun).toBeGreaterThan(0);
});

describe("a broken toolchain is caught", () => {
  test.each(Object.entries(SABOTAGE))("%s", (_, { patches, seed, loops, caughtBy }) => {
    const toolchain = instantiate(bundled, { ...GAUGES, ...patches });
    const check = (program) => {
      try {
        (loops ? checkBoundedCasts : checkProgram)(toolchain, program, newTally());
      } catch (thrown) {
        if (!(thrown instanceof Violation) || caughtBy.test(thrown.property)) throw thrown;
      }
    };
    // The seed only saves time: the search goes on from there for as long as it takes.
    const violation = search(loops ? spinningPrograms : programs, check, { seed, numRuns: 1000, endOnFailure: true });
    expect(violation?.property).toMatch(caughtBy);
  });
});
