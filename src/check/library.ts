// The standard library, src/std/*.venn. A declaration is parsed and checked when it is first reached, so a program
// pays only for what it uses.
//
// A failure in the library is reported where the program named the function. So a function that can fail takes that
// site as a hidden first argument.
import { standardLibrary } from "venn:embedded";
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Expr, Lambda, Step, Variable } from "../cast/tree.ts";
import { parseModule } from "../syntax/parse.ts";
import { CompileFailure, Source, type Span } from "../syntax/source.ts";
import type { ExternDeclaration, Item, LetDeclaration, LetRecDeclaration } from "../syntax/tree.ts";
import { anyType, arrowType } from "../types/index.ts";
import { declareAlias } from "./aliases.ts";
import { checkFunctionBody, checkStep, declareGroup } from "./bindings.ts";
import type { Compilation } from "./compilation.ts";
import { Context, type HiddenSite, type ModuleInterface, type Namespace, type TypeEntry } from "./context.ts";
import { externSignature } from "./externs.ts";
import { inlinePrimitive, isPrimitiveName, primitiveFunction } from "./primitives.ts";
import type { Binding, Intrinsic } from "./typed.ts";

const PRELUDE = "Prelude";
const INTRINSICS: readonly Intrinsic[] = ["fst", "snd", "not", "ref"];

export class Library {
  /** The code of the declarations reached so far, each after those that it needs. */
  readonly steps: Step[] = [];
  private readonly modules = new Map<string, LibraryModule>();

  constructor(private readonly compilation: Compilation) {}

  get prelude(): ModuleInterface {
    return this.load(PRELUDE);
  }

  module(name: string): ModuleInterface | undefined {
    return name !== PRELUDE && Object.hasOwn(standardLibrary, name) ? this.load(name) : undefined;
  }

  moduleNames(): string[] {
    return Object.keys(standardLibrary).filter((name) => name !== PRELUDE);
  }

  /** Reaches every export. */
  checkAll(): void {
    for (const name of Object.keys(standardLibrary)) {
      const module = this.load(name);
      for (const value of module.valueNames()) module.value(value)?.library?.asValue?.();
    }
  }

  private load(name: string): LibraryModule {
    let module = this.modules.get(name);
    if (!module) {
      module = new LibraryModule(this.compilation, name);
      this.modules.set(name, module);
    }
    return module;
  }
}

/** How a library declaration starts: each is in column 1, and binds one name. */
const DECLARATION = /^(export )?(let rec|let|extern|type) ([\w']+)/gm;

/** A declaration that has been found, but perhaps not read. */
interface Entry extends Span {
  readonly exported: boolean;
}

class LibraryModule implements ModuleInterface {
  private readonly namespace: Namespace = { types: new Map(), imports: new Map() };
  private readonly exportedTypes: string[] = [];
  private readonly declarations = new Map<string, Entry>();
  private readonly bindings = new Map<string, Binding>();

  constructor(
    private readonly compilation: Compilation,
    private readonly name: string,
  ) {
    const text = standardLibrary[name];
    const heads = [...text.matchAll(DECLARATION)];
    for (const [index, { 1: exported, 2: keyword, 3: declared, index: start }] of heads.entries()) {
      const entry = { start, end: heads[index + 1]?.index ?? text.length, exported: exported !== undefined };
      if (keyword !== "type") this.declarations.set(declared, entry);
      else {
        const { cx, item } = this.read(declared, entry);
        if (item.kind === "type") this.namespace.types.set(declared, declareAlias(cx, item));
        if (exported) this.exportedTypes.push(declared);
      }
    }
  }

  value(name: string): Binding | undefined {
    return this.declarations.get(name)?.exported ? this.reach(name) : undefined;
  }

  type(name: string): TypeEntry | undefined {
    return this.exportedTypes.includes(name) ? this.namespace.types.get(name) : undefined;
  }

  valueNames(): string[] {
    return [...this.declarations].flatMap(([name, { exported }]) => (exported ? [name] : []));
  }

  typeNames(): string[] {
    return this.exportedTypes;
  }

  /** What the library keeps to itself is not the user's to export. */
  declares(): boolean {
    return false;
  }

  private read(name: string, { start, end }: Entry): { cx: Context; item: Item } {
    const source = new Source(`<library: ${this.qualified(name)}>`, standardLibrary[this.name].slice(start, end));
    const { module, diagnostics } = parseModule(source);
    if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
    const earlier = (other: string): Binding | undefined =>
      (this.declarations.get(other)?.start ?? Infinity) < start ? this.reach(other) : undefined;
    return { cx: new Context(this.compilation, source, this.namespace, { earlier }), item: module.items[0] };
  }

  private reach(name: string): Binding | undefined {
    const entry = this.declarations.get(name);
    if (entry && !this.bindings.has(name)) {
      const { cx, item } = this.read(name, entry);
      if (item.kind === "extern") this.declarePrimitive(cx, item);
      else if (item.kind === "let") this.checkValue(cx, item, name);
      else if (item.kind === "letRec") this.checkRecursive(cx, item);
    }
    return this.bindings.get(name);
  }

  private intrinsic(name: string): Intrinsic | undefined {
    return this.name === PRELUDE ? INTRINSICS.find((each) => each === name) : undefined;
  }

  private qualified(name: string): string {
    return this.name === PRELUDE ? name : `${this.name}.${name}`;
  }

  private declarePrimitive(cx: Context, node: ExternDeclaration): void {
    const { name } = node.name;
    const primitive = node.target.value;
    if (!isPrimitiveName(primitive)) {
      cx.error(node.target, `there is no primitive ${primitive}`);
      return;
    }
    const { type, scheme } = externSignature(cx, node);
    let asFunction: Binding | undefined;
    const asValue = (): Binding => {
      if (!asFunction) {
        const site = withHiddenSite(cx);
        const expr = this.emit(name, primitiveFunction(cx, primitive, name, type), site);
        asFunction = { expr, type, scheme, library: { takesSite: site.used } };
      }
      return asFunction;
    };
    this.bindings.set(name, {
      expr: build.UNIT,
      type,
      scheme,
      library: { intrinsic: this.intrinsic(name), asValue, inline: (naming) => inlinePrimitive(primitive, naming) },
    });
  }

  private checkValue(cx: Context, node: LetDeclaration, name: string): void {
    const site = node.binding.value.kind === "fun" ? withHiddenSite(cx) : undefined;
    const steps: Step[] = [];
    checkStep(cx, node, { steps, global: false });
    const [step] = steps;
    if (step.kind !== "let") throw new Error(`the library's ${name} must be bound by name`);
    this.bindings.set(name, {
      ...(cx.scope.get(name) as Binding),
      expr: this.emit(name, step.value, site),
      library: { intrinsic: this.intrinsic(name), takesSite: site?.used },
    });
  }

  private checkRecursive(cx: Context, node: LetRecDeclaration): void {
    const group = declareGroup(cx, node.bindings, true);
    const check = (takesSite: boolean): { variable: Variable; value: Lambda; site: HiddenSite }[] => {
      for (const { binding } of group) binding.library = { takesSite };
      return group.map(({ signature, variable }) => {
        const site = withHiddenSite(cx);
        const value = checkFunctionBody(cx, signature, variable.name);
        return { variable, site, value: takesSite ? this.takingSite(variable.name, value, site) : value };
      });
    };
    // Only its body shows whether a function needs the site, and then its calls of itself must pass it on.
    const plain = check(false);
    this.compilation.library.steps.push({
      kind: "rec",
      bindings: plain.some(({ site }) => site.used) ? check(true) : plain,
    });
    for (const { variable, binding } of group) this.bindings.set(variable.name, binding);
  }

  private emit(name: string, code: Expr, site: HiddenSite | undefined): Expr {
    const variable = { name, global: true };
    const value = site?.used && code.kind === "lambda" ? this.takingSite(name, code, site) : code;
    this.compilation.library.steps.push({ kind: "let", variable, value });
    return build.load(variable);
  }

  private takingSite(name: string, lambda: Lambda, site: HiddenSite): Lambda {
    const body = { ...lambda, header: { ...lambda.header, identity: this.qualified(name) } };
    const header = { name, site: NO_SITE, type: arrowType(anyType, lambda.header.type) };
    return { kind: "lambda", header, parameter: site.variable, body };
  }
}

function withHiddenSite(cx: Context): HiddenSite {
  cx.hiddenSite = { variable: build.local("site"), used: false };
  return cx.hiddenSite;
}
