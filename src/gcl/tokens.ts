// The tokens of a `.gcl` file, read one at a time, and the syntax errors that point at them.
import { MAX_NESTING, TOO_DEEP } from "../syntax/parser.ts";
import { CompileFailure, type Source, type Span } from "../syntax/source.ts";
import { unicodeName } from "../syntax/unicode.ts";

const KEYWORDS = new Set(["fun", "let", "rec", "in", "if", "then", "else", "succ", "pred", "fst", "snd", "mod"]);
const ESCAPES: Record<string, string | undefined> = { n: "\n", t: "\t", r: "\r", "\\": "\\", '"': '"', "'": "'" };

const SPACE = /\s*/y;
const DIGITS = /\d[\d_]*/y;
const SIGN = /;;|->|[()[\],.\\:=+\-*/%?|&]/y;
const COMMENT_MARK = /\(\*|\*\)/g;
const STRING_MARK = /["\\]/g;

export class Tokens implements Span {
  /** "name", "integer", "string", "atom", "eof", or else the keyword or sign itself. */
  kind = "eof";
  /** A name, the digits of an integer, or the content of a string or an atom. */
  value = "";
  start = 0;
  end = 0;
  previousEnd = 0;
  private depth = 0;

  constructor(private readonly source: Source) {
    if (source.text.startsWith("#!")) this.end = source.text.search(/\n|$/);
    this.next();
  }

  /** Moves on, and gives the value of the token that it leaves. */
  next(): string {
    const left = this.value;
    const text = this.source.text;
    this.previousEnd = this.end;
    this.skipBlanks();
    this.start = this.end;
    if (this.start >= text.length) this.kind = "eof";
    else if (this.read(SIGN)) this.kind = this.value;
    else if (this.read(DIGITS)) this.kind = "integer";
    else if (this.read(unicodeName())) this.kind = KEYWORDS.has(this.value) ? this.value : "name";
    else if (text[this.start] === '"') this.readString();
    else if (text[this.start] === "`") {
      this.end++;
      if (!this.read(unicodeName())) throw this.fault("an atom needs a name after its backquote");
      this.kind = "atom";
    } else throw this.strayCharacter();
    return left;
  }

  at(kind: string): boolean {
    return this.kind === kind;
  }

  take(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: string, wanted = `\`${kind}\``): string {
    if (this.kind !== kind) throw this.unexpected(wanted);
    return this.next();
  }

  /** What `look` says of the token after this one. */
  peek(look: (tokens: Tokens) => boolean): boolean {
    const { kind, value, start, end, previousEnd } = this;
    this.next();
    const answer = look(this);
    Object.assign(this, { kind, value, start, end, previousEnd });
    return answer;
  }

  /** From `start` to the end of the last token taken. */
  spanFrom(start: number): Span {
    return { start, end: this.previousEnd };
  }

  /** Goes one level deeper, and gives the level to hand to `leave`. */
  enter(): number {
    if (this.depth >= MAX_NESTING) throw this.fault(`${TOO_DEEP}: the limit is ${MAX_NESTING} levels`);
    return this.depth++;
  }

  leave(depth: number): void {
    this.depth = depth;
  }

  unexpected(wanted: string): CompileFailure {
    if (this.at("eof")) {
      const end = { start: this.previousEnd, end: this.previousEnd };
      return this.fault(`expected ${wanted}, but the file ends`, end);
    }
    const text = this.source.text.slice(this.start, Math.min(this.end, this.start + 40));
    return this.fault(`expected ${wanted}, but found ${this.at("string") ? "a string" : `\`${text}\``}`);
  }

  fault(message: string, span: Span = this): CompileFailure {
    return new CompileFailure([{ kind: "syntax error", message, place: this.source.place(span), notes: [] }]);
  }

  private read(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.source.text)) return false;
    this.value = this.source.text.slice(this.end, pattern.lastIndex).normalize("NFC");
    this.end = pattern.lastIndex;
    return true;
  }

  private skipBlanks(): void {
    const text = this.source.text;
    for (this.read(SPACE); text.startsWith("(*", this.end); this.read(SPACE)) {
      COMMENT_MARK.lastIndex = this.end + 2;
      for (let open = 1; open > 0; ) {
        const mark = COMMENT_MARK.exec(text);
        if (!mark) {
          throw this.fault("unterminated comment: this `(*` has no `*)`", { start: this.end, end: this.end + 2 });
        }
        open += mark[0] === "(*" ? 1 : -1;
      }
      this.end = COMMENT_MARK.lastIndex;
    }
  }

  private readString(): void {
    const text = this.source.text;
    this.kind = "string";
    this.value = "";
    for (let from = this.start + 1; ; ) {
      STRING_MARK.lastIndex = from;
      const at = STRING_MARK.exec(text)?.index;
      if (at === undefined) throw this.fault('unterminated string: this `"` is never closed');
      this.value += text.slice(from, at);
      if (text[at] === '"') {
        this.end = at + 1;
        return;
      }
      const escaped = ESCAPES[text[at + 1]];
      if (escaped === undefined) {
        throw this.fault("unknown escape; write `\\\\` for a backslash", { start: at, end: at + 2 });
      }
      this.value += escaped;
      from = at + 2;
    }
  }

  private strayCharacter(): CompileFailure {
    const code = this.source.text.codePointAt(this.start) ?? 0;
    const character = String.fromCodePoint(code);
    if (character === ";") return this.fault("an expression ends with `;;`, not `;`");
    const hex = code.toString(16).toUpperCase().padStart(4, "0");
    return this.fault(`unexpected character ${/\p{C}/u.test(character) ? `U+${hex}` : `\`${character}\``}`);
  }
}
