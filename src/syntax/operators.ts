// Binary operators, by Dijkstra's shunting-yard method: the chains that still await an operand are kept on a
// stack of their own, tightest on top, so precedence costs no JavaScript frames.

import { type Parser, SyntaxFault } from "./parser.ts";
import type { Span } from "./source.ts";
import type { BinaryOperator, Expression, OperatorLevel, OperatorsExpression, PipelineExpression } from "./tree.ts";
import { typeExpression } from "./types.ts";

/** Loosest first, from index 1. */
const LEVELS = [undefined, "assign", "or", "and", "compare", "pipeline", "join", "sum", "product"] as const;
const PIPELINE = LEVELS.indexOf("pipeline");

/** The index in `LEVELS` of the current token, or 0 when it is no binary operator. */
export function precedence(p: Parser): number {
  switch (p.kind) {
    case ":=":
    case "<-":
      return 1;
    case "||":
      return 2;
    case "&&":
      return 3;
    case "=":
    case "<>":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return 4;
    case "|>":
    case "is":
    case "as":
      return 5;
    case "::":
    case "@":
    case "^":
      return 6;
    case "+":
      return 7;
    case "-":
      return p.inColumnOne() ? 0 : 7;
    case "*":
    case "/":
    case "div":
    case "mod":
      return 8;
    default:
      return 0;
  }
}

interface OpenChain {
  precedence: number;
  node: OperatorsExpression | PipelineExpression;
  /** The operator that awaits its operand, if one does. */
  operator: BinaryOperator | "|>" | undefined;
  operatorSpan: Span;
}

/** Call `readOperator` and `addOperand` in turn; once there is no operator, `operand` is the whole expression. */
export class Chains {
  operand: Expression;
  /** Where `operand` starts, parentheses included. */
  private operandStart: number;
  private readonly open: OpenChain[] = [];
  private readonly p: Parser;
  private readonly depth: number;

  constructor(p: Parser, first: Expression, start: number) {
    this.p = p;
    this.depth = p.depth;
    this.operand = first;
    this.operandStart = start;
  }

  addOperand(start: number, operand: Expression): void {
    this.operand = operand;
    this.operandStart = start;
  }

  /** Passes any `is T` and `as T`, then an operator that takes an expression. False when there is none. */
  readOperator(): boolean {
    const { p } = this;
    for (;;) {
      const level = precedence(p);
      while (this.open.length > 0 && this.open[this.open.length - 1].precedence > level) this.closeChain();
      if (level === 0) {
        p.depth = this.depth;
        return false;
      }
      const operator = p.kind;
      if (operator === "<-") this.checkAssignable();
      const chain = this.chainAt(level, p.span());
      p.next();
      if (operator !== "is" && operator !== "as") {
        chain.operator = operator as BinaryOperator | "|>";
        return true;
      }
      const type = typeExpression(p, "test");
      (chain.node as PipelineExpression).rest.push({ operator, operatorSpan: chain.operatorSpan, type });
      // In `x as Int + 1` the type cannot be the left operand, so all of `x as Int` is: one level of nesting.
      if (precedence(p) > PIPELINE) {
        p.enter();
        this.closeChain();
      }
    }
  }

  /** Puts the operand into the chain of this level, opening one if need be. */
  private chainAt(level: number, operatorSpan: Span): OpenChain {
    let chain = this.open.at(-1);
    if (chain?.precedence === level) {
      this.link(chain);
      chain.operatorSpan = operatorSpan;
      return chain;
    }
    const { operand: first, operandStart: start } = this;
    const node: OpenChain["node"] =
      level === PIPELINE
        ? { kind: "pipeline", first, rest: [], start, end: start }
        : { kind: "operators", level: LEVELS[level] as OperatorLevel, first, rest: [], start, end: start };
    chain = { precedence: level, node, operator: undefined, operatorSpan };
    this.open.push(chain);
    return chain;
  }

  private link(chain: OpenChain): void {
    const { node, operator, operatorSpan } = chain;
    if (operator === undefined) return;
    if (node.kind === "pipeline") node.rest.push({ operator: "|>", operatorSpan, operand: this.operand });
    else node.rest.push({ operator: operator as BinaryOperator, operatorSpan, operand: this.operand });
    chain.operator = undefined;
  }

  private closeChain(): void {
    const chain = this.open.pop() as OpenChain;
    this.link(chain);
    chain.node.end = this.p.previousEnd;
    this.addOperand(chain.node.start, chain.node);
  }

  private checkAssignable(): void {
    const { p } = this;
    if (this.operand.kind === "field" || this.operand.kind === "index") return;
    const advice = /\w/.test(p.text.charAt(p.end))
      ? "to compare with a negative, write `< -`"
      : "for a ref, write `:=`";
    throw new SyntaxFault(p.span(), `\`<-\` writes only to a field \`o.f\` or an element \`a.(i)\`; ${advice}`);
  }
}
