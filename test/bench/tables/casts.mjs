// What casts cost in the programs that were written to provoke them.
import { typed, untyped, withCasts } from "../contestants.mjs";
import { largest, ratio, showRatio, showTime, target } from "../figures.mjs";
import { race } from "../race.mjs";
import { everyVersion } from "./lattice.mjs";

const COMPILED_LIMITS = { "odd-even": [1.3] };
const VM_LIMITS = { sieve: 2, "odd-even": 1.3, "cast-acc": 1.3, polyadhoc: 1.3 };

export const casts = {
  title: "With casts against without, compiled",
  head: ["program", "with casts", "typed", "untyped", "÷ typed", "÷ untyped"],
  subjects: (benchmarks) => benchmarks.filter((benchmark) => benchmark.casts),

  async measure(benchmark, { contestants, rounds }) {
    const { name, size } = benchmark;
    const field = [withCasts, typed, untyped].map((version) =>
      contestants.compiled(benchmark, version(benchmark), size),
    );
    const times = await race(field, rounds);
    const costs = times.slice(1).map((time) => ratio(times[0], time));
    return {
      rows: [[name, ...times.map(showTime), ...costs.map(showRatio)]],
      targets: [target(`with casts ÷ without, ${name}`, costs[0], ...(COMPILED_LIMITS[name] ?? []))],
    };
  },
};

export const vmCasts = {
  title: "Annotations against none, on the VM",
  head: ["program", "version", "time", "÷ untyped"],
  subjects: (benchmarks) => benchmarks.filter(({ name }) => name in VM_LIMITS),

  async measure(benchmark, { contestants, fewerRounds }) {
    const { name, vmSize } = benchmark;
    const versions = [...everyVersion(benchmark), ...(benchmark.casts ? [withCasts(benchmark)] : [])];
    const times = await race(
      versions.map((version) => contestants.onVm(version, vmSize)),
      fewerRounds,
    );
    const costs = times.map((time) => ratio(time, times[0]));
    return {
      rows: versions.map(({ label }, index) => [name, label, showTime(times[index]), showRatio(costs[index])]),
      targets: [
        target(`worst annotated version ÷ untyped on the VM, ${name}`, largest(costs.slice(1)), VM_LIMITS[name]),
      ],
    };
  },
};
