import type { BinaryOperator } from "./tree.ts";

// biome-ignore format: a table
const KEYWORD_LIST = [
  "and", "as", "class", "div", "do", "done", "downto", "else", "end", "export", "extends", "extern", "false", "for",
  "fun", "if", "implements", "import", "in", "interface", "is", "let", "match", "method", "mod", "mutable", "new",
  "rec", "then", "to", "true", "try", "type", "when", "while", "with", "_",
] as const;

export type Keyword = (typeof KEYWORD_LIST)[number];

// biome-ignore format: a table
export type Punctuation =
  | "(" | ")" | "[" | "]" | "[|" | "|]" | "{" | "}"
  | "," | ";" | ";;" | ":" | "." | ".." | "->" | "|>" | "!"
  | "|" | "&" | "\\" | "~" | "?"
  | Exclude<BinaryOperator, Keyword>;

/**
 * A keyword or a sign is its own kind. `stringHead` is the text of a string up to a `${`. Text that is no
 * token is an `invalid` one, so that the error is reported by the item it belongs to and not by the one before.
 */
// biome-ignore format: a table
export type TokenKind =
  | Keyword | Punctuation
  | "name" | "capitalName" | "typeVariable" | "atom"
  | "int" | "float" | "bigint" | "string" | "stringHead"
  | "invalid" | "eof";

/** Maps a word to the one shared copy of its text, which compares by address. */
export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(KEYWORD_LIST.map((word) => [word, word]));

/** Whether a token can start an argument wherever it stands on its line, column 1 aside. */
export function startsArgument(kind: TokenKind): boolean {
  switch (kind) {
    case "name":
    case "(":
    case "int":
    case "string":
    case "capitalName":
    case "atom":
    case "[":
    case "{":
    case "!":
    case "float":
    case "bigint":
    case "stringHead":
    case "true":
    case "false":
    case "[|":
    case "new":
    case "fun":
    case "match":
    case "try":
    case "_":
      return true;
    default:
      return false;
  }
}

/** These start an argument only in mid-line: at the start of one, a forgotten `;` is far likelier. */
export function startsStatement(kind: TokenKind): boolean {
  return kind === "if" || kind === "while" || kind === "for";
}

export function startsExpression(kind: TokenKind): boolean {
  return startsArgument(kind) || startsStatement(kind) || kind === "let" || kind === "-";
}

const DECLARATION_STARTS: ReadonlySet<TokenKind> = new Set([
  "type",
  "class",
  "interface",
  "extern",
  "import",
  "export",
]);

export function startsItem(kind: TokenKind): boolean {
  return startsExpression(kind) || DECLARATION_STARTS.has(kind);
}
