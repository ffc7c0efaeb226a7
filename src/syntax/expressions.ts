// Expressions, by recursive descent.
//
// A program may nest 1,000 deep on a default stack, so the way round from one level to the next is kept short:
// `sequence`, `operand`, and the function of the form itself, which `formAt` returns instead of calling.

import { letStep, unfinishedItem, withIn } from "./bindings.ts";
import { collection, construction, interpolation, parenthesised, record } from "./brackets.ts";
import { conditional, forLoop, lambda, match, whileLoop } from "./control.ts";
import { DOUBLE_QUOTES, FOREIGN_WORDS } from "./habits.ts";
import { Chains, precedence } from "./operators.ts";
import { type Parser, SettledFault, SyntaxFault } from "./parser.ts";
import { atNumber, atomLiteral, boolLiteral, label, numberLiteral, stringLiteral } from "./terminals.ts";
import { startsArgument, startsStatement } from "./tokens.ts";
import type { Expression, Step } from "./tree.ts";

/** A whole expression: any run of `let … in` and `;`, after the `steps` that were already read. */
export function sequence(p: Parser, steps?: Step[]): Expression {
  for (;;) {
    const start = p.start;
    if (p.at("let")) {
      steps ??= [];
      steps.push(withIn(p, unfinishedItem(p), letStep(p, true)));
      continue;
    }
    let result = operand(p);
    if (precedence(p) > 0) {
      const chains = new Chains(p, result, start);
      while (chains.readOperator()) chains.addOperand(p.start, operand(p));
      result = chains.operand;
    }
    if (!p.at(";")) return steps ? { kind: "block", steps, result, start: steps[0].start, end: p.previousEnd } : result;
    steps ??= [];
    steps.push({ kind: "expression", expression: result, start, end: p.previousEnd });
    p.next();
  }
}

/** An expression that stops at a `;`. `sequence` repeats these lines to save a frame. */
export function single(p: Parser): Expression {
  const start = p.start;
  const first = operand(p);
  if (precedence(p) === 0) return first;
  const chains = new Chains(p, first, start);
  while (chains.readOperator()) chains.addOperand(p.start, operand(p));
  return chains.operand;
}

/** An application, or anything that binds tighter, or a form that starts with a keyword or a minus. */
function operand(p: Parser): Expression {
  const start = p.start;
  if (takesNoSuffix(p)) return formAt(p)(p);
  const callee = suffixes(p, start, formAt(p)(p));
  if (!atArgument(p)) return callee;
  const args: Expression[] = [];
  do {
    if (takesNoSuffix(p)) {
      args.push(formAt(p)(p));
      break;
    }
    args.push(suffixes(p, p.start, formAt(p)(p)));
  } while (atArgument(p));
  return { kind: "apply", callee, args, start, end: p.previousEnd };
}

/** Loops give `()`, and the others reach as far right as they can. */
function takesNoSuffix(p: Parser): boolean {
  return p.kind === "fun" || p.kind === "-" || p.kind === "let" || startsStatement(p.kind);
}

function atArgument(p: Parser): boolean {
  return startsArgument(p.kind) ? !p.inColumnOne() : startsStatement(p.kind) && !p.startsLine;
}

function formAt(p: Parser): (p: Parser) => Expression {
  switch (p.kind) {
    case "name":
      return variable;
    case "(":
      return parenthesised;
    case "int":
    case "float":
    case "bigint":
      return numberLiteral;
    case "string":
      return stringLiteral;
    case "capitalName":
      return qualified;
    case "atom":
      return atomLiteral;
    case "true":
    case "false":
      return boolLiteral;
    case "[":
    case "[|":
      return collection;
    case "{":
      return record;
    case "if":
      return conditional;
    case "fun":
      return lambda;
    case "match":
    case "try":
      return match;
    case "let":
      return nestedBlock;
    case "-":
      return negation;
    case "!":
      return dereference;
    case "stringHead":
      return interpolation;
    case "while":
      return whileLoop;
    case "for":
      return forLoop;
    case "new":
      return construction;
    default:
      throw noExpression(p);
  }
}

function noExpression(p: Parser): SyntaxFault {
  if (p.at("typeVariable")) return p.fault(DOUBLE_QUOTES);
  if (p.at("_")) return p.fault("`_` is a pattern and has no value");
  if (p.at(".") && /\d/.test(p.text.charAt(p.end))) return p.fault("a number starts with a digit, as in 0.5");
  if (p.previousKind === ";" && !p.at("invalid")) {
    return new SyntaxFault(p.previousSpan(), "`;` goes between two expressions, and none follows this one; remove it");
  }
  const isSection = precedence(p) > 0 && p.previousKind === "(";
  return p.expected("an expression", isSection ? "an operator is not a value; write `fun a b -> a + b`" : undefined);
}

function suffixes(p: Parser, start: number, first: Expression): Expression {
  if (!p.at(".")) return first;
  const depth = p.depth;
  let target = first;
  while (p.at(".")) {
    // Each suffix wraps the tree once more, though this loop does not recurse.
    p.enter();
    p.next();
    const opener = p.start;
    if (p.accept("(")) {
      const index = sequence(p);
      p.close(")", "(", opener);
      target = { kind: "index", target, index, start, end: p.previousEnd };
    } else target = { kind: "field", target, label: label(p), start, end: p.previousEnd };
  }
  p.depth = depth;
  return target;
}

function variable(p: Parser): Expression {
  const { value: name, start, end } = p;
  if (FOREIGN_WORDS.has(name) && !p.boundForeignWords.has(name)) p.foreignWord ??= { name, start, end };
  p.next();
  if (p.inMethod && name === "super" && p.at(".") && p.peek().kind !== "(") {
    p.next();
    return { kind: "super", label: label(p), start, end: p.previousEnd };
  }
  return { kind: "variable", name, start, end };
}

function qualified(p: Parser): Expression {
  const module = p.identifier();
  if (!p.accept(".")) {
    const { name } = module;
    const advice = `write \`${name}.name\` for a module's value, \`new ${name}(…)\` for an object, or an atom such as \`${name.toLowerCase()}`;
    throw new SettledFault(module, `\`${name}\` starts upper case, so it is not a value; ${advice}`);
  }
  if (!p.atAnyWord()) {
    const hint = p.at("capitalName") ? `write \`new ${module.name}.${p.value}(…)\` for an object` : undefined;
    throw p.expected("the name of a value", hint);
  }
  return { kind: "qualified", module, name: p.identifier(), start: module.start, end: p.previousEnd };
}

function negation(p: Parser): Expression {
  const start = p.start;
  const depth = p.enterForm();
  p.next();
  const beforeNumber = atNumber(p);
  const inner = operand(p);
  p.depth = depth;
  if (beforeNumber && inner.kind === "int") return { ...inner, value: 0 - inner.value, start };
  if (beforeNumber && inner.kind === "float") return { ...inner, value: -inner.value, start };
  if (beforeNumber && inner.kind === "bigint") return { ...inner, value: -inner.value, start };
  return { kind: "negate", operand: inner, start, end: p.previousEnd };
}

/** A `let` where a whole expression cannot start, as in `else let …` or `1 + let …`. */
function nestedBlock(p: Parser): Expression {
  const depth = p.enter();
  const block = sequence(p);
  p.depth = depth;
  return block;
}

function dereference(p: Parser): Expression {
  const start = p.start;
  const depth = p.enterForm();
  p.next();
  if (takesNoSuffix(p)) throw p.expected("a ref", "`!` reads a ref, and `not` negates");
  const inner = formAt(p)(p);
  p.depth = depth;
  return { kind: "deref", operand: inner, start, end: p.previousEnd };
}
