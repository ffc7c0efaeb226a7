// Type expressions. The operators are folded in one loop, not by one function for each level,
// so that a level of nesting costs few stack frames.

import { lowerCaseType } from "./habits.ts";
import { type Parser, SettledFault } from "./parser.ts";
import { atNumber, atomLiteral, boolLiteral, freshLabel, numberLiteral, stringLiteral, typeName } from "./terminals.ts";
import type { FieldType, IntersectionType, TypeExpression, VariableType } from "./tree.ts";

/**
 * Where a type stands. After a `fun`'s result colon (`result`) and after `is` or `as` (`test`), `->` and `::`
 * belong to what surrounds the type; in a `test`, so does a `|` that begins a line.
 */
export type TypeContext = "free" | "result" | "test";

/** The operands so far of one operator, and where the first of them starts, parentheses included. */
interface Run {
  operands: TypeExpression[];
  start: number;
}

export function typeExpression(p: Parser, context: TypeContext = "free"): TypeExpression {
  let cons: Run | undefined;
  let union: Run | undefined;
  let arrow: Run | undefined;
  for (;;) {
    let start = p.start;
    let type = simpleType(p);
    if (p.at("&") || p.at("\\")) type = intersection(p, type, start);
    if (context === "free") refuseForeignSuffix(p);

    if (context === "free" && p.accept("::")) {
      cons = extend(cons, type, start);
      continue;
    }
    if (cons) {
      start = cons.start;
      type = { kind: "cons", heads: cons.operands, tail: type, start, end: p.previousEnd };
      cons = undefined;
    }

    if (!(context === "test" && p.startsLine) && p.accept("|")) {
      union = extend(union, type, start);
      continue;
    }
    if (union) {
      start = union.start;
      type = { kind: "union", members: extend(union, type, start).operands, start, end: p.previousEnd };
      union = undefined;
    }

    if (context === "free" && p.accept("->")) {
      arrow = extend(arrow, type, start);
      continue;
    }
    if (!arrow) return type;
    return { kind: "arrow", params: arrow.operands, result: type, start: arrow.start, end: p.previousEnd };
  }
}

function extend(run: Run | undefined, operand: TypeExpression, start: number): Run {
  if (!run) return { operands: [operand], start };
  run.operands.push(operand);
  return run;
}

function refuseForeignSuffix(p: Parser): void {
  if (p.startsLine) return;
  if (p.at("*")) throw p.fault("write a tuple type as `(A, B)`");
  if (p.at("?")) throw p.fault("for a value that may be missing, write `Option(A)` or a union such as A | `null");
  const isJuxtaposed = p.previousKind === "capitalName" && p.at("capitalName");
  if (isJuxtaposed || p.at("<") || p.at("[") || p.atWord("list") || p.atWord("array") || p.atWord("option")) {
    throw p.fault("a type's arguments follow it in parentheses, as in `List(Int)`");
  }
  if (p.atWord("of")) throw p.fault("write a variant as a union of tagged tuples, as in `none | (`some, Int)");
}

function intersection(p: Parser, first: TypeExpression, start: number): IntersectionType {
  const rest: IntersectionType["rest"] = [];
  for (let operator = p.kind; operator === "&" || operator === "\\"; operator = p.kind) {
    p.next();
    rest.push({ operator, operand: simpleType(p) });
  }
  return { kind: "intersection", first, rest, start, end: p.previousEnd };
}

function simpleType(p: Parser): TypeExpression {
  const start = p.start;
  switch (p.kind) {
    case "capitalName": {
      const { module, name } = typeName(p);
      const args = p.at("(") && !p.inColumnOne() ? parenthesisedTypes(p) : [];
      return { kind: "named", module, name, args, start, end: p.previousEnd };
    }
    case "(": {
      const elements = parenthesisedTypes(p);
      return elements.length === 1 ? elements[0] : { kind: "tuple", elements, start, end: p.previousEnd };
    }
    case "~": {
      const depth = p.enterForm();
      p.next();
      const operand = simpleType(p);
      p.depth = depth;
      return { kind: "complement", operand, start, end: p.previousEnd };
    }
    case "{":
      return recordType(p);
    default:
      return leafType(p);
  }
}

function leafType(p: Parser): TypeExpression {
  const start = p.start;
  if (p.at("typeVariable")) return typeVariable(p);
  if (p.at("atom")) return atomLiteral(p);
  if (p.at("true") || p.at("false")) return boolLiteral(p);
  if (p.at("string") || p.at("stringHead")) return stringLiteral(p);
  if (atNumber(p) || p.at("-") || p.at("..")) return range(p);
  if (p.accept("?")) return { kind: "unknown", start, end: p.previousEnd };
  if (p.accept("[")) {
    p.expect("]", "write `List(A)` for a list type, or `(A, B)` for a tuple");
    return { kind: "nil", start, end: p.previousEnd };
  }
  if (p.atWord("not")) throw p.expected("a type", "write `~T` for what is not a T");
  throw p.expected("a type", p.at("name") && !p.atItemBoundary() ? lowerCaseType(p.value) : undefined);
}

export function typeVariable(p: Parser): VariableType {
  if (!p.at("typeVariable")) throw p.expected("a type variable such as `'a`");
  const { name, start, end } = p.identifier();
  return { kind: "variable", name, start, end };
}

function range(p: Parser): TypeExpression {
  const start = p.start;
  const low = p.at("..") ? undefined : bound(p);
  let high = low;
  if (p.accept("..")) {
    const bounded = low === undefined || ((atNumber(p) || p.at("-")) && !p.inColumnOne());
    high = bounded ? bound(p) : undefined;
  }
  return { kind: "range", low, high, start, end: p.previousEnd };
}

function bound(p: Parser): number {
  const literal = numberLiteral(p);
  if (literal.kind === "int") return literal.value;
  throw new SettledFault(
    literal,
    `only an Int can be a type; write \`${literal.kind === "float" ? "Float" : "BigInt"}\``,
  );
}

function parenthesisedTypes(p: Parser): TypeExpression[] {
  const start = p.start;
  const depth = p.enter();
  p.next();
  if (p.at(")")) throw p.expected("a type", "the type of `()` is written `Unit`");
  const types: TypeExpression[] = [];
  do types.push(typeExpression(p));
  while (p.moreElements(")"));
  p.close(")", "(", start);
  p.depth = depth;
  return types;
}

function recordType(p: Parser): TypeExpression {
  const start = p.start;
  const depth = p.enter();
  p.next();
  const fields: FieldType[] = [];
  const seen = new Set<string>();
  let open = false;
  for (let more = !p.at("}"); more; more = p.moreElements("}") && !open) {
    open = p.accept("..");
    if (open) continue;
    const label = freshLabel(p, seen);
    const optional = p.accept("?");
    p.expect(":", p.at("=") ? "a record type is written `{label : Type}`" : undefined);
    const type = typeExpression(p);
    fields.push({ label, optional, type, start: label.start, end: p.previousEnd });
  }
  p.close("}", "{", start);
  p.depth = depth;
  return { kind: "record", fields, open, start, end: p.previousEnd };
}
