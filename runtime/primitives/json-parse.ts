// Reads JSON straight into Venn values, with an explicit stack. JavaScript's own parser would need a second pass to
// convert its result, and its errors differ from one engine to the next and often name no position.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { atom, Cons, type List, type RecordValue, type Shape, shapeOf, type Value } from "../values.ts";
import { preview } from "./show.ts";
import { withoutByteOrderMark } from "./strings.ts";

const JSON_NULL = atom("null");
const JSON_NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const JSON_ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** How an object with these labels, in this order, becomes a record. `sources` says which of them fills each field. */
interface ObjectLayout {
  readonly labels: readonly string[];
  readonly shape: Shape;
  readonly sources: readonly number[];
}

export function jsonParse(text: string, site: Site): Value {
  return new JsonReader(withoutByteOrderMark(text), site).document();
}

class JsonReader {
  private at = 0;
  /** The finished parts of all the open containers. In an object, labels and values alternate. */
  private readonly parts: Value[] = [];
  /** The latest layout for each last label: the objects in a document tend to repeat. */
  private readonly layouts = new Map<Value, ObjectLayout>();

  constructor(
    private readonly text: string,
    private readonly site: Site,
  ) {}

  document(): Value {
    const { parts } = this;
    const closers: string[] = [];
    const starts: number[] = [];
    for (;;) {
      let value: Value;
      const first = this.peek();
      if (first === "[" || first === "{") {
        this.at++;
        const closer = first === "[" ? "]" : "}";
        if (!this.skip(closer)) {
          closers.push(closer);
          starts.push(parts.length);
          if (closer === "}") this.label();
          continue;
        }
        value = this.close(closer, parts.length);
      } else value = this.scalar(first);

      for (;;) {
        const closer = closers.at(-1);
        if (!closer) return this.peek() === "" ? value : this.expected("the end of the text");
        parts.push(value);
        if (this.skip(",")) {
          if (closer === "}") this.label();
          break;
        }
        if (!this.skip(closer)) this.expected(`"," or "${closer}"`);
        closers.pop();
        value = this.close(closer, starts.pop() as number);
      }
    }
  }

  /** The next character that is not space; empty at the end. */
  private peek(): string {
    for (; this.at < this.text.length; this.at++) {
      const next = this.text[this.at];
      if (next !== " " && next !== "\n" && next !== "\r" && next !== "\t") return next;
    }
    return "";
  }

  private skip(punctuation: string): boolean {
    if (this.peek() !== punctuation) return false;
    this.at++;
    return true;
  }

  private label(): void {
    if (this.peek() !== '"') this.expected("a name in double quotes");
    this.parts.push(this.string());
    if (!this.skip(":")) this.expected('":"');
  }

  private scalar(first: string): Value {
    if (first === '"') return this.string();
    const { text, at } = this;
    const word = first === "t" ? "true" : first === "f" ? "false" : first === "n" ? "null" : "";
    if (word && text.startsWith(word, at)) {
      this.at += word.length;
      return word === "null" ? JSON_NULL : word === "true";
    }
    JSON_NUMBER.lastIndex = at;
    if (!JSON_NUMBER.test(text)) this.expected("a value");
    this.at = JSON_NUMBER.lastIndex;
    return Number(text.slice(at, this.at));
  }

  private string(): string {
    const { text, at: start } = this;
    let hasEscapes = false;
    for (this.at++; text[this.at] !== '"'; this.at++) {
      if (!(text.charCodeAt(this.at) >= 32)) this.expected("the string's closing quote");
      if (text[this.at] !== "\\") continue;
      JSON_ESCAPE.lastIndex = this.at++;
      if (!JSON_ESCAPE.test(text)) this.expected("an escape such as \\n, \\\\ or \\u00e9 after the backslash");
      hasEscapes = true;
    }
    this.at++;
    return hasEscapes ? JSON.parse(text.slice(start, this.at)) : text.slice(start + 1, this.at - 1);
  }

  private close(closer: string, start: number): Value {
    const { parts } = this;
    if (closer === "]") {
      let list: List = null;
      while (parts.length > start) list = new Cons(parts.pop(), list);
      return list;
    }
    const { shape, sources } = this.layoutFrom(start);
    const record: RecordValue = { shape, passed: 0 };
    for (let i = 0; i < sources.length; i++) record[shape.keys[i]] = parts[start + 2 * sources[i] + 1];
    while (parts.length > start) parts.pop();
    return record;
  }

  /** Of two fields with one label, the later wins. */
  private layoutFrom(start: number): ObjectLayout {
    const { parts } = this;
    const count = (parts.length - start) / 2;
    const last = count > 0 ? parts[parts.length - 2] : undefined;
    const known = this.layouts.get(last);
    if (known?.labels.length === count && known.labels.every((label, i) => label === parts[start + 2 * i]))
      return known;
    const labels = Array.from({ length: count }, (_, i) => parts[start + 2 * i] as string);
    const positions = new Map(labels.map((label, i) => [label, i]));
    const shape = shapeOf([...positions.keys()].sort());
    const layout = { labels, shape, sources: shape.labels.map((label) => positions.get(label) as number) };
    this.layouts.set(last, layout);
    return layout;
  }

  private expected(what: string): never {
    const { text, at } = this;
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
