// The command line: picks the command, runs it, and turns whatever goes wrong into a message and an exit code.
import { version } from "venn:embedded";
import type { CAC } from "cac";
import { Exit, Failure } from "../../runtime/failure.ts";
import { nearestName } from "../../runtime/nearest.ts";
import { isStackOverflow } from "../pipeline.ts";
import { readWords } from "./arguments.ts";
import { declareCommands, MEASURE } from "./commands/index.ts";
import type { Installation } from "./installation.ts";
import { isRefusal, Refusal } from "./refusal.ts";
import { printError, printLine, printRefusal } from "./terminal.ts";

/** `EX_SOFTWARE`: neither the program's fault (1) nor the user's (2). */
const INTERNAL_ERROR = 70;

export async function main(words: readonly string[], installation: Installation): Promise<number> {
  try {
    return await dispatch(words, installation).catch(async (error: unknown) => {
      if (!isStackOverflow(error) || installation.largeStack) throw error;
      return (await import("./large-stack.ts")).rerunOnLargeStack(words, installation);
    });
  } catch (error) {
    return reportFailure(error);
  }
}

async function dispatch([name, ...words]: readonly string[], installation: Installation): Promise<number> {
  if (name === MEASURE) return (await import("./commands/measure.ts")).measure(JSON.parse(words[0]));
  // The commonest command line has no flags to read, and declaring them all takes milliseconds.
  if (name === "run" && words[0]?.startsWith("-") === false) {
    return (await import("./commands/run.ts")).run(words, {}, installation);
  }
  if (["--version", "-v", "version"].includes(name)) {
    printLine(`venn ${version}`);
    return 0;
  }
  const { cli, handlers } = declareCommands();
  const asksForHelp = name === undefined || ["--help", "-h", "help"].includes(name);
  if (asksForHelp && words.length === 0) {
    cli.outputHelp();
    return name === undefined ? 2 : 0;
  }
  const wanted = asksForHelp ? words[0] : name;
  const handler = handlers.find(({ command }) => command.name === wanted);
  if (!handler) throw unknownCommand(cli, wanted, words);
  const { flags, operands, once } = readWords(handler.command, asksForHelp ? ["--help"] : words, handler.placement);
  if (flags.help) {
    handler.command.outputHelp();
    return 0;
  }
  if (!flags.watch) return (await handler.load())(operands, flags, installation);
  return (await import("./watch.ts")).watch(once, name === "run" ? [operands[0]] : operands, installation);
}

function unknownCommand(cli: CAC, name: string, rest: readonly string[]): Refusal {
  if (/\.(venn|gcl)$/.test(name)) return new Refusal(`unknown command ${name}; did you mean \`venn run ${name}\`?`);
  const names = cli.commands.map((command) => command.name);
  const later = rest.find((word) => names.includes(word));
  if (name.startsWith("-") && later) return new Refusal(`flags go after the command: \`venn ${later} ${name}\``);
  const suggestion = nearestName(name, name.startsWith("-") ? ["--help", "--version"] : names);
  const hint = suggestion ? `did you mean \`venn ${suggestion}\`?` : "see `venn --help`";
  return new Refusal(`unknown ${name.startsWith("-") ? "flag" : "command"} ${name}; ${hint}`);
}

function reportFailure(error: unknown): number {
  // Standard output was closed, as by `| head`.
  if (error instanceof Exit) return error.code;
  if (isRefusal(error)) {
    printRefusal(error);
    return 2;
  }
  if (error instanceof Failure) {
    printError(`venn: ${error.message}`);
    return 1;
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (process.env.VENN_DEBUG) printError(`venn: internal error: ${stack}`);
  else printError(`venn: internal error: ${message}\nThis is a bug in Venn. Set VENN_DEBUG=1 to see where.`);
  return INTERNAL_ERROR;
}
