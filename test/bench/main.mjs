// The harness's command line.
//
// A table (see tables/) has a `title`, a `head`, and three functions: `subjects(benchmarks)` chooses what it measures,
// `measure(subject, settings)` gives `{ rows, targets }` for one of them, and the optional `summary(results)` gives
// the targets that span them all. `obstacle()`, also optional, says why the table cannot be measured on this machine.
// A subject that fails is reported, and the others are still measured.
import { parseArgs } from "node:util";
import { oneOf, wholeNumber } from "../../src/cli/arguments.ts";
import { writeOutputs } from "../../src/cli/write.ts";
import { suiteChart } from "./chart.mjs";
import { Contestants } from "./contestants.mjs";
import { preamble, section, targetsSection } from "./markdown.mjs";
import { findBenchmarks } from "./suite.mjs";
import { casts, vmCasts } from "./tables/casts.mjs";
import { commands } from "./tables/commands.mjs";
import { lattice } from "./tables/lattice.mjs";
import { machine } from "./tables/machine.mjs";
import { racket } from "./tables/racket.mjs";
import { space } from "./tables/space.mjs";
import { speed, vm } from "./tables/speed.mjs";

const TABLES = { speed, lattice, racket, casts, vm, "vm-casts": vmCasts, machine, space, commands };

const OPTIONS = {
  table: { type: "string", short: "t", multiple: true },
  rounds: { type: "string", short: "r", default: "5" },
  sample: { type: "string", default: "256" },
  clock: { type: "string", default: "wall" },
  keep: { type: "string" },
  markdown: { type: "string" },
  svg: { type: "string" },
  help: { type: "boolean", short: "h" },
};

const subjectsOf = (benchmarks) => Object.values(TABLES).flatMap((table) => table.subjects(benchmarks));

function usage(benchmarks) {
  const list = (entries) => entries.map(([name, text]) => `  ${name.padEnd(20)}${text}`).join("\n");
  return `npm run bench -- [BENCHMARK…] [options]

  -t, --table NAME    only this table; may be repeated
  -r, --rounds N      runs of each contestant (5); the slower tables take 3 for every 5
  --sample N          at most this many typed/untyped configurations of a program (256)
  --clock wall|cpu    which time ranks configurations, judges targets and is drawn (wall)
  --keep FOLDER       keep the generated JavaScript there
  --markdown FILE     also write the report there
  --svg FILE          draw the speed table there

The exit code is 1 if a program fails or two versions print differently. A missed target does not change it.

Tables
${list(Object.entries(TABLES).map(([name, { title }]) => [name, title]))}

Benchmarks
${list([...new Map(subjectsOf(benchmarks).flatMap(({ name, about }) => (about ? [[name, about]] : [])))])}`;
}

function readOptions(args, benchmarks) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const known = [...new Set(subjectsOf(benchmarks).map(({ name }) => name))];
  const tables = (values.table ?? Object.keys(TABLES)).map((name) => oneOf("--table", name, Object.keys(TABLES)));
  if (values.svg && !tables.includes("speed")) throw new Error("--svg draws the speed table, which --table leaves out");
  return {
    ...values,
    tables,
    names: positionals.map((name) => oneOf("BENCHMARK", name, known)),
    rounds: wholeNumber("--rounds", values.rounds, 1),
    sample: wholeNumber("--sample", values.sample, 2),
    clock: oneOf("--clock", values.clock, ["wall", "cpu"]),
  };
}

async function measureTable(table, subjects, settings, failures) {
  const results = [];
  for (const subject of subjects) {
    console.error(`${table.title}: ${subject.name}`);
    try {
      results.push(await table.measure(subject, settings));
    } catch (error) {
      failures.push(`${table.title}, ${subject.name}: ${error.message}`);
      console.error(error.message);
    }
  }
  return results;
}

export async function main(args, scratch) {
  const benchmarks = findBenchmarks();
  let options;
  try {
    options = readOptions(args, benchmarks);
  } catch (error) {
    console.error(`bench: ${error.message}\nSee \`npm run bench -- --help\`.`);
    return 2;
  }
  if (options.help) {
    console.log(usage(benchmarks));
    return 0;
  }

  const { names, rounds, sample, clock } = options;
  const fewerRounds = Math.ceil(rounds * 0.6);
  const settings = { rounds, fewerRounds, sample, clock, contestants: new Contestants(scratch, options.keep) };
  const [report, targets, failures, outputs] = [[], [], [], []];
  const say = (text) => {
    report.push(text);
    console.log(text);
  };
  say(preamble(fewerRounds));
  for (const table of options.tables.map((name) => TABLES[name])) {
    const subjects = table.subjects(benchmarks).filter(({ name }) => names.length === 0 || names.includes(name));
    const obstacle = subjects.length > 0 && table.obstacle?.();
    if (obstacle) say(`### ${table.title}\n\nSkipped: ${obstacle}.\n`);
    const results = obstacle ? [] : await measureTable(table, subjects, settings, failures);
    if (results.length === 0) continue;
    say(
      section(
        table.title,
        table.head,
        results.flatMap(({ rows }) => rows),
      ),
    );
    targets.push(...(table.summary?.(results) ?? []), ...results.flatMap((result) => result.targets ?? []));
    if (table === speed && options.svg) outputs.push({ path: options.svg, contents: suiteChart(results, clock) });
  }
  if (targets.length > 0) say(targetsSection(targets, clock));
  if (failures.length > 0) say(`### Failures\n\n\`\`\`\n${failures.join("\n\n")}\n\`\`\`\n`);
  if (report.length === 1) {
    console.error("bench: none of these tables measures any of these benchmarks");
    return 2;
  }
  if (options.markdown) outputs.push({ path: options.markdown, contents: report.join("\n") });
  writeOutputs(outputs);
  return failures.length > 0 ? 1 : 0;
}
