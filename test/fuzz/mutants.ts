// Real and generated programs with a few tokens changed. Whatever comes of that, the toolchain must take it calmly:
// a refusal has a place, the formatter is faithful, and a program that is accepted is as sound as any other.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { sourceOf } from "./generator/code.ts";
import { programs } from "./generator/programs.ts";
import { checkEngines, evaluated, patiently, Violation } from "./properties.ts";

const TOKEN = /\/\/.*|"(?:[^"\\\n]|\\.)*"|[`']?[\p{L}\p{N}_]+|\[\||\|\]|\(\*|\*\)|[-+*<>=:|&.;]+|\s+|./gsu;
const FRAGMENTS = [
  ..."( ) [ ] [| {} () (* \" \\ ` ' , ; ;; : :: .. | & ~ - -> <- := = % ! ? _ 0 9007199254740991 1.5 9n “ \u00a0".split(
    " ",
  ),
  ..."let rec in and fun if else match end is as class self super type new Any Empty Function Ref 'a".split(" "),
];
/** A mutant is run, so it must have no way to the files, the clock or JavaScript. */
const REACHES_OUT = /\b(Io|Sys|Js|extern|import|random)\b/;

/** Tokens of one sort can often stand for one another, which gets a mutant past the parser. */
const sortOf = (token: string) =>
  /^(\?|\p{Lu})/u.test(token) ? "type" : /^[\d"`]/.test(token) ? "literal" : /^\p{L}/u.test(token) ? "word" : "sign";
const KEYWORD =
  /^(and|as|class|do|done|else|end|for|fun|if|in|is|let|match|method|rec|then|try|type|when|while|with|[(),[\]{}|:=]|->)$/;

function edited(tokens: string[], [how, where, which]: number[]): string[] {
  const solid = [...tokens.keys()].filter((i) => /^(?!\/\/)\S/.test(tokens[i]));
  const loose = solid.filter((i) => !KEYWORD.test(tokens[i]));
  const pick = (options, number) => options[number % options.length];
  const at = pick(how < 4 ? solid : loose, where);
  if (at === undefined) return tokens;
  if (how === 0) return tokens.with(at, "");
  if (how === 1) return tokens.with(at, `${pick(FRAGMENTS, which)} ${tokens[at]}`);
  if (how === 2) return tokens.with(at, pick(FRAGMENTS, which));
  if (how === 3) return tokens.toSpliced(at, which % 40);
  const sort = sortOf(tokens[at]);
  if (how === 4)
    return tokens.with(at, sort === "type" ? pick(["?", "Any", "Empty", "'a"], which) : `(${tokens[at]} : ?)`);
  return tokens.with(
    at,
    tokens[
      pick(
        loose.filter((i) => sortOf(tokens[i]) === sort),
        which,
      )
    ],
  );
}

/** `root` is the project's folder. */
export function mutants(root: string) {
  const corpus = ["test/programs", "examples"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true })
        .sort()
        .map((path) => join(root, folder, path)),
    )
    .filter((path) => /\.(venn|gcl)$/.test(path))
    .map((path) => ({ path: path.replace(/.*\./, "main."), text: readFileSync(path, "utf8") }));
  const written = (path) => fc.noShrink(fc.noBias(fc.constantFrom(...corpus.filter((file) => file.path === path))));
  const generated = programs.map(({ code }) => ({ path: "main.venn", text: sourceOf(code, "loosened") }));
  const number = fc.noBias(fc.nat());
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(11)), number, number), { minLength: 1, maxLength: 3 });
  const originals = fc.oneof(written("main.gcl"), written("main.venn"), written("main.venn"), fc.noShrink(generated));
  return fc
    .tuple(originals, edits)
    .map(([{ path, text }, all]) => ({ path, text: all.reduce(edited, text.match(TOKEN) ?? []).join("") }));
}

export function checkMutant(toolchain, { path, text }, tally, takesTurns = false) {
  patiently(text, () => {
    const { program, errors } = toolchain.check(text, { path });
    const lines = text.split(/\r\n?|\n/).length;
    const lost = errors.find(
      ({ place, message }) => !(place?.line <= lines) || /\[object |internal error/.test(message),
    );
    if (lost) throw new Violation("a diagnostic is malformed", text, toolchain.render(lost));
    if (!program && errors.length === 0) throw new Violation("a program is refused for no reason", text, "");
    if (path.endsWith(".venn") && errors[0]?.kind !== "syntax error") {
      const formatted = toolchain.format(text);
      if (toolchain.treeOf(formatted) !== toolchain.treeOf(text) || toolchain.format(formatted) !== formatted) {
        throw new Violation("the formatter is not faithful", text, formatted);
      }
    }
    tally.mutants++;
    if (!program || REACHES_OUT.test(text)) return;
    // The evaluator knows no `.gcl` claims and writes no messages for `try` to see. Then it only shows that the program ends.
    const isVenn = path.endsWith(".venn");
    const outcome = isVenn ? evaluated(toolchain, program, text) : toolchain.evaluate(program);
    if (outcome?.stdout === undefined) return;
    const expected = isVenn && outcome.caught.length === 0 ? outcome : undefined;
    checkEngines(toolchain, program, text, expected, takesTurns ? tally.mutantsRun : undefined);
    tally.mutantsRun++;
  });
}
