#!/usr/bin/env node
// What `venn` starts with, from npm and in the single binary alike. It loads the toolchain through V8's code cache,
// which spares parsing and compiling it on every command.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { getRawAsset, isSea } from "node:sea";
import { Script } from "node:vm";
import { appendedProgram } from "./appended-program.ts";
import type { Toolchain } from "./installation.ts";

function part(name: string): Buffer {
  return isSea() ? Buffer.from(getRawAsset(name) as ArrayBuffer) : readFileSync(join(__dirname, name));
}

/** The cache, if it starts with the toolchain's first line, which names the build. V8 ignores one from another V8. */
function codeCache(toolchain: string): Buffer | undefined {
  try {
    const cache = part("toolchain.cache");
    const stamp = toolchain.slice(0, toolchain.indexOf("\n") + 1);
    return cache.toString("latin1", 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function launch(): void {
  const toolchain = part("toolchain.js").toString("latin1");
  const script = new Script(toolchain, { filename: "toolchain.js", cachedData: codeCache(toolchain) });
  const { main }: Toolchain = script.runInThisContext()(require);
  main(process.argv.slice(2), { toolchain, launcher: isSea() ? undefined : __filename }).then((status) => {
    if (status !== 0) process.exitCode = status;
    // Once no timer or extern has anything left to do, `exit` spares the milliseconds of taking the heap apart.
    process.on("beforeExit", () => {
      if (process.listenerCount("beforeExit") === 1) process.exit();
    });
  });
}

const program = isSea() ? appendedProgram(process.execPath) : undefined;
if (program) import(`data:text/javascript;base64,${program.toString("base64")}`);
else launch();
