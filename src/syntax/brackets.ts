// The expressions that stand between brackets or quotes.

import { sequence, single } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { fieldHasValue, freshLabel, typeName } from "./terminals.ts";
import type { Expression, InterpolationExpression, RecordField } from "./tree.ts";
import { typeExpression } from "./types.ts";

/** `()`, `(e)`, `(e : T)` and tuples. */
export function parenthesised(p: Parser): Expression {
  const start = p.start;
  const depth = p.enter();
  p.next();
  let inner: Expression = p.at(")") ? { kind: "unit", start, end: p.end } : sequence(p);
  if (p.accept(":")) {
    inner = { kind: "annotated", expression: inner, type: typeExpression(p), start, end: p.end };
    if (p.at(",")) throw p.fault("an annotation needs parentheses of its own, as in `((a : A), b)`");
  } else if (p.accept(",") && !p.at(")")) {
    const elements = [inner];
    do elements.push(sequence(p));
    while (p.moreElements(")"));
    inner = { kind: "tuple", elements, start, end: p.end };
  }
  p.close(")", "(", start);
  p.depth = depth;
  return inner;
}

/** Lists and arrays. */
export function collection(p: Parser): Expression {
  const start = p.start;
  const closer = p.at("[") ? "]" : "|]";
  const depth = p.enter();
  p.next();
  const elements: Expression[] = [];
  for (let more = !p.at(closer); more; more = p.moreElements(closer)) elements.push(single(p));
  p.close(closer, closer === "]" ? "[" : "[|", start);
  p.depth = depth;
  return { kind: closer === "]" ? "list" : "array", elements, start, end: p.previousEnd };
}

export function record(p: Parser): Expression {
  const start = p.start;
  const depth = p.enter();
  p.next();
  const base = p.at("}") || atField(p) ? undefined : single(p);
  if (base) p.expect("with", "braces hold a record, `{a = 1}` or `{r with a = 1}`; to group steps, write `(a; b)`");
  const fields: RecordField[] = [];
  const seen = new Set<string>();
  for (let more = base !== undefined || !p.at("}"); more; more = p.moreElements("}")) {
    const label = freshLabel(p, seen);
    const value: Expression = fieldHasValue(p) ? single(p) : { kind: "variable", ...label };
    fields.push({ label, value, start: label.start, end: p.previousEnd });
  }
  p.close("}", "{", start);
  p.depth = depth;
  return { kind: "record", base, fields, start, end: p.previousEnd };
}

/** Tells the first field of a record from the expression before a `with`. Near misses count, for their message. */
function atField(p: Parser): boolean {
  if (!p.atAnyWord() && !p.at("string") && !p.at("capitalName")) return false;
  const { kind } = p.peek();
  return kind === "=" || kind === "," || kind === "}" || kind === ":" || kind === ";" || kind === "eof";
}

export function construction(p: Parser): Expression {
  const start = p.start;
  p.next();
  return { kind: "new", class: typeName(p), args: constructorArguments(p), start, end: p.previousEnd };
}

export function constructorArguments(p: Parser): Expression[] {
  const start = p.start;
  const depth = p.enter();
  p.expect("(", "a class's arguments go in parentheses, `()` if there are none");
  const args: Expression[] = [];
  for (let more = !p.at(")"); more; more = p.moreElements(")")) args.push(sequence(p));
  p.close(")", "(", start);
  p.depth = depth;
  return args;
}

export function interpolation(p: Parser): Expression {
  const start = p.start;
  const depth = p.enter();
  const parts: InterpolationExpression["parts"] = [];
  for (;;) {
    if (p.at("invalid")) throw p.fault(p.value);
    if (p.value !== "") parts.push(p.value);
    if (p.at("string")) break;
    const opener = p.end - 2;
    p.next();
    parts.push(sequence(p));
    if (!p.at("}")) p.close("}", "${", opener);
    p.stringPart(start, p.end);
  }
  p.next();
  p.depth = depth;
  return { kind: "interpolation", parts, start, end: p.previousEnd };
}
