import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { embeddedPlugin } from "../../build.mjs";

/** The text of a CommonJS bundle of one of the files in this folder. */
export async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(entry, import.meta.url))],
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "es2022",
    write: false,
    plugins: [embeddedPlugin()],
  });
  return outputFiles[0].text;
}
