// Reads JSON straight into Venn values, with an explicit stack. JavaScript's own parser would need a second pass to
// convert its result, and its errors differ from one engine to the next and often name no position.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { atom, Cons, type List, type Value } from "../values.ts";
import { asciiCodesOf } from "./ascii-codes.ts";
import { LabelRun } from "./json-labels.ts";
import { preview } from "./show.ts";
import { withoutByteOrderMark } from "./strings.ts";

const JSON_NULL = atom("null");
const JSON_NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const JSON_PLAIN = /[ !#-[\]-\uffff]+/y;
const JSON_ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const OPEN_BRACKET = 91;
const BACKSLASH = 92;
const CLOSE_BRACKET = 93;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

/** So many digits make an exact integer, and dividing two exact integers rounds correctly. */
const EXACT_DIGITS = 15;

/** Beyond this length, a regular expression finds the end of a string sooner than a loop does. */
const SHORT_STRING = 32;

export function jsonParse(text: string, site: Site): Value {
  return new JsonReader(withoutByteOrderMark(text), site).document();
}

class JsonReader {
  private at = 0;
  private readonly codes: Uint8Array;

  constructor(
    private readonly text: string,
    private readonly site: Site,
  ) {
    this.codes = asciiCodesOf(text);
  }

  document(): Value {
    // The finished parts of all the open containers are the first `count` of these.
    const parts: Value[] = [null];
    let count = 0;
    // Of the innermost open container: where its parts start, and its labels so far unless it is an array.
    let start = 0;
    let labels: LabelRun | undefined;
    const outerStarts: number[] = [];
    const outerLabels: (LabelRun | undefined)[] = [];
    // Only a guess at which objects are alike: the labels that lead to the value, whatever arrays lie between.
    let context = LabelRun.forDocument();
    const outerContexts: LabelRun[] = [];

    for (;;) {
      let value: Value;
      const first = this.peek();
      if (first === OPEN_BRACKET || first === OPEN_BRACE) {
        this.at++;
        const inner = first === OPEN_BRACE ? (labels ?? context).inside() : undefined;
        if (this.peek() !== (inner ? CLOSE_BRACE : CLOSE_BRACKET)) {
          outerStarts.push(start);
          outerLabels.push(labels);
          outerContexts.push(context);
          start = count;
          context = labels ?? context;
          labels = inner && this.label(inner);
          continue;
        }
        this.at++;
        value = inner ? inner.record(parts, count) : null;
      } else value = first === QUOTE ? this.string() : this.wordOrNumber(first);

      for (;;) {
        const next = this.peek();
        if (outerStarts.length === 0)
          return this.at === this.text.length ? value : this.expected("the end of the text");
        parts[count++] = value;
        if (next === COMMA) {
          this.at++;
          labels &&= this.label(labels);
          break;
        }
        if (next !== (labels ? CLOSE_BRACE : CLOSE_BRACKET)) this.expected(`"," or "${labels ? "}" : "]"}"`);
        this.at++;
        value = labels ? labels.record(parts, start) : listBetween(parts, start, count);
        count = start;
        start = outerStarts.pop() as number;
        labels = outerLabels.pop();
        context = outerContexts.pop() as LabelRun;
      }
    }
  }

  /** The next character that is not space. */
  private peek(): number {
    for (let { at, codes } = this; ; at++) {
      const code = codes[at];
      if (code > SPACE || (code !== SPACE && code !== 10 && code !== 13 && code !== 9)) {
        this.at = at;
        return code;
      }
    }
  }

  /** Reads a label and its colon. Usually it is the one that came after these labels last time. */
  private label(before: LabelRun): LabelRun {
    if (this.peek() !== QUOTE) this.expected("a name in double quotes");
    const { likely } = before;
    const labels = likely?.lastCodes && this.skipQuoted(likely.lastCodes) ? likely : before.with(this.string());
    if (this.peek() !== COLON) this.expected('":"');
    this.at++;
    return labels;
  }

  private skipQuoted(expected: readonly number[]): boolean {
    const { codes } = this;
    const start = this.at + 1;
    for (let i = 0; i < expected.length; i++) if (codes[start + i] !== expected[i]) return false;
    this.at = start + expected.length;
    return true;
  }

  private wordOrNumber(first: number): Value {
    if (first <= NINE) return this.plainNumber(first) ?? this.anyNumber();
    if (this.skipWord("true")) return true;
    if (this.skipWord("false")) return false;
    return this.skipWord("null") ? JSON_NULL : this.expected("a value");
  }

  private skipWord(word: string): boolean {
    for (let i = 0; i < word.length; i++) if (this.codes[this.at + i] !== word.charCodeAt(i)) return false;
    this.at += word.length;
    return true;
  }

  /** A number without an exponent; it reads nothing of any other. */
  private plainNumber(first: number): number | undefined {
    const { codes } = this;
    const start = first === MINUS ? this.at + 1 : this.at;
    let at = start;
    let digits = 0;
    let code = codes[at];
    for (; code >= ZERO && code <= NINE; code = codes[++at]) digits = digits * 10 + (code - ZERO);
    if (at === start || (at > start + 1 && codes[start] === ZERO)) return undefined;
    let scale = 1;
    if (code === POINT) {
      for (code = codes[++at]; code >= ZERO && code <= NINE; code = codes[++at]) {
        digits = digits * 10 + (code - ZERO);
        scale *= 10;
      }
      if (scale === 1) return undefined;
    }
    const hasExponent = (code | 32) === 101;
    if (hasExponent) return undefined;
    const { at: from } = this;
    this.at = at;
    if (at - start > EXACT_DIGITS) return Number(this.text.slice(from, at));
    const number = (first === MINUS ? -digits : digits) / scale;
    // A small integer that came out of a division would stay boxed.
    return (number | 0) === number ? number | 0 : number;
  }

  private anyNumber(): number {
    const { text, at } = this;
    JSON_NUMBER.lastIndex = at;
    if (!JSON_NUMBER.test(text)) this.expected("a value");
    this.at = JSON_NUMBER.lastIndex;
    return Number(text.slice(at, this.at));
  }

  private string(): string {
    const { text, codes, at: start } = this;
    let hasEscapes = false;
    let at = start + 1;
    const farAt = start + SHORT_STRING;
    for (let code = codes[at]; code !== QUOTE; code = codes[++at]) {
      if (code < SPACE) this.expected("the string's closing quote", at);
      if (code !== BACKSLASH) {
        if (at >= farAt) at = lastPlain(text, at);
        continue;
      }
      JSON_ESCAPE.lastIndex = at++;
      if (!JSON_ESCAPE.test(text)) this.expected("an escape such as \\n, \\\\ or \\u00e9 after the backslash", at);
      hasEscapes = true;
    }
    this.at = at + 1;
    return hasEscapes ? JSON.parse(text.slice(start, at + 1)) : text.slice(start + 1, at);
  }

  private expected(what: string, at = this.at): never {
    const { text } = this;
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const column = [...lines[lines.length - 1]].length + 1;
    const token = /^(?:\w+|.)/su.exec(text.slice(at, at + 20));
    const found = token ? preview(token[0]) : "the end of the text";
    return fail(
      `malformed JSON at line ${lines.length}, column ${column}: expected ${what}, found ${found}`,
      this.site,
    );
  }
}

/** The end of the run of characters from `at` on that a string may hold as they are. */
function lastPlain(text: string, at: number): number {
  JSON_PLAIN.lastIndex = at;
  JSON_PLAIN.test(text);
  return JSON_PLAIN.lastIndex - 1;
}

function listBetween(parts: readonly Value[], start: number, end: number): List {
  let list: List = null;
  for (let i = end - 1; i >= start; i--) list = new Cons(parts[i], list);
  return list;
}
