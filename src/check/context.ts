// Where the checker is: the module, the names in scope, and the way to report something here.
import { nearestName } from "../../runtime/nearest.ts";
import { NO_SITE, type Site } from "../../runtime/program.ts";
import type { Note } from "../../runtime/report.ts";
import { UNIT } from "../cast/build.ts";
import type { Blame, Variable } from "../cast/tree.ts";
import type { Source, Span } from "../syntax/source.ts";
import { type Type, type TypeVariable, unknownType, variablesOf } from "../types/index.ts";
import type { Alias } from "./aliases.ts";
import type { NominalInfo } from "./class-model.ts";
import type { Compilation, Hazard } from "./compilation.ts";
import { Findings } from "./findings.ts";
import { Scope } from "./scope.ts";
import type { Binding, Typed } from "./typed.ts";

export type TypeEntry = Alias | NominalInfo;

/** What a module shows to others. */
export interface ModuleInterface {
  value(name: string): Binding | undefined;
  type(name: string): TypeEntry | undefined;
  valueNames(): string[];
  typeNames(): string[];
  /** Whether it has such a name, exported or not. */
  declares(name: string): boolean;
}

export interface Import {
  /** Absent if it could not be loaded, which has been reported. */
  readonly module: ModuleInterface | undefined;
  /** Its types are visible in the whole module, but its values only once the `import` has run. */
  ready: boolean;
}

/** The names that are visible in the whole of a module. */
export interface Namespace {
  readonly types: Map<string, TypeEntry>;
  readonly imports: Map<string, Import>;
}

/** The parameter in which a library function receives the site that named it. */
export interface HiddenSite {
  readonly variable: Variable;
  used: boolean;
}

/** What a library declaration sees besides its own variables. */
interface LibraryPosition {
  earlier(name: string): Binding | undefined;
}

export class Context {
  typeVariables: ReadonlyMap<string, TypeVariable> = new Map();
  /** The class whose method is being checked. */
  currentClass: { readonly info: NominalInfo; readonly self: Variable } | undefined;
  hiddenSite: HiddenSite | undefined;
  /** Whether a function around here has a `?` in its signature. */
  inGradualFunction = false;
  /** The names of the functions being defined by a plain `let`, which cannot see themselves. */
  readonly defining: string[] = [];
  /** Under an overload, the type that each parameter is being given. */
  readonly overloadCases: (() => string)[] = [];
  /** Whether an item after the expression in focus binds this name. */
  isDefinedLater: (name: string) => boolean = () => false;
  /** The expression last entered, for an error that comes from inside the type engine. */
  focus: Span = { start: 0, end: 0 };

  constructor(
    readonly compilation: Compilation,
    readonly source: Source,
    readonly namespace: Namespace = { types: new Map(), imports: new Map() },
    readonly library?: LibraryPosition,
    readonly scope = new Scope(),
  ) {}

  get untyped(): boolean {
    return !this.library && this.compilation.isUntyped(this.source);
  }

  site(span: Span): Site {
    return this.library ? NO_SITE : this.compilation.site(this.source, span);
  }

  /** For something that can fail here. */
  blame(span: Span): Blame {
    if (!this.hiddenSite) return this.site(span);
    this.hiddenSite.used = true;
    return this.hiddenSite.variable;
  }

  /** Lays out a run-time check now, so that a type too complex for one is reported at its place. */
  plan(type: Type, span: Span): void {
    if (this.library) return;
    this.focus = span;
    this.compilation.info.checkOf(type);
  }

  print(type: Type): string {
    return this.compilation.print(type);
  }

  /** Gives a stand-in for the expression, of a type that causes no further errors. */
  error(span: Span, message: string, ...notes: (Note | undefined)[]): Typed {
    const given = notes.filter((note) => note !== undefined);
    given.push(...this.overloadCases.map((describe) => ({ message: describe() })));
    this.compilation.findings.error(this.source, span, message, given);
    return placeholder(span);
  }

  note(site: Site, message: string): Note | undefined {
    const place = this.compilation.locate(site);
    return place && { message, place };
  }

  /** Notes that code here may let something pass for one of the type's variables. */
  distrust(type: Type, hazard: Hazard): void {
    const { hazards } = this.compilation;
    for (const variable of variablesOf(type)) if (hazards.get(variable) !== "cast") hazards.set(variable, hazard);
  }

  /** Checks something again, in a way of which the user need not hear. */
  quietly<T>(check: () => T): T {
    const { compilation } = this;
    const { findings } = compilation;
    compilation.findings = new Findings();
    try {
      return check();
    } finally {
      compilation.findings = findings;
    }
  }

  /** After an exception from inside an expression. */
  returnToTopLevel(): void {
    this.defining.length = 0;
    this.overloadCases.length = 0;
    this.currentClass = undefined;
    this.inGradualFunction = false;
  }

  /** Runs `check`, then forgets what it bound and narrowed. */
  scoped<T>(check: () => T): T {
    const mark = this.scope.mark();
    const result = check();
    this.scope.restore(mark);
    return result;
  }
}

export function placeholder(span: Span): Typed {
  return { expr: UNIT, type: unknownType, span };
}

/** The end of a message about a name that was not found. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : `; did you mean \`${nearest}\`?`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
