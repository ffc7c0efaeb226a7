// `let` and `let rec`, at the top of a file and inside expressions, and the bindings of methods.

import { sequence } from "./expressions.ts";
import { type Parser, SettledFault, SyntaxFault } from "./parser.ts";
import { parameters, pattern, startsParameter } from "./patterns.ts";
import { namePattern } from "./terminals.ts";
import type { Binding, FunctionBinding, LetRecStep, LetStep, Pattern, Step } from "./tree.ts";
import { typeExpression } from "./types.ts";

/** From `let` up to where an `in` may follow. The `let` that starts an item is not `nested`. */
export function letStep(p: Parser, nested: boolean): LetStep | LetRecStep {
  const start = p.start;
  const depth = nested ? p.enterForm() : p.depth;
  p.next();
  if (!p.accept("rec")) {
    const bound = binding(p, p.start, pattern(p, "binding"));
    p.depth = depth;
    return { kind: "let", binding: bound, start, end: p.previousEnd };
  }
  const bindings: Binding[] = [];
  do bindings.push(binding(p, p.start, namePattern(p)));
  while (p.accept("and"));
  p.depth = depth;
  return { kind: "letRec", bindings: bindings.map(recursiveBinding), start, end: p.previousEnd };
}

function recursiveBinding(bound: Binding): FunctionBinding {
  return functionOnly(bound, "`let rec` binds functions only");
}

/** At a `let` inside an expression: the fault to report if it proves to be the next item, which it may in column 1. */
export function unfinishedItem(p: Parser): SyntaxFault | undefined {
  if (!p.inColumnOne() || p.previousKind === "eof") return undefined;
  const hint =
    p.previousKind === ";" || p.previousKind === "in" ? `an item needs no \`${p.previousKind}\` after it` : "";
  const { span, message } = p.expected("an expression", hint);
  return new SyntaxFault(span, message, { span: p.span(), message: "this `let` has no `in`, so it is a new item" });
}

/** Passes the `in` after a step. */
export function withIn(p: Parser, unfinished: SyntaxFault | undefined, step: Step): Step {
  if (p.accept("in")) return step;
  throw unfinished && p.atItemBoundary() ? unfinished : missingIn(p, step.start);
}

function missingIn(p: Parser, start: number): SyntaxFault {
  if (!p.atItemBoundary() && !p.at("let")) return p.expected("`in`", p.hint());
  return new SyntaxFault(
    { start, end: start + 3 },
    "this `let` is inside an expression, so it needs an `in` after its value",
  );
}

/** The rest of a binding whose pattern has been read from `start`. */
export function binding(p: Parser, start: number, target: Pattern): Binding {
  const paramsStart = p.start;
  const isFunction = target.kind === "name" && target.start === start && startsParameter(p);
  const params = isFunction ? parameters(p) : undefined;
  const type = p.accept(":") ? typeExpression(p) : undefined;
  if (params && p.at("->")) throw p.expected("`=`", "write `let f x = …`, or `let f x : Result = …` to give its type");
  p.expect("=", p.at(",") ? p.hint() : undefined);
  const body = sequence(p);
  const end = p.previousEnd;
  if (!params) return { pattern: target, type, value: body, start, end };
  return {
    pattern: target,
    type: undefined,
    value: { kind: "fun", params, resultType: type, body, shorthand: true, start: paramsStart, end },
    start,
    end,
  };
}

export function functionOnly(bound: Binding, rule: string): FunctionBinding {
  if (bound.value.kind === "fun") return bound as FunctionBinding;
  throw new SettledFault(
    bound.pattern,
    `${rule}; give this a parameter, such as \`()\`, or write \`fun\` after the \`=\``,
  );
}
