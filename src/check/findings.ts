// What checking has to say: errors, warnings and the casts that it inserted. The body of an overloaded function is
// checked more than once, so each is kept once for its place.
import type { Diagnostic, Note, Place } from "../../runtime/report.ts";
import type { Source, Span } from "../syntax/source.ts";
import type { Type } from "../types/index.ts";

export interface InsertedCast {
  readonly place: Place;
  readonly type: string;
}

interface Located<T> {
  readonly source: Source;
  readonly span: Span;
  readonly item: T;
}

/** Past this many, more errors help nobody. */
const MAX_ERRORS = 100;

export class Findings {
  private readonly sources = new Map<Source, number>();
  private readonly errors = new Map<string, Located<Diagnostic>>();
  private readonly casts: Located<Type>[] = [];
  /** The warning for each branch that has been ruled out every time; `null` once it has been reached. */
  private readonly branches = new Map<Span, Located<string> | null>();
  private readonly syntaxErrors: Diagnostic[] = [];

  get failed(): boolean {
    return this.errors.size + this.syntaxErrors.length > 0;
  }

  get full(): boolean {
    return this.errors.size >= MAX_ERRORS;
  }

  addSyntaxErrors(diagnostics: readonly Diagnostic[]): void {
    this.syntaxErrors.push(...diagnostics);
  }

  error(source: Source, span: Span, message: string, notes: Note[]): void {
    const key = `${this.rank(source)} ${span.start} ${span.end}`;
    if (this.full || this.errors.has(key)) return;
    this.errors.set(key, { source, span, item: { kind: "type error", message, place: source.place(span), notes } });
  }

  cast(source: Source, span: Span, type: Type): void {
    this.casts.push({ source, span, item: type });
  }

  reached(branch: Span): void {
    this.branches.set(branch, null);
  }

  ruledOut(source: Source, branch: Span, warning: string): void {
    if (!this.branches.has(branch)) this.branches.set(branch, { source, span: branch, item: warning });
  }

  diagnostics(): Diagnostic[] {
    const warnings = [...this.branches.values()].flatMap((found): Located<Diagnostic>[] => {
      if (!found) return [];
      const place = found.source.place(found.span);
      return [{ ...found, item: { kind: "warning", message: found.item, place, notes: [] } }];
    });
    return [...this.syntaxErrors, ...this.inOrder([...this.errors.values(), ...warnings]).map(({ item }) => item)];
  }

  insertedCasts(print: (type: Type) => string): InsertedCast[] {
    const distinct = new Map(
      this.casts.map((cast) => [`${this.rank(cast.source)} ${cast.span.start} ${cast.span.end} ${cast.item.id}`, cast]),
    );
    return this.inOrder([...distinct.values()]).map(({ source, span, item }) => ({
      place: source.place(span),
      type: print(item),
    }));
  }

  private rank(source: Source): number {
    if (!this.sources.has(source)) this.sources.set(source, this.sources.size);
    return this.sources.get(source) as number;
  }

  private inOrder<T>(found: Located<T>[]): Located<T>[] {
    return found.sort((a, b) => this.rank(a.source) - this.rank(b.source) || a.span.start - b.span.start);
  }
}
