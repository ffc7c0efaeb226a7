// What a type holds, at any depth.
import { nodesOf } from "./bdd.ts";
import { ARRAYS, ARROWS, REFS, type Resolved, resolve, type Type, type TypeVariable, UNKNOWN } from "./type.ts";

interface Traits {
  readonly unknown: boolean;
  readonly variables: readonly TypeVariable[];
  /** An arrow or a cell's content type, which no test can see. */
  readonly opaque: boolean;
}

function typesInside(type: Resolved): Resolved[] {
  if (type.form === "split") return [type.inside, type.outside];
  return type.diagrams.flatMap(nodesOf).flatMap(({ term }) => term.parts.map(resolve));
}

const knownTraits = new Map<Resolved, Traits>();

function traitsOf(type: Type): Traits {
  const root = resolve(type);
  let traits = knownTraits.get(root);
  if (traits) return traits;
  const variables = new Set<TypeVariable>();
  let opaque = false;
  const reached = new Set([root]);
  for (const next of reached) {
    const known = knownTraits.get(next);
    if (known) {
      opaque ||= known.opaque;
      if (known.unknown) variables.add(UNKNOWN);
      for (const variable of known.variables) variables.add(variable);
      continue;
    }
    if (next.form === "split") variables.add(next.variable);
    else opaque ||= [ARROWS, REFS, ARRAYS].some((kind) => next.diagrams[kind].term !== undefined);
    for (const inner of typesInside(next)) reached.add(inner);
  }
  const unknown = variables.delete(UNKNOWN);
  traits = { unknown, variables: [...variables].sort((a, b) => a.id - b.id), opaque };
  // What the whole lacks, each part lacks.
  for (const holder of unknown || opaque || variables.size > 0 ? [root] : reached) knownTraits.set(holder, traits);
  return traits;
}

export function hasUnknown(type: Type): boolean {
  return traitsOf(type).unknown;
}

export function isStatic(type: Type): boolean {
  return !hasUnknown(type);
}

/** In the order of their making. */
export function variablesOf(type: Type): readonly TypeVariable[] {
  return traitsOf(type).variables;
}

export function hasVariables(type: Type): boolean {
  return variablesOf(type).length > 0;
}

/** With no `?` and no variable, so that it is one definite set. */
export function isGround(type: Type): boolean {
  return !hasUnknown(type) && !hasVariables(type);
}

export function isTestable(type: Type): boolean {
  return isGround(type) && !traitsOf(type).opaque;
}

/** The size of the type's representation: its leaves, splits and diagram nodes, each counted once. */
export function nodeCount(type: Type): number {
  const reached = new Set([resolve(type)]);
  for (const next of reached) for (const inner of typesInside(next)) reached.add(inner);
  const nodes = new Set([...reached].flatMap((next) => (next.form === "leaf" ? next.diagrams.flatMap(nodesOf) : [])));
  return reached.size + nodes.size;
}
