// Keeps the part of the runtime that a program reaches.
import type { RuntimeIndex } from "./runtime-index.ts";

export interface LinkedRuntime {
  readonly code: string;
  readonly names: ReadonlySet<string>;
}

export function linkRuntime({ declarations }: RuntimeIndex, roots: Iterable<number>): LinkedRuntime {
  const reached = new Set(roots);
  for (const position of reached) for (const used of declarations[position].uses) reached.add(used);
  const kept = declarations.filter((_, position) => reached.has(position));
  return { code: kept.map(({ text }) => `${text}\n`).join(""), names: new Set(kept.map(({ name }) => name)) };
}
