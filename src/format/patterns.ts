import type { FieldPattern, Pattern } from "../syntax/tree.ts";
import { type Doc, group, indent } from "./document.ts";
import type { Printer } from "./printer.ts";
import { annotation, testedType } from "./types.ts";

export function pattern(p: Printer, node: Pattern): Doc {
  const roomy = node.kind === "or" || node.kind === "cons";
  return p.parenthesised(node, () => p.bare(node, barePattern), roomy, roomy);
}

/** Parameters, each after a space or, indented past the body that follows, on a line of its own. */
export function parameters(p: Printer, params: Pattern[]): Doc {
  if (params.length === 1) return [p.space(), pattern(p, params[0])];
  return group(indent(indent(params.map((param) => [p.line(), pattern(p, param)]))));
}

function barePattern(p: Printer, node: Pattern): Doc {
  switch (node.kind) {
    case "tuple":
    case "list":
      return p.delimited(node.elements, (element) => pattern(p, element));
    case "record":
      return p.delimited(node.fields, (field) => fieldPattern(p, field));
    case "cons": {
      const [first, ...others] = [...node.heads, node.tail];
      return group([pattern(p, first), indent(others.map((next) => link(p, next)))]);
    }
    case "or": {
      // Line breaks must stay: after `x is Int`, only a bar that begins a line starts another pattern.
      const [first, ...others] = node.alternatives;
      return group([pattern(p, first), others.map((next) => link(p, next))], p.spansLines(node));
    }
    case "is":
      return [pattern(p, node.pattern), p.spaced("is"), testedType(p, node.type)];
    case "annotated":
      return [pattern(p, node.pattern), annotation(p, node.type)];
    default:
      return p.tokens(node);
  }
}

function link(p: Printer, node: Pattern): Doc {
  return [p.line(), p.token(), p.space(), pattern(p, node)];
}

function fieldPattern(p: Printer, field: FieldPattern): Doc {
  return field.end === field.label.end ? p.token() : [p.token(), p.spaced("="), pattern(p, field.pattern)];
}
