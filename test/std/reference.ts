// Makes docs/library.md from the library's source: each export's annotations and the comment above it.
import { docComment } from "../../src/syntax/doc-comment.ts";
import { parseModule } from "../../src/syntax/parse.ts";
import { Source } from "../../src/syntax/source.ts";

const INTRODUCTION = `# The standard library

<!-- Generated from src/std. After a change there, run: npx vitest run test/std/reference --update -->

Every module is in scope without an import. The data comes last, so calls chain with \`|>\`. A failure inside the
library points at the code that named the function, and \`try\` can catch it.`;

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

/** The exports of one module, as `{name, usage, type, description}`, and the comment that opens it. */
export function readModule(text) {
  const source = new Source("module.venn", text);
  const { module, diagnostics } = parseModule(source);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  const textOf = ({ start, end }) => text.slice(start, end).replace(/\s+/g, " ");
  const parameterType = (type) =>
    type.kind === "arrow" ? `(${textOf(type).replace(/^\((.*->.*)\)$/, "$1")})` : textOf(type);

  function signature(item) {
    if (item.kind === "extern") return { name: item.name.name, type: textOf(item.type) };
    if (item.kind === "type") {
      const parameters = item.params.length > 0 ? `(${item.params.map(textOf).join(", ")})` : "";
      return { name: item.name.name, usage: `type ${item.name.name}${parameters}`, type: textOf(item.type) };
    }
    const { pattern, type, value } = item.binding ?? item.bindings[0];
    if (type) return { name: pattern.name, type: textOf(type) };
    return {
      name: pattern.name,
      usage: [pattern.name, ...value.params.map((parameter) => textOf(parameter.pattern))].join(" "),
      type: [...value.params.map((parameter) => parameterType(parameter.type)), textOf(value.resultType)].join(" -> "),
    };
  }

  return {
    summary: text.slice(0, text.indexOf("\n\n")).replace(/^\/\/ /gm, ""),
    entries: module.items
      .filter((item) => item.exported)
      .map((item) => ({ ...signature(item), description: docComment(source, module, item) })),
  };
}

function section(title, text) {
  const { summary, entries } = readModule(text);
  const rows = entries.map(({ name, usage = name, type, description }) => row([code(usage), code(type), description]));
  return [`## ${title}`, "", summary, "", "| name | type | description |", "|---|---|---|", ...rows].join("\n");
}

export function referencePage({ Prelude, ...modules }) {
  const sections = Object.entries({ "Top level": Prelude, ...modules });
  const contents = sections.map(([title]) => `[${title}](#${title.toLowerCase().replace(" ", "-")})`).join(" · ");
  return `${[INTRODUCTION, contents, ...sections.map(([title, text]) => section(title, text))].join("\n\n")}\n`;
}
