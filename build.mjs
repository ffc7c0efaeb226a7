// Builds the toolchain into dist/, first installing whatever the lock file lists and node_modules lacks.
//
//   node build.mjs                  venn.cjs (the launcher), toolchain.js and toolchain.cache (what it loads), index.js
//   node build.mjs --if-stale       the same, unless dist/ is newer than the sources
//   node build.mjs --binary [OUT]   also the single executable, dist/venn unless OUT is given
//
// This file runs on a fresh clone, so at its top it imports nothing but Node.js.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const root = fileURLToPath(new URL(".", import.meta.url));
const require = createRequire(import.meta.url);
const read = (...path) => readFileSync(join(root, ...path), "utf8");

async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await require("esbuild").build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
    ...options,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

async function importTypeScript(entry) {
  const { text } = await bundle(entry, { platform: "node" });
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

function libraryModules() {
  const moduleName = (stem) => (stem === "bigint" ? "BigInt" : stem[0].toUpperCase() + stem.slice(1));
  const files = readdirSync(join(root, "src/std")).filter((file) => file.endsWith(".venn"));
  return Object.fromEntries(files.sort().map((file) => [moduleName(file.slice(0, -5)), read("src/std", file)]));
}

async function runtimeIndex() {
  const [{ indexRuntime }, runtime] = await Promise.all([
    importTypeScript("src/aot/runtime-index.ts"),
    bundle("runtime/index.ts"),
  ]);
  return indexRuntime(runtime.text);
}

/** One character beyond ASCII would make V8 keep the whole text in two bytes a character. */
function inAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The text of the module "venn:embedded". The runtime is one string, because slices of it cost nothing to make. */
export async function embeddedModule() {
  const { declarations, exported } = await runtimeIndex();
  const texts = declarations.map(({ text }) => inAscii(text));
  const outline = {
    declarations: declarations.map(({ name, uses }, i) => ({ name, text: texts[i].length, uses })),
    exported,
  };
  return [
    `export const version = ${JSON.stringify(JSON.parse(read("package.json")).version)};`,
    `export const standardLibrary = ${JSON.stringify(libraryModules())};`,
    `export function runtimeDeclarations() {
      const index = JSON.parse(${JSON.stringify(JSON.stringify(outline))});
      const text = ${JSON.stringify(texts.join(""))};
      let end = 0;
      index.declarations.forEach((declaration) => (declaration.text = text.slice(end, (end += declaration.text))));
      return index;
    }`,
  ].join("\n");
}

export function embeddedPlugin() {
  let contents;
  return {
    name: "embedded",
    setup(build) {
      build.onResolve({ filter: /^venn:embedded$/ }, ({ path }) => ({ path, namespace: "embedded" }));
      build.onLoad({ filter: /./, namespace: "embedded" }, async () => {
        contents ??= embeddedModule();
        return { contents: await contents };
      });
    },
  };
}

function installIfNeeded() {
  const { packages } = JSON.parse(read("package-lock.json"));
  const installed = ([folder, { version, optional }]) =>
    folder === "" ||
    optional ||
    (existsSync(join(root, folder, "package.json")) && JSON.parse(read(folder, "package.json")).version === version);
  if (Object.entries(packages).every(installed)) return;
  console.error("Installing dependencies...");
  // The settings of an npm command that is running this script arrive in the environment, and are overridden here.
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-global --no-dry-run --prefix .";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error("could not install the dependencies");
}

function isStale() {
  const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const within = (folder) => readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path));
  const sources = ["build.mjs", "package.json", "package-lock.json", ...within("src"), ...within("runtime")];
  const outputs = ["venn.cjs", "toolchain.js", "index.js", "index.d.ts"].map((name) => join("dist", name));
  return Math.max(...sources.map(modified)) >= Math.min(...outputs.map(modified));
}

/** By rename, so that a command that starts meanwhile never reads half a file. */
function writeOutput(name, contents, mode = 0o644) {
  const temporary = join(root, "dist", `.${name}.${process.pid}`);
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, join(root, "dist", name));
}

/** V8 caches only the functions that have run, so a typical program is compiled and run first. */
async function codeCache(toolchain) {
  const script = new Script(toolchain, { filename: "toolchain.js" });
  const installation = { toolchain, launcher: join(root, "dist/venn.cjs") };
  // The cache records which functions reached the baseline compiler, and V8 would compile them on every start.
  setFlagsFromString("--no-sparkplug");
  const { main } = script.runInThisContext()(require);
  // The warm-up must be compiled, not found compiled.
  process.env.VENN_CACHE = "off";
  for (const flags of [[], ["--vm"]]) {
    const status = await main(["run", ...flags, join(root, "src/cli/warm-up.venn")], installation);
    if (status !== 0) console.error("The warm-up program failed, so commands will start more slowly.");
  }
  // A cache serves only the flags under which it was saved.
  setFlagsFromString("--sparkplug");
  return script.createCachedData();
}

/** The licences of the packages that are bundled in. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notice = (folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${JSON.parse(read(folder, "package.json")).name}\n\n${read(folder, file)}`;
  };
  return [...folders].sort().map(notice).join("\n\n");
}

async function build() {
  const options = { platform: "node", plugins: [embeddedPlugin()], minifySyntax: true };
  const script = { ...options, format: "cjs", supported: { "dynamic-import": false } };
  const [launcher, program, library] = await Promise.all([
    bundle("src/cli/launcher.ts", { ...options, format: "cjs" }),
    bundle("src/cli/main.ts", script),
    bundle("src/index.ts", options),
  ]);
  // The first line names the build, and the cache repeats it: V8 itself compares only the length of the source.
  // Its length is a multiple of 8, or V8 would copy the rest of the cache to align it.
  const stamp = `// ${createHash("sha256").update(program.text).digest("hex").slice(4)}\n`;
  const toolchain = `${stamp}((module) => function (require) {\n${inAscii(program.text)}return module.exports;\n})({})`;
  const cache = await codeCache(toolchain);
  mkdirSync(join(root, "dist"), { recursive: true });
  writeOutput("toolchain.js", toolchain);
  writeOutput("toolchain.cache", Buffer.concat([Buffer.from(stamp), cache]));
  writeOutput("index.js", library.text);
  writeOutput("index.d.ts", read("src/api.d.ts"));
  writeOutput("NOTICES.txt", notices(program.inputs));
  writeOutput("venn.cjs", launcher.text, 0o755);
}

async function buildBinary(output = join(root, "dist", process.platform === "win32" ? "venn.exe" : "venn")) {
  const { buildSingleExecutable } = await importTypeScript("src/cli/single-executable.ts");
  const platformPackage = `@esbuild/${process.platform}-${process.arch}`;
  const assets = {
    "toolchain.js": join(root, "dist/toolchain.js"),
    "toolchain.cache": join(root, "dist/toolchain.cache"),
    "NOTICES.txt": join(root, "dist/NOTICES.txt"),
    "esbuild.cjs": require.resolve("esbuild"),
    esbuild: require.resolve(`${platformPackage}/${process.platform === "win32" ? "esbuild.exe" : "bin/esbuild"}`),
  };
  const temporary = `${output}.${process.pid}`;
  writeFileSync(temporary, buildSingleExecutable(join(root, "dist/venn.cjs"), assets), { mode: 0o755 });
  renameSync(temporary, output);
  console.log(`Wrote ${resolve(output)}`);
}

if (
  process.argv[1] &&
  existsSync(process.argv[1]) &&
  realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)
) {
  const [flag, output] = process.argv.slice(2);
  try {
    installIfNeeded();
    if (flag === undefined || isStale()) await build();
    if (flag === "--binary") await buildBinary(output);
  } catch (error) {
    // esbuild has already printed its own errors.
    if (!error.errors) console.error(error);
    process.exitCode = 1;
  }
}
