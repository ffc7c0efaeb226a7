// The five promises of the language, as properties of generated programs.
import { createContext, Script } from "node:vm";
import fc from "fast-check";
import { sourceOf, type Variant } from "./generator/code.ts";
import { type Program, ROUNDS } from "./generator/programs.ts";
import { UNSOUND } from "./generator/scope.ts";
import type { Run } from "./toolchain.ts";

const onMachine = (castOps) => ({ name: "vm", castOps });
const SPILLING = { name: "javascript", stackBudget: 0 };
const MACHINES = ["memo", "direct", "symbolic", "symbolic-cap"].map((mode) => [`the VM (${mode})`, onMachine(mode)]);
const COMPILED = [
  ["compiled code", { name: "javascript" }],
  ["compiled code that always spills", SPILLING],
];

/** Without a `turn`, all of them. With one, a mode of the VM and a mode of compiled code, which takes half the time. */
function enginesFor(turn: number | undefined) {
  return turn === undefined ? [...MACHINES, ...COMPILED] : [MACHINES[turn % 4], COMPILED[Math.floor(turn / 4) % 2]];
}

/** Far beyond what any generated program takes, so that only a hang meets it. */
const PATIENCE_MS = 60_000;
const timed = { script: new Script("action()"), context: createContext() };

/** `property` stays the same while the program shrinks. */
export class Violation extends Error {
  constructor(
    readonly property: string,
    readonly source: string,
    detail: string,
  ) {
    super(`${property}\n\n${source}\n${detail}`);
  }
}

export const newTally = () => ({
  programs: 0,
  noVerdict: 0,
  reachCast: 0,
  wrapFunction: 0,
  failCast: 0,
  loops: 0,
  mutants: 0,
  mutantsRun: 0,
});

/** Turns a crash or a hang of the toolchain into a violation. */
export function patiently(source: string, action) {
  try {
    return timed.script.runInContext(Object.assign(timed.context, { action }), { timeout: PATIENCE_MS });
  } catch (thrown) {
    if (thrown instanceof Violation) throw thrown;
    throw new Violation(
      `the toolchain crashes: ${`${thrown?.message}`.replace(/[\w$]*\d[\w$]*/g, "…")}`,
      source,
      thrown?.stack,
    );
  }
}

/** `typed` is the same program with every annotation, if this one lacks some. */
function accepted(toolchain, source: string, { lazyCasts = false, typed }) {
  const { program, errors } = toolchain.check(source, { lazyCasts });
  if (program) return program;
  // A marked exception to the gradual guarantee: tests that ruled a branch out now only narrow a `?` to nonsense.
  const isNonsense = ({ message }) => /\? & |expected BigInt as an operand/.test(message);
  if (errors.every(isNonsense) && typed && toolchain.check(typed).warns) return undefined;
  const opening = errors[0].message
    .split(" ")
    .slice(0, 2)
    .join(" ")
    .replace(/(?<=expected) .*|`.*/, "");
  throw new Violation(`a well-typed program is refused: ${opening}`, source, toolchain.render(errors[0]));
}

const describe = (name, { stdout, blame, error }) => `--- ${name}: ${blame ?? "no error"}\n${stdout}${error ?? ""}\n`;

/** Runs the program on the engines, which must agree with each other, and with the evaluator if it is `expected`. */
export function checkEngines(toolchain, program, source: string, expected: Run | undefined, turn?: number): Run {
  let first: Run;
  for (const [name, engine] of enginesFor(turn)) {
    const run = toolchain.run(program, engine);
    first ??= run;
    if (run.stdout.includes(UNSOUND)) throw new Violation(`${UNSOUND} on ${name}`, source, run.stdout);
    if (expected && (run.stdout !== expected.stdout || run.blame !== expected.blame)) {
      const detail = describe("the evaluator", expected) + describe(name, run);
      throw new Violation(`the evaluator disagrees with ${name}`, source, detail);
    }
    if (run.stdout !== first.stdout || run.error !== first.error) {
      throw new Violation(`the VM disagrees with ${name}`, source, describe("the VM", first) + describe(name, run));
    }
  }
  return first;
}

/** What the evaluator makes of the program, if it has a verdict. */
export function evaluated(toolchain, program, source: string) {
  const outcome = toolchain.evaluate(program);
  if (outcome.unsound) throw new Violation("the checker relies on what is not so", source, outcome.unsound);
  return outcome.noVerdict ? undefined : outcome;
}

/** Soundness and one meaning. */
function checkSource(toolchain, source: string, tally, options) {
  const program = accepted(toolchain, source, options);
  const expected = program && evaluated(toolchain, program, source);
  if (!expected) {
    tally.noVerdict++;
    return undefined;
  }
  const run = checkEngines(toolchain, program, source, expected, options.turn);
  const failsCast = expected.blame?.startsWith("cast") || expected.caught.some(({ tag }) => tag === "cast_error");
  tally.programs++;
  tally.reachCast += Number(expected.casts > 0);
  tally.wrapFunction += Number(expected.wrappers > 0);
  tally.failCast += Number(failsCast);
  const messages = [run.error, ...expected.caught.map(({ message }) => message)];
  return { ...run, failsCast, overflows: messages.some((text) => /overflow/.test(text)) };
}

/** All the properties but bounded casts, on the three variants of one program. */
export function checkProgram(toolchain, program: Program, tally, takesTurns = false) {
  const seen = new Map();
  const [typed, loosened] = ["typed", "loosened", "faulty"].map((variant: Variant) => {
    const text = sourceOf(program.code, variant);
    const options = {
      lazyCasts: variant === "faulty" && program.lazyCasts,
      typed: variant === "typed" ? undefined : sourceOf(program.code, "typed"),
      turn: takesTurns ? tally.programs : undefined,
    };
    const source = options.lazyCasts ? `// flags: --lazy-casts\n${text}` : text;
    if (!seen.has(source))
      seen.set(
        source,
        patiently(source, () => checkSource(toolchain, source, tally, options)),
      );
    return { source, run: seen.get(source) };
  });
  if (typed.run?.failsCast) {
    throw new Violation("a fully annotated program has a cast error", typed.source, describe("the VM", typed.run));
  }
  if (!typed.run || !loosened.run || typed.run.overflows || loosened.run.overflows) return;
  if (typed.run.stdout !== loosened.run.stdout || loosened.run.failsCast || !typed.run.error !== !loosened.run.error) {
    const detail = `${describe("this", loosened.run)}\n${typed.source}${describe("with every annotation", typed.run)}`;
    throw new Violation("dropping annotations changes what a program does", loosened.source, detail);
  }
}

/** For `instantiate`: they record, in `globalThis.peaks`, the longest cast and the most segments on a compiled dump. */
export const GAUGES = {
  castOfSteps: "if (globalThis.peaks) peaks.steps = Math.max(peaks.steps, arguments[0].length);",
  hasFrames: "if (globalThis.peaks) peaks.segments = Math.max(peaks.segments, arguments[0].length);",
};

/** Ten times as many rounds leave the casts and the dump no larger. The toolchain must have the `GAUGES`. */
export function checkBoundedCasts(toolchain, spinning: Program, tally) {
  const source = sourceOf(spinning.code, "loosened");
  const measure = (rounds: number) => {
    const opening = `let ${ROUNDS} : Int = ${rounds}\n`;
    const program = accepted(toolchain, opening + source, { typed: opening + sourceOf(spinning.code, "typed") });
    if (!program) return undefined;
    const sizes = ["memo", "direct"].map((castOps) => {
      const stats = new toolchain.Stats();
      toolchain.run(program, { ...onMachine(castOps), stats });
      return { dump: stats.maxDump, cast: stats.maxCastSize };
    });
    const peaks = { steps: 0, segments: 0 };
    globalThis.peaks = peaks;
    toolchain.run(program, SPILLING);
    globalThis.peaks = undefined;
    return JSON.stringify([...sizes, peaks]);
  };
  const [short, long] = patiently(source, () => [30, 300].map(measure));
  if (short) tally.loops++;
  if (short !== long)
    throw new Violation("casts grow as a program runs", source, `30 rounds: ${short}\n300 rounds: ${long}`);
}

/** The first violation among `numRuns` values, shrunk for as long as it stays a violation of the same property. */
export function search(arbitrary, check, parameters: fc.Parameters): Violation | undefined {
  let smallest: Violation | undefined;
  const holds = (value) => {
    try {
      check(value, smallest !== undefined);
      return true;
    } catch (thrown) {
      if (!(thrown instanceof Violation)) throw thrown;
      if (smallest && thrown.property !== smallest.property) return true;
      smallest = thrown;
      return false;
    }
  };
  const { errorInstance } = fc.check(fc.property(arbitrary, holds), parameters);
  if (errorInstance && !smallest) throw errorInstance;
  return smallest;
}
