// Union, intersection and difference. They work kind by kind, and never look inside a term.
import { anyType, emptyType } from "./basic.ts";
import { type Bdd, bddDifference, bddIntersection, bddUnion, bddUnionOf, byHalves } from "./bdd.ts";
import { PairMemo } from "./memo.ts";
import { type Connective, combinePoints, unionOfPoints } from "./points.ts";
import { type Leaf, leafOf, NO_DIAGRAMS, NO_POINT_PARTS, type Resolved, resolve, splitOf, type Type } from "./type.ts";
import { asking, countTypeOperation } from "./work.ts";

interface SetOperation {
  readonly flags: (a: number, b: number) => number;
  readonly points: Connective;
  readonly diagrams: (a: Bdd, b: Bdd) => Bdd;
  readonly memo: PairMemo<Resolved>;
}

const UNION: SetOperation = {
  flags: (a, b) => a | b,
  points: (a, b) => a || b,
  diagrams: bddUnion,
  memo: new PairMemo(),
};

const INTERSECTION: SetOperation = {
  flags: (a, b) => a & b,
  points: (a, b) => a && b,
  diagrams: bddIntersection,
  memo: new PairMemo(),
};

const DIFFERENCE: SetOperation = {
  flags: (a, b) => a & ~b,
  points: (a, b) => a && !b,
  diagrams: bddDifference,
  memo: new PairMemo(),
};

function combine(operation: SetOperation, a: Resolved, b: Resolved): Resolved {
  const { memo } = operation;
  return (
    memo.get(a, b) ??
    memo.set(
      a,
      b,
      asking(() => computeCombination(operation, a, b)),
    )
  );
}

function computeCombination(operation: SetOperation, a: Resolved, b: Resolved): Resolved {
  countTypeOperation();
  if (a.form === "split" && (b.form === "leaf" || a.variable.id <= b.variable.id)) {
    const [inside, outside] = b.form === "split" && b.variable === a.variable ? [b.inside, b.outside] : [b, b];
    return splitOf(a.variable, combine(operation, a.inside, inside), combine(operation, a.outside, outside));
  }
  if (b.form === "split") return splitOf(b.variable, combine(operation, a, b.inside), combine(operation, a, b.outside));
  const { flags, points, diagrams } = a as typeof b;
  return leafOf(
    operation.flags(flags, b.flags),
    points.map((part, i) => combinePoints(part, b.points[i], operation.points)),
    diagrams === NO_DIAGRAMS && b.diagrams === NO_DIAGRAMS
      ? NO_DIAGRAMS
      : diagrams.map((part, i) => operation.diagrams(part, b.diagrams[i])),
  );
}

export function union(a: Type, b: Type): Type {
  if (a === b || b === emptyType) return resolve(a);
  return a === emptyType ? resolve(b) : combine(UNION, resolve(a), resolve(b));
}

export function intersect(a: Type, b: Type): Type {
  return a === b ? resolve(a) : combine(INTERSECTION, resolve(a), resolve(b));
}

/** `?` and variables are never complemented in a type that a program has, so subtract only testable types. */
export function difference(a: Type, b: Type): Type {
  if (a === b) return emptyType;
  return b === emptyType ? resolve(a) : combine(DIFFERENCE, resolve(a), resolve(b));
}

export function complement(type: Type): Type {
  return difference(anyType, type);
}

/** Leaves are joined all at once, with no type made for a part of the union. */
export function unionOf(types: readonly Type[]): Type {
  if (types.length <= 2) return union(types[0] ?? emptyType, types[1] ?? emptyType);
  const members = [...new Set(types.map(resolve))];
  const leaves = members.filter((member): member is Leaf => member.form === "leaf");
  const structured = leaves.filter(({ diagrams }) => diagrams !== NO_DIAGRAMS);
  const joined = leafOf(
    leaves.reduce((flags, leaf) => flags | leaf.flags, 0),
    NO_POINT_PARTS.map((_, part) => unionOfPoints(leaves.map(({ points }) => points[part]))),
    structured.length === 0
      ? NO_DIAGRAMS
      : NO_DIAGRAMS.map((_, kind) => bddUnionOf(structured.map(({ diagrams }) => diagrams[kind]))),
  );
  return byHalves<Type>([joined, ...members.filter(({ form }) => form === "split")], union);
}

export function intersectionOf(types: readonly Type[]): Type {
  return types.length === 0 ? anyType : resolve(byHalves(types, intersect));
}
