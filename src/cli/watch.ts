// `--watch`: runs the command in a child process, and again whenever a file that it depends on changes.
// It polls, because change events are lost when an editor saves by rename or a file does not exist yet.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseModule } from "../syntax/parse.ts";
import { findSources } from "./discover.ts";
import { moduleFile } from "./externs.ts";
import { type Installation, selfArguments } from "./installation.ts";
import { isRefusal } from "./refusal.ts";
import { importedPath, readSource, realPath } from "./sources.ts";
import { printError } from "./terminal.ts";

const POLL_MILLISECONDS = 150;

export async function watch(words: string[], paths: string[], installation: Installation): Promise<never> {
  let child: ChildProcess | undefined;
  for (const [signal, status] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
    process.on(signal, () => {
      child?.kill("SIGKILL");
      process.exit(status);
    });
  }
  const roots = (): string[] => unlessRefused(() => findSources(paths));
  for (;;) {
    const files = withDependencies(roots());
    const snapshot = (): string => [...roots(), ...files.map(stamp)].join("\n");
    const before = snapshot();
    child = spawn(process.execPath, selfArguments(installation, words), { stdio: "inherit" });
    const ended = once(child, "exit").then(([code]) => {
      if (code !== null) printError(`[exit ${code}; watching for changes, Ctrl-C to stop]`);
    });
    while (snapshot() === before) await sleep(POLL_MILLISECONDS);
    child.kill("SIGKILL");
    await ended;
    printError("\n[a file changed; starting again]");
  }
}

function stamp(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "missing";
  }
}

/** The child reports what cannot be read. */
function unlessRefused(list: () => string[]): string[] {
  try {
    return list();
  } catch (error) {
    if (isRefusal(error)) return [];
    throw error;
  }
}

function withDependencies(roots: readonly string[]): string[] {
  const found = new Map(roots.map((file) => [realPath(file), file]));
  // The loop also visits what it adds.
  for (const file of found.values()) {
    for (const needed of unlessRefused(() => dependencies(file))) {
      if (!found.has(realPath(needed))) found.set(realPath(needed), needed);
    }
  }
  return [...found.values()];
}

function dependencies(file: string): string[] {
  if (/\.(gcl|[cm]?js|json)$/.test(file)) return [];
  return parseModule(readSource(file)).module.items.flatMap((item) => {
    if (item.kind === "import") return importedPath(item.from.value, file);
    if (item.kind !== "extern" || !item.from) return [];
    return moduleFile({ specifier: item.from.value, importer: file }) ?? [];
  });
}
