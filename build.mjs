// Builds the toolchain into dist/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";

const root = fileURLToPath(new URL(".", import.meta.url));
const read = (...path) => readFileSync(join(root, ...path), "utf8");

async function bundleToText(entry, options = {}) {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

function libraryModules() {
  const moduleName = (stem) => (stem === "bigint" ? "BigInt" : stem[0].toUpperCase() + stem.slice(1));
  const files = readdirSync(join(root, "src/std")).filter((file) => file.endsWith(".venn"));
  return Object.fromEntries(files.sort().map((file) => [moduleName(file.slice(0, -5)), read("src/std", file)]));
}

async function runtimeIndex() {
  const indexer = await bundleToText("src/aot/runtime-index.ts");
  const { indexRuntime } = await import(`data:text/javascript,${encodeURIComponent(indexer)}`);
  return indexRuntime(await bundleToText("runtime/index.ts"));
}

/** The text of the module "venn:embedded". The index stays a string until a program is linked. */
export async function embeddedModule() {
  return [
    `export const version = ${JSON.stringify(JSON.parse(read("package.json")).version)};`,
    `export const standardLibrary = ${JSON.stringify(libraryModules())};`,
    `export const runtimeDeclarations = () => JSON.parse(${JSON.stringify(JSON.stringify(await runtimeIndex()))});`,
  ].join("\n");
}

export function embeddedPlugin() {
  return {
    name: "embedded",
    setup(build) {
      build.onResolve({ filter: /^venn:embedded$/ }, ({ path }) => ({ path, namespace: "embedded" }));
      build.onLoad({ filter: /./, namespace: "embedded" }, async () => ({ contents: await embeddedModule() }));
    },
  };
}
