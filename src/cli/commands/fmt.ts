import { readFileSync } from "node:fs";
import { formatSource } from "../../format/format.ts";
import { findSources } from "../discover.ts";
import { isRefusal, Refusal, type Refused } from "../refusal.ts";
import { readSource } from "../sources.ts";
import { printLine, printRefusal } from "../terminal.ts";
import { writeOutputs } from "../write.ts";

export function fmt(paths: string[], flags: { readonly check?: boolean }): number {
  const refusals: Refused[] = [];
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusals.push(error);
    }
  };
  const changes: { path: string; contents: string }[] = [];
  for (const path of findSources(paths)) {
    attempt(() => {
      if (path.endsWith(".gcl")) throw new Refusal(`cannot format ${path}: only .venn files have a style`);
      const contents = formatSource(readSource(path));
      // Bytes, because the encoding and the line ends are part of the style.
      if (!readFileSync(path).equals(Buffer.from(contents))) changes.push({ path, contents });
    });
  }
  for (const change of changes) {
    attempt(() => {
      if (!flags.check) writeOutputs([change]);
      printLine(`${flags.check ? "not formatted:" : "formatted"} ${change.path}`);
    });
  }
  refusals.forEach(printRefusal);
  if (refusals.length > 0) return 2;
  return flags.check && changes.length > 0 ? 1 : 0;
}
