// The types that a declaration file gives names to. Each is entered when it is first mentioned.
import { cached } from "../../runtime/casts/cached.ts";
import type { Nominal } from "../../runtime/nominal.ts";
import type { Resolved } from "../../runtime/types/type.ts";
import type { ExportTypes } from "../check/exports.ts";
import {
  isEquivalent,
  nominalsOf,
  nominalType,
  resolve,
  substitute,
  type Type,
  type TypeVariable,
  unitType,
  variablesOf,
  variableType,
} from "../types/index.ts";
import { arrowsIn } from "./calls.ts";
import { freshName } from "./names.ts";

interface Named {
  readonly name: string;
  /** Its name in Venn, if the module exports it. */
  readonly exported?: string;
  readonly doc?: string;
}

export interface NamedType extends Named {
  readonly variables: readonly TypeVariable[];
  readonly type: Resolved;
}

export interface Reference {
  readonly name: string;
  readonly args: readonly Type[];
}

/** The global types that declarations mention. */
const GLOBAL_TYPES = ["Map", "Set", "ReadonlyMap", "ReadonlySet"];

export class TypeTable {
  /** Grows while it is being written out. */
  readonly types: NamedType[] = [];
  readonly nominals = new Map<Nominal, Named>();
  readonly taken = new Set(GLOBAL_TYPES);
  /** The name of the type of refs, once one has been mentioned. */
  ref: string | undefined;
  private readonly references = new Map<Resolved, Reference>();
  private readonly variableNames = new Map<string, string>();

  constructor(private readonly exports: ExportTypes) {
    for (const { name, parameters, type, doc } of exports.types) {
      const named = { name: freshName(name, this.taken), exported: name, doc };
      const nominal = nominalsOf(type)[0]?.[0];
      if (nominal?.name === name && resolve(type) === nominalType(nominal)) this.nominals.set(nominal, named);
      else this.types.push({ ...named, variables: parameters, type: resolve(type) });
    }
  }

  /** The type by name, if it has one in Venn or has been given one. */
  referenceTo(type: Resolved): Reference | undefined {
    const known = this.references.get(type);
    const alias = known ? undefined : this.exports.names.aliasOf(type);
    if (!alias) return known;
    const { args } = alias;
    // In place of a variable, these would change how many arguments a function takes.
    if (args.some((arg) => resolve(arg) === unitType || arrowsIn(arg))) return undefined;
    const exported = this.types.find((named) => named.exported === alias.name && isInstance(type, named, args));
    if (exported) return this.remember(type, { name: exported.name, args });
    return args.length === 0 ? this.name(type) : undefined;
  }

  name(type: Resolved): Reference {
    return cached(this.references, type, () => {
      const name = freshName(this.exports.names.aliasOf(type)?.name.replace(/.*\./, "") ?? "Type", this.taken);
      const variables = variablesOf(type);
      this.types.push({ name, variables, type });
      return { name, args: variables.map(variableType) };
    });
  }

  nominalName(nominal: Nominal): string {
    return cached(this.nominals, nominal, () => ({ name: freshName(nominal.name, this.taken) })).name;
  }

  refName(): string {
    this.ref ??= freshName("Ref", this.taken);
    return this.ref;
  }

  /** `A` for `'a`. It hides no type of the file's, and none of the variables `inScope`. */
  variableName({ name }: TypeVariable, inScope: readonly string[]): string {
    const hint = name.slice(1).replace(/^./u, (first) => first.toUpperCase());
    const usual = cached(this.variableNames, hint, () => freshName(hint, this.taken));
    return inScope.includes(usual) ? freshName(hint, this.taken) : usual;
  }

  private remember(type: Resolved, reference: Reference): Reference {
    this.references.set(type, reference);
    return reference;
  }
}

/** Another module may have a type of the same name. */
function isInstance(type: Type, { variables, type: body }: NamedType, args: readonly Type[]): boolean {
  if (variables.length !== args.length) return false;
  return isEquivalent(type, substitute(body, new Map(variables.map((variable, i) => [variable, args[i]]))));
}
