// The same configurations of the same programs in Racket and Typed Racket.
import { hasRacket } from "../contestants.mjs";
import { largest, ratio, showRatio, showTime, target } from "../figures.mjs";
import { race } from "../race.mjs";
import { everyVersion } from "./lattice.mjs";

const LIMITS = { sieve: [0.5] };

export const racket = {
  title: "Compiled code against Racket and Typed Racket",
  head: ["program", "configuration", "Venn", "Racket", "Venn ÷ Racket", "Racket ÷ untyped Racket"],
  subjects: (benchmarks) => benchmarks.filter((benchmark) => benchmark.racket),
  obstacle: () => !hasRacket() && "there is no `racket` on the PATH (on Debian: `apt-get install racket`)",

  async measure(benchmark, { contestants, fewerRounds }) {
    const { name, racketSize } = benchmark;
    const versions = everyVersion(benchmark);
    const field = [
      ...versions.map((version) => contestants.compiled(benchmark, version, racketSize)),
      ...versions.map((version) => contestants.racket(benchmark, version, racketSize)),
    ];
    const times = await race(field, fewerRounds);
    const [ours, theirs] = [times.slice(0, versions.length), times.slice(versions.length)];
    const worst = ratio(largest(ours), largest(theirs));
    return {
      rows: versions.map(({ label }, index) => [
        name,
        label,
        ...[ours[index], theirs[index]].map(showTime),
        ...[ratio(ours[index], theirs[index]), ratio(theirs[index], theirs[0])].map(showRatio),
      ]),
      targets: [target(`worst configuration ÷ Typed Racket's worst, ${name}`, worst, ...(LIMITS[name] ?? []))],
    };
  },
};
