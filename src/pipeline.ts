// The way through: source → cast language → bytecode → the VM or JavaScript. It touches no file, so it runs anywhere.
import { execute, type Outcome } from "../runtime/execute.ts";
import { type Embedding, embed } from "../runtime/system.ts";
import { generateJavaScript } from "./aot/index.ts";
import { compileBytecode } from "./bytecode/compile.ts";
import type { Program } from "./cast/tree.ts";
import { type CheckOptions, type CheckResult, checkProgram } from "./check/index.ts";
import { readGcl } from "./gcl/index.ts";
import { CompileFailure, type Source } from "./syntax/source.ts";
import { Machine, type MachineOptions } from "./vm/index.ts";

/** What either front end says about a program. A `.gcl` file exports nothing. */
export type Analysis = Omit<CheckResult, "exportTypes"> & Partial<Pick<CheckResult, "exportTypes">>;

export type Engine =
  | ({ readonly name: "vm" } & Omit<MachineOptions, "modules">)
  | { readonly name: "javascript"; readonly stackBudget?: number };

/** A program that is compiled and linked, so that all the time it takes from here on is its own. */
export type Runnable = (embedding: Embedding) => Outcome;

export function analyse(entry: Source, options: CheckOptions): Analysis {
  if (!entry.path.endsWith(".gcl")) return checkProgram(entry, options);
  const rest = { casts: [], files: [entry.path] };
  try {
    const { untyped } = options;
    const dropsCasts = typeof untyped === "object" ? untyped.includes(entry.path) : untyped;
    return { program: readGcl(entry, dropsCasts), diagnostics: [], ...rest };
  } catch (error) {
    if (error instanceof CompileFailure) return { diagnostics: error.diagnostics, ...rest };
    throw error;
  }
}

/** Throws a `CompileFailure` that holds the errors, and none of the warnings, if the program was refused. */
export function acceptedProgram({ program, diagnostics }: Analysis): Program {
  if (program) return program;
  throw new CompileFailure(diagnostics.filter(({ kind }) => kind !== "warning"));
}

/** `modules` has the namespace of each of the program's externs, in order. */
export function prepare(program: Program, engine: Engine, modules: readonly unknown[]): Runnable {
  if (engine.name === "javascript") return linkInline(compileInline(program, engine.stackBudget), modules);
  const bytecode = compileBytecode(program);
  const namespaces = new Map(program.info.externs.map((extern, index) => [extern, modules[index]]));
  return (embedding) => {
    embed(embedding);
    const machine = new Machine(program.info, { ...engine, modules: namespaces });
    return execute(() => machine.run(bytecode.main));
  };
}

/** The program as the body of a JavaScript function, for `linkInline`. */
export function compileInline(program: Program, stackBudget?: number): string {
  return generateJavaScript(compileBytecode(program), { target: "inline", stackBudget }).code;
}

export function linkInline(code: string, modules: readonly unknown[]): Runnable {
  const start = new Function("embedding", "modules", code);
  return (embedding) => start(embedding, modules);
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
