// The two packages that are too large to bundle into the toolchain. They are loaded when a flag needs them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getRawAsset } from "node:sea";
import type * as Esbuild from "esbuild";
import type { Installation } from "./installation.ts";
import { onFile } from "./refusal.ts";

export async function withEsbuild<T>(
  { launcher }: Installation,
  use: (esbuild: typeof Esbuild) => Promise<T>,
): Promise<T> {
  if (launcher) return use(createRequire(launcher)("esbuild"));
  // The single binary holds esbuild as assets, and a program can be started only from a file.
  const folder = onFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "venn-")));
  const extract = (asset: string, name: string): string => {
    const path = join(folder, name);
    onFile("write", path, () =>
      writeFileSync(path, new Uint8Array(getRawAsset(asset) as ArrayBuffer), { mode: 0o700 }),
    );
    return path;
  };
  let esbuild: typeof Esbuild | undefined;
  try {
    process.env.ESBUILD_BINARY_PATH = extract("esbuild", process.platform === "win32" ? "esbuild.exe" : "esbuild");
    const script = extract("esbuild.cjs", "esbuild.cjs");
    esbuild = createRequire(script)(script) as typeof Esbuild;
    return await use(esbuild);
  } finally {
    await esbuild?.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Node.js with the launcher in it, ready for a program to be appended. The single binary is already that. */
export async function launcherExecutable({ launcher }: Installation): Promise<Buffer> {
  if (!launcher) return readFileSync(process.execPath);
  const { buildSingleExecutable } = await import("./single-executable.ts");
  return buildSingleExecutable(launcher, {});
}
