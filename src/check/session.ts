// Checking a program that arrives a piece at a time, as in the REPL.
import type { Diagnostic } from "../../runtime/report.ts";
import type { ProgramInfo, Step, Variable } from "../cast/tree.ts";
import { parseExpression, parseModule } from "../syntax/parse.ts";
import { CompileFailure, type Source } from "../syntax/source.ts";
import type { Item } from "../syntax/tree.ts";
import { type CheckOptions, Compilation } from "./compilation.ts";
import { Context, type Namespace } from "./context.ts";
import { Findings } from "./findings.ts";
import { ItemChecker, type ItemResult } from "./items.ts";
import { Scope } from "./scope.ts";

export interface Entry {
  /** Absent if there is an error, and then the session is as it was. */
  readonly steps?: readonly Step[];
  /** The errors. */
  readonly diagnostics: Diagnostic[];
  /** Each value that the entry binds, and with no name each expression item. */
  readonly results: readonly { readonly name?: string; readonly variable: Variable; readonly type: string }[];
}

export class Session {
  readonly info: ProgramInfo;
  private readonly compilation: Compilation;
  private readonly scope = new Scope();
  private namespace: Namespace = { types: new Map(), imports: new Map() };
  private undo = (): void => {};

  constructor(options: CheckOptions = {}) {
    this.compilation = new Compilation(options);
    this.info = this.compilation.info;
  }

  feed(source: Source): Entry {
    const { module, diagnostics } = parseModule(source);
    if (diagnostics.length > 0) return { diagnostics, results: [] };
    const { steps, results, errors } = this.check(source, module.items);
    if (errors.length > 0) {
      this.rollBack();
      return { diagnostics: errors, results: [] };
    }
    return { steps: this.compilation.library.steps.splice(0).concat(steps), diagnostics: [], results };
  }

  /** Forgets the last entry, which did not run to its end. */
  rollBack(): void {
    this.undo();
    this.undo = () => {};
  }

  /** Of a source that is one expression. */
  typeOf(source: Source): { type?: string; diagnostics: Diagnostic[] } {
    try {
      const expression = parseExpression(source);
      const { start, end } = expression;
      const { results, errors } = this.check(source, [{ kind: "expression", expression, start, end }]);
      this.rollBack();
      return { type: errors.length > 0 ? undefined : results[0].type, diagnostics: errors };
    } catch (error) {
      if (error instanceof CompileFailure) return { diagnostics: error.diagnostics };
      throw error;
    }
  }

  /** The values, modules and declared types in scope. */
  names(): string[] {
    const { library } = this.compilation;
    const { types, imports } = this.namespace;
    return [
      this.scope.names(),
      library.prelude.valueNames(),
      library.moduleNames(),
      ...imports.keys(),
      ...types.keys(),
    ].flat();
  }

  members(moduleName: string): string[] {
    const module = this.namespace.imports.get(moduleName)?.module ?? this.compilation.library.module(moduleName);
    return module ? [...module.valueNames(), ...module.typeNames()] : [];
  }

  private check(
    source: Source,
    items: readonly Item[],
  ): { steps: Step[]; results: Entry["results"]; errors: Diagnostic[] } {
    const { compilation } = this;
    this.remember();
    compilation.findings = new Findings();
    // An entry may declare a type again; the earlier ones go on meaning what they meant.
    this.namespace = { types: new Map(this.namespace.types), imports: new Map(this.namespace.imports) };
    const results: ItemResult[] = [];
    const checker = new ItemChecker(new Context(compilation, source, this.namespace, undefined, this.scope), {
      results,
    });
    try {
      checker.checkAll(items);
    } catch (error) {
      this.rollBack();
      throw error;
    }
    return {
      steps: checker.steps,
      results: results.map((result) => ({ ...result, type: compilation.print(result.type) })),
      errors: compilation.findings.diagnostics().filter(({ kind }) => kind !== "warning"),
    };
  }

  private remember(): void {
    const { compilation, namespace, scope } = this;
    const mark = scope.mark();
    const moduleCount = compilation.modules.size;
    const externCount = compilation.externs.length;
    this.undo = () => {
      compilation.externs.length = externCount;
      scope.restore(mark);
      this.namespace = namespace;
      compilation.importChain.length = 0;
      for (const source of [...compilation.modules.keys()].slice(moduleCount)) compilation.modules.delete(source);
    };
  }
}
