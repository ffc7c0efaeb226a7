// What all the modules of one program share while it is checked.
import { Planner } from "../../runtime/casts/plan.ts";
import type { Nominal } from "../../runtime/nominal.ts";
import type { Site } from "../../runtime/program.ts";
import type { Place } from "../../runtime/report.ts";
import type { ClassDefinition, Export, Extern, ProgramInfo } from "../cast/tree.ts";
import type { Source, Span } from "../syntax/source.ts";
import { printType, type Type, TypeNames, type TypeVariable } from "../types/index.ts";
import type { NominalInfo } from "./class-model.ts";
import { Findings } from "./findings.ts";
import { Library } from "./library.ts";
import type { CheckedModule } from "./modules.ts";

export interface CheckOptions {
  /** Finds an imported file, giving the same `Source` however it is reached. Throws an `Error` that says why not. */
  readonly load?: (specifier: string, importer: Source) => Source;
  /** Replaces annotations by `?`: everywhere, or in the modules with these paths. */
  readonly untyped?: boolean | readonly string[];
  readonly lazyCasts?: boolean;
  /** Which `test` items of the entry module to keep. Without it, none. */
  readonly tests?: (name: string) => boolean;
}

/** How a generic function can hold what it was not given: it casts into its variable, or it makes a cell of it. */
export type Hazard = "cast" | "cell";

export class Compilation {
  findings = new Findings();
  readonly typeNames = new TypeNames();
  readonly library = new Library(this);
  /** In the order in which they were finished. */
  readonly modules = new Map<Source, CheckedModule>();
  /** The modules being checked, each imported by the one before. */
  readonly importChain: Source[] = [];
  readonly nominals = new Map<Nominal, NominalInfo>();
  /** The type variables whose functions' results cannot be taken on trust. */
  readonly hazards = new Map<TypeVariable, Hazard>();
  readonly classes: ClassDefinition[] = [];
  readonly externs: Extern[] = [];
  readonly exports: Export[] = [];
  readonly info: ProgramInfo;
  private readonly siteSources: Source[] = [];
  private readonly siteSpans: Span[] = [];

  constructor(readonly options: CheckOptions) {
    const planner = new Planner((type) => this.print(type));
    this.info = {
      classes: this.classes,
      externs: this.externs,
      exports: this.exports,
      lazyCasts: options.lazyCasts ?? false,
      locate: (site) => this.locate(site),
      checkOf: (type) => planner.checkOf(type),
    };
  }

  site(source: Source, { start, end }: Span): Site {
    this.siteSources.push(source);
    return this.siteSpans.push({ start, end }) - 1;
  }

  locate(site: Site): Place | undefined {
    return this.siteSources[site]?.place(this.siteSpans[site]);
  }

  print(type: Type): string {
    return printType(type, this.typeNames);
  }

  isUntyped(source: Source): boolean {
    const { untyped = false } = this.options;
    return typeof untyped === "boolean" ? untyped : untyped.includes(source.path);
  }
}
