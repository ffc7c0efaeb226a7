// Standard input and the file system. Every failure names its file.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { flush, nodeFs, pause, system } from "../system.ts";
import { type List, listOf, type Value } from "../values.ts";
import { NONE, some } from "./option.ts";
import { preview } from "./show.ts";
import { TextReader } from "./text-reader.ts";

type Fs = typeof import("node:fs");

const MAX_SHOWN_PATH = 1000;

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  EISDIR: "it is a directory",
  ENOTDIR: "not a directory",
  EEXIST: "a file is in the way",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOSPC: "the disk is full",
  ERR_FS_FILE_TOO_LARGE: "it is too large",
  ERR_INVALID_ARG_VALUE: "it is not a valid path",
};

function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_ERRORS[code] ?? message.replace(/^E[A-Z]+: ([^,]*).*/s, "$1");
}

function withFile<T>(verb: string, path: string, site: Site, action: (fs: Fs) => T): T {
  const refuse = (reason: string): never => fail(`cannot ${verb} ${preview(path, MAX_SHOWN_PATH)}: ${reason}`, site);
  const fs = nodeFs() ?? refuse("there is no file system here");
  try {
    return action(fs);
  } catch (error) {
    return refuse(reasonOf(error));
  }
}

function receiveInput(space: Uint8Array, site: Site): number {
  // A prompt must show before the program waits for the answer.
  flush();
  for (;;) {
    try {
      return nodeFs()?.readSync(0, space) ?? 0;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") fail(`cannot read standard input: ${reasonOf(error)}`, site);
      pause(5);
    }
  }
}

function standardInput(): TextReader {
  const { stdin } = system;
  system.input ??= new TextReader(
    "standard input",
    "convert it to UTF-8",
    new TextEncoder().encode(stdin),
    stdin === undefined ? receiveInput : undefined,
  );
  return system.input;
}

export function ioReadStdin(_unit: undefined, site: Site): string {
  return standardInput().rest(site);
}

export function ioReadLine(_unit: undefined, site: Site): Value {
  const line = standardInput().line(site);
  return line === undefined ? NONE : some(line);
}

function readBytes(path: string, site: Site): Uint8Array {
  return withFile("read", path, site, (fs) => fs.readFileSync(path));
}

export function ioReadFile(path: string, site: Site): string {
  const advice = "save it as UTF-8, or name its encoding with Io.read_file_as";
  return new TextReader(preview(path, MAX_SHOWN_PATH), advice, readBytes(path, site)).rest(site);
}

export function ioReadFileAs(encoding: string, path: string, site: Site): string {
  const bytes = readBytes(path, site);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it is streaming, some releases of Node.js read Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    if (!decoder) fail(`${preview(encoding)} is not the name of a known encoding`, site);
    return fail(`${preview(path, MAX_SHOWN_PATH)} is not ${encoding} text`, site);
  }
}

/** By rename where that changes nothing else, so that a failure leaves the old content whole. */
function replaceFile(fs: Fs, path: string, text: string): void {
  const old = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!old?.isFile() || old.nlink > 1 || old.uid !== (process.getuid?.() ?? old.uid)) {
    fs.writeFileSync(path, text);
    return;
  }
  fs.accessSync(path, fs.constants.W_OK);
  const temporary = path.replace(/[^/\\]*$/, `.venn-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    fs.writeFileSync(temporary, text, { flag: "wx", mode: old.mode });
    fs.chmodSync(temporary, old.mode);
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    // A file may be writable in a directory that is not.
    if ((error as NodeJS.ErrnoException).code !== "EACCES") throw error;
    fs.writeFileSync(path, text);
  }
}

// Both flush first, because the path may lead to standard output.
export function ioWriteFile(path: string, text: string, site: Site): undefined {
  flush();
  withFile("write", path, site, (fs) => replaceFile(fs, path, text));
}

export function ioAppendFile(path: string, text: string, site: Site): undefined {
  flush();
  withFile("write", path, site, (fs) => fs.appendFileSync(path, text));
}

export function ioRemoveFile(path: string, site: Site): undefined {
  withFile("remove", path, site, (fs) => fs.unlinkSync(path));
}

export function ioExists(path: string): boolean {
  return nodeFs()?.existsSync(path) ?? false;
}

export function ioIsDirectory(path: string, site: Site): boolean {
  return ioExists(path) && withFile("look at", path, site, (fs) => fs.statSync(path).isDirectory());
}

export function ioListDirectory(path: string, site: Site): List {
  return listOf(withFile("list", path, site, (fs) => fs.readdirSync(path).sort()));
}

export function ioMakeDirectory(path: string, site: Site): undefined {
  withFile("make the directory", path, site, (fs) => fs.mkdirSync(path, { recursive: true }));
}
