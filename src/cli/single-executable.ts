// Makes a Node.js single executable application: a copy of the running `node` with a script injected.
// Both `npm run build:binary` and `venn compile --exe` use it.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onFile, Refusal } from "./refusal.ts";

/** In two halves, because the injector refuses an executable that holds the whole of it twice. */
const FUSE = ["NODE_SEA_FUSE", "fce680ab2cc467b6e072b8b5df1996b2"];

/** `launcher` is the path of the script, and `assets` maps the name of each asset to its file. */
export function buildSingleExecutable(launcher: string, assets: Record<string, string>): Buffer {
  const folder = onFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "venn-")));
  const executable = join(folder, "executable");
  // The injector warns about harmless things, so what a tool says is shown only if it fails.
  const run = (command: string, ...words: string[]): void => {
    const { status, error, stdout, stderr } = spawnSync(command, words, { cwd: folder });
    if (status === 0) return;
    const said = stripVTControlCharacters(error?.message ?? `${stderr}${stdout}`).trim();
    throw new Refusal(`cannot make an executable from ${process.execPath}:\n${said}`);
  };
  try {
    // The script's name is stored in the executable, so it must not be a path of this machine.
    const config = { main: "venn.cjs", output: "blob", assets, disableExperimentalSEAWarning: true };
    onFile("write", folder, () => {
      copyFileSync(launcher, join(folder, config.main));
      writeFileSync(join(folder, "config.json"), JSON.stringify(config));
      copyFileSync(process.execPath, executable);
      chmodSync(executable, 0o755);
    });
    run(process.execPath, "--experimental-sea-config", "config.json");
    if (process.platform === "darwin") run("codesign", "--remove-signature", executable);
    const postject = createRequire(launcher).resolve("postject/dist/cli.js");
    const marks = ["--sentinel-fuse", FUSE.join("_"), "--macho-segment-name", "NODE_SEA"];
    run(process.execPath, postject, executable, "NODE_SEA_BLOB", config.output, ...marks);
    if (process.platform === "darwin") run("codesign", "--sign", "-", executable);
    return readFileSync(executable);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
