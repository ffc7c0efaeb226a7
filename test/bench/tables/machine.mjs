// The VM paper's four benchmarks, in its cast language, under each way of computing with casts.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { node } from "../contestants.mjs";
import { ratio, showRatio, showTime } from "../figures.mjs";
import { race } from "../race.mjs";
import { projectPath } from "../suite.mjs";

const MODES = ["direct", "symbolic", "symbolic-cap", "memo"];

const gclOf = ({ main, name }) => join(dirname(main), `${name}.gcl`);

export const machine = {
  title: "Each --cast-ops ÷ no casts, on the VM",
  head: ["program", "no casts", ...MODES],
  subjects: (benchmarks) => benchmarks.filter((benchmark) => existsSync(gclOf(benchmark))),

  async measure(benchmark, { fewerRounds }) {
    const run = (label, ...flags) =>
      node(label, projectPath("dist/venn.cjs"), "run", "--vm", ...flags, gclOf(benchmark));
    const field = [run("no casts", "--untyped"), ...MODES.map((mode) => run(mode, "--cast-ops", mode))];
    const [plain, ...times] = await race(field, fewerRounds);
    return { rows: [[benchmark.name, showTime(plain), ...times.map((time) => showRatio(ratio(time, plain)))]] };
  },
};
