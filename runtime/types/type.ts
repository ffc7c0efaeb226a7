// How a type is represented, after Frisch, Castagna and Benzaken's "Semantic Subtyping". The vocabulary:
//
//   leaf      a set of values, with one part for each kind of value
//   term      one type constructor applied to types, such as `(Int, T)` or `Int -> T`; see term.ts
//   diagram   a Boolean combination of the terms of one kind; see bdd.ts
//   clause    one intersection, out of the union that a diagram is
//   box       a product of types, each of which has values; see kinds/products.ts
//   split     a choice on `?` or on a type variable, above the leaves
//   forward   a type that is defined later, which is how a term refers to the type around it
//
// Everything is hash-consed, so identical types are equivalent. Equivalent ones need not be identical.
import { BIGINT, FALSE, FOREIGN, FRACTION, NIL, TRUE, UNIT } from "../values.ts";
import { type Bdd, NEVER } from "./bdd.ts";
import { mixed } from "./memo.ts";
import { NO_POINTS, type Points, pointsKey } from "./points.ts";
import type { Traits } from "./traits.ts";

export type Type = Leaf | Split | Forward;
export type Resolved = Leaf | Split;

interface Identified {
  readonly id: number;
  /** What terms know the type by: its id, or that of the forward which stood for it. See `handleOf`. */
  handle?: number;
}

export interface Leaf extends Identified {
  readonly form: "leaf";
  /** Some of `FLAG_KINDS`, and `ABSENT`. */
  readonly flags: number;
  /** Indexed by `INTS`, `STRINGS` and `ATOMS`. */
  readonly points: readonly Points[];
  /** Indexed by `TUPLES` and the constants after it. If all are empty, it is `NO_DIAGRAMS` itself. */
  readonly diagrams: readonly Bdd[];
  /** Known to have exactly one value, so it can be a tag. */
  isLiteral: boolean;
  /** Belongs to emptiness.ts. */
  status: number | undefined;
  /** Belongs to traits.ts. */
  traits: Traits | undefined;
}

/**
 * `outside | (variable & inside)`. Variables are never complemented, so `inside` includes `outside`; only the
 * differences that subtyping takes break that rule. Variables are in the order of their ids, `?` first.
 */
export interface Split extends Identified {
  readonly form: "split";
  readonly variable: TypeVariable;
  readonly inside: Resolved;
  readonly outside: Resolved;
  traits: Traits | undefined;
}

interface Forward extends Identified {
  readonly form: "forward";
  target: Type | undefined;
  make: (() => Type) | undefined;
}

export interface TypeVariable {
  readonly id: number;
  readonly name: string;
}

export const UNKNOWN: TypeVariable = { id: 0, name: "?" };

/** The kinds that a type has either all or none of. */
export const FLAG_KINDS = FRACTION | BIGINT | TRUE | FALSE | UNIT | NIL | FOREIGN;
/** What a record has under a label that it lacks. It is no value, so it is not in `Any`. */
export const ABSENT = 1_048_576;

export const INTS = 0;
export const STRINGS = 1;
export const ATOMS = 2;

export const TUPLES = 0;
export const CONSES = 1;
export const RECORDS = 2;
export const ARROWS = 3;
export const REFS = 4;
export const ARRAYS = 5;
export const MAPS = 6;
export const SETS = 7;
export const OBJECTS = 8;

export const NO_POINT_PARTS: readonly Points[] = [NO_POINTS, NO_POINTS, NO_POINTS];
export const NO_DIAGRAMS: readonly Bdd[] = [NEVER, NEVER, NEVER, NEVER, NEVER, NEVER, NEVER, NEVER, NEVER];

let typeCount = 0;
const leaves = new Map<number, Leaf>();
const splits = new Map<string, Split>();

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a !== b) for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function leafOf(flags: number, points = NO_POINT_PARTS, given = NO_DIAGRAMS): Leaf {
  const diagrams = sameItems(given, NO_DIAGRAMS) ? NO_DIAGRAMS : given;
  let hash = mixed(1, flags);
  for (let i = 0; i < points.length; i++) hash = mixed(hash + 1, pointsKey(points[i]));
  if (diagrams !== NO_DIAGRAMS) for (let i = 0; i < diagrams.length; i++) hash = mixed(hash + 1, diagrams[i].id);
  for (let known = leaves.get(hash); known; known = leaves.get(++hash)) {
    if (known.flags === flags && sameItems(known.points, points) && sameItems(known.diagrams, diagrams)) return known;
  }
  const leaf: Leaf = {
    form: "leaf",
    id: typeCount++,
    handle: undefined,
    flags,
    points,
    diagrams,
    isLiteral: false,
    status: undefined,
    traits: undefined,
  };
  leaves.set(hash, leaf);
  return leaf;
}

export function pointsType(part: number, points: Points): Leaf {
  return leafOf(0, NO_POINT_PARTS.with(part, points));
}

export function diagramType(kind: number, diagram: Bdd): Leaf {
  return leafOf(0, NO_POINT_PARTS, NO_DIAGRAMS.with(kind, diagram));
}

export function splitOf(variable: TypeVariable, inside: Resolved, outside: Resolved): Resolved {
  if (inside === outside) return inside;
  const key = `${variable.id},${inside.id},${outside.id}`;
  let split = splits.get(key);
  if (!split) {
    split = { form: "split", id: typeCount++, handle: undefined, variable, inside, outside, traits: undefined };
    splits.set(key, split);
  }
  return split;
}

/** Until it is defined, it can only be an argument of a type constructor. */
export function forward(): Forward {
  return { form: "forward", id: typeCount++, handle: undefined, target: undefined, make: undefined };
}

/** A forward that defines itself when it is first looked into. */
export function deferred(make: () => Type): Type {
  const type = forward();
  type.make = make;
  return type;
}

export function define(reference: Type, type: Type): void {
  const target = followed(type);
  if (reference.form !== "forward" || reference.target || target === reference) {
    throw new Error("only a forward can be defined, once, and not as itself");
  }
  reference.target = target;
  target.handle ??= reference.handle;
}

/** The type behind any forwards that are defined by now. */
export function followed(type: Type): Type {
  let found = type;
  while (found.form === "forward" && found.target) found = found.target;
  return found;
}

export function resolve(type: Type): Resolved {
  if (type.form !== "forward") return type;
  if (!type.target) {
    if (!type.make) throw new Error("a forward was looked into before it was defined");
    const made = type.make();
    if (!type.target) define(type, made);
  }
  return resolve(type.target as Type);
}

/** A type takes over the handle of its forward, so that `Int :: List(Int)` is the very term inside `List(Int)`. */
export function handleOf(type: Type): number {
  const found = followed(type);
  found.handle ??= found.id;
  return found.handle;
}

/** Makes a type for each key, once. A key that is met again while its type is being made gets a forward. */
export class Knots<Key> {
  private readonly types = new Map<Key, Type>();

  typeFor(key: Key, make: () => Type): Type {
    const known = this.types.get(key);
    if (known) return known;
    const reference = forward();
    this.types.set(key, reference);
    try {
      const type = make();
      define(reference, type);
      this.types.set(key, type);
      return type;
    } catch (thrown) {
      // Any of the types made since may hold the forward, which will now never be defined.
      this.types.clear();
      throw thrown;
    }
  }
}
