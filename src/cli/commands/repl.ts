import { createInterface } from "node:readline";
import { version } from "venn:embedded";
import { messageOf } from "../../../runtime/interop/boundary.ts";
import { isTerminal } from "../../../runtime/system.ts";
import type { LanguageFlags } from "../launch.ts";
import { complete, HISTORY_LENGTH, isUnfinished, readHistory, remember } from "../repl/editing.ts";
import { Evaluator } from "../repl/evaluator.ts";
import { printError, printLine, STDOUT } from "../terminal.ts";

const PROMPT = "venn> ";
const CONTINUATION = "  ... ";

export async function repl(_: string[], { lazyCasts }: LanguageFlags): Promise<number> {
  const evaluator = new Evaluator(lazyCasts);
  const terminal = isTerminal(0) && isTerminal(STDOUT);
  const editor = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    terminal,
    completer: (line: string) => complete(line, evaluator.session),
    history: terminal ? readHistory() : [],
    historySize: HISTORY_LENGTH,
  });
  // Lines that were pasted or piped arrive together, and wait here.
  const waiting: string[] = [];
  let entry: string[] = [];
  let closed = false;
  let wake = (): void => {};
  const prompt = (): void => {
    editor.setPrompt(entry.length > 0 ? CONTINUATION : PROMPT);
    if (terminal) editor.prompt(true);
  };
  editor.on("line", (line) => {
    if (terminal) remember(line);
    waiting.push(line);
    wake();
  });
  editor.on("close", () => {
    closed = true;
    wake();
  });
  editor.on("SIGINT", () => {
    printLine(entry.length > 0 || editor.line ? "" : "\n(Ctrl-D or :quit leaves)");
    entry = [];
    Object.assign(editor, { line: "", cursor: 0, prevRows: 0 });
    prompt();
  });
  // Ctrl-C may land between the end of a program and the return to the editor.
  if (terminal) process.on("SIGINT", () => {});
  // A timer or a promise that an earlier entry left behind has failed.
  const reportLate = (thrown: unknown): void => {
    printError(`${terminal ? "\n" : ""}uncaught: ${messageOf(thrown)}`);
    if (!closed) prompt();
  };
  process.on("uncaughtException", reportLate).on("unhandledRejection", reportLate);

  const submit = async (): Promise<number | undefined> => {
    const text = entry.join("\n");
    entry = [];
    // Only outside raw mode does the terminal turn Ctrl-C into a signal.
    if (terminal) process.stdin.setRawMode(false);
    const exitCode = await evaluator.enter(text);
    if (terminal && !closed) process.stdin.setRawMode(true);
    return exitCode;
  };

  if (terminal) printLine(`Venn ${version}. Type :help for help.`);
  try {
    for (;;) {
      if (waiting.length === 0 && !closed) {
        prompt();
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      const line = waiting.shift();
      if (line === undefined) {
        if (terminal) printLine("");
        return (await submit()) ?? 0;
      }
      entry.push(line);
      if (continues(entry, waiting[0]) || isUnfinished(entry)) continue;
      const exitCode = await submit();
      if (exitCode !== undefined) return exitCode;
    }
  } finally {
    editor.close();
    process.stdin.destroy();
  }
}

/** Whether a line that has already arrived belongs to the entry above it, as it would in a file. */
function continues(entry: readonly string[], next: string | undefined): boolean {
  return !entry[0].trimStart().startsWith(":") && /^(\s+[^\s:]|\||(and|else|then|in)\b)/.test(next ?? "");
}
