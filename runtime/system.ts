// What a running program sees of the world: buffered output, and the settings by which an embedder replaces it.
// Every compiled program carries `system`, so whatever only some programs need is in primitives/ instead.
import { Exit, fail } from "./failure.ts";
import type { TextReader } from "./primitives/text-reader.ts";
import { NO_SITE } from "./program.ts";
import type { Diagnostic } from "./report.ts";

export type TestEvent =
  | { readonly kind: "started" | "passed"; readonly name: string }
  | { readonly kind: "failed"; readonly name: string; readonly diagnostic: Diagnostic };

/** Whatever is left out is the process's own. */
export interface Embedding {
  /** Takes standard output, in chunks that need not end at a line's end. */
  stdout?: (text: string) => void;
  stderr?: (text: string) => void;
  /** All of standard input. */
  stdin?: string;
  args?: readonly string[];
  onTest?: (event: TestEvent) => void;
}

export interface System extends Embedding {
  /** Standard input, once the program has begun to read it. */
  input?: TextReader;
  write(text: string): void;
  writeError(text: string): void;
  flush(): void;
}

const BUFFER_LENGTH = 16384;

let buffered = "";
let lineByLine: boolean | undefined;

/** Nothing outside Node.js. */
export function nodeFs(): typeof import("node:fs") | undefined {
  return globalThis.process?.getBuiltinModule?.("fs");
}

export function isTerminal(descriptor: number): boolean {
  // Loading `tty` takes milliseconds, so files and pipes are ruled out first.
  return !!nodeFs()?.fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule("tty").isatty(descriptor);
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function send(descriptor: 1 | 2, text: string): void {
  const fs = nodeFs();
  if (!fs) {
    console[descriptor === 1 ? "log" : "error"](text.replace(/\n$/, ""));
    return;
  }
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length; ) {
    try {
      sent += fs.writeSync(descriptor, bytes, sent);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has gone shows as ECONNRESET when the output is a socket.
      if (code === "EPIPE" || code === "ECONNRESET") throw new Exit(0);
      if (code !== "EAGAIN") fail(`cannot write the output (${code})`, NO_SITE);
      pause(1);
    }
  }
}

/** Call this before anything else can write, as JavaScript code may. It costs nothing when nothing waits. */
export function flush(): void {
  if (!buffered) return;
  const text = buffered;
  buffered = "";
  if (system.stdout) system.stdout(text);
  else send(1, text);
}

export const system: System = {
  write(text: string): void {
    buffered += text;
    lineByLine ??= !nodeFs() || isTerminal(1);
    if (lineByLine ? text.endsWith("\n") : buffered.length > BUFFER_LENGTH) flush();
  },
  writeError(text: string): void {
    flush();
    if (system.stderr) system.stderr(text);
    else send(2, text);
  },
  flush,
};

/** Replaces all the settings, so `embed({})` gives the program back to the process. */
export function embed({ stdout, stderr, stdin, args, onTest }: Embedding): void {
  flush();
  // The process's own input goes on where the last program left it.
  if (stdin !== undefined || system.stdin !== undefined) system.input = undefined;
  Object.assign(system, { stdout, stderr, stdin, args, onTest });
}
