import type { FieldType, RecordType, TypeExpression, UnionType } from "../syntax/tree.ts";
import { type Doc, group, indent } from "./document.ts";
import type { Printer } from "./printer.ts";

export function type(p: Printer, node: TypeExpression): Doc {
  return p.child(node, bareType);
}

/** ` : T`, if there is a type. */
export function annotation(p: Printer, node: TypeExpression | undefined): Doc {
  return node ? [p.spaced(":"), type(p, node)] : "";
}

/** The type after `is` or `as`. A `|` that began a line would end it, so a long union breaks after its bars. */
export function testedType(p: Printer, node: TypeExpression): Doc {
  if (node.kind !== "union" || p.atParenthesised(node)) return type(p, node);
  const [first, ...others] = node.members;
  return [type(p, first), indent(others.map((member) => [p.space(), p.token("|"), group(p.line()), type(p, member)]))];
}

/** The members of a union, each but the first after a line and its bar. */
export function unionMembers(p: Printer, node: UnionType): Doc {
  return node.members.map((member, index) => [index > 0 ? [p.line(), p.token("|"), p.space()] : "", type(p, member)]);
}

function bareType(p: Printer, node: TypeExpression): Doc {
  switch (node.kind) {
    case "named": {
      const name = node.module ? [p.token(), p.token("."), p.token()] : p.token();
      return node.args.length > 0 ? [name, p.delimited(node.args, (arg) => type(p, arg))] : name;
    }
    case "tuple":
      return p.delimited(node.elements, (element) => type(p, element));
    case "record":
      return recordType(p, node);
    case "cons":
      return chain(p, [...node.heads, node.tail]);
    case "arrow":
      return chain(p, [...node.params, node.result]);
    case "union":
      return chain(p, node.members);
    case "intersection":
      return chain(p, [node.first, ...node.rest.map((link) => link.operand)]);
    case "complement":
      return [p.token("~"), type(p, node.operand)];
    default:
      return p.tokens(node);
  }
}

function chain(p: Printer, [first, ...others]: TypeExpression[]): Doc {
  return group([type(p, first), indent(others.map((operand) => [p.line(), p.token(), p.space(), type(p, operand)]))]);
}

function recordType(p: Printer, node: RecordType): Doc {
  const entries: (FieldType | "..")[] = node.open ? [...node.fields, ".."] : node.fields;
  return p.delimited(entries, (entry) =>
    entry === ".." ? p.token("..") : [p.token(), entry.optional ? p.token("?") : "", annotation(p, entry.type)],
  );
}
