// Ten times the calls: pending calls cost in proportion, and tail calls with casts take no more memory.
import { withCasts } from "../contestants.mjs";
import { ratio, showTime, target } from "../figures.mjs";
import { race } from "../race.mjs";
import { projectPath } from "../suite.mjs";

/** "No more memory", with room for the garbage collector's moods. */
const SAME_MEMORY = 1.1;

const recursion = {
  name: "deep-recursion",
  about: "Millions of pending calls",
  what: "recursion 10^7 deep ÷ 10^6 deep",
  size: 10 ** 7,
  limits: { time: 15, memory: 11 },
  contestant: (contestants, size) => {
    const version = { label: "typed", entry: projectPath("test/bench/deep-recursion.venn"), untyped: [] };
    return contestants.compiled(recursion, version, size);
  },
  engine: "compiled",
};

function tailCalls(benchmark) {
  const version = withCasts(benchmark);
  const on = (engine, size, contestant) => {
    const what = `ten times the cast tail calls, ${engine}`;
    return { name: benchmark.name, what, size, limits: { memory: SAME_MEMORY }, contestant, engine };
  };
  return [
    on("compiled", benchmark.size, (contestants, size) => contestants.compiled(benchmark, version, size)),
    on("VM", benchmark.vmSize * 3, (contestants, size) => contestants.onVm(version, size)),
  ];
}

export const space = {
  title: "Deep recursion and tail calls",
  head: ["program", "engine", "size", "time", "peak MB of the process"],
  subjects: (benchmarks) => [recursion, ...benchmarks.filter(({ name }) => name === "odd-even").flatMap(tailCalls)],

  async measure({ name, what, size, limits, contestant, engine }, { contestants, fewerRounds }) {
    const sizes = [Math.round(size / 10), size];
    const runs = await race(
      sizes.map((each) => contestant(contestants, each)),
      fewerRounds,
      { sameOutput: false },
    );
    const [small, large] = runs;
    const row = (run, index) => [
      name,
      engine,
      sizes[index].toLocaleString("en"),
      showTime(run),
      run.megabytes.toFixed(0),
    ];
    return {
      rows: runs.map(row),
      targets: [
        ...(limits.time ? [target(`${what}, in time`, ratio(large, small), limits.time)] : []),
        target(`${what}, in memory`, large.megabytes / small.megabytes, limits.memory),
      ],
    };
  },
};
