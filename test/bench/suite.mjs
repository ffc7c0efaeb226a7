// Finds the benchmarks. examples/bench/README.md says what a folder holds.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export function findBenchmarks() {
  const root = projectPath("examples/bench");
  const names = readdirSync(root).filter((name) => existsSync(join(root, name, "bench.json")));
  return names.sort().map((name) => {
    const path = (file) => join(root, name, file);
    const optional = (file) => (existsSync(path(file)) ? path(file) : undefined);
    const imported = readdirSync(path(".")).filter((file) => /^(?!main\.|casts\.).*\.venn$/.test(file));
    return {
      twinFlags: [],
      ...JSON.parse(readFileSync(path("bench.json"), "utf8")),
      name,
      main: path("main.venn"),
      modules: ["main.venn", ...imported.sort()].map(path),
      twin: path("twin.mjs"),
      casts: optional("casts.venn"),
      racket: optional("racket"),
    };
  });
}
