// Every program: compiled against its twin, and on the VM against compiled.
import { twin, typed, untyped } from "../contestants.mjs";
import { geometricMean, largest, ratio, showRatio, showTime, target } from "../figures.mjs";
import { race } from "../race.mjs";

const OWN_LIMITS = { sieve: 1.75, tak: 1.75 };

const meanOver = ({ length }) => `geometric mean of ${length}`;

export const speed = {
  title: "Compiled code against plain JavaScript",
  head: ["program", "JavaScript", "typed", "untyped", "typed ÷ JavaScript", "untyped ÷ typed"],
  subjects: (benchmarks) => benchmarks,

  async measure(benchmark, { contestants, rounds }) {
    const { name, size } = benchmark;
    const versions = [typed, untyped].map((version) => contestants.compiled(benchmark, version(benchmark), size));
    const times = await race([twin(benchmark, size), ...versions], rounds);
    const [plain, withTypes, without] = times;
    const ratios = { typed: ratio(withTypes, plain), untyped: ratio(without, plain), loss: ratio(without, withTypes) };
    return {
      name,
      ...ratios,
      rows: [[name, ...times.map(showTime), showRatio(ratios.typed), showRatio(ratios.loss)]],
      targets: name in OWN_LIMITS ? [target(`typed ÷ JavaScript, ${name}`, ratios.typed, OWN_LIMITS[name])] : [],
    };
  },

  summary(results) {
    const all = (key) => results.map((result) => result[key]);
    return [
      target(`typed ÷ JavaScript, ${meanOver(results)}`, geometricMean(all("typed")), 1.2),
      target("typed ÷ JavaScript, the worst program", largest(all("typed")), 1.6),
      target(`untyped ÷ typed, ${meanOver(results)}`, geometricMean(all("loss")), 1.4),
    ];
  },
};

export const vm = {
  title: "The VM against compiled code",
  head: ["program", "VM", "compiled", "VM ÷ compiled"],
  subjects: (benchmarks) => benchmarks,

  // The size suits the VM, so compiled code spends much of its short run warming up, and the ratio understates the gap.
  async measure(benchmark, { contestants, fewerRounds }) {
    const { name, vmSize } = benchmark;
    const version = typed(benchmark);
    const pair = [contestants.onVm(version, vmSize), contestants.compiled(benchmark, version, vmSize)];
    const [slow, fast] = await race(pair, fewerRounds);
    return { slow, fast, rows: [[name, showTime(slow), showTime(fast), showRatio(ratio(slow, fast))]] };
  },

  summary: (results) => [
    target(`VM ÷ compiled, ${meanOver(results)}`, geometricMean(results.map(({ slow, fast }) => ratio(slow, fast)))),
    target("compiled ÷ VM, the worst program", largest(results.map(({ slow, fast }) => ratio(fast, slow))), 1),
  ],
};
