// The ways into the parser, and recovery from errors.

import type { Diagnostic } from "../../runtime/report.ts";
import { sequence } from "./expressions.ts";
import { FOREIGN_WORDS } from "./habits.ts";
import { item } from "./items.ts";
import { UNCLOSED_COMMENT, UNCLOSED_STRING } from "./lexer.ts";
import { Parser, SettledFault, SyntaxFault, TOO_DEEP } from "./parser.ts";
import { CompileFailure, type Source } from "./source.ts";
import type { Expression, Item, Module, TypeExpression } from "./tree.ts";
import { typeExpression } from "./types.ts";

/** Past this many errors, the file is probably not Venn at all. */
const MAX_ERRORS = 50;

export interface ParsedModule {
  /** Holds the items that parsed. */
  module: Module;
  diagnostics: Diagnostic[];
  /** The only error is that the text stops too soon, so a REPL should ask for another line. */
  incomplete: boolean;
}

/** Reports at most one error for each item, and goes on at the next item that starts in column 1. */
export function parseModule(source: Source): ParsedModule {
  const p = new Parser(source.text);
  const items: Item[] = [];
  const diagnostics: Diagnostic[] = [];
  let incomplete = false;
  let above: Item | undefined;
  p.seek(0);
  while (!p.at("eof") && diagnostics.length < MAX_ERRORS) {
    if (p.accept(";;")) {
      above = undefined;
      continue;
    }
    const start = p.start;
    // What is left over from an item fails as the start of the next, and needs the same clues.
    if (p.inColumnOne() || !above) forgetClues(p);
    try {
      above = item(p, above);
      items.push(above);
    } catch (error) {
      const fault = asFault(p, error);
      incomplete = diagnostics.length === 0 && ranOut(p, fault);
      const unclosedString = suspectString(p);
      diagnostics.push(diagnose(source, likeliestCause(p, fault, unclosedString)));
      if (unclosedString !== undefined) p.seek(p.lineEnd(unclosedString));
      skipItem(p, start);
      above = undefined;
    }
  }
  return { module: { items, comments: p.comments, start: 0, end: source.text.length }, diagnostics, incomplete };
}

/** Reads a source that is one expression. Throws a `CompileFailure` if it is not. */
export function parseExpression(source: Source): Expression {
  return parseWhole(source, sequence);
}

/** Reads a source that is one type. Throws a `CompileFailure` if it is not. */
export function parseType(source: Source): TypeExpression {
  return parseWhole(source, typeExpression);
}

function parseWhole<T>(source: Source, rule: (p: Parser) => T): T {
  const p = new Parser(source.text);
  p.seek(0);
  try {
    const result = rule(p);
    p.accept(";;");
    if (!p.at("eof")) throw p.unexpected();
    return result;
  } catch (error) {
    throw new CompileFailure([diagnose(source, likeliestCause(p, asFault(p, error), suspectString(p)))]);
  }
}

function asFault(p: Parser, error: unknown): SyntaxFault {
  if (error instanceof SyntaxFault) return error;
  // The limit on nesting fits a default stack, but a host may have a smaller one or have used most of it.
  if (error instanceof RangeError && p.depth > 0)
    return new SyntaxFault(p.span(), `${TOO_DEEP} for this engine's stack`);
  throw error;
}

function atUnclosed(p: Parser, message: string): boolean {
  return p.at("invalid") && p.value === message;
}

function ranOut(p: Parser, fault: SyntaxFault): boolean {
  return (
    !(fault instanceof SettledFault) &&
    (p.at("eof") || atUnclosed(p, UNCLOSED_STRING) || atUnclosed(p, UNCLOSED_COMMENT))
  );
}

function forgetClues(p: Parser): void {
  p.foreignWord = undefined;
  if (p.multilineString !== p.start) p.multilineString = undefined;
}

/**
 * A string may span lines, so one that lacks its closing quote runs on to the next quote and turns the text after
 * it inside out. An error on the line where such a string stops is blamed on the first of them.
 */
function suspectString(p: Parser): number | undefined {
  const quote = p.multilineString;
  if (quote === undefined || quote >= p.start) return undefined;
  return p.start <= p.lineEnd(p.multilineStringEnd) ? quote : undefined;
}

function likeliestCause(p: Parser, fault: SyntaxFault, quote: number | undefined): SyntaxFault {
  const note = { span: fault.span, message: fault.message };
  if (quote !== undefined) {
    const message = 'unterminated string: this `"` is not closed on its line';
    const span = { start: quote, end: quote + 1 };
    return new SyntaxFault(span, message, { ...note, message: `if it is meant to span lines: ${note.message}` });
  }
  const word = p.foreignWord;
  if (!word || p.at("invalid")) return fault;
  return new SyntaxFault(word, FOREIGN_WORDS.get(word.name) ?? fault.message, note);
}

function skipItem(p: Parser, start: number): void {
  while (!p.at("eof") && !(p.start > start && p.atItemBoundary()) && !p.at(";;")) {
    if (atUnclosed(p, UNCLOSED_COMMENT)) p.seek(p.text.length);
    // Here a quote may as well close a string as open one, so trust none beyond its line.
    else if (p.at("invalid") || p.text[p.start] === '"') p.seek(p.lineEnd(p.start));
    else p.next();
  }
  p.depth = 0;
  p.inMethod = false;
}

function diagnose(source: Source, { span, message, note }: SyntaxFault): Diagnostic {
  const notes = note ? [{ message: note.message, place: source.place(note.span) }] : [];
  return { kind: "syntax error", message, place: source.place(span), notes };
}
