// Programs of several modules, in every mix of typed and untyped.
import { configurations } from "../../../src/cli/lattice/configurations.ts";
import { mixed } from "../contestants.mjs";
import { largest, ratio, showRatio, showTime, target } from "../figures.mjs";
import { race } from "../race.mjs";

const WORST_LIMITS = { sieve: [1.4, 2], "sieve-classes": [1.15, 1.25], snake: [1.15] };
const TYPED_LIMITS = { "sieve-classes": [1] };

/**
 * The largest of hundreds of timings is mostly noise, and repeating them all takes too long. So heats at a smaller size
 * find the slowest configurations, and only those are timed in full, afresh.
 */
const HEATS = [
  { share: 0.2, rounds: 1, survivors: 20 },
  { share: 0.2, rounds: 3, survivors: 4 },
];

/** The untyped version is first, and the typed one last. */
export function everyVersion(benchmark, limit = Number.POSITIVE_INFINITY) {
  return configurations(benchmark.modules.length, limit, 1).map((configuration) => mixed(benchmark, configuration));
}

async function slowest(benchmark, versions, { contestants, clock }) {
  let field = versions;
  for (const { share, rounds, survivors } of HEATS) {
    if (field.length <= survivors) continue;
    const size = Math.ceil(benchmark.size * share);
    const times = await race(
      field.map((version) => contestants.compiled(benchmark, version, size)),
      rounds,
    );
    const ranked = field
      .map((version, index) => ({ version, time: times[index][clock] }))
      .sort((a, b) => b.time - a.time);
    field = ranked.slice(0, survivors).map(({ version }) => version);
  }
  return field;
}

export const lattice = {
  title: "Mixes of typed and untyped modules, compiled",
  head: ["program", "configuration", "time", "÷ untyped"],
  subjects: (benchmarks) => benchmarks.filter(({ modules }) => modules.length > 1),

  async measure(benchmark, settings) {
    const { name, size } = benchmark;
    const all = everyVersion(benchmark, settings.sample);
    const finalists = [all[0], ...(await slowest(benchmark, all.slice(1, -1), settings)), all.at(-1)];
    const field = finalists.map((version) => settings.contestants.compiled(benchmark, version, size));
    const times = await race(field, settings.rounds);
    const overheads = times.map((time) => ratio(time, times[0]));
    const worst = `worst of ${all.length} configurations ÷ untyped, ${name}`;
    return {
      rows: times.map((time, index) => [name, time.label, showTime(time), showRatio(overheads[index])]),
      targets: [
        target(worst, largest(overheads), ...(WORST_LIMITS[name] ?? [])),
        target(`typed ÷ untyped, ${name}`, overheads.at(-1), ...(TYPED_LIMITS[name] ?? [])),
      ],
    };
  },
};
