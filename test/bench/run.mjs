// `npm run bench`. The harness calls the compiler's stages, which are TypeScript, so it is bundled before it is run.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { embeddedPlugin } from "../../build.mjs";

const scratch = mkdtempSync(join(tmpdir(), "venn-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

await build({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["main.mjs", "on-vm.mjs"],
  outdir: scratch,
  outExtension: { ".js": ".mjs" },
  bundle: true,
  format: "esm",
  platform: "node",
  target: "es2022",
  define: { "import.meta.url": JSON.stringify(import.meta.url) },
  plugins: [embeddedPlugin()],
});
const { main } = await import(pathToFileURL(join(scratch, "main.mjs")));
process.exitCode = await main(process.argv.slice(2), scratch);
