import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "./refusal.ts";
import { realPath } from "./sources.ts";

/**
 * Each path that is not a folder, as it is, and the `.venn` files in those that are; no file twice. The search
 * leaves out `node_modules`, hidden names and symbolic links.
 */
export function findSources(paths: readonly string[]): string[] {
  const files = (paths.length > 0 ? paths : ["."]).flatMap((path) => (isFolder(path) ? sourcesIn(path) : [path]));
  return [...new Map(files.map((file) => [realPath(file), file])).values()];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

function sourcesIn(folder: string): string[] {
  return onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return sourcesIn(path);
      return entry.isFile() && entry.name.endsWith(".venn") ? [path] : [];
    });
}
