// The TypeScript declarations that `compile --lib` writes beside its output.
import type { ExportTypes } from "../check/exports.ts";
import { TypeTooComplex } from "../types/index.ts";
import { arrowsIn, callsOf } from "./calls.ts";
import { docComment, freshName, outerName } from "./names.ts";
import { TypeTable } from "./table.ts";
import { TypeWriter } from "./writer.ts";

interface Declaration {
  readonly name: string;
  /** The name that it is exported under. */
  readonly exported?: string;
  readonly doc?: string;
  /** One, or one for each overload. */
  readonly statements: readonly string[];
}

export function declarationsOf(exports: ExportTypes): string {
  const table = new TypeTable(exports);
  const values = exports.values.map((value) => declareValue(value, table));
  const types = declareTypes(table);
  const all = [...declareHandles(table), ...types, ...values];
  const blocks = all.map(({ name, exported, doc, statements }) =>
    statements.map((text) => `${docComment(doc)}${exported === name ? "export " : ""}${text}`).join("\n"),
  );
  // Even when it is empty, the list keeps the declarations without `export` private.
  const renamed = all.flatMap(({ name, exported = name }) =>
    exported === name ? [] : [`${name} as ${outerName(exported)}`],
  );
  const list = renamed.length === 0 ? "export {};" : `export { ${renamed.join(", ")} };`;
  return `${["// Written by Venn.", ...blocks, list].join("\n\n")}\n`;
}

function declareValue(value: ExportTypes["values"][number], table: TypeTable): Declaration {
  const name = freshName(value.name, table.taken);
  const writer = new TypeWriter(table);
  const statements = unlessTooComplex([`declare const ${name}: unknown;`], () => {
    const arrows = arrowsIn(value.type);
    if (!arrows) return [`declare const ${name}: ${writer.write(value.type, "out").text};`];
    const signatures = callsOf(arrows).map((call) => writer.signature(call, "out", ": ", value.parameters));
    return [...new Set(signatures)].map((signature) => `declare function ${name}${signature};`);
  });
  return { name, exported: value.name, doc: value.doc, statements };
}

function declareTypes(table: TypeTable): Declaration[] {
  const declarations: Declaration[] = [];
  for (const named of table.types) {
    const [writer, generics] = new TypeWriter(table).binding(named.variables);
    const body = unlessTooComplex("unknown", () => writer.spelledOut(named.type, "both").text);
    declarations.push({ ...named, statements: [`type ${named.name}${generics} = ${body};`] });
  }
  return declarations;
}

/** JavaScript can only hold on to an object or a ref and hand it back. A private symbol keeps their types apart. */
function declareHandles(table: TypeTable): Declaration[] {
  if (table.nominals.size === 0 && !table.ref) return [];
  const brand = freshName("handle", table.taken);
  const handle = (name: string, mark: string): string[] => [`interface ${name} { readonly [${brand}]: { ${mark} } }`];
  const declarations: Declaration[] = [{ name: brand, statements: [`declare const ${brand}: unique symbol;`] }];
  if (table.ref) declarations.push({ name: table.ref, statements: handle(`${table.ref}<Content>`, "ref: Content") });
  for (const [{ ancestors }, named] of table.nominals) {
    const marks = [...ancestors].map((ancestor) => `${table.nominalName(ancestor)}: true`);
    declarations.push({ ...named, statements: handle(named.name, marks.join("; ")) });
  }
  return declarations;
}

function unlessTooComplex<T>(fallback: T, write: () => T): T {
  try {
    return write();
  } catch (thrown) {
    if (thrown instanceof TypeTooComplex) return fallback;
    throw thrown;
  }
}
