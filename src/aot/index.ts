// The back end: from bytecode to standalone JavaScript. docs/architecture.md describes the code that it writes.
import { runtimeDeclarations } from "venn:embedded";
import { generate } from "astring";
import type * as ES from "estree";
import { NO_SITE } from "../../runtime/program.ts";
import type { Bytecode, Extern } from "../bytecode/instructions.ts";
import * as js from "./emit/js.ts";
import { Scope } from "./emit/names.ts";
import { Output } from "./emit/output.ts";
import { writeProgram } from "./emit/program.ts";
import { readBytecode } from "./ir/read.ts";
import { linkRuntime } from "./link.ts";
import { optimise } from "./optimise.ts";
import { type Printed, print } from "./print.ts";
import type { RuntimeIndex } from "./runtime-index.ts";

export interface GenerateOptions {
  /**
   * A "script" and a "library" are ES modules. "inline" is the body of `function (embedding, modules)`, which is
   * given the namespace of each of the program's externs and returns an `Outcome`.
   */
  readonly target: "script" | "library" | "inline";
  /** What the output imports for an extern's module; by default, what the source says. */
  readonly specifier?: (extern: Extern) => string;
  readonly sourceMap?: object;
  /** In machine words. With 0, every call that can spill does. */
  readonly stackBudget?: number;
}

type Body = ES.Program["body"];

const OPENING = "// Compiled by Venn. First comes the runtime that the program uses, then the program.\n";

let runtimeIndex: RuntimeIndex | undefined;

export function generateJavaScript(bytecode: Bytecode, options: GenerateOptions): Printed {
  const { target } = options;
  const unit = readBytecode(bytecode, target === "library");
  optimise(unit);
  runtimeIndex ??= runtimeDeclarations();
  const output = new Output(unit, runtimeIndex);
  const outermost = new Scope();
  const imports = importModules(output, outermost, options);
  const main = js.arrow([], writeProgram(output, options.stackBudget));
  const exported = unit.exports.map((_, i) => outermost.declare(`${unit.info.exports[i].name}$export`));
  const body = [
    ...imports,
    ...(target === "library" ? [runOnImport(output, exported, main)] : runOnce(output, target, main)),
  ];

  const runtime = linkRuntime(runtimeIndex, output.linked.keys());
  output.chooseNames(outermost.chooseNames((name) => runtime.names.has(name)));
  const placeOf = (node: object) => unit.info.locate(output.origins.get(node) ?? NO_SITE);
  if (target === "inline") return print(`"use strict";\n${runtime.code}\n`, body, "");
  // In a block, V8 can tell that the runtime's functions are never reassigned.
  const exports = target === "library" ? exportDeclarations(output, exported) : "";
  return print(`${OPENING}${exports}{\n${runtime.code}\n`, body, "}\n", options.sourceMap && placeOf);
}

function importModules(output: Output, outermost: Scope, { target, specifier }: GenerateOptions): Body {
  const loaded = new Map<string, js.Identifier>();
  const imports: Body = [];
  for (const [i, extern] of output.info.externs.entries()) {
    if (!extern.module) continue;
    if (target === "inline") {
      output.namespaces.set(extern, js.element(js.identifier("modules"), js.number(i)));
      continue;
    }
    const source = specifier?.(extern) ?? extern.module.specifier;
    let name = loaded.get(source);
    if (!name) {
      name = outermost.declare("module$");
      loaded.set(source, name);
      const load = js.arrow([], { type: "ImportExpression", source: js.string(source) });
      const argument = output.call("importModule", [load, js.string(extern.module.specifier)]);
      imports.push(js.declaration("const", name, { type: "AwaitExpression", argument }));
    }
    output.namespaces.set(extern, name);
  }
  return imports;
}

function runOnce(output: Output, target: GenerateOptions["target"], main: js.Expression): Body {
  if (target === "script") return [js.statement(output.call("runMain", [main]))];
  return [
    js.statement(output.call("embed", [js.identifier("embedding")])),
    js.returning(output.call("execute", [main])),
  ];
}

function runOnImport(output: Output, exported: js.Identifier[], main: js.Expression): ES.Statement {
  const host = js.objectOf({
    site: js.number(NO_SITE),
    origin: js.number(NO_SITE),
    name: js.string("the module"),
    library: js.TRUE,
  });
  const run = output.call("inVenn", [host, main]);
  return js.statement(exported.length === 0 ? run : js.assignment({ type: "ArrayPattern", elements: exported }, run));
}

function exportDeclarations({ info }: Output, exported: readonly js.Identifier[]): string {
  const specifiers = exported.map(
    (local, i): ES.ExportSpecifier => ({ type: "ExportSpecifier", local, exported: exportName(info.exports[i].name) }),
  );
  const body: Body = [
    ...exported.map((local) => js.declaration("let", local)),
    { type: "ExportNamedDeclaration", specifiers, attributes: [] },
  ];
  return print("", body, "").code;
}

/** The printer takes only an identifier here, so a name such as `x'` becomes one that is spelt as a string. */
function exportName(name: string): js.Identifier {
  const key = js.propertyKey(name);
  return key.type === "Identifier" ? key : js.identifier(generate(key));
}
