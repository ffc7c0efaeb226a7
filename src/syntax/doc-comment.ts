import type { Source, Span } from "./source.ts";
import type { Module } from "./tree.ts";

/** The text of the `//` comments that fill the lines directly above a node, one line each; empty if there are none. */
export function docComment(source: Source, module: Module, node: Span): string {
  const { text } = source;
  const lineStart = (offset: number): number => (offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);
  const lines: string[] = [];
  let below = lineStart(node.start);
  for (let index = module.comments.findLastIndex((comment) => comment.end < below); index >= 0; index--) {
    const { start, end } = module.comments[index];
    if (end !== below - 1 || text[start] !== "/" || text.slice(lineStart(start), start).trim() !== "") break;
    lines.push(
      text
        .slice(start + 2, end)
        .replace(/^ /, "")
        .trimEnd(),
    );
    below = lineStart(start);
  }
  return lines.reverse().join("\n");
}
