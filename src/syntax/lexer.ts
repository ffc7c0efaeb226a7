// The lexer holds one token at a time, in its own fields, and allocates no token objects. It reads on demand,
// so the parser can switch it back into a string at the `}` of an interpolation.

import { DOUBLE_QUOTES, FOREIGN_SIGNS, strayCharacter } from "./habits.ts";
import type { Span } from "./source.ts";
import { KEYWORDS, type Punctuation, type TokenKind } from "./tokens.ts";
import { startsUpperCase, unicodeName } from "./unicode.ts";

const code = (character: string): number => character.charCodeAt(0);
const NEWLINE = code("\n");
const SPACE = code(" ");
const TAB = code("\t");
const FORM_FEED = code("\f");
const QUOTE = code('"');
const APOSTROPHE = code("'");
const BACKQUOTE = code("`");
const BACKSLASH = code("\\");
const DOLLAR = code("$");
const SLASH = code("/");
const STAR = code("*");
const DOT = code(".");
const UNDERSCORE = code("_");
const OPEN_PAREN = code("(");
const CLOSE_PAREN = code(")");
const OPEN_BRACE = code("{");

const isDigit = (c: number): boolean => c >= 48 && c <= 57;
const isUpper = (c: number): boolean => c >= 65 && c <= 90;
const startsAsciiName = (c: number): boolean => (c >= 97 && c <= 122) || isUpper(c) || c === UNDERSCORE;

// biome-ignore format: a table
const PUNCTUATION: Punctuation[] = [
  "[|", "|]", ";;", "..", "->", "|>", ":=", "<-", "||", "&&", "<>", "<=", ">=", "::",
  "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "!", "|", "&", "\\", "~", "?",
  "=", "<", ">", "@", "^", "+", "-", "*", "/",
];

interface Sign {
  text: string;
  kind: TokenKind;
  message: string;
}

/** The signs that start with each ASCII character, longest first. */
const SIGNS: Sign[][] = Array.from({ length: 128 }, () => []);
for (const [text, message] of FOREIGN_SIGNS) SIGNS[code(text)].push({ text, kind: "invalid", message });
for (const text of PUNCTUATION) SIGNS[code(text)].push({ text, kind: text, message: "" });

const NUMBER = /0[xX][\da-fA-F][\da-fA-F_]*n?|\d[\d_]*(?:n|(\.\d[\d_]*)?([eE][+-]?\d[\d_]*)?)/y;
const CODE_POINT_ESCAPE = /\\u\{([\da-fA-F]{1,6})\}/y;
const ESCAPES: Record<string, string | undefined> = { n: "\n", t: "\t", r: "\r", "\\": "\\", '"': '"', $: "$" };

export const UNCLOSED_STRING = 'unterminated string: this `"` is never closed';
export const UNCLOSED_COMMENT = "unterminated comment: this `(*` has no `*)`";

export class Lexer {
  readonly text: string;
  /** Every comment passed so far. */
  readonly comments: Span[] = [];

  kind: TokenKind = "eof";
  start = 0;
  end = 0;
  /** The text of a word or atom, the content of a string, the digits of a number, the message of an invalid token. */
  value = "";
  /** No other token precedes this one on its line. */
  startsLine = true;
  previousKind: TokenKind = "eof";
  previousStart = 0;
  previousEnd = 0;
  /** The first string with a line break in it since this was last cleared: its opening quote may be a mistake. */
  multilineString: number | undefined = undefined;
  /** Where the latest such string stopped. */
  multilineStringEnd = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Reads the first token at or after an offset. */
  seek(offset: number): void {
    this.end = offset;
    if (offset === 0 && this.text.startsWith("#!")) this.end = this.lineEnd(0);
    this.next();
  }

  next(): void {
    this.previousKind = this.kind;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    this.startsLine = this.end === 0;
    const text = this.text;
    let at = this.end;
    while (at < text.length) {
      const c = text.charCodeAt(at);
      if (c === SPACE || c === TAB || c === FORM_FEED) at++;
      else if (c === NEWLINE) {
        this.startsLine = true;
        at++;
      } else if (c === SLASH && text.charCodeAt(at + 1) === SLASH) {
        const end = this.lineEnd(at);
        this.comments.push({ start: at, end });
        at = end;
      } else if (c === OPEN_PAREN && text.charCodeAt(at + 1) === STAR) {
        const end = this.blockCommentEnd(at);
        if (end < 0) {
          this.invalid(at, at + 2, UNCLOSED_COMMENT);
          return;
        }
        this.comments.push({ start: at, end });
        at = end;
      } else {
        this.start = at;
        if (startsAsciiName(c) || c > 127) this.word(at);
        else if (isDigit(c)) this.number(at);
        else if (c === QUOTE) this.stringPart(at, at + 1);
        else if (c === BACKQUOTE || c === APOSTROPHE) this.quotedName(at, c === BACKQUOTE);
        else this.sign(at, c);
        return;
      }
    }
    this.start = text.length;
    this.finish("eof", text.length);
  }

  inColumnOne(): boolean {
    return this.startsLine && (this.start === 0 || this.text.charCodeAt(this.start - 1) === NEWLINE);
  }

  lineEnd(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  /** Reads string text from `from` up to the closing quote or a `${`. The string opened at `quote`. */
  stringPart(quote: number, from: number): void {
    const text = this.text;
    let value = "";
    let plainFrom = from;
    let multiline = false;
    for (let at = from; at < text.length; ) {
      const c = text.charCodeAt(at);
      if (c === QUOTE || (c === DOLLAR && text.charCodeAt(at + 1) === OPEN_BRACE)) {
        this.value = value + text.slice(plainFrom, at);
        if (multiline) this.passMultilineString(quote, at);
        if (c === QUOTE) this.finish("string", at + 1);
        else this.finish("stringHead", at + 2);
        return;
      }
      if (c === BACKSLASH && at + 1 < text.length) {
        const escaped = this.escape(at);
        if (escaped === undefined) return;
        value += text.slice(plainFrom, at) + escaped;
        at = plainFrom = this.end;
      } else {
        if (c === NEWLINE) multiline = true;
        at++;
      }
    }
    this.invalid(quote, quote + 1, UNCLOSED_STRING);
  }

  private passMultilineString(quote: number, end: number): void {
    this.multilineString ??= quote;
    this.multilineStringEnd = end;
  }

  /** What the escape at an offset stands for, leaving `end` after it; or nothing, leaving an invalid token. */
  private escape(at: number): string | undefined {
    const simple = ESCAPES[this.text[at + 1]];
    if (simple !== undefined) {
      this.end = at + 2;
      return simple;
    }
    CODE_POINT_ESCAPE.lastIndex = at;
    const digits = CODE_POINT_ESCAPE.exec(this.text)?.[1];
    if (digits !== undefined && Number.parseInt(digits, 16) <= 0x10ffff) {
      this.end = CODE_POINT_ESCAPE.lastIndex;
      return String.fromCodePoint(Number.parseInt(digits, 16));
    }
    const message =
      this.text[at + 1] === "u"
        ? "write a code point in braces, from `\\u{0}` to `\\u{10FFFF}`"
        : 'unknown escape; write `\\\\` for a backslash, or one of `\\n` `\\t` `\\r` `\\"` `\\$` `\\u{…}`';
    this.invalid(at, at + 2, message);
    return undefined;
  }

  private finish(kind: TokenKind, end: number): void {
    this.kind = kind;
    this.end = end;
  }

  private invalid(start: number, end: number, message: string): void {
    this.start = start;
    this.value = message;
    this.finish("invalid", end);
  }

  /** The offset after the comment that opens at `start`, or -1. */
  private blockCommentEnd(start: number): number {
    const text = this.text;
    let open = 0;
    for (let at = start; at < text.length; at++) {
      const c = text.charCodeAt(at);
      if (c === OPEN_PAREN && text.charCodeAt(at + 1) === STAR) {
        open++;
        at++;
      } else if (c === STAR && text.charCodeAt(at + 1) === CLOSE_PAREN) {
        at++;
        if (--open === 0) return at + 1;
      } else if (c === NEWLINE) this.startsLine = true;
    }
    return -1;
  }

  /** Reads a name into `value` and `end`, if one starts at the offset. */
  private name(start: number): boolean {
    const text = this.text;
    let at = start;
    let c = text.charCodeAt(at);
    if (startsAsciiName(c)) {
      do c = text.charCodeAt(++at);
      while (startsAsciiName(c) || isDigit(c) || c === APOSTROPHE);
    }
    if (c > 127) {
      const pattern = unicodeName();
      pattern.lastIndex = start;
      at = pattern.test(text) ? pattern.lastIndex : start;
      this.value = text.slice(start, at).normalize("NFC");
    } else this.value = text.slice(start, at);
    this.end = at;
    return at > start;
  }

  private word(start: number): void {
    if (!this.name(start)) {
      this.stray(start);
      return;
    }
    const first = this.value.charCodeAt(0);
    if (first > 127 ? startsUpperCase().test(this.value) : isUpper(first)) this.kind = "capitalName";
    else this.kind = KEYWORDS.get(this.value) ?? "name";
  }

  private quotedName(start: number, isAtom: boolean): void {
    const named = this.name(start + 1);
    if (!isAtom) {
      if (named) this.kind = "typeVariable";
      else this.invalid(start, start + 1, DOUBLE_QUOTES);
    } else if (named) this.kind = "atom";
    else this.invalid(start, start + 1, `a backquote starts an atom such as \`ok; ${DOUBLE_QUOTES}`);
  }

  private number(start: number): void {
    const text = this.text;
    NUMBER.lastIndex = start;
    const [written, fraction, exponent] = NUMBER.exec(text) as RegExpExecArray;
    const end = start + written.length;
    const after = text.charCodeAt(end);
    if ((startsAsciiName(after) || isDigit(after) || after > 127) && (this.name(end) || isDigit(after))) {
      this.invalid(start, this.end, "malformed number; write it like 42, 1_000, 0xff, 1.5, 1e3 or 10n");
    } else if (after === DOT && !/[.("\w\x80-\uffff]/.test(text.charAt(end + 1))) {
      this.invalid(start, end + 1, "a number cannot end in a point; write a digit after it, as in 1.0");
    } else {
      const digits = written.includes("_") ? written.replaceAll("_", "") : written;
      const isBig = digits.endsWith("n");
      this.value = isBig ? digits.slice(0, -1) : digits;
      this.finish(isBig ? "bigint" : fraction || exponent ? "float" : "int", end);
    }
  }

  private sign(start: number, first: number): void {
    const candidates = SIGNS[first];
    for (let index = 0; index < candidates.length; index++) {
      const sign = candidates[index];
      if (sign.text.length === 1 || this.text.startsWith(sign.text, start)) {
        this.value = sign.message;
        this.finish(sign.kind, start + sign.text.length);
        return;
      }
    }
    this.stray(start);
  }

  private stray(start: number): void {
    const character = String.fromCodePoint(this.text.codePointAt(start) ?? 0);
    this.invalid(start, start + character.length, strayCharacter(character));
  }
}
