// Makes a Node.js single executable application: a copy of the running `node` with a script injected.
// Both `npm run build:binary` and `venn compile --exe` use it.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Postject {
  inject(file: string, resource: string, data: Buffer, options: object): Promise<void>;
}

/** In two halves, because the injector refuses an executable that holds the whole of it twice. */
const FUSE = ["NODE_SEA_FUSE", "fce680ab2cc467b6e072b8b5df1996b2"];

/** `assets` maps the name of each asset to its file. */
export async function buildSingleExecutable(
  script: string,
  assets: Record<string, string>,
  postject: Postject,
): Promise<Buffer> {
  const folder = mkdtempSync(join(tmpdir(), "venn-"));
  const executable = join(folder, "executable");
  const run = (command: string, ...words: string[]): void => {
    execFileSync(command, words, { cwd: folder, stdio: "pipe" });
  };
  try {
    const config = { main: "venn.cjs", output: "blob", assets, disableExperimentalSEAWarning: true };
    writeFileSync(join(folder, config.main), script);
    writeFileSync(join(folder, "config.json"), JSON.stringify(config));
    run(process.execPath, "--experimental-sea-config", "config.json");
    copyFileSync(process.execPath, executable);
    chmodSync(executable, 0o755);
    if (process.platform === "darwin") run("codesign", "--remove-signature", executable);
    await postject.inject(executable, "NODE_SEA_BLOB", readFileSync(join(folder, config.output)), {
      sentinelFuse: FUSE.join("_"),
      machoSegmentName: "NODE_SEA",
    });
    if (process.platform === "darwin") run("codesign", "--sign", "-", executable);
    return readFileSync(executable);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
