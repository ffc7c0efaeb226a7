// Every command and flag. A command's code is loaded only when it is the one that runs.
import { version } from "venn:embedded";
import { type CAC, type Command, cac } from "cac";
import type { FlagPlacement } from "../arguments.ts";
import type { Installation } from "../installation.ts";

/** Not for users: how `compare` and `lattice` start each of their runs. */
export const MEASURE = "--measure";

/** Each command gives its own type to its flags, which are those declared here. It returns the exit code. */
type Action<Flags> = (operands: string[], flags: Flags, installation: Installation) => number | Promise<number>;

interface Handler {
  readonly command: Command;
  readonly placement: FlagPlacement;
  load(): Promise<Action<object>>;
}

const VM = ["--vm", "Run on the bytecode VM"] as const;
const UNTYPED = ["--untyped", "First replace the program's annotations by ?"] as const;
const LAZY_CASTS = ["--lazy-casts", "Let an impossible function cast fail only when it is called"] as const;
const CAST_OPS = ["--cast-ops <mode>", "How the VM computes casts: direct, symbolic, symbolic-cap or memo"] as const;
const JSON_OUTPUT = ["--json", "Print the result as JSON"] as const;
const WATCH = ["--watch", "Start again whenever a source file changes"] as const;

export function declareCommands(): { cli: CAC; handlers: Handler[] } {
  const cli = cac("venn").version(version);
  cli.help((sections) => [
    { body: `venn ${version}` },
    ...sections
      .slice(1)
      .map((section) =>
        section.title?.startsWith("For more") ? { body: "`venn <command> --help` lists a command's flags." } : section,
      ),
  ]);
  const handlers: Handler[] = [];
  const declare = <Flags extends object>(
    usage: string,
    summary: string,
    placement: FlagPlacement,
    load: () => Promise<Action<Flags>>,
  ): Command => {
    const command = cli.command(usage, summary).usage(usage.replace(/^\w+/, "$& [flags]"));
    handlers.push({ command, placement, load: load as Handler["load"] });
    return command;
  };

  declare("run <file> [...args]", "Compile a program in memory and run it", "before", async () => {
    return (await import("./run.ts")).run;
  })
    .option(...VM)
    .option(...UNTYPED)
    .option(...LAZY_CASTS)
    .option("--stats", "With --vm: count calls, casts and the dump, on standard error")
    .option("--trace", "With --vm: show each transition, on standard error")
    .option(...CAST_OPS)
    .option(...WATCH);

  declare("check <...files>", "Report all errors and warnings", "anywhere", async () => {
    return (await import("./check.ts")).check;
  })
    .option("--casts", "List each inserted cast")
    .option(...JSON_OUTPUT)
    .option(...UNTYPED)
    .option(...WATCH);

  declare("compile <file>", "Compile to one JavaScript module, or to an executable", "anywhere", async () => {
    return (await import("./compile.ts")).compile;
  })
    .option("-o, --output <file>", "Where to write it")
    .option("--lib", "Export the module's exports, with TypeScript declarations beside them")
    .option("--exe", "Write a native executable that needs no Node.js")
    .option("--bundle", "Include the files and packages that externs name")
    .option("--minify", "Make the output small")
    .option("--sourcemap", "Write a source map beside the output")
    .option("--emit <stage>", "Print a stage instead: casts, bytecode or js")
    .option(...UNTYPED)
    .option(...LAZY_CASTS);

  declare("eval <expression>", "Print the value of an expression", "anywhere", async () => {
    return (await import("./eval.ts")).evaluate;
  })
    .option(...VM)
    .option(...UNTYPED)
    .option(...LAZY_CASTS);

  declare("repl", "Evaluate interactively", "anywhere", async () => {
    return (await import("./repl.ts")).repl;
  }).option(...LAZY_CASTS);

  declare("test [...paths]", "Run the test items in files and folders", "anywhere", async () => {
    return (await import("./test.ts")).test;
  })
    .option("--filter <text>", "Run only the tests whose names hold this text")
    .option(...VM)
    .option(...UNTYPED)
    .option(...LAZY_CASTS)
    .option(...WATCH);

  declare("fmt [...paths]", "Format the source in files and folders", "anywhere", async () => {
    return (await import("./fmt.ts")).fmt;
  }).option("--check", "Change nothing; list the files that are not formatted");

  declare("compare <file> [...args]", "Run a program on both engines and compare them", "around", async () => {
    return (await import("./compare.ts")).compare;
  })
    .option(...JSON_OUTPUT)
    .option(...UNTYPED)
    .option(...LAZY_CASTS)
    .option(...CAST_OPS);

  declare("lattice <file> [...args]", "Time every typed and untyped mix of the modules", "around", async () => {
    return (await import("./lattice.ts")).lattice;
  })
    .option(...VM)
    .option(...JSON_OUTPUT)
    .option("--svg <file>", "Draw overhead against the number of typed modules")
    .option("--repeats <count>", "Runs of each configuration (3)")
    .option("--sample <count>", "The most configurations to time (256)")
    .option("--seed <number>", "Picks the sample (1)")
    .option(...LAZY_CASTS)
    .option(...CAST_OPS);

  return { cli, handlers };
}
