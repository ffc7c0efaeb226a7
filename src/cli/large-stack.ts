// The compiler recurses on the nesting of a program, and 1,000 levels can exceed the stack of Node.js's main thread.
// That stack cannot grow once the process runs, and the single binary takes no V8 flags, but a worker's can be any
// size. Starting one takes as long as starting Node.js, so a command moves to one only after it has overflowed.
// Commands therefore compile all that they need before they print or run anything.
import { Worker } from "node:worker_threads";
import type { Installation } from "./installation.ts";

const STACK_MEGABYTES = 256;

export function rerunOnLargeStack(words: readonly string[], installation: Installation): Promise<number> {
  const script = `${installation.toolchain}(require)
    .main(...require("node:worker_threads").workerData)
    .then((status) => { if (status !== 0) process.exitCode = status; });`;
  const worker = new Worker(script, {
    eval: true,
    workerData: [words, { ...installation, largeStack: true }],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}
