// The items of one module: first its imports and types, which are visible in the whole of it, then the rest in order.
import type { Step, Variable } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type * as tree from "../syntax/tree.ts";
import { type Type, TypeTooComplex } from "../types/index.ts";
import { checkAlias, declareAlias } from "./aliases.ts";
import { checkStep } from "./bindings.ts";
import { checkClassRun, classRunAt, declareNominal, resolveNominal } from "./classes/index.ts";
import type { CheckOptions } from "./compilation.ts";
import type { Context, Import, TypeEntry } from "./context.ts";
import { bindUnknown } from "./destructure.ts";
import { Exports } from "./exports.ts";
import { inferGeneric } from "./expressions.ts";
import { checkExtern } from "./externs.ts";
import { importModule } from "./modules.ts";
import { namesIn } from "./patterns.ts";
import { checkTest } from "./test-items.ts";

type ValueDeclaration = tree.LetDeclaration | tree.LetRecDeclaration | tree.ExternDeclaration;
type TypeDeclaration = tree.TypeDeclaration | tree.ClassDeclaration | tree.InterfaceDeclaration;

/** A value that an item binds, or with no name the value of an expression item. */
export interface ItemResult {
  readonly name?: string;
  readonly variable: Variable;
  readonly type: Type;
}

interface ItemOptions extends Pick<CheckOptions, "tests"> {
  /** Given if the values are wanted, as in the REPL. */
  readonly results?: ItemResult[];
}

/** The names that a declaration binds, each with the expression that defines it, if one does. */
function declaredNames(item: ValueDeclaration): { name: string; span: Span; definition?: tree.Expression }[] {
  if (item.kind === "extern") return [{ name: item.name.name, span: item.name }];
  return (item.kind === "let" ? [item.binding] : item.bindings).flatMap(({ pattern, value }) =>
    namesIn(pattern).map((span) => ({ name: span.name, span, definition: span === pattern ? value : undefined })),
  );
}

export class ItemChecker {
  readonly steps: Step[] = [];
  readonly exports: Exports;
  private readonly imports = new Map<tree.ImportItem, { readonly entry: Import; readonly steps: readonly Step[] }>();

  constructor(
    private readonly cx: Context,
    private readonly options: ItemOptions,
  ) {
    this.exports = new Exports(cx);
  }

  checkAll(items: readonly tree.Item[]): void {
    this.declareImports(items.filter((item) => item.kind === "import"));
    this.declareTypes(items.filter(declaresType));
    const { cx, steps } = this;
    cx.isDefinedLater = (name) =>
      items.some(
        (item) =>
          item.start > cx.focus.start && declaresValue(item) && declaredNames(item).some((each) => each.name === name),
      );
    for (let index = 0; index < items.length && !cx.compilation.findings.full; index++) {
      const item = items[index];
      if (item.kind !== "class") this.checkItem(item, steps);
      else {
        const run = classRunAt(items, index);
        this.guarded(item.name, () => checkClassRun(cx, run, steps, (other, into) => this.checkItem(other, into)));
        index += run.length - 1;
      }
    }
  }

  private declareImports(items: readonly tree.ImportItem[]): void {
    const { cx } = this;
    const seen = new Set<string>();
    for (const item of items) {
      const { name } = item.name;
      if (seen.has(name)) cx.error(item.name, `another module is imported as ${name} already`);
      seen.add(name);
      const { module, steps } = importModule(cx, item);
      const entry = { module, ready: false };
      cx.namespace.imports.set(name, entry);
      this.imports.set(item, { entry, steps });
    }
  }

  private declareTypes(items: readonly TypeDeclaration[]): void {
    const { cx } = this;
    const first = new Map<string, TypeDeclaration>();
    for (const item of items) {
      const { name } = item.name;
      const earlier = first.get(name);
      if (earlier) {
        cx.error(
          item.name,
          `the type ${name} is declared twice`,
          cx.note(cx.site(earlier.name), "first declared here"),
        );
        continue;
      }
      first.set(name, item);
      cx.namespace.types.set(name, item.kind === "type" ? declareAlias(cx, item) : declareNominal(cx, item));
    }
    for (const [name, declaration] of first) {
      const entry = cx.namespace.types.get(name) as TypeEntry;
      this.guarded(declaration.name, () => (entry.kind === "alias" ? checkAlias(entry) : resolveNominal(entry)));
      if (declaration.exported) this.exports.types.set(name, { entry, declaration });
    }
  }

  private checkItem(item: tree.Item, steps: Step[]): void {
    const { cx } = this;
    switch (item.kind) {
      case "import":
        this.runImport(item, steps);
        break;
      case "let":
      case "letRec":
      case "extern":
        this.checkDeclaration(item, steps);
        break;
      case "expression":
        this.guarded(item, () => this.checkExpression(item, steps));
        break;
      case "test":
        if (this.options.tests?.(item.name.value)) this.guarded(item, () => steps.push(checkTest(cx, item)));
        break;
    }
  }

  private runImport(item: tree.ImportItem, steps: Step[]): void {
    const imported = this.imports.get(item);
    if (!imported) return;
    imported.entry.ready = true;
    for (const step of imported.steps) steps.push(step);
  }

  private checkExpression(item: tree.ExpressionItem, steps: Step[]): void {
    const { cx, options } = this;
    if (!options.results) checkStep(cx, item, { steps, global: true });
    else {
      const { expr, type } = inferGeneric(cx, item.expression);
      const variable = { name: "result", global: true };
      steps.push({ kind: "let", variable, value: expr });
      options.results.push({ variable, type });
    }
  }

  private checkDeclaration(item: ValueDeclaration, steps: Step[]): void {
    const { cx, options } = this;
    const sink = { steps, global: true };
    const finished = this.guarded(item, () =>
      item.kind === "extern" ? checkExtern(cx, item, sink) : checkStep(cx, item, sink),
    );
    if (finished && !item.exported && !options.results) return;
    for (const { name, span, definition } of declaredNames(item)) {
      if (!finished) bindUnknown(cx, { ...span, kind: "name", name });
      const binding = cx.scope.get(name);
      if (!binding) continue;
      if (item.exported) this.exports.values.set(name, { binding, name: span, declaration: item, definition });
      const { expr, type } = binding;
      if (expr.kind === "variable") options.results?.push({ name, variable: expr.variable, type });
    }
  }

  /** Says whether the check got to its end: it does not if the type engine runs out of its budget. */
  private guarded(span: Span, check: () => void): boolean {
    const { cx } = this;
    const mark = cx.scope.mark();
    cx.focus = span;
    try {
      check();
      return true;
    } catch (error) {
      if (!(error instanceof TypeTooComplex)) throw error;
      cx.scope.restore(mark);
      cx.returnToTopLevel();
      cx.error(cx.focus, `${error.message}; write a simpler type here`);
      return false;
    }
  }
}

function declaresValue(item: tree.Item): item is ValueDeclaration {
  return item.kind === "let" || item.kind === "letRec" || item.kind === "extern";
}

function declaresType(item: tree.Item): item is TypeDeclaration {
  return item.kind === "type" || item.kind === "class" || item.kind === "interface";
}
