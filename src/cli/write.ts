import { chmodSync, mkdirSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onFile, Refusal } from "./refusal.ts";
import { realPath } from "./sources.ts";

export interface Output {
  readonly path: string;
  readonly contents: string | Uint8Array;
  readonly executable?: boolean;
}

function existing(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Refuses a path that is a folder, Venn source, or one of the inputs under any name. */
export function checkOutputPath(path: string, inputs: readonly string[]): void {
  const target = existing(path);
  const real = realPath(path);
  if (target?.isDirectory() || /[/\\]$/.test(path)) throw new Refusal(`cannot write ${path}: it is a directory`);
  for (const input of inputs) {
    const source = existing(input);
    const same = target?.isFile() ? source?.dev === target.dev && source.ino === target.ino : realPath(input) === real;
    if (same) throw new Refusal(`cannot write ${path}: that would overwrite the input ${input}`);
  }
  if (/\.(venn|gcl)$/.test(real)) throw new Refusal(`cannot write ${path}: that is the name of a source file`);
}

/** Writes each file beside its place, and renames them only once all are written. A replaced file keeps its mode. */
export function writeOutputs(outputs: readonly Output[]): void {
  const staged: { path: string; temporary: string; real: string }[] = [];
  try {
    for (const { path, contents, executable } of outputs) {
      onFile("write", path, () => {
        const old = existing(path);
        // A rename would replace a device or a pipe, such as /dev/stdout, instead of writing to it.
        if (old && !old.isFile()) return writeFileSync(path, contents);
        const real = realPath(path);
        const temporary = join(dirname(real), `.venn-${process.pid}-${staged.length}.tmp`);
        mkdirSync(dirname(real), { recursive: true });
        staged.push({ path, temporary, real });
        writeFileSync(temporary, contents, { mode: executable ? 0o777 : 0o666 });
        if (old && !executable) chmodSync(temporary, old.mode);
      });
    }
    for (const { path, temporary, real } of staged) onFile("write", path, () => renameSync(temporary, real));
  } finally {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
  }
}
