// A temporary folder in which a test uses the built command line as a user would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const VENN = join(ROOT, "dist/venn.cjs");

export function onPath(command) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, command))
    .find((path) => existsSync(path));
}

/** A process that is still running, and what it has printed so far. */
class Running {
  stdout = "";
  stderr = "";
  #seen = { stdout: 0, stderr: 0 };

  constructor(child) {
    this.child = child;
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => (this[stream] += text));
    }
    // A program need not read its input.
    child.stdin.on("error", () => {});
    this.ended = once(child, "close").then(([code, signal]) => {
      return { code: code ?? signal, stdout: this.stdout, stderr: this.stderr };
    });
    onTestFinished(() => void child.kill());
  }

  /** Waits for text that comes after whatever was waited for last. */
  async sees(text, stream = "stdout") {
    await vi.waitFor(() => expect(this[stream].slice(this.#seen[stream])).toContain(text), { timeout: 60_000 });
    this.#seen[stream] = this[stream].indexOf(text, this.#seen[stream]) + text.length;
  }
}

class Folder {
  root = realpathSync(mkdtempSync(join(tmpdir(), "venn test ")));

  path(...names) {
    return join(this.root, ...names);
  }

  write(files) {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), contents);
    }
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  start(command, words, { cwd = ".", env = process.env } = {}) {
    return new Running(spawn(command, words, { cwd: this.path(cwd), env }));
  }

  run(command, words, options = {}) {
    const running = this.start(command, words, options);
    running.child.stdin.end(options.input);
    return running.ended;
  }

  /** A command line is split at spaces, unless it is already a list. */
  node(line, options) {
    return this.run(process.execPath, wordsOf(line), options);
  }

  venn(line, options) {
    return this.node([VENN, ...wordsOf(line)], options);
  }
}

export function wordsOf(line) {
  return Array.isArray(line) ? line : line.split(" ").filter(Boolean);
}

/** It is removed when the test ends. Its name has spaces, as a user's may. */
export function folderWith(files = {}) {
  const folder = new Folder();
  onTestFinished(() => rmSync(folder.root, { recursive: true, force: true, maxRetries: 5 }));
  folder.write(files);
  return folder;
}

/** The whole result of a command that went well. */
export function printed(...lines) {
  return { code: 0, stdout: lines.map((line) => `${line}\n`).join(""), stderr: "" };
}

/** The whole result of a command that was refused with one line. */
export function refused(message) {
  return { code: 2, stdout: "", stderr: `venn: ${message}\n` };
}
