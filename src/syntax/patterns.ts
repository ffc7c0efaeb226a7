// Patterns. Loosest first: `|`, `is`, `::`.

import { DOUBLE_QUOTES } from "./habits.ts";
import type { Parser } from "./parser.ts";
import {
  atNumber,
  atomLiteral,
  boolLiteral,
  fieldHasValue,
  freshLabel,
  nameHint,
  namePattern,
  numberLiteral,
  stringLiteral,
} from "./terminals.ts";
import type { FieldPattern, Pattern } from "./tree.ts";
import { typeExpression } from "./types.ts";

/** An arm may test with `is`; a binding or parameter may annotate with `:`. */
export type PatternContext = "arm" | "binding";

export function pattern(p: Parser, context: PatternContext): Pattern {
  const start = p.start;
  const first = alternative(p, context);
  if (!p.at("|")) return first;
  const alternatives = [first];
  while (p.accept("|")) alternatives.push(alternative(p, context));
  return { kind: "or", alternatives, start, end: p.previousEnd };
}

function alternative(p: Parser, context: PatternContext): Pattern {
  const start = p.start;
  const heads: Pattern[] = [];
  for (;;) {
    const elementStart = p.start;
    let last = simplePattern(p, context);
    const end = p.previousEnd;
    if (p.at("is")) {
      if (context === "binding") throw p.fault("`is` tests only in the arms of a `match`; write `(x : T)` to annotate");
      p.next();
      const type = typeExpression(p, "test");
      if (!p.at("::")) {
        if (heads.length > 0) last = { kind: "cons", heads, tail: last, start, end };
        return { kind: "is", pattern: last, type, start, end: p.previousEnd };
      }
      // In `x is Int :: y is Int :: rest`, each test can only be meant for its own element.
      last = { kind: "is", pattern: last, type, start: elementStart, end: p.previousEnd };
    }
    if (!p.accept("::")) return heads.length > 0 ? { kind: "cons", heads, tail: last, start, end } : last;
    heads.push(last);
  }
}

export function startsParameter(p: Parser): boolean {
  return p.kind === "name" || p.kind === "(" || p.kind === "_" || p.kind === "{" || p.kind === "[";
}

/** One or more parameters. */
export function parameters(p: Parser): Pattern[] {
  if (!startsParameter(p)) throw p.expected("a parameter", nameHint(p) ?? "write `()` for none");
  const params: Pattern[] = [];
  while (startsParameter(p)) params.push(simplePattern(p, "binding"));
  return params;
}

function simplePattern(p: Parser, context: PatternContext): Pattern {
  if (p.at("name")) return namePattern(p);
  if (p.at("(") || p.at("[")) return bracketed(p, context);
  if (p.at("{")) return recordPattern(p, context);
  if (p.accept("_")) return { kind: "wildcard", start: p.previousStart, end: p.previousEnd };
  if (p.at("atom")) return atomLiteral(p);
  if (atNumber(p) || p.at("-")) return numberLiteral(p);
  if (p.at("string") || p.at("stringHead")) return stringLiteral(p);
  if (p.at("true") || p.at("false")) return boolLiteral(p);
  throw p.expected(context === "arm" ? "a pattern" : "a name or a pattern", patternHint(p, context));
}

function patternHint(p: Parser, context: PatternContext): string | undefined {
  if (p.at("typeVariable")) return DOUBLE_QUOTES;
  if (p.at("[|")) return "arrays have no patterns; match on `Array.to_list a`";
  if (p.at("..") && p.previousKind === ",") return "write `first :: rest` for the rest of a list";
  if (p.at("is") && context === "arm") return "write `_ is T` to test a type";
  if (p.at("mutable") && p.peek().kind === "name") return "for a variable that changes, write `let x = ref value`";
  if (p.at("capitalName") && context === "arm") {
    return `write \`_ is ${p.value}\` to test a type, or an atom such as \`${p.value.toLowerCase()} for a tag`;
  }
  return nameHint(p);
}

function bracketed(p: Parser, context: PatternContext): Pattern {
  const start = p.start;
  const closer = p.at("(") ? ")" : "]";
  const depth = p.enter();
  p.next();
  const elements: Pattern[] = [];
  for (let more = !p.at(closer); more; more = p.moreElements(closer)) {
    const elementStart = p.start;
    const element = pattern(p, context);
    elements.push(closer === ")" && p.at(":") ? annotated(p, context, element, elementStart) : element);
  }
  p.close(closer, closer === ")" ? "(" : "[", start);
  p.depth = depth;
  const end = p.previousEnd;
  if (closer === "]") return { kind: "list", elements, start, end };
  if (elements.length === 0) return { kind: "unit", start, end };
  return elements.length === 1 ? elements[0] : { kind: "tuple", elements, start, end };
}

function annotated(p: Parser, context: PatternContext, inner: Pattern, start: number): Pattern {
  if (context === "arm") throw p.fault("an arm cannot annotate; write `x is T` to test a type");
  p.next();
  const type = typeExpression(p);
  return { kind: "annotated", pattern: inner, type, start, end: p.previousEnd };
}

function recordPattern(p: Parser, context: PatternContext): Pattern {
  const start = p.start;
  const depth = p.enter();
  p.next();
  const fields: FieldPattern[] = [];
  const seen = new Set<string>();
  for (let more = !p.at("}"); more; more = p.moreElements("}")) {
    if (p.at("..")) throw p.fault("a record pattern always allows further fields; leave out the `..`");
    const label = freshLabel(p, seen);
    const inner: Pattern = fieldHasValue(p) ? pattern(p, context) : { kind: "name", ...label };
    fields.push({ label, pattern: inner, start: label.start, end: p.previousEnd });
  }
  p.close("}", "{", start);
  p.depth = depth;
  return { kind: "record", fields, start, end: p.previousEnd };
}
