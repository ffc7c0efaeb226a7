/** A class or an interface, as types and casts see it. Compared by identity. */
export interface Nominal {
  readonly id: number;
  readonly name: string;
  readonly isClass: boolean;
  /** Itself and everything that it extends or implements, at any distance. */
  readonly ancestors: ReadonlySet<Nominal>;
}

let nominalCount = 0;

export function defineNominal(name: string, isClass: boolean, parents: readonly Nominal[]): Nominal {
  const ancestors = new Set(parents.flatMap((parent) => [...parent.ancestors]));
  const nominal = { id: nominalCount++, name, isClass, ancestors };
  ancestors.add(nominal);
  return nominal;
}
