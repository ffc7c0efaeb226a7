// The items of a file: declarations, imports, tests and expressions.

import { binding, functionOnly, letStep } from "./bindings.ts";
import { constructorArguments } from "./brackets.ts";
import { sequence } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { capitalName, stringLiteral, typeName, valueName } from "./terminals.ts";
import { startsExpression } from "./tokens.ts";
import type * as tree from "./tree.ts";
import { typeExpression, typeVariable } from "./types.ts";

/** `above` is the item before this one, unless a `;;` parts them. */
export function item(p: Parser, above: tree.Item | undefined): tree.Item {
  const start = p.start;
  if (p.accept("export")) {
    const exported = declaration(p, start, true);
    if (!exported) throw p.expected("`let`, `type`, `class`, `interface` or `extern`");
    if (p.at("in")) throw p.fault("an exported `let` takes no `in`");
    return exported;
  }
  if (p.at("import")) return importItem(p);
  if (p.atWord("test") && atTest(p)) return testItem(p);

  const runsOn = above !== undefined && continuesItem(p, above);
  if (p.at("let")) {
    const stray = runsOn ? p.unexpected() : undefined;
    const step = letStep(p, false);
    if (!p.accept("in")) return { ...step, exported: false };
    if (stray) throw stray;
    return { kind: "expression", expression: sequence(p, [step]), start, end: p.previousEnd };
  }
  const declared = declaration(p, start, false);
  if (declared) return declared;
  if (runsOn || (above && !startsExpression(p.kind))) throw p.unexpected();
  return { kind: "expression", expression: sequence(p), start, end: p.previousEnd };
}

/**
 * Whether the current token is laid out as part of the expression that ends the item above. To read a new
 * expression from there would silently move the rest of a function's body to the top level.
 */
function continuesItem(p: Parser, above: tree.Item): boolean {
  if (p.inColumnOne()) return false;
  if (above.kind !== "let" && above.kind !== "letRec" && above.kind !== "test" && above.kind !== "expression") {
    return false;
  }
  if (!p.startsLine) return true;
  const column = (offset: number): number => offset - p.text.lastIndexOf("\n", offset);
  return column(p.start) > column(above.start);
}

function declaration(p: Parser, start: number, exported: boolean): tree.Declaration | undefined {
  switch (p.kind) {
    case "let":
      return { ...letStep(p, false), exported, start };
    case "type":
      return typeDeclaration(p, start, exported);
    case "class":
      return classDeclaration(p, start, exported);
    case "interface":
      return interfaceDeclaration(p, start, exported);
    case "extern":
      return externDeclaration(p, start, exported);
    default:
      return undefined;
  }
}

function importItem(p: Parser): tree.ImportItem {
  const start = p.start;
  const form = 'write `import Name from "./file.venn"`';
  p.next();
  if (!p.at("capitalName")) throw p.expected("a name that starts upper case", form);
  const name = p.identifier();
  if (!p.atWord("from")) throw p.expected("`from`", form);
  p.next();
  return { kind: "import", name, from: stringLiteral(p), start, end: p.previousEnd };
}

function atTest(p: Parser): boolean {
  const ahead = p.peek();
  const named = ahead.kind === "string" && !ahead.inColumnOne();
  if (named) ahead.next();
  return named && ahead.kind === "=";
}

function testItem(p: Parser): tree.TestItem {
  const start = p.start;
  p.next();
  const name = stringLiteral(p);
  p.next();
  return { kind: "test", name, body: sequence(p), start, end: p.previousEnd };
}

/** The elements between `(` and `)`. */
function inParentheses<T>(p: Parser, element: (p: Parser) => T, mayBeEmpty: boolean): T[] {
  const start = p.start;
  p.next();
  const elements: T[] = [];
  for (let more = !(mayBeEmpty && p.at(")")); more; more = p.moreElements(")")) elements.push(element(p));
  p.close(")", "(", start);
  return elements;
}

function typeDeclaration(p: Parser, start: number, exported: boolean): tree.TypeDeclaration {
  const withParameters = "parameters follow the name, as in `type Pair('a, 'b) = …`";
  p.next();
  if (p.at("typeVariable") || p.at("(")) throw p.expected("the name of the type", withParameters);
  const name = capitalName(p);
  const params = p.at("(") ? inParentheses(p, typeVariable, false) : [];
  p.expect("=", p.at("<") || p.at("typeVariable") ? withParameters : undefined);
  p.accept("|");
  const type = typeExpression(p);
  if (p.at("and")) throw p.fault("start each type with `type`; the types of a file can all name each other");
  return { kind: "type", exported, name, params, type, start, end: p.previousEnd };
}

function externDeclaration(p: Parser, start: number, exported: boolean): tree.ExternDeclaration {
  const form = 'write `extern name : Type = "jsName" from "module"`';
  p.next();
  const name = valueName(p);
  p.expect(":", form);
  const type = typeExpression(p);
  p.expect("=", form);
  const target = stringLiteral(p);
  let from: tree.StringLiteral | undefined;
  if (p.atWord("from") && !p.inColumnOne()) {
    p.next();
    from = stringLiteral(p);
  }
  return { kind: "extern", exported, name, type, target, from, start, end: p.previousEnd };
}

function classDeclaration(p: Parser, start: number, exported: boolean): tree.ClassDeclaration {
  const keyword = p.start;
  p.next();
  const name = capitalName(p);
  if (p.at("<") || (p.at("(") && p.peek().kind === "typeVariable")) {
    throw p.fault("a class takes no type parameters; its methods may be generic");
  }
  if (!p.at("(")) throw p.expected("`(`", "a class lists its fields in parentheses, `()` if there are none");
  const fields = inParentheses(p, classField, true);
  const parent = p.accept("extends") ? parentClass(p) : undefined;
  const interfaces = p.accept("implements") ? typeNames(p) : [];
  const methods: tree.FunctionBinding[] = [];
  p.inMethod = true;
  while (p.accept("method")) {
    const bound = binding(p, p.start, { kind: "name", ...methodName(p) });
    methods.push(functionOnly(bound, "a method is a function"));
  }
  p.inMethod = false;
  closeMembers(p, "class", keyword);
  return { kind: "class", exported, name, fields, parent, interfaces, methods, start, end: p.previousEnd };
}

function classField(p: Parser): tree.ClassField {
  const start = p.start;
  const mutable = p.accept("mutable");
  const name = valueName(p);
  const type = p.accept(":") ? typeExpression(p) : undefined;
  return { mutable, name, type, start, end: p.previousEnd };
}

function parentClass(p: Parser): tree.ParentClass {
  const name = typeName(p);
  return { name, args: constructorArguments(p), start: name.start, end: p.previousEnd };
}

function typeNames(p: Parser): tree.TypeName[] {
  const names = [typeName(p)];
  while (p.accept(",") && !p.at("method") && !p.at("end")) names.push(typeName(p));
  return names;
}

/** A method is only ever named after a `.`, so it may be a keyword. */
function methodName(p: Parser): tree.Identifier {
  return p.atAnyWord() ? p.identifier() : valueName(p);
}

function interfaceDeclaration(p: Parser, start: number, exported: boolean): tree.InterfaceDeclaration {
  const keyword = p.start;
  p.next();
  const name = capitalName(p);
  const parents = p.accept("extends") ? typeNames(p) : [];
  const methods: tree.MethodSignature[] = [];
  while (p.accept("method")) {
    const method = methodName(p);
    p.expect(":", "an interface gives a method's whole type, as in `method area : Unit -> Float`");
    methods.push({ name: method, type: typeExpression(p), start: method.start, end: p.previousEnd });
  }
  closeMembers(p, "interface", keyword);
  return { kind: "interface", exported, name, parents, methods, start, end: p.previousEnd };
}

function closeMembers(p: Parser, keyword: string, openedAt: number): void {
  if (!p.atItemBoundary() && (p.at("{") || p.at("=") || p.at("name") || p.at("let"))) {
    throw p.expected("`method` or `end`", `write \`${keyword} Name … method … end\``);
  }
  p.close("end", keyword, openedAt);
}
