// What a module shows to other modules, and what the entry module shows to JavaScript.
import type { Export } from "../cast/tree.ts";
import { docComment } from "../syntax/doc-comment.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression, Module } from "../syntax/tree.ts";
import { enforced, newVariable, type Type, type TypeNames, type TypeVariable } from "../types/index.ts";
import { genericInstance } from "./aliases.ts";
import type { Context, ModuleInterface, TypeEntry } from "./context.ts";
import { curried, parameterName } from "./functions.ts";
import type { Binding } from "./typed.ts";

/** The entry module's exports, with their types as the checker has them: `?` and variables included. */
export interface ExportTypes {
  readonly values: readonly {
    readonly name: string;
    readonly type: Type;
    /** The names of a function's parameters, as far as the source gives them. */
    readonly parameters: readonly string[];
    readonly doc: string;
  }[];
  readonly types: readonly {
    readonly name: string;
    readonly parameters: readonly TypeVariable[];
    readonly type: Type;
    readonly doc: string;
  }[];
  readonly names: TypeNames;
}

interface ExportedValue {
  readonly binding: Binding;
  readonly name: Span;
  readonly declaration: Span;
  readonly definition?: Expression;
}

export class Exports implements ModuleInterface {
  readonly values = new Map<string, ExportedValue>();
  readonly types = new Map<string, { readonly entry: TypeEntry; readonly declaration: Span }>();

  constructor(private readonly cx: Context) {}

  value(name: string): Binding | undefined {
    return this.values.get(name)?.binding;
  }

  type(name: string): TypeEntry | undefined {
    return this.types.get(name)?.entry;
  }

  valueNames(): string[] {
    return [...this.values.keys()];
  }

  typeNames(): string[] {
    return [...this.types.keys()];
  }

  declares(name: string): boolean {
    return this.cx.scope.get(name) !== undefined || this.cx.namespace.types.has(name);
  }

  forJavaScript(): Export[] {
    return [...this.values].flatMap(([name, { binding, name: span, definition }]) => {
      if (binding.expr.kind !== "variable") return [];
      const site = this.cx.site(span);
      const demand = { type: enforced(binding.type), origin: site };
      return [{ name, variable: binding.expr.variable, demand, site, parameters: parameterNames(definition) }];
    });
  }

  describe(module: Module): ExportTypes {
    const { source, compilation } = this.cx;
    const values = [...this.values].map(([name, { binding, declaration, definition }]) => ({
      name,
      type: binding.type,
      parameters: parameterNames(definition),
      doc: docComment(source, module, declaration),
    }));
    const types = [...this.types].map(([name, { entry, declaration }]) => {
      const doc = docComment(source, module, declaration);
      if (entry.kind !== "alias") return { name, parameters: [], type: entry.type, doc };
      const parameters = entry.declaration.params.map((param) => newVariable(`'${param.name}`));
      return { name, parameters, type: genericInstance(entry, parameters), doc };
    });
    return { values, types, names: compilation.typeNames };
  }
}

function parameterNames(definition: Expression | undefined): string[] {
  if (definition?.kind !== "fun") return [];
  return curried(definition).params.map((param, index) => parameterName(param) ?? `argument${index + 1}`);
}
