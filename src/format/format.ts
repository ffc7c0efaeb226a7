// The formatter's entry, and the layout of items.

import { parseModule } from "../syntax/parse.ts";
import { CompileFailure, type Source } from "../syntax/source.ts";
import type * as tree from "../syntax/tree.ts";
import { type Doc, group, hardLine, ifBroken, indent, layOut } from "./document.ts";
import { binding, body, construction, expression, letStep } from "./expressions.ts";
import { Printer } from "./printer.ts";
import { annotation, type, unionMembers } from "./types.ts";

/** The source in the one style, with `\n` line ends. Throws a `CompileFailure` if it does not parse. */
export function formatSource(source: Source): string {
  const { module, diagnostics } = parseModule(source);
  if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
  const p = new Printer(source.text);
  const betweenItems = (): Doc => {
    // Every item starts in column 1, which is separator enough.
    while (p.skip(";;"));
    return p.paragraphLine(hardLine);
  };
  const document = [p.shebang(), module.items.map((node) => [betweenItems(), item(p, node)]), betweenItems()];
  p.finish();
  return layOut(document);
}

function item(p: Printer, node: tree.Item): Doc {
  switch (node.kind) {
    case "expression":
      return expression(p, node.expression);
    case "import":
      return [p.token("import"), p.spaced("capitalName"), p.token("name"), p.space(), p.token("string")];
    case "test":
      return [p.token("name"), p.spaced("string"), p.token("="), body(p, node.body)];
    default:
      return [node.exported ? [p.token("export"), p.space()] : "", declaration(p, node)];
  }
}

function declaration(p: Printer, node: tree.Declaration): Doc {
  if (node.kind === "let" || node.kind === "letRec") return letStep(p, node, false);
  const head = [p.token(node.kind), p.space(), p.token()];
  switch (node.kind) {
    case "type":
      return [head, typeDefinition(p, node)];
    case "extern": {
      const target = [annotation(p, node.type), p.spaced("="), p.token("string")];
      return [head, target, node.from ? [p.spaced("name"), p.token("string")] : ""];
    }
    case "class": {
      const fields = [p.space(), p.delimited(node.fields, (field) => classField(p, field))];
      const parent = node.parent ? [p.spaced("extends"), construction(p, node.parent.name, node.parent.args)] : "";
      const header = [head, fields, parent, supertypes(p, node.interfaces)];
      return withMethods(p, node, header, node.methods, (method) => binding(p, method, false));
    }
    case "interface": {
      const header = [head, supertypes(p, node.parents)];
      return withMethods(p, node, header, node.methods, (method) => [p.token(), annotation(p, method.type)]);
    }
  }
}

function typeDefinition(p: Printer, node: tree.TypeDeclaration): Doc {
  const head = [node.params.length > 0 ? p.delimited(node.params, () => p.token()) : "", p.space(), p.token("=")];
  p.skip("|");
  const defined = node.type;
  if (defined.kind === "union" && !p.atParenthesised(defined)) {
    return [head, group(indent([p.line(), ifBroken("| "), unionMembers(p, defined)]), p.spansLines(defined))];
  }
  const opensBracket = (defined.kind === "record" || defined.kind === "tuple") && !p.hasComments();
  return [head, opensBracket ? [p.space(), type(p, defined)] : group(indent([p.line(), type(p, defined)]))];
}

function classField(p: Printer, field: tree.ClassField): Doc {
  return [field.mutable ? [p.token("mutable"), p.space()] : "", p.token("name"), annotation(p, field.type)];
}

/** `implements A, B` or `extends A, B` */
function supertypes(p: Printer, names: tree.TypeName[]): Doc {
  const docs = names.map((name, index) => [index > 0 ? [p.separator(","), p.space()] : p.spaced(), p.tokens(name)]);
  p.skip(",");
  return docs;
}

function withMethods<Method>(
  p: Printer,
  owner: tree.Item,
  header: Doc,
  methods: Method[],
  print: (method: Method) => Doc,
): Doc {
  if (methods.length === 0) return [header, group([p.hasComments() ? p.closingLine() : p.space(), p.token("end")])];
  const docs = methods.map((method, index) => [
    index === 0 ? p.line() : p.paragraphLine(),
    p.token("method"),
    p.space(),
    print(method),
  ]);
  return group([header, indent(docs), p.closingLine(), p.token("end")], p.spansLines(owner));
}
