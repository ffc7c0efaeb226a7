// The layout of expressions. Blocks, conditionals, matches, loops and pipelines that span lines in the source stay
// on several, and a line break after a binding's `=` stays too; everything else goes on one line if it fits.

import type * as tree from "../syntax/tree.ts";
import type { Expression } from "../syntax/tree.ts";
import { clingingLine, type Doc, group, ifBroken, indent, line, softLine } from "./document.ts";
import { parameters, pattern } from "./patterns.ts";
import type { Printer } from "./printer.ts";
import { annotation, testedType } from "./types.ts";

/** The most that the short arguments of a call may take up beside one that spreads over several lines. */
const SHORT_ARGUMENTS = 50;

export function expression(p: Printer, node: Expression): Doc {
  if (!p.atParenthesised(node)) return p.bare(node, bareExpression);
  if (node.kind === "fun") return p.parenthesised(node, () => p.bare(node, lambda), false, !endsInBracket(node));
  const roomy = !isBracketed(node) && leafWidth(node) === Number.POSITIVE_INFINITY;
  return p.parenthesised(node, () => p.bare(node, aloneExpression), roomy, roomy);
}

/** An expression that has indented lines to itself, so that its operators need no further indentation. */
function alone(p: Printer, node: Expression): Doc {
  return p.atParenthesised(node) ? expression(p, node) : p.bare(node, aloneExpression);
}

function aloneExpression(p: Printer, node: Expression): Doc {
  return node.kind === "operators" ? operators(p, node, false) : bareExpression(p, node);
}

function bareExpression(p: Printer, node: Expression): Doc {
  switch (node.kind) {
    case "interpolation":
      return p.verbatim(node);
    case "block":
      return block(p, node);
    case "fun":
      return group(lambda(p, node));
    case "if":
      return conditional(p, node);
    case "match":
    case "try":
      return match(p, node);
    case "while":
      return loop(p, node, header(p, node.condition));
    case "for":
      return loop(p, node, forHeader(p, node));
    case "apply":
      return application(p, node);
    case "operators":
      return operators(p, node, true);
    case "pipeline":
      return pipeline(p, node);
    case "negate":
      return [p.token("-"), p.at("-") ? p.space() : "", expression(p, node.operand)];
    case "deref":
      return [p.token("!"), expression(p, node.operand)];
    case "annotated":
      return group([
        p.token("("),
        indent([p.line(softLine), expression(p, node.expression), annotation(p, node.type)]),
        p.closingLine(softLine),
        p.token(")"),
      ]);
    case "tuple":
    case "list":
    case "array":
      return p.delimited(node.elements, (element) => expression(p, element), node.elements.every(isNumber));
    case "record":
      return node.base ? update(p, node.base, node.fields) : p.delimited(node.fields, (one) => field(p, one));
    case "field":
      return [target(p, node.target), p.token()];
    case "index":
      return [target(p, node.target), p.token("("), expression(p, node.index), p.token(")")];
    case "new":
      return [p.token("new"), p.space(), construction(p, node.class, node.args)];
    default:
      return p.tokens(node);
  }
}

/** `Name(args)` */
export function construction(p: Printer, name: tree.TypeName, args: Expression[]): Doc {
  return [p.tokens(name), p.delimited(args, (arg) => expression(p, arg))];
}

/** What precedes a `.`, and the `.`. A number keeps its distance, or the point would join it. */
function target(p: Printer, node: Expression): Doc {
  let last = node;
  while (last.kind === "deref" && last.operand.end === last.end) last = last.operand;
  const apart = isNumber(last) && !p.atParenthesised(node);
  return [expression(p, node), apart ? p.space() : "", p.token(".")];
}

function isNumber(node: Expression): boolean {
  return node.kind === "int" || node.kind === "float" || node.kind === "bigint";
}

function isBracketed({ kind }: Expression): boolean {
  return kind === "tuple" || kind === "list" || kind === "array" || kind === "record";
}

/** Whether a function's last line closes a bracket that opened on its first. */
function endsInBracket(node: Expression): boolean {
  let last = node;
  while (last.kind === "fun") {
    if (last.body.end < last.end) return true;
    last = last.body;
  }
  return isBracketed(last);
}

/** About how wide a name, path or literal is; infinite for anything else. */
function leafWidth(node: Expression): number {
  let width = 0;
  let leaf = node;
  while (leaf.kind === "field" || leaf.kind === "deref") {
    width += leaf.kind === "field" ? leaf.label.name.length + 1 : 1;
    leaf = leaf.kind === "field" ? leaf.target : leaf.operand;
  }
  if (leaf.kind === "variable" || leaf.kind === "atom") return width + leaf.name.length;
  if (leaf.kind === "qualified") return width + leaf.module.name.length + 1 + leaf.name.name.length;
  if (leaf.kind === "super") return width + "super.".length + leaf.label.name.length;
  if (leaf.kind === "string" || leaf.kind === "interpolation") return width + leaf.end - leaf.start;
  return isNumber(leaf) || leaf.kind === "bool" || leaf.kind === "unit" ? width + 2 : Number.POSITIVE_INFINITY;
}

/**
 * What follows `=`, `->`, `then` or `else`, for the caller to group. A bracket or a `fun` opens on the same line;
 * anything else moves to the next when it does not fit. `closed` says that it ends in a bracket.
 */
function follower(p: Printer, node: Expression, onNextLine = false): { doc: Doc; closed: boolean } {
  if (!onNextLine && !p.hasComments()) {
    if (p.atParenthesised(node) || isBracketed(node)) return { doc: [p.space(), expression(p, node)], closed: true };
    if (node.kind === "fun") return { doc: [p.space(), p.bare(node, lambda)], closed: endsInBracket(node) };
  }
  return { doc: indent([p.line(), alone(p, node)]), closed: false };
}

export function body(p: Printer, node: Expression): Doc {
  return group(follower(p, node).doc);
}

function lambda(p: Printer, node: tree.FunExpression): Doc {
  const head = [p.token("fun"), parameters(p, node.params), annotation(p, node.resultType), p.space(), p.token("->")];
  return [head, follower(p, node.body).doc];
}

/** A binding, and the `in` after it if it `takesIn`. */
export function binding(p: Printer, node: tree.Binding, takesIn: boolean): Doc {
  const fun = node.value.kind === "fun" && node.value.shorthand ? node.value : undefined;
  const head = fun
    ? [p.token(), parameters(p, fun.params), annotation(p, fun.resultType)]
    : [pattern(p, node.pattern), annotation(p, node.type)];
  const equals = [p.space(), p.token("=")];
  const onNextLine = p.atLineBreak();
  const { doc, closed } = follower(p, fun ? fun.body : node.value, onNextLine);
  return [head, equals, group([doc, takesIn ? [closed ? p.space() : p.closingLine(), p.token("in")] : ""], onNextLine)];
}

export function letStep(p: Printer, node: tree.LetStep | tree.LetRecStep, takesIn: boolean): Doc {
  if (node.kind === "let") return [p.token("let"), p.space(), binding(p, node.binding, takesIn)];
  const last = node.bindings.length - 1;
  const bindings = node.bindings.map((bound, index) => [
    index === 0 ? [p.token("let"), p.spaced("rec")] : [p.paragraphLine(), p.token("and"), p.space()],
    binding(p, bound, takesIn && index === last),
  ]);
  return last === 0 ? bindings : group(bindings, true);
}

function block(p: Printer, node: tree.BlockExpression): Doc {
  const steps = node.steps.map((step) => [
    step.kind === "expression" ? [expression(p, step.expression), p.separator(";")] : letStep(p, step, true),
    p.paragraphLine(),
  ]);
  return group([steps, expression(p, node.result)], p.spansLines(node));
}

/** An expression between two keywords, such as `if … then`. */
function header(p: Printer, node: Expression): Doc {
  if (isBracketed(node)) return [p.token(), p.space(), expression(p, node), p.space(), p.token()];
  return group([p.token(), indent([p.line(), alone(p, node)]), p.closingLine(), p.token()]);
}

function conditional(p: Printer, node: tree.IfExpression): Doc {
  const docs: Doc[] = [];
  let closed = false;
  const branch = (taken: Expression): void => {
    closed = p.atParenthesised(taken) && taken.kind === "block" && !p.hasComments();
    docs.push(body(p, taken));
  };
  const otherwise = (): Doc => [p.line(closed ? clingingLine : line), p.token("else")];
  for (const clause of node.clauses) {
    if (docs.length > 0) docs.push(otherwise(), p.space());
    docs.push(header(p, clause.condition));
    branch(clause.body);
  }
  if (node.otherwise) {
    docs.push(otherwise());
    branch(node.otherwise);
  }
  return node.clauses.length > 1 || node.otherwise ? group(docs, p.spansLines(node)) : docs;
}

function match(p: Printer, node: tree.MatchExpression): Doc {
  const head = header(p, node.subject);
  const arms = node.arms.map((arm, index) => [
    index === 0 ? p.line() : p.paragraphLine(),
    p.at("|") ? p.token() : "|",
    p.space(),
    pattern(p, arm.pattern),
    indent([
      arm.guard ? [p.spaced("when"), expression(p, arm.guard)] : "",
      p.space(),
      p.token("->"),
      body(p, arm.body),
    ]),
  ]);
  return group([head, arms, p.line(), p.token("end")], p.spansLines(node));
}

function forHeader(p: Printer, node: tree.ForExpression): Doc {
  const from = [p.token("for"), p.space(), p.token(), p.spaced("="), expression(p, node.from)];
  return [from, p.spaced(node.direction), expression(p, node.to), p.space(), p.token("do")];
}

function loop(p: Printer, node: tree.WhileExpression | tree.ForExpression, head: Doc): Doc {
  return group([head, indent([p.line(), alone(p, node.body)]), p.closingLine(), p.token("done")], p.spansLines(node));
}

/** One argument a line; or all on the first, when only a function or the last of them can be long. */
function application(p: Printer, node: tree.ApplyExpression): Doc {
  const { callee, args } = node;
  const last = args[args.length - 1];
  const spreading = args.find((arg) => arg.kind === "fun") ?? last;
  const shortWidth = args.reduce((sum, arg) => sum + (arg === spreading ? 0 : leafWidth(arg) + 1), leafWidth(callee));
  const opensBracket = leafWidth(spreading) === Number.POSITIVE_INFINITY;
  const first = expression(p, callee);
  if (shortWidth <= SHORT_ARGUMENTS && (opensBracket || args.length === 1)) {
    return [first, args.map((arg) => [p.space(), expression(p, arg)])];
  }
  // At the start of a line, these keywords would not be read as an argument.
  const gap = (): Doc => (p.at("if") || p.at("while") || p.at("for") ? p.space() : p.line());
  return group([first, indent(args.map((arg) => [gap(), expression(p, arg)]))]);
}

function operators(p: Printer, node: tree.OperatorsExpression, indented: boolean): Doc {
  const first = expression(p, node.first);
  const { operand } = node.rest[0];
  if (node.rest.length === 1 && (node.level === "assign" || isBracketed(operand))) {
    return [first, p.space(), p.token(), body(p, operand)];
  }
  const rest = node.rest.map((link) => [p.line(), p.token(), p.space(), expression(p, link.operand)]);
  return group([first, indented ? indent(rest) : rest]);
}

function pipeline(p: Printer, node: tree.PipelineExpression): Doc {
  const first = expression(p, node.first);
  const rest = node.rest.map((link) =>
    link.operator === "|>"
      ? [p.line(), p.token("|>"), p.space(), expression(p, link.operand)]
      : [p.spaced(link.operator), testedType(p, link.type)],
  );
  return group([first, rest], node.rest.some((link) => link.operator === "|>") && p.spansLines(node));
}

function field(p: Printer, node: tree.RecordField): Doc {
  return node.end === node.label.end ? p.token() : [p.token(), p.space(), p.token("="), body(p, node.value)];
}

function update(p: Printer, base: Expression, fields: tree.RecordField[]): Doc {
  const head = [p.token("{"), indent(expression(p, base)), p.space(), p.token("with")];
  const changes = fields.map((one, index) => [index > 0 ? p.separator(",") : "", p.line(), field(p, one)]);
  p.skip(",");
  return group([head, indent(changes), ifBroken(","), p.closingLine(softLine), p.token("}")]);
}
