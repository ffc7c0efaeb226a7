// Cuts the bundled runtime into its top-level declarations and finds which ones each mentions. This runs when the
// toolchain is built, so that linking a program is a walk over a table.
import { type AnyNode, parse, type Statement } from "acorn";

export interface RuntimeIndex {
  /** In the order in which they must be evaluated. */
  readonly declarations: readonly { readonly name: string; readonly text: string; readonly uses: readonly number[] }[];
  /** The declaration behind each name that generated code may use. */
  readonly exported: Readonly<Record<string, number>>;
}

export function indexRuntime(bundle: string): RuntimeIndex {
  const statements: Statement[] = [];
  const aliases: [exported: string, local: string][] = [];
  for (const node of parse(bundle, { ecmaVersion: "latest", sourceType: "module" }).body) {
    if (node.type !== "ExportNamedDeclaration") statements.push(node as Statement);
    else for (const { exported, local } of node.specifiers) aliases.push([nameOf(exported), nameOf(local)]);
  }
  const names = statements.map((statement) => declaredName(statement, bundle));
  const positions = new Map(names.map((name, index) => [name, index]));
  const assigned = new Set<string>();
  const mentioned = statements.map((statement) => mentions(statement, new Set(), assigned));
  const declarations = statements.map((statement, index) => ({
    name: names[index],
    text: withExactKeyword(bundle.slice(statement.start, statement.end), assigned.has(names[index])),
    uses: [...mentioned[index]].flatMap((name) => positions.get(name) ?? []),
  }));
  return { declarations, exported: Object.fromEntries(aliases.map(([name, local]) => [name, names.indexOf(local)])) };
}

/** The bundler declares everything with `var`, but V8 compiles the value of a `const` into the code that reads it. */
function withExactKeyword(text: string, isAssigned: boolean): string {
  return text.replace(/^var /, isAssigned ? "let " : "const ");
}

function nameOf(node: AnyNode): string {
  if (node.type !== "Identifier") throw new Error(`the runtime must bind plain names, not a ${node.type}`);
  return node.name;
}

function declaredName(statement: Statement, bundle: string): string {
  if (statement.type === "FunctionDeclaration" || statement.type === "ClassDeclaration") return statement.id.name;
  if (statement.type === "VariableDeclaration" && statement.declarations.length === 1) {
    return nameOf(statement.declarations[0].id);
  }
  throw new Error(
    `the runtime's top level must declare one name at a time: ${bundle.slice(statement.start, statement.end)}`,
  );
}

/** The bundler renames locals that would shadow a top-level name, so scopes need no tracking. */
function mentions(node: AnyNode, found: Set<string>, assigned: Set<string>): Set<string> {
  if (node.type === "AssignmentExpression") {
    if (node.left.type !== "MemberExpression") mentions(node.left, assigned, assigned);
  } else if (node.type === "UpdateExpression" && node.argument.type === "Identifier") assigned.add(node.argument.name);
  if (node.type === "Identifier") return found.add(node.name);
  const named = "computed" in node && !node.computed;
  for (const [key, child] of Object.entries(node)) {
    if (named && (key === "property" || key === "key")) continue;
    for (const part of [child].flat()) if (part?.type) mentions(part, found, assigned);
  }
  return found;
}
