// What a type holds, at any depth.
import { cached } from "../casts/cached.ts";
import { ALWAYS, type Bdd } from "./bdd.ts";
import {
  ARRAYS,
  ARROWS,
  NO_DIAGRAMS,
  REFS,
  type Resolved,
  resolve,
  type Type,
  type TypeVariable,
  UNKNOWN,
} from "./type.ts";

export interface Traits {
  readonly unknown: boolean;
  readonly variables: readonly TypeVariable[];
  /** An arrow or a cell's content type, which no test can see. */
  readonly opaque: boolean;
}

const PLAIN: Traits = { unknown: false, variables: [], opaque: false };
const GRADUAL: Traits = { unknown: true, variables: [], opaque: false };
const OPAQUE: Traits = { unknown: false, variables: [], opaque: true };

/** The representation of a type is a graph of these. */
type Vertex = Resolved | Bdd;

function successorsOf(vertex: Vertex): Vertex[] {
  const isNode = (diagram: Bdd): boolean => diagram.id > ALWAYS.id;
  if ("term" in vertex)
    return [...[vertex.yes, vertex.either, vertex.no].filter(isNode), ...vertex.term.parts.map(resolve)];
  return vertex.form === "split" ? [vertex.inside, vertex.outside] : vertex.diagrams.filter(isNode);
}

function ownTraits(vertex: Vertex): Traits {
  if ("term" in vertex) return [ARROWS, REFS, ARRAYS].includes(vertex.term.kind) ? OPAQUE : PLAIN;
  if (vertex.form === "leaf") return PLAIN;
  return vertex.variable === UNKNOWN ? GRADUAL : { ...PLAIN, variables: [vertex.variable] };
}

/** It is `a` itself if `b` adds nothing. */
function joinTraits(a: Traits, b: Traits): Traits {
  if (a === b || b === PLAIN) return a;
  if (a === PLAIN) return b;
  const added = b.variables.filter((variable) => !a.variables.includes(variable));
  if (added.length === 0 && (a.unknown || !b.unknown) && (a.opaque || !b.opaque)) return a;
  const variables = [...a.variables, ...added].sort((x, y) => x.id - y.id);
  return { unknown: a.unknown || b.unknown, variables, opaque: a.opaque || b.opaque };
}

function traitsOf(type: Type): Traits {
  const root = resolve(type);
  return root.traits ?? (root.form === "leaf" && root.diagrams === NO_DIAGRAMS ? PLAIN : findTraits(root));
}

/** Finds the traits of all that the root reaches, by spreading them from each vertex to those that hold it. */
function findTraits(root: Vertex): Traits {
  interface Entry {
    traits: Traits;
    readonly holders: Entry[];
  }
  const first: Entry = { traits: ownTraits(root), holders: [] };
  const entries = new Map([[root, first]]);
  for (const [vertex, entry] of entries) {
    for (const inner of successorsOf(vertex)) {
      if (inner.traits) entry.traits = joinTraits(entry.traits, inner.traits);
      else cached(entries, inner, () => ({ traits: ownTraits(inner), holders: [] })).holders.push(entry);
    }
  }
  const changed = [...entries.values()];
  for (let entry = changed.pop(); entry; entry = changed.pop()) {
    for (const holder of entry.holders) {
      const before = holder.traits;
      holder.traits = joinTraits(before, entry.traits);
      if (holder.traits !== before) changed.push(holder);
    }
  }
  for (const [vertex, { traits }] of entries) vertex.traits = traits;
  return first.traits;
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

function verticesOf(type: Type): Set<Vertex> {
  const reached = new Set<Vertex>([resolve(type)]);
  for (const vertex of reached) for (const inner of successorsOf(vertex)) reached.add(inner);
  return reached;
}

/** The size of the type's representation: its leaves, splits and diagram nodes, each counted once. */
export function nodeCount(type: Type): number {
  return verticesOf(type).size;
}

const withAnyPart = new WeakMap<Type, boolean>();

/** Whether some element, field, argument or result may be anything. */
export function hasAnyPart(type: Type): boolean {
  // `List(Any)` has no terms: it is simply all lists.
  const hasWholeKind = (part: Resolved): boolean => part.form === "leaf" && part.diagrams.includes(ALWAYS);
  const hasSuchPart = (vertex: Vertex): boolean =>
    "term" in vertex && vertex.term.parts.some((part) => hasWholeKind(resolve(part)));
  return cached(withAnyPart, type, () => hasWholeKind(resolve(type)) || [...verticesOf(type)].some(hasSuchPart));
}
