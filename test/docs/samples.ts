// Finds the samples of a page. The language of a code block says what it is:
//
//   venn, gcl, js    A program to run. `// => text` is the next line that it prints, and `// => cast error: text` a
//                    diagnostic on that line that holds the text; so for the other kinds. On the last line, it says
//                    how the program ends, wherever the error points. In gcl it is written `(* => text *)`.
//                    If its first line is a comment with a file's name, it is that file, for the samples below it.
//   diff             A change to the file that was named last. A line `@@` separates its hunks.
//   console          Shell commands after `$ `, each with all that it prints; or a REPL session.
//
// Other blocks, such as `sh`, are not run.
import { blocksOf } from "./pages.ts";

const FILE_NAME = /^(?:\/\/|\(\*) ([\w-]+\.(?:venn|gcl|mjs))(?: \*\))?\n/;
const RESULT = /(?:\/\/|\(\*) => (?:((?:syntax|type|cast|runtime) error|warning): )?(.*?)(?: \*\))?$/;
const PROGRAMS = ["venn", "gcl", "js"];

/** Each has the `files` that the page has shown by then. One that shows or changes a file has its `name`. */
export function samplesOf(markdown) {
  const samples = [];
  let files = {};
  let last = "";
  for (const block of blocksOf(markdown)) {
    const { language, text } = block;
    const name = language === "diff" ? last : FILE_NAME.exec(text)?.[1];
    if (name) {
      files = { ...files, [name]: language === "diff" ? patched(files[name], text) : text };
      last = name;
    }
    if (name || language === "console" || PROGRAMS.includes(language)) samples.push({ ...block, name, files });
  }
  return samples;
}

function patched(text, diff) {
  return diff.split(/^@@\n/m).reduce((current, hunk) => {
    const lines = hunk.trimEnd().split("\n");
    const [before, after] = ["+", "-"].map((other) =>
      lines.flatMap((line) => (line.startsWith(other) ? [] : [`${line.slice(1)}\n`])).join(""),
    );
    const pieces = current.split(before);
    if (pieces.length !== 2) throw new Error(`this hunk applies ${pieces.length - 1} times:\n${hunk}`);
    return pieces.join(after);
  }, text);
}

export function resultsOf(program) {
  const results = { stdout: "", diagnostics: [] };
  const lines = program.trimEnd().split("\n");
  for (const [index, line] of lines.entries()) {
    const [found, kind, text] = RESULT.exec(line) ?? [];
    if (kind) results.diagnostics.push({ kind, text, line: index + 1 < lines.length ? index + 1 : undefined });
    else if (found) results.stdout += `${text}\n`;
  }
  return results;
}

export function commandsOf(session) {
  return session
    .split(/^\$ /m)
    .slice(1)
    .map((entry) => {
      const end = entry.indexOf("\n");
      return { command: entry.slice(0, end), output: entry.slice(end + 1) };
    });
}
