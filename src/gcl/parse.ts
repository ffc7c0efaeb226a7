// The expressions of a `.gcl` file, by precedence climbing.
import { atom } from "../../runtime/values.ts";
import { arrowType, functionType, intersect, isDisjoint, unknownType, upperBound } from "../types/index.ts";
import type { Tokens } from "./tokens.ts";
import type { Annotation, Arithmetic, Binding, FunctionTerm, Link, Prefix, Term } from "./tree.ts";
import type { TypeReader } from "./types.ts";

const APPLICATION = 5;
const PRECEDENCE = new Map<string, number>([
  ...["+", "-", "=", "/"].map((operator): [string, number] => [operator, 1]),
  ["%", 2],
  ["*", 3],
  ["mod", 4],
  // Whatever starts an expression starts an argument, except for a minus sign.
  ...["integer", "string", "atom", "name", "(", "fun", "\\", "let", "if", "succ", "pred", "fst", "snd"].map(
    (start): [string, number] => [start, APPLICATION],
  ),
]);

const UNIT_PARAMETER = "()";

export class Parser {
  constructor(
    private readonly tokens: Tokens,
    private readonly types: TypeReader,
  ) {}

  file(): Term[] {
    const { tokens } = this;
    const terms: Term[] = [];
    while (!tokens.at("eof")) {
      if (tokens.take(";;")) continue;
      terms.push(this.expression());
      if (!tokens.at("eof")) tokens.expect(";;");
    }
    return terms;
  }

  /** Takes only the operators that bind at least as tightly as `loosest`. */
  private expression(loosest = 1): Term {
    const { tokens } = this;
    const { start } = tokens;
    const first = this.operand();
    const links: Link[] = [];
    for (;;) {
      const precedence = PRECEDENCE.get(tokens.kind) ?? 0;
      if (precedence < loosest) break;
      if (precedence === APPLICATION) {
        links.push({ operator: "apply", operand: this.operand(), end: tokens.previousEnd });
      } else if (tokens.take("%")) {
        links.push({ operator: "%", annotation: this.types.annotation(), end: tokens.previousEnd });
      } else {
        const operator = tokens.next() as Arithmetic;
        links.push({ operator, operand: this.expression(precedence + 1), end: tokens.previousEnd });
      }
    }
    return links.length === 0 ? first : { kind: "chain", first, links, ...tokens.spanFrom(start) };
  }

  private operand(): Term {
    const { tokens } = this;
    const { start, end, kind } = tokens;
    if (kind === "name") return { kind, name: tokens.next(), start, end };
    if (kind === "string") return { kind: "constant", value: tokens.next(), start, end };
    if (kind === "atom") return { kind: "constant", value: atom(tokens.next()), start, end };
    if (kind === "integer" || kind === "-") return this.integer();
    if (PRECEDENCE.get(kind) !== APPLICATION) throw tokens.unexpected("an expression");
    const depth = tokens.enter();
    let term: Term;
    if (kind === "(") term = this.parenthesised();
    else if (kind === "let") term = this.lets();
    else if (kind === "if") term = this.conditional();
    else if (kind === "fun" || kind === "\\") term = this.abstraction();
    else {
      const operator = tokens.next() as Prefix;
      term = { kind: "prefix", operator, operand: this.expression(APPLICATION), ...tokens.spanFrom(start) };
    }
    tokens.leave(depth);
    return term;
  }

  private integer(): Term {
    const { tokens } = this;
    const { start } = tokens;
    const negative = tokens.take("-");
    const size = BigInt(tokens.expect("integer", "an integer after `-`").replaceAll("_", ""));
    const exact = negative ? -size : size;
    const value = Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
    return { kind: "constant", value, ...tokens.spanFrom(start) };
  }

  private parenthesised(): Term {
    const { tokens } = this;
    const { start } = tokens;
    tokens.next();
    if (tokens.take(")")) return { kind: "constant", value: undefined, ...tokens.spanFrom(start) };
    const first = this.expression();
    const second = tokens.take(",") ? this.expression() : undefined;
    if (tokens.at(",")) throw tokens.fault("a pair has two parts; write a longer tuple as (a, (b, c))");
    tokens.expect(")");
    return second ? { kind: "pair", first, second, ...tokens.spanFrom(start) } : first;
  }

  private conditional(): Term {
    const { tokens } = this;
    const { start } = tokens;
    const clauses: { condition: Term; body: Term }[] = [];
    while (tokens.take("if")) {
      const condition = this.expression();
      tokens.expect("then");
      clauses.push({ condition, body: this.expression() });
      tokens.expect("else");
    }
    return { kind: "if", clauses, otherwise: this.expression(), ...tokens.spanFrom(start) };
  }

  private abstraction(): FunctionTerm {
    const { tokens } = this;
    const { start } = tokens;
    tokens.next();
    let claim: Annotation | undefined;
    if (tokens.at("(") && !tokens.peek(() => tokens.at(")"))) {
      tokens.next();
      claim = this.types.annotation();
      tokens.expect(")");
    }
    const parameters = this.parameters();
    if (parameters.length === 0) throw tokens.unexpected("a parameter");
    if (!tokens.take(".")) tokens.expect("->", "`->` or `.`");
    return { ...this.curried(parameters, start), claim };
  }

  private parameters(): string[] {
    const { tokens } = this;
    const parameters: string[] = [];
    for (;;) {
      if (tokens.at("name")) parameters.push(tokens.next());
      else if (tokens.take("(")) {
        tokens.expect(")");
        parameters.push(UNIT_PARAMETER);
      } else return parameters;
    }
  }

  /** Reads the body. Each parameter after the first is a function inside a function, and so a level of nesting. */
  private curried(parameters: readonly string[], start: number): FunctionTerm {
    const depths = parameters.slice(1).map(() => this.tokens.enter());
    let body = this.expression();
    if (depths.length > 0) this.tokens.leave(depths[0]);
    const span = this.tokens.spanFrom(start);
    for (const parameter of parameters.toReversed()) body = { kind: "function", parameter, body, ...span };
    return body as FunctionTerm;
  }

  private lets(): Term {
    const { tokens } = this;
    const { start } = tokens;
    const bindings: Binding[] = [];
    while (tokens.take("let")) {
      bindings.push(tokens.take("(") ? this.patternBinding() : this.namedBinding());
      tokens.expect("in");
    }
    return { kind: "let", bindings, body: this.expression(), ...tokens.spanFrom(start) };
  }

  private patternBinding(): Binding {
    const { tokens } = this;
    if (tokens.take(")")) {
      tokens.expect("=");
      return { kind: "unit", value: this.expression() };
    }
    const first = tokens.expect("name", "a name");
    tokens.expect(",");
    const second = tokens.expect("name", "a name");
    tokens.expect(")");
    tokens.expect("=");
    return { kind: "pair", names: [first, second], value: this.expression() };
  }

  private namedBinding(): Binding {
    const { tokens } = this;
    const recursive = tokens.take("rec");
    const { start } = tokens;
    const name = tokens.expect("name", "a name");
    const parameters = this.parameters();
    const annotation = tokens.take(":") ? this.types.annotation() : undefined;
    tokens.expect("=");
    if (parameters.length > 0) {
      const claim = annotation && wholeType(annotation, parameters.length);
      return { kind: "recursive", name, value: { ...this.curried(parameters, start), claim } };
    }
    const value = this.expression();
    // Only `%` checks anything, and only a function can carry a claim: on any other value an annotation is a remark.
    if (value.kind !== "function" || !(recursive || annotation)) return { kind: "value", name, value };
    const claim =
      annotation && value.claim
        ? { ...annotation, type: intersect(annotation.type, value.claim.type) }
        : (annotation ?? value.claim);
    return { kind: "recursive", name, value: { ...value, claim } };
  }
}

/** In `let f x : T = …`, T is the type of `f`; but a T that no function has can only mean the result. */
function wholeType(annotation: Annotation, parameters: number): Annotation {
  let { type } = annotation;
  if (isDisjoint(upperBound(type), functionType)) {
    for (let i = 0; i < parameters; i++) type = arrowType(unknownType, type);
  }
  return { ...annotation, type };
}
