// What to tell someone who wrote OCaml or JavaScript, or whose editor changed their characters.

import { SAVE_AS_UTF8 } from "./source.ts";
import { anySpace, invisible } from "./unicode.ts";

export const DOUBLE_QUOTES = 'strings take double quotes: write "text"';

export const TAG_WITH_VALUE = "a tag with a value is a tuple, as in (`some, x)";

/** Signs that are no part of Venn. The lexer tries them before its own, so a longer one comes before its prefix. */
export const FOREIGN_SIGNS: readonly (readonly [sign: string, message: string])[] = [
  ["===", "`===` is not an operator; write `=` to compare"],
  ["==", "`==` is not an operator; write `=` to compare"],
  ["!==", "`!==` is not an operator; write `<>` for 'not equal'"],
  ["!=", "`!=` is not an operator; write `<>` for 'not equal'"],
  ["=>", "`=>` is not an operator; write `->`, as in `fun x -> x + 1`"],
  ["+.", "`+.` is not an operator; write `+`, which takes any numbers"],
  ["-.", "`-.` is not an operator; write `-`, which takes any numbers"],
  ["*.", "`*.` is not an operator; write `*`, which takes any numbers"],
  ["/.", "`/.` is not an operator; write `/`, which takes any numbers"],
  ["++", "`++` is not an operator; write `^` to join strings, `@` to join lists, or `r := !r + 1` to count"],
  ["+=", "`+=` is not an operator; write `r := !r + 1` for a ref"],
  ["-=", "`-=` is not an operator; write `r := !r - 1` for a ref"],
  ["*=", "`*=` is not an operator; write `r := !r * 2` for a ref"],
  ["**", "`**` is not an operator; write `Math.pow x y`"],
  ["/*", "`/*` does not start a comment; write `(* … *)` or `// …`"],
  ["@@", "`@@` is not an operator; write `f (x)` or `x |> f`"],
  ["...", "`...` is not an operator; write `x :: rest` for a list, or `{r with a = 1}` for a record"],
  ["%", "`%` is not an operator; write `mod`"],
  ["#", "`#` does not start a comment; write `// …`"],
];

/** Ordinary names in Venn. One of them in an item that does not parse is the likely cause, unless the file binds it. */
export const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map([
  ["function", "`function` is not a keyword; write `let f x = …`, `fun x -> …` or `fun x -> match x with … end`"],
  ["begin", "`begin` is not a keyword; write `( … )` for `begin … end`"],
  ["elif", "`elif` is not a keyword; write `else if`"],
  ["return", "`return` is not a keyword; a function's result is its last expression"],
  ["switch", "`switch` is not a keyword; write `match x with | pattern -> … end`"],
  ["const", "`const` is not a keyword; write `let`"],
  ["open", "`open` is not a keyword; write a module's name before each member, as in `List.map`"],
]);

const LOOKALIKES: readonly (readonly [characters: string, advice: string])[] = [
  ["“”„‟«»″", 'is a smart quote; write a straight double quote, `"`'],
  ["‘’‚‛′", "is a smart quote; write `\"` around a string, or `'` in a name"],
  ["‐‑‒–—−", "is not a minus sign; write `-`"],
  ["→⇒", "is not an operator; write `->`"],
  ["≠", "is not an operator; write `<>`"],
  ["≤", "is not an operator; write `<=`"],
  ["≥", "is not an operator; write `>=`"],
  ["×", "is not an operator; write `*`"],
  ["$", "has a meaning only inside a string in double quotes"],
];

/** The message for a character that starts no token. */
export function strayCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (character === "\0" || character === "\ufffd") return `unexpected character ${code}: ${SAVE_AS_UTF8}`;
  if ("\u00a0\u2007\u202f".includes(character)) return `this is a no-break space (${code}); write an ordinary space`;
  if (anySpace().test(character)) return `this is a special space (${code}); write an ordinary space`;
  if (invisible().test(character)) return `unexpected invisible character ${code}; delete it`;
  const advice = LOOKALIKES.find(([characters]) => characters.includes(character))?.[1];
  if (advice) return `\`${character}\` ${advice}`;
  const plain = character.normalize("NFKC");
  return `unexpected character \`${character}\` (${code})${/^[!-~]+$/.test(plain) ? `; write \`${plain}\`` : ""}`;
}

const TYPE_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["number", "Float"],
  ["boolean", "Bool"],
  ["bigint", "BigInt"],
  ["void", "Unit"],
  ["unknown", "Any"],
  ["never", "Empty"],
]);

export function lowerCaseType(name: string): string {
  const spelling = TYPE_SPELLINGS.get(name) ?? name.replace(/^./u, (first) => first.toUpperCase());
  const advice = spelling === name ? "" : `: write \`${spelling}\`, or \`'${name}\` for a type variable`;
  return `the name of a type starts upper case${advice}`;
}
