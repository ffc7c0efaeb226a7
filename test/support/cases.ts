// Reads test programs. Comments in a program say what must happen:
//
//   // expect: text                  the next line of standard output
//   // expect cast error: text       that diagnostic, on this line, holding the text if there is any;
//                                    also `syntax error`, `type error` and `runtime error`
//   // expect warning: text          a warning on this line; a case that expects one expects no others
//   // flags: …   // args: …         for `venn`; for the program
//   // stdin: text                   a line of input
//   // no casts                      the checker inserts none
//
// In a .gcl file they are written `(* expect: text *)`. A folder with a main.venn is one case.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const DIRECTIVE =
  /(?:\/\/|\(\*) (expect(?: (?:syntax|type|cast|runtime) error| warning)?|flags|args|stdin|no casts)(?:: ?(.*?))?(?: \*\))?$/;

/** Each case as its files, the entry first. */
export function findCases(folder) {
  if (!existsSync(folder)) return [];
  const isProgram = (path) => /\.(venn|gcl)$/.test(path);
  if (existsSync(join(folder, "main.venn"))) {
    const others = readdirSync(folder, { recursive: true }).filter((path) => isProgram(path) && path !== "main.venn");
    return [["main.venn", ...others.sort()].map((path) => join(folder, path))];
  }
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return findCases(path);
    return isProgram(path) ? [[path]] : [];
  });
}

export function readExpectations(files) {
  const expected = { stdout: "", stdin: "", flags: [], args: [], errors: [], warnings: [], noCasts: false };
  for (const file of files) {
    for (const [index, line] of readFileSync(file, "utf8").split(/\r?\n/).entries()) {
      const [, word, text = ""] = DIRECTIVE.exec(line) ?? [];
      if (word === "expect") expected.stdout += `${text}\n`;
      else if (word === "stdin") expected.stdin += `${text}\n`;
      else if (word === "flags" || word === "args") expected[word] = text.split(" ");
      else if (word === "no casts") expected.noCasts = true;
      else if (word) {
        const kind = word.slice("expect ".length);
        expected[kind === "warning" ? "warnings" : "errors"].push({ head: `${file}:${index + 1}: ${kind}`, text });
      }
    }
  }
  return expected;
}
