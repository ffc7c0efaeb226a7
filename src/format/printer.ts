// The printer walks the tree and the source's tokens together. It copies each token from the source, and each
// comment comes out in the gap between the same two tokens where it went in. So only white space, trailing
// commas, leading bars and `;;` can change, and no comment can be lost or wander from one run to the next.
//
// Every method that returns a `Doc` also moves through the source: call them in the order of the text.

import { Lexer } from "../syntax/lexer.ts";
import type { Span } from "../syntax/source.ts";
import type { TokenKind } from "../syntax/tokens.ts";
import { aside, blankLine, type Doc, group, hardLine, ifBroken, indent, line, softLine, space } from "./document.ts";

export type Print<Node> = (p: Printer, node: Node) => Doc;

const BLANK_LINE = /\n[ \t\f]*\n/;
const TAKES_NO_SPACE_BEFORE: ReadonlySet<TokenKind> = new Set([")", "]", "|]", "}", "."]);

export class Printer {
  private readonly text: string;
  private readonly lexer: Lexer;
  /** The end of the last token or comment that was printed. */
  private printedTo = 0;
  private readonly postponed: (() => void)[] = [];

  constructor(text: string) {
    this.text = text;
    this.lexer = new Lexer(text);
    this.lexer.seek(0);
  }

  /** Fills in what `bare` left for later. */
  finish(): void {
    for (let task = this.postponed.pop(); task; task = this.postponed.pop()) task();
  }

  at(kind: TokenKind): boolean {
    return this.lexer.kind === kind;
  }

  /** Whether the node that comes next has parentheses around it. */
  atParenthesised(node: Span): boolean {
    return this.lexer.start < node.start;
  }

  hasComments(): boolean {
    return this.lexer.comments.length > 0;
  }

  /** Whether the source breaks the line before the next token. */
  atLineBreak(): boolean {
    return this.spansLines({ start: this.printedTo, end: this.lexer.start });
  }

  spansLines(span: Span): boolean {
    return this.text.slice(span.start, span.end).includes("\n");
  }

  /** The `#!` line, if there is one. */
  shebang(): Doc {
    if (!this.text.startsWith("#!")) return "";
    this.printedTo = this.lexer.lineEnd(0);
    return this.text.slice(0, this.printedTo);
  }

  /** The next token, which must be of the `kind` if one is given. */
  token(kind?: TokenKind): Doc {
    const { lexer } = this;
    if (kind !== undefined && lexer.kind !== kind) {
      throw new Error(`the formatter expected ${kind} at offset ${lexer.start}, but found ${lexer.kind}`);
    }
    const comments = this.strayComments();
    const text = this.text.slice(lexer.start, lexer.end);
    this.printedTo = lexer.end;
    lexer.next();
    return comments ? [comments, text] : text;
  }

  /** The next token with a space on each side. */
  spaced(kind?: TokenKind): Doc {
    return [this.space(), this.token(kind), this.space()];
  }

  /** The tokens up to the end of a node, with nothing between them. */
  tokens(node: Span): Doc {
    const first = this.token();
    if (this.printedTo >= node.end) return first;
    const docs = [first];
    while (this.printedTo < node.end) docs.push(this.token());
    return docs;
  }

  /** A node exactly as it was written. */
  verbatim(node: Span): Doc {
    this.jumpTo(node.end);
    return this.text.slice(node.start, node.end);
  }

  /** Drops the next token if it is of this kind. The comments before it join those after it. */
  skip(kind: TokenKind): boolean {
    if (!this.at(kind)) return false;
    this.lexer.next();
    return true;
  }

  /** A `,` or `;`, drawn back before any comments. */
  separator(kind: "," | ";"): Doc {
    this.skip(kind);
    return kind;
  }

  space(): Doc {
    return this.hasComments() ? [this.strayComments(), space] : space;
  }

  line(kind: Doc = line): Doc {
    return this.hasComments() ? [this.comments(false), kind] : kind;
  }

  /** A line between items, steps or arms, where one blank line is kept. The group around it must then be broken. */
  paragraphLine(kind: Doc = line): Doc {
    const comments = this.comments(true);
    return [comments, BLANK_LINE.test(this.text.slice(this.printedTo, this.lexer.start)) ? blankLine : kind];
  }

  /** The line before a closing token. Comments there are indented like what it closes. */
  closingLine(kind: Doc = line): Doc {
    return this.hasComments() ? [indent(this.comments(false)), kind] : kind;
  }

  /** A node with the parentheses that it has in the source. */
  child<Node extends Span>(node: Node, print: Print<Node>): Doc {
    return this.parenthesised(node, () => this.bare(node, print));
  }

  /**
   * What `inner` prints, inside the node's parentheses. They open and close on lines of their own when the
   * contents do not fit, except that with `before` or `after` false the innermost pair stays tight on that side.
   */
  parenthesised(node: Span, inner: () => Doc, before = true, after = true): Doc {
    if (!this.atParenthesised(node)) return inner();
    const comments = this.strayComments();
    const openers: Doc[] = [];
    while (this.atParenthesised(node)) openers.push(this.token("("));
    const docs = [openers, before ? indent([this.line(softLine), inner()]) : inner()];
    this.skip(",");
    if (after) docs.push(this.closingLine(softLine));
    for (let count = openers.length; count > 0; count--) {
      docs.push(this.token(")"));
      if (count > 1) this.skip(",");
    }
    return [comments, group(docs)];
  }

  /** A node without its parentheses. It is printed later, into the array returned now, so nothing recurses. */
  bare<Node extends Span>(node: Node, print: Print<Node>): Doc {
    const docs: Doc[] = [this.strayComments()];
    this.postponed.push(() => {
      this.jumpTo(node.start);
      docs.push(print(this, node));
    });
    this.jumpTo(node.end);
    return docs;
  }

  /**
   * Brackets around elements with commas: on one line, or one element a line, or as many a line as fit if `packed`.
   * A line break after the opening bracket is kept. No comma follows the element `".."` of an open record type.
   */
  delimited<Element>(elements: Element[], print: (element: Element) => Doc, packed = false): Doc {
    const comments = this.strayComments();
    const opener = this.token();
    const broken = elements.length > 0 && this.atLineBreak();
    const contents = elements.map((element, index) => {
      if (index === 0) return [this.line(softLine), print(element)];
      return [this.separator(","), packed ? group(this.line()) : this.line(), print(element)];
    });
    const trailingComma = elements.length > 0 && elements.at(-1) !== ".." ? ifBroken(",") : "";
    this.skip(",");
    const closing = elements.length > 0 || this.hasComments() ? this.closingLine(softLine) : "";
    return [comments, group([opener, indent(contents), trailingComma, closing, this.token()], broken)];
  }

  private jumpTo(offset: number): void {
    this.lexer.comments.length = 0;
    this.lexer.seek(offset);
    this.printedTo = offset;
  }

  /** Comments where the layout has no line break. If they force one, the code goes on indented. */
  private strayComments(): Doc {
    return this.hasComments() ? indent(this.comments(false)) : "";
  }

  /** The comments before the next token: each after the code on its line, or on a line of its own, as it was. */
  private comments(keepsBlankLine: boolean): Doc {
    if (!this.hasComments()) return "";
    const docs: Doc[] = [];
    let endsLine = false;
    for (const { start, end } of this.lexer.comments) {
      const gap = this.text.slice(this.printedTo, start);
      const text = this.text.slice(start, end);
      const toLineEnd = text.startsWith("//");
      if (gap.includes("\n") || this.printedTo === 0) {
        docs.push((keepsBlankLine || endsLine) && BLANK_LINE.test(gap) ? blankLine : hardLine, text);
        endsLine = true;
      } else docs.push(toLineEnd ? aside(text) : [space, text]);
      endsLine ||= toLineEnd;
      this.printedTo = end;
    }
    this.lexer.comments.length = 0;
    if (endsLine) docs.push(hardLine);
    else if (!TAKES_NO_SPACE_BEFORE.has(this.lexer.kind)) docs.push(space);
    return docs;
  }
}
