// The expressions that start with a keyword.

import { sequence, single } from "./expressions.ts";
import { TAG_WITH_VALUE } from "./habits.ts";
import type { Parser } from "./parser.ts";
import { parameters, pattern } from "./patterns.ts";
import { namePattern } from "./terminals.ts";
import type { Arm, Expression, ForExpression, IfClause } from "./tree.ts";
import { typeExpression } from "./types.ts";

export function lambda(p: Parser): Expression {
  const start = p.start;
  const depth = p.enterForm();
  p.next();
  const params = parameters(p);
  const resultType = p.accept(":") ? typeExpression(p, "result") : undefined;
  p.expect("->", resultType && p.at("::") ? "a `::` type needs parentheses here" : undefined);
  const body = sequence(p);
  p.depth = depth;
  return { kind: "fun", params, resultType, body, shorthand: false, start, end: p.previousEnd };
}

export function conditional(p: Parser): Expression {
  const depth = p.enterForm();
  const clauses: IfClause[] = [];
  let otherwise: Expression | undefined;
  for (;;) {
    const start = p.start;
    p.next();
    const condition = sequence(p);
    p.expect("then", "write `if c then a else b`");
    clauses.push({ condition, body: single(p), start, end: p.previousEnd });
    if (!p.accept("else")) break;
    if (p.at("if")) continue;
    otherwise = single(p);
    break;
  }
  p.depth = depth;
  return { kind: "if", clauses, otherwise, start: clauses[0].start, end: p.previousEnd };
}

/** `match` and `try` */
export function match(p: Parser): Expression {
  const start = p.start;
  const kind = p.at("match") ? "match" : "try";
  const depth = p.enterForm();
  p.next();
  const subject = sequence(p);
  p.expect("with", p.hint() ?? `write \`${kind} e with | pattern -> … end\``);
  p.accept("|");
  const arms: Arm[] = [];
  do arms.push(arm(armHead(p), sequence(p), p.previousEnd));
  while (p.accept("|"));
  p.close("end", kind, start);
  p.depth = depth;
  return { kind, subject, arms, start, end: p.previousEnd };
}

function arm({ start, pattern, guard }: ArmHead, body: Expression, end: number): Arm {
  return { pattern, guard, body, start, end };
}

type ArmHead = Pick<Arm, "start" | "pattern" | "guard">;

function armHead(p: Parser): ArmHead {
  const start = p.start;
  const tested = pattern(p, "arm");
  const guard = p.accept("when") ? sequence(p) : undefined;
  if (!p.accept("->")) throw p.expected("`->`", armHint(p));
  return { start, pattern: tested, guard };
}

function armHint(p: Parser): string | undefined {
  if (p.previousKind === "atom" && !p.startsLine) return TAG_WITH_VALUE;
  if (p.at("..")) return "a range is a type; write `n is 1..9`";
  if (p.at(":")) return "write `x is T` to test a type";
  if (p.at("if")) return "a guard starts with `when`";
  if (p.at("as")) return "a pattern has no `as`; name the whole value with a `let` before the `match`";
  return p.at(",") ? p.hint() : undefined;
}

export function whileLoop(p: Parser): Expression {
  const start = p.start;
  const depth = p.enterForm();
  p.next();
  const condition = sequence(p);
  p.expect("do", "write `while c do … done`");
  const body = sequence(p);
  p.close("done", "while", start);
  p.depth = depth;
  return { kind: "while", condition, body, start, end: p.previousEnd };
}

const FOR_LOOP = "write `for i = 0 to n do … done`, or use `List.iter`";

export function forLoop(p: Parser): Expression {
  const start = p.start;
  const depth = p.enterForm();
  p.next();
  const variable = loopVariable(p);
  p.expect("=", FOR_LOOP);
  const from = sequence(p);
  const direction = p.at("downto") ? "downto" : "to";
  p.expect(direction, FOR_LOOP);
  const to = sequence(p);
  p.expect("do", FOR_LOOP);
  const body = sequence(p);
  p.close("done", "for", start);
  p.depth = depth;
  return { kind: "for", variable, from, direction, to, body, start, end: p.previousEnd };
}

function loopVariable(p: Parser): ForExpression["variable"] {
  if (p.accept("_")) return { kind: "wildcard", start: p.previousStart, end: p.previousEnd };
  if (p.at("(")) throw p.expected("a name", FOR_LOOP);
  return namePattern(p);
}
