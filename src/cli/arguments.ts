// Reads the words after a command against its `cac` declaration. `cac`'s own reader would turn `007` into 7, take
// `run --vm FILE` for a flag with a value, and go on looking for flags among the program's arguments.
import type { Command } from "cac";
import { nearestName } from "../../runtime/nearest.ts";
import { Refusal } from "./refusal.ts";

/** Each flag that was given, by its name in camel case. A flag without a value is `true`. */
export type Flags = Record<string, string | true>;

export interface Invocation {
  readonly flags: Flags;
  readonly operands: string[];
  /** The words with the flags first, without `--watch`. */
  readonly once: string[];
}

/**
 * `anywhere`: flags may follow operands. `before`: all that follows the first operand is the program's.
 * `around`: the same, but the command's own flags may also come straight after that operand.
 */
export type FlagPlacement = "anywhere" | "before" | "around";

type Option = Command["options"][number];

export function spellings(option: Option): string[] {
  return option.rawName.match(/(?<![\w-])--?[\w-]+/g) ?? [];
}

export function readWords(command: Command, words: readonly string[], placement: FlagPlacement): Invocation {
  const options = [...command.options, ...command.cli.globalCommand.options.filter(({ name }) => name === "help")];
  const flags: Flags = {};
  const operands: string[] = [];
  const once = [command.name];
  const rest = [...words];
  while (rest.length > 0 && !(placement === "before" && operands.length > 0)) {
    // `-1` and `- x` are expressions.
    const [, spelling, attached] = /^(--[^=]+|-[a-zA-Z][\w-]*)(?:=(.*))?$/s.exec(rest[0]) ?? [];
    const option = options.find((candidate) => spellings(candidate).includes(spelling));
    if (placement === "around" && operands.length > 0 && !option && rest[0] !== "--") break;
    const word = rest.shift() as string;
    if (word === "--") break;
    if (!spelling) operands.push(word);
    else if (!option) throw unknownFlag(command, spelling, options);
    else {
      const value = flagValue(option, spelling, attached, rest);
      flags[option.name] = value;
      if (option.name !== "watch") once.push(value === true ? spelling : `${spelling}=${value}`);
    }
  }
  operands.push(...rest);
  if (!flags.help) checkOperands(command, operands);
  return { flags, operands, once: [...once, "--", ...operands] };
}

function flagValue(option: Option, spelling: string, attached: string | undefined, rest: string[]): string | true {
  if (option.isBoolean) {
    if (attached !== undefined) throw new Refusal(`${spelling} takes no value`);
    return true;
  }
  const value = attached ?? (rest[0]?.startsWith("--") ? undefined : rest.shift());
  if (!value) throw new Refusal(`${spelling} needs a value: ${option.rawName}`);
  return value;
}

function unknownFlag(command: Command, spelling: string, options: readonly Option[]): Refusal {
  const owners = command.cli.commands.filter((other) => other.options.flatMap(spellings).includes(spelling));
  const suggestion = nearestName(spelling, options.flatMap(spellings));
  const problem = `unknown flag ${spelling} for \`venn ${command.name}\``;
  if (owners.length > 0) {
    return new Refusal(`${problem}; it belongs to ${owners.map(({ name }) => `\`venn ${name}\``).join(", ")}`);
  }
  return new Refusal(
    `${problem}; ${suggestion ? `did you mean ${suggestion}?` : `see \`venn ${command.name} --help\``}`,
  );
}

function checkOperands({ args, name, rawName }: Command, operands: readonly string[]): void {
  const missing = args.filter(({ required }) => required)[operands.length];
  if (missing) throw new Refusal(`missing <${missing.value}>; usage: venn ${rawName}`);
  if (operands.length > args.length && !args.at(-1)?.variadic) {
    const hint = name === "eval" ? "put the expression in quotes" : `usage: venn ${rawName}`;
    throw new Refusal(`unexpected argument ${JSON.stringify(operands[args.length])}; ${hint}`);
  }
}

export function oneOf<T extends string>(flag: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice) return choice;
  const suggestion = nearestName(value, choices);
  const hint = suggestion ? `; did you mean ${suggestion}?` : "";
  throw new Refusal(`${flag} takes one of ${choices.join(", ")}, not ${JSON.stringify(value)}${hint}`);
}

export function wholeNumber(flag: string, value: string, least: number): number {
  if (/^\d{1,9}$/.test(value) && Number(value) >= least) return Number(value);
  throw new Refusal(`${flag} takes a whole number, at least ${least}, not ${JSON.stringify(value)}`);
}
