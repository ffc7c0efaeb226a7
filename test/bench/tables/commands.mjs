// The toolchain itself, timed as a user meets it: whole commands, start-up included.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { node } from "../contestants.mjs";
import { ratio, showTime, target } from "../figures.mjs";
import { longProgram } from "../long-program.mjs";
import { race } from "../race.mjs";
import { projectPath } from "../suite.mjs";

const command = (label, ...words) => ({ ...node(label, ...words), wholeProcess: true });
const venn = (label, ...words) => command(label, projectPath("dist/venn.cjs"), ...words);
const rowsOf = (times) => times.map((time) => [time.label, showTime(time)]);

async function starting(file, { rounds, contestants }) {
  const long = file("2000-lines.venn", longProgram(2000));
  const settings = { VENN_CACHE: join(contestants.scratch, "cache") };
  const field = [
    command("an empty Node.js script", file("empty.cjs", "")),
    { ...venn("`venn run`, one line", "run", file("one-line.venn", "print (6 * 7)\n")), settings },
    venn("`venn run`, 2,000 lines, first run", "run", long),
    { ...venn("`venn run`, 2,000 lines, later runs", "run", long), settings },
  ];
  // These runs are short, and so noisier.
  const times = await race(field, 2 * rounds + 1, { sameOutput: false });
  const targets = [
    target("`venn run` on one line ÷ an empty Node.js script", ratio(times[1], times[0]), 2),
    target("`venn run` on 2,000 lines ÷ an empty Node.js script, first run", ratio(times[2], times[0]), 8),
    target("the same, later runs", ratio(times[3], times[0]), 8),
  ];
  return { rows: rowsOf(times), targets };
}

async function compiling(file, { fewerRounds }) {
  const field = [2000, 20000].map((lines) => {
    const source = file(`${lines}-lines.venn`, longProgram(lines));
    return venn(`\`venn compile\`, ${lines.toLocaleString("en")} lines`, "compile", source, "-o", `${source}.mjs`);
  });
  const times = await race(field, fewerRounds, { sameOutput: false });
  const targets = [target("compiling 20,000 lines ÷ 2,000 lines", ratio(times[1], times[0]), 12)];
  return { rows: rowsOf(times), targets };
}

export const commands = {
  title: "Commands",
  head: ["command", "time"],
  subjects: () => [
    { name: "starting", about: "`venn run` on a short and on a long program", time: starting },
    { name: "compiling", about: "`venn compile` on long programs", time: compiling },
  ],

  measure({ time }, settings) {
    const file = (name, text) => {
      const path = join(settings.contestants.keep, name);
      writeFileSync(path, text);
      return path;
    };
    return time(file, settings);
  },
};
