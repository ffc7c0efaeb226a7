// Generates well-formed programs over the whole grammar, with random white space and comments between the tokens.

import fc from "fast-check";

type Tokens = string[];
/** A choice among `count` things. Choice 0 is always the simplest, so that shrinking the numbers shrinks the program. */
type Choose = (count: number) => number;

/** Stands for a line break that the grammar needs. */
const BREAK = "\n";
const NAMES = ["x", "f", "acc'", "größe", "test", "from", "self", "super", "a_rather_long_name_that_fills_the_line"];
const LABELS = ["a", "b", "type", "end", '"content-type"'];
const CONSTANTS = ["1", "0xff", "1_000", "2.5", "1e3", "10n", '"s"', '"a\\n\\${"', '"two\nlines"', "`ok", "true"];
const OPERATORS = ["+", "-", "*", "/", "div", "mod", "::", "@", "^", "=", "<>", "<", ">=", "&&", "||", "|>", ":="];
const SIMPLE_TYPES = ["Int", "?", "'a", "`ok", '"s"', "true", "[ ]", "3", "- 1 .. 9", ".. - 1", "( 0 .. )", "M . T"];

function grammar(choose: Choose) {
  const pick = <T>(options: T[]) => options[choose(options.length)];
  const oneOf = (depth: number, leaves: number, ...options: (() => Tokens)[]) =>
    options[choose(depth > 0 ? options.length : leaves)]();
  const maybe = (tokens: () => Tokens) => (choose(2) ? tokens() : []);
  const some = (least: number, separator: Tokens, element: (index: number) => Tokens) =>
    Array.from({ length: least + choose(3) }, (_, index) => [...(index ? separator : []), ...element(index)]).flat();
  const commas = (least: number, element: (index: number) => Tokens) => {
    const tokens = some(least, [","], element);
    return tokens.length > 0 && choose(4) === 3 ? [...tokens, ","] : tokens;
  };
  const name = () => [pick(NAMES)];
  const inParens = (tokens: Tokens) => ["(", ...tokens, ")"];

  const simpleType = (d: number): Tokens =>
    oneOf(
      d,
      1,
      () => pick(SIMPLE_TYPES).split(" "),
      () => ["List", ...inParens(commas(1, () => type(d - 1)))],
      () => inParens(commas(1, () => type(d - 1))),
      () => ["~", ...simpleType(d - 1)],
      () => ["{", ...commas(0, (i) => [LABELS[i + 2], ...maybe(() => ["?"]), ":", ...type(d - 1)]), "}"],
      () => ["{", "a", ":", ...type(d - 1), ",", "..", "}"],
    );
  const type = (d: number, operators = ["|", "&", "\\", "::", "->"]): Tokens => [
    ...simpleType(d),
    ...some(0, [], () => [pick(operators), ...simpleType(d - 1)]),
  ];
  const testedType = (d: number) => type(d, ["|", "&"]).map((token) => (token === "|" ? " |" : token));
  const annotation = (d: number) => maybe(() => [":", ...type(d - 1)]);

  const simplePattern = (d: number, inArm: boolean): Tokens =>
    oneOf(
      d,
      2,
      name,
      () => ["_"],
      () => inParens(commas(0, () => [...pattern(d - 1, inArm), ...(inArm ? [] : annotation(d))])),
      () => ["[", ...commas(0, () => pattern(d - 1, inArm)), "]"],
      () => ["{", ...commas(0, (i) => (i ? [LABELS[i + 1], "=", ...pattern(d - 1, inArm)] : ["a"])), "}"],
    );
  const pattern = (d: number, inArm: boolean): Tokens =>
    oneOf(
      d,
      3,
      () => simplePattern(d, inArm),
      () => [pick(CONSTANTS)],
      () => ["-", "1"],
      () => some(2, [pick(["::", "|"])], () => simplePattern(d - 1, inArm)),
      () => (inArm ? some(1, [BREAK, " |"], () => [...name(), "is", ...testedType(d - 1)]) : name()),
    );
  const parameters = (d: number) => some(1, [], () => simplePattern(d - 1, false));
  const functionBinding = (d: number) => [...name(), ...parameters(d), ...annotation(d), "=", ...expression(d - 1)];
  const letStep = (d: number): Tokens =>
    oneOf(
      1,
      0,
      () => ["let", ...pattern(d - 1, false), ...annotation(d), "=", ...expression(d - 1)],
      () => ["let", ...functionBinding(d)],
      () => ["let", "rec", ...some(1, ["and"], () => functionBinding(d))],
    );
  const arm = (d: number) => [
    ...pattern(d - 1, true),
    ...maybe(() => ["when", ...atom(d - 1)]),
    "->",
    ...expression(d - 1),
  ];
  const arms = (d: number) => {
    const all = Array.from({ length: 1 + choose(3) }, () => arm(d));
    const endsInType = (tokens: Tokens) => tokens.includes("is") || tokens.includes("as");
    return all.flatMap((one, i) => [
      ...(i ? (endsInType(all[i - 1]) ? [BREAK, " |"] : ["|"]) : maybe(() => ["|"])),
      ...one,
    ]);
  };
  const fields = (least: number, d: number) => commas(least, (i) => (i ? [LABELS[i + 1], "=", ...single(d)] : ["a"]));

  const atom = (d: number): Tokens =>
    oneOf(
      d,
      5,
      name,
      () => [pick(CONSTANTS)],
      () => ["List", ".", "map"],
      () => ["(", ")"],
      // biome-ignore lint/suspicious/noTemplateCurlyInString: this is Venn's interpolation
      () => ['"a${ f (* in *) "${x}" }b"'],
      () => inParens(commas(1, () => expression(d - 1))),
      () => inParens([...expression(d - 1), ":", ...type(d - 1)]),
      () => ["[", ...commas(0, () => single(d - 1)), "]"],
      () => ["[|", ...commas(0, () => single(d - 1)), "|]"],
      () => ["{", ...fields(0, d - 1), "}"],
      () => ["{", ...atom(d - 1), "with", ...fields(1, d - 1), "}"],
      () => [...atom(d - 1), ".", pick(LABELS)],
      () => [...atom(d - 1), ".", ...inParens(expression(d - 1))],
      () => ["!", ...atom(d - 1)],
      () => ["new", ...maybe(() => ["M", "."]), "C", ...inParens(commas(0, () => single(d - 1)))],
      () => [pick(["match", "try"]), ...expression(d - 1), "with", ...arms(d), "end"],
    );
  const operand = (d: number) => [...(choose(6) === 5 ? ["-"] : []), ...some(1, [], () => atom(d))];
  const lambda = (d: number) => [
    "fun",
    ...parameters(d),
    ...maybe(() => [":", ...type(d - 1, ["|"])]),
    "->",
    ...expression(d - 1),
  ];
  const single = (d: number): Tokens =>
    oneOf(
      d,
      1,
      () => atom(d),
      () => operand(d - 1),
      () => [...operand(d - 1), ...some(1, [], () => [pick(OPERATORS), ...operand(d - 1)])],
      () => [...operand(d - 1), pick(["is", "as"]), ...testedType(d - 1), ...maybe(() => ["+", "1"])],
      () => ["x", ".", "a", "<-", ...single(d - 1)],
      () => lambda(d),
      () => [...name(), ...inParens(lambda(d)), ...maybe(name)],
      () => [...name(), ...name(), " if", "x", "then", ...single(d - 1)],
      () => [
        ...some(1, ["else"], () => ["if", ...expression(d - 1), "then", ...operand(d - 1)]),
        ...maybe(() => ["else", ...single(d - 1)]),
      ],
      () => ["while", ...expression(d - 1), "do", ...expression(d - 1), "done"],
      () => ["for", "i", "=", ...atom(d - 1), pick(["to", "downto"]), "9", "do", ...expression(d - 1), "done"],
    );
  const expression = (d: number): Tokens =>
    d > 0 && choose(4) === 3
      ? [...some(1, [], () => (choose(2) ? [...letStep(d), "in"] : [...single(d - 1), ";"])), ...single(d - 1)]
      : single(d);

  const declaration = (d: number): Tokens =>
    oneOf(
      1,
      0,
      () => letStep(d),
      () => ["type", "T", ...maybe(() => inParens(commas(1, () => ["'a"]))), "=", ...maybe(() => ["|"]), ...type(d)],
      () => ["extern", "e", ":", ...type(d), "=", '"e"', ...maybe(() => ["from", '"m"'])],
      () => [
        ...["interface", "I", ...maybe(() => ["extends", ...commas(1, () => ["J"])])],
        ...some(0, [], () => ["method", "m", ":", ...type(d)]),
        "end",
      ],
      () => [
        ...["class", "C", ...inParens(commas(0, () => [...maybe(() => ["mutable"]), "a", ...annotation(d)]))],
        ...maybe(() => ["extends", "M", ".", "B", ...inParens(commas(0, () => single(d - 1)))]),
        ...maybe(() => ["implements", ...commas(1, () => ["I"])]),
        ...some(0, [], () => ["method", ...functionBinding(d)]),
        "end",
      ],
    );
  const item = (d: number): Tokens =>
    oneOf(
      1,
      0,
      () => expression(d),
      () => declaration(d),
      () => ["export", ...declaration(d)],
      () => ["test", '"t"', "=", ...expression(d)],
      () => ["import", "M", "from", '"./m.venn"'],
    );
  return () => [...item(1 + choose(3)), ...maybe(() => [";;"])];
}

/** In a gap, `#` stands for a number that tells the comments apart. */
const SAME_LINE_GAPS = [" (* # *) ", "  ", "\t"];
const GAPS = [
  ...SAME_LINE_GAPS,
  ...["\n  ", "\n\n\n ", " // #\n ", "\n// #\n\n  // #\n ", "\n(* # *) ", " (* # (* \n *) *) ", "\n (* # *) // #\n "],
];
const ITEM_GAPS = ["\n", "\n\n\n", " // #\n", "\n\n// #\n", "\n(* # *)\n\n"];

function program(numbers: number[], layout: number[], sparseness: number): string {
  const chooser = (source: number[]): Choose => {
    let next = 0;
    return (count) => (source[next++] ?? 0) % count;
  };
  const choose = chooser(numbers);
  const chooseGap = chooser(layout);
  const item = grammar(choose);
  const gap = (token: string) => {
    if (chooseGap(sparseness) !== 1) return " ";
    // A token that starts with a space must not be moved to another line.
    const options = token.startsWith(" ") ? SAME_LINE_GAPS : GAPS;
    return options[chooseGap(options.length)];
  };
  const items = Array.from({ length: 1 + choose(3) }, () => {
    const tokens = item().map((token, index) => (index ? gap(token) : "") + token);
    return tokens.join("") + ITEM_GAPS[chooseGap(ITEM_GAPS.length)];
  });
  let count = 0;
  return items.join("").replaceAll("#", () => `c${count++}`);
}

const choices = fc.array(fc.noBias(fc.nat(5039)), { maxLength: 400, size: "max" });

export const programs = fc
  .tuple(choices, choices, fc.constantFrom(1, 3, 10, 40))
  .map(([numbers, layout, sparseness]) => program(numbers, layout, sparseness));
