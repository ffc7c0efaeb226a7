// Literals, labels and names: the leaves that expressions, patterns and types have in common.

import { FOREIGN_WORDS } from "./habits.ts";
import { type Parser, SettledFault } from "./parser.ts";
import type {
  AtomLiteral,
  BigIntLiteral,
  BoolLiteral,
  Identifier,
  NamePattern,
  NumberLiteral,
  StringLiteral,
  TypeName,
} from "./tree.ts";

export function atNumber(p: Parser): boolean {
  return p.kind === "int" || p.kind === "float" || p.kind === "bigint";
}

/** A number, with its minus if it has one. */
export function numberLiteral(p: Parser): NumberLiteral | BigIntLiteral {
  const start = p.start;
  const negative = p.accept("-");
  if (!atNumber(p)) throw p.expected("a number");
  const { kind, value: digits, end } = p;
  if (kind === "bigint") {
    p.next();
    return { kind, value: negative ? -BigInt(digits) : BigInt(digits), start, end };
  }
  const size = Number(digits);
  if (kind === "int" && size > Number.MAX_SAFE_INTEGER) {
    const float = /x/i.test(digits) ? "" : ", or `.0` for a Float";
    throw p.fault(`this number is too large for an Int, whose limit is 2^53 - 1; add \`n\` for a BigInt${float}`);
  }
  p.next();
  if (kind === "int") return { kind, value: negative ? 0 - size : size, start, end };
  return { kind: "float", value: negative ? -size : size, start, end };
}

/** A string without interpolation. */
export function stringLiteral(p: Parser): StringLiteral {
  if (p.at("stringHead")) throw p.fault("this string must be constant; write `\\$` for a dollar sign");
  if (!p.at("string")) throw p.expected("a string in double quotes");
  const literal: StringLiteral = { kind: "string", value: p.value, start: p.start, end: p.end };
  p.next();
  return literal;
}

export function atomLiteral(p: Parser): AtomLiteral {
  const literal: AtomLiteral = { kind: "atom", name: p.value, start: p.start, end: p.end };
  p.next();
  return literal;
}

export function boolLiteral(p: Parser): BoolLiteral {
  const literal: BoolLiteral = { kind: "bool", value: p.at("true"), start: p.start, end: p.end };
  p.next();
  return literal;
}

/** The name that a declaration gives to a value. */
export function valueName(p: Parser): Identifier {
  if (p.at("name")) {
    if (FOREIGN_WORDS.has(p.value)) p.boundForeignWords.add(p.value);
    return p.identifier();
  }
  throw p.expected("a name", nameHint(p));
}

/** Why the current token, if it is a word, cannot name a value. */
export function nameHint(p: Parser): string | undefined {
  if (p.atItemBoundary()) return undefined;
  if (p.at("capitalName")) return "only types, classes and modules start upper case";
  return p.atAnyWord() && !p.at("_") ? `\`${p.value}\` is a keyword` : undefined;
}

export function namePattern(p: Parser): NamePattern {
  const { name, start, end } = valueName(p);
  return { kind: "name", name, start, end };
}

export function capitalName(p: Parser): Identifier {
  if (!p.at("capitalName")) throw p.expected("a name that starts upper case");
  return p.identifier();
}

export function typeName(p: Parser): TypeName {
  const first = capitalName(p);
  if (!p.accept(".")) return { module: undefined, name: first.name, start: first.start, end: first.end };
  const second = capitalName(p);
  return { module: first, name: second.name, start: first.start, end: second.end };
}

export function label(p: Parser): Identifier {
  if (p.atAnyWord() || p.at("string")) return p.identifier();
  if (p.at("capitalName")) throw p.fault(`a label that starts upper case needs quotes: write "${p.value}"`);
  throw p.expected("a label", atNumber(p) ? "take a tuple apart with `fst`, `snd` or a pattern" : undefined);
}

/** A label that must differ from those `seen` in the same record, to which it is added. */
export function freshLabel(p: Parser, seen: Set<string>): Identifier {
  const found = label(p);
  if (seen.has(found.name)) throw new SettledFault(found, `the label ${JSON.stringify(found.name)} comes twice`);
  seen.add(found.name);
  return found;
}

/** After the label of a field in an expression or pattern: passes `=`, or tells that the label stands alone. */
export function fieldHasValue(p: Parser): boolean {
  if (p.accept("=")) return true;
  if (p.at(":")) throw p.fault("a field takes `=`, not `:`; write `{label = value}`");
  if (p.previousKind !== "name") throw p.expected("`=`", "only a label that is a variable's name can stand alone");
  return false;
}
