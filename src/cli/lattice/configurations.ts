// The performance lattice of "Is sound gradual typing dead?" (Takikawa, Feltey, Greenman, New, Vitek and Felleisen):
// a configuration says of each module whether it keeps its annotations, and is D-deliverable if it runs at most D
// times as long as the configuration in which none does.

/** For each module, whether it is typed. */
export type Configuration = readonly boolean[];

export interface Timing {
  readonly typed: Configuration;
  readonly milliseconds: number;
  readonly overhead: number;
}

export interface Summary {
  readonly timings: readonly Timing[];
  readonly mean: number;
  readonly worst: number;
  /** The share of the configurations within each bound. */
  readonly deliverable: readonly { readonly bound: number; readonly share: number }[];
}

const BOUNDS = [1.1, 3, 10];

export function typedCount(configuration: Configuration): number {
  return configuration.filter(Boolean).length;
}

/** All of them, or `limit` drawn evenly by `seed`. The untyped one is first and the fully typed one last. */
export function configurations(modules: number, limit: number, seed: number): Configuration[] {
  const chosen = new Set(["0".repeat(modules), "1".repeat(modules)]);
  if (2 ** modules <= limit) {
    for (let bits = 0; bits < 2 ** modules; bits++) chosen.add(bits.toString(2).padStart(modules, "0"));
  } else {
    const toss = coin(seed);
    while (chosen.size < limit) chosen.add(Array.from({ length: modules }, toss).join(""));
  }
  return [...chosen]
    .sort((a, b) => (a < b ? 1 : -1))
    .map((bits) => [...bits].map((bit) => bit === "1"))
    .sort((a, b) => typedCount(a) - typedCount(b));
}

/** The top bit of a 64-bit linear congruential generator; its low bits have short periods. */
function coin(seed: number): () => bigint {
  let state = BigInt(seed);
  return () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return state >> 63n;
  };
}

/** `times` has the times of each configuration's runs. */
export function summarise(mixes: readonly Configuration[], times: readonly (readonly number[])[]): Summary {
  const medians = times.map(median);
  const timings = mixes.map((typed, i) => ({ typed, milliseconds: medians[i], overhead: medians[i] / medians[0] }));
  const overheads = timings.map(({ overhead }) => overhead);
  const shareWithin = (bound: number): number => overheads.filter((ratio) => ratio <= bound).length / overheads.length;
  return {
    timings,
    mean: overheads.reduce((sum, ratio) => sum + ratio) / overheads.length,
    worst: overheads.reduce((most, ratio) => Math.max(most, ratio)),
    deliverable: BOUNDS.map((bound) => ({ bound, share: shareWithin(bound) })),
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
