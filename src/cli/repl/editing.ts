// What the REPL knows about text that is still being typed: whether it is whole, how it may go on, and its history.
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Session } from "../../check/index.ts";
import { parseModule } from "../../syntax/parse.ts";
import { Source } from "../../syntax/source.ts";
import { COMMANDS } from "./evaluator.ts";

export const HISTORY_LENGTH = 1000;

/** Whether an entry needs another line. One that already spans lines also waits for a possible `else`. */
export function isUnfinished(lines: readonly string[]): boolean {
  if (lines[0].trimStart().startsWith(":")) return false;
  const parse = (text: string) => parseModule(new Source("", text));
  const text = lines.join("\n");
  if (parse(text).incomplete) return true;
  return lines.length > 1 && lines.at(-1)?.trim() !== "" && parse(`${text}\n else ()`).diagnostics.length === 0;
}

/** The completions of the end of a line, and the part of the line that they replace. */
export function complete(line: string, session: Session): [string[], string] {
  const matching = (names: readonly string[], start: string): [string[], string] => [
    [...new Set(names)].filter((name) => name.startsWith(start)).sort(),
    start,
  ];
  if (/^:\w*$/.test(line)) return matching(COMMANDS, line);
  const [, path, folder = ""] = /^:l\w*\s+((.*\/)?.*)$/.exec(line) ?? [];
  if (path !== undefined) return matching(loadable(folder), path);
  const [word, module] = /(?:(\p{Lu}[\p{L}\p{M}\p{N}_']*)\.)?[\p{L}\p{M}\p{N}_']*$/u.exec(line) ?? [""];
  return matching(module ? session.members(module).map((name) => `${module}.${name}`) : session.names(), word);
}

function loadable(folder: string): string[] {
  const entries = quietly(() => readdirSync(folder || ".", { withFileTypes: true })) ?? [];
  return entries
    .filter((entry) => entry.isDirectory() || entry.name.endsWith(".venn"))
    .map((entry) => `${folder}${entry.name}${entry.isDirectory() ? "/" : ""}`);
}

/** History and completion are conveniences: a file that cannot be used does not stop the session. */
function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function historyFile(): string | undefined {
  const home = process.env.HOME ?? process.env.USERPROFILE;
  return process.env.VENN_HISTORY ?? (home && join(home, ".venn_history"));
}

/** Newest first. */
export function readHistory(): string[] {
  const file = historyFile();
  const text = file && quietly(() => readFileSync(file, "utf8"));
  return (text ?? "").split("\n").filter(Boolean).slice(-HISTORY_LENGTH).reverse();
}

export function remember(line: string): void {
  const file = historyFile();
  if (file && line.trim()) quietly(() => appendFileSync(file, `${line}\n`, { mode: 0o600 }));
}
