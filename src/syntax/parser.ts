// What the grammar's functions share: the current token, the nesting depth, and the wording of errors.

import { DOUBLE_QUOTES } from "./habits.ts";
import { Lexer } from "./lexer.ts";
import type { Span } from "./source.ts";
import { KEYWORDS, startsExpression, startsItem, type TokenKind } from "./tokens.ts";
import type { Identifier } from "./tree.ts";

export const MAX_NESTING = 1000;
export const TOO_DEEP = "nesting too deep";

/** Abandons the current item. It is no `Error`, because nobody wants its stack. */
export class SyntaxFault {
  readonly span: Span;
  readonly message: string;
  readonly note: { span: Span; message: string } | undefined;

  constructor(span: Span, message: string, note?: { span: Span; message: string }) {
    this.span = span;
    this.message = message;
    this.note = note;
  }
}

/** A fault in text that was read whole, which no further text could mend. */
export class SettledFault extends SyntaxFault {}

/** Advice for a token that turned up where an expression could have ended. */
const HINTS: Partial<Record<TokenKind, string>> = {
  "?": "write `if c then a else b` for `c ? a : b`",
  "&": "write `&&` for 'and'",
  and: "write `&&` between conditions, and `let rec` to define functions together",
  ",": "a tuple needs parentheses, as in `(a, b)`",
  ":": "an annotation needs parentheses of its own, as in `(e : T)`",
  else: "if the branch before it holds a `;`, put that branch in parentheses",
  "..": "write `List.range a b` for a list of numbers",
};

export class Parser extends Lexer {
  depth = 0;
  inMethod = false;
  /** The first use in this item of a keyword of another language. */
  foreignWord: Identifier | undefined = undefined;
  /** Those keywords that the file has bound as names. */
  readonly boundForeignWords = new Set<string>();
  private ahead: Lexer | undefined = undefined;

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** At a name that is special only here, such as `from`. */
  atWord(word: string): boolean {
    return this.kind === "name" && this.value === word;
  }

  /** At a name or a keyword. */
  atAnyWord(): boolean {
    return this.kind === "name" || KEYWORDS.has(this.kind);
  }

  /** At the end of the text, or at what looks like the next item. */
  atItemBoundary(): boolean {
    return this.kind === "eof" || (this.inColumnOne() && startsItem(this.kind));
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: TokenKind, hint?: string): void {
    if (!this.accept(kind)) throw this.expected(`\`${kind}\``, hint);
  }

  /** Passes the token that closes what `opener` opened at the offset `openedAt`. */
  close(closer: TokenKind, opener: string, openedAt: number): void {
    if (this.accept(closer)) return;
    const span = { start: openedAt, end: openedAt + opener.length };
    const endsSomethingElse = closer === "end" && [")", "]", "|]", "}", "in", "done", "and", ","].includes(this.kind);
    if (this.atItemBoundary() || this.at(";;") || endsSomethingElse) {
      const note = this.at("eof") ? undefined : { span: this.span(), message: `expected \`${closer}\` before this` };
      throw new SyntaxFault(span, `this \`${opener}\` is never closed; write \`${closer}\` where it ends`, note);
    }
    const fault = this.expected(`\`${closer}\``, this.hint());
    if (this.at("invalid")) throw fault;
    throw new SyntaxFault(fault.span, fault.message, { span, message: `to close this \`${opener}\`` });
  }

  /** After an element of a bracketed run: passes a comma, and tells whether another element follows. */
  moreElements(closer: TokenKind): boolean {
    if (this.kind === ";") throw this.fault("`;` does not separate elements; write `,`");
    return this.accept(",") && this.kind !== closer;
  }

  /** The token after the current one. */
  peek(): Lexer {
    this.ahead ??= new Lexer(this.text);
    this.ahead.seek(this.end);
    return this.ahead;
  }

  span(): Span {
    return { start: this.start, end: this.end };
  }

  previousSpan(): Span {
    return { start: this.previousStart, end: this.previousEnd };
  }

  /** Passes the current token, a word or a string, as an identifier. */
  identifier(): Identifier {
    const identifier = { name: this.value, start: this.start, end: this.end };
    this.next();
    return identifier;
  }

  /** Goes one level deeper, and gives the depth to restore afterwards. */
  enter(): number {
    if (this.depth >= MAX_NESTING) throw this.fault(`${TOO_DEEP}: the limit is ${MAX_NESTING} levels`);
    return this.depth++;
  }

  /** As `enter`, for a form without brackets: `(fun x -> …)` is one level, not two. */
  enterForm(): number {
    return this.previousKind === "(" ? this.depth : this.enter();
  }

  /** A fault at the current token. */
  fault(message: string): SyntaxFault {
    return new SyntaxFault(this.span(), this.kind === "invalid" ? this.value : message);
  }

  expected(what: string, hint?: string): SyntaxFault {
    const advice = hint ? `; ${hint}` : "";
    if (this.atItemBoundary() && this.previousKind !== "eof") {
      const previous = this.previousSpan();
      return new SyntaxFault(previous, `expected ${what} after ${this.describe(this.previousKind, previous)}${advice}`);
    }
    return this.fault(`expected ${what}, found ${this.describe(this.kind, this.span())}${advice}`);
  }

  /** The fault for a token that follows a complete item or expression and does not belong there. */
  unexpected(): SyntaxFault {
    const hint = this.hint();
    return this.fault(`unexpected ${this.describe(this.kind, this.span())}${hint ? `; ${hint}` : ""}`);
  }

  /** The likeliest reason that the current token follows a complete expression or type. */
  hint(): string | undefined {
    if (this.at("typeVariable")) return DOUBLE_QUOTES;
    if (this.startsLine && startsExpression(this.kind) && !this.atItemBoundary()) {
      return "to do one thing after another, end the line above with `;`";
    }
    return HINTS[this.kind];
  }

  private describe(kind: TokenKind, span: Span): string {
    if (kind === "eof") return "the end of the text";
    if (kind === "string" || kind === "stringHead") return "a string";
    const text = this.text.slice(span.start, span.end);
    const shown = text.length > 40 ? `${[...text.slice(0, 80)].slice(0, 40).join("")}…` : text;
    return kind === "atom" ? shown : `\`${shown}\``;
  }
}
