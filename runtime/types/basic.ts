// The types that hold no other type.
import { cached } from "../casts/cached.ts";
import { BIGINT, type Constant, FALSE, FOREIGN, FRACTION, NIL, TRUE, UNIT } from "../values.ts";
import { ALWAYS } from "./bdd.ts";
import { pointOfName } from "./names.ts";
import { ALL_POINTS, pointsBetween } from "./points.ts";
import {
  ARRAYS,
  ARROWS,
  ATOMS,
  CONSES,
  diagramType,
  FLAG_KINDS,
  INTS,
  type Leaf,
  leafOf,
  MAPS,
  NO_DIAGRAMS,
  NO_POINT_PARTS,
  OBJECTS,
  pointsType,
  RECORDS,
  REFS,
  SETS,
  STRINGS,
  TUPLES,
  type Type,
} from "./type.ts";

function asLiteral(leaf: Leaf): Leaf {
  leaf.isLiteral = true;
  return leaf;
}

export const emptyType: Type = leafOf(0);
export const anyType: Type = leafOf(
  FLAG_KINDS,
  NO_POINT_PARTS.map(() => ALL_POINTS),
  NO_DIAGRAMS.map(() => ALWAYS),
);

export const intType: Type = pointsType(INTS, ALL_POINTS);
export const natType: Type = pointsType(INTS, pointsBetween(0, Infinity));
export const floatType: Type = leafOf(FRACTION, NO_POINT_PARTS.with(INTS, ALL_POINTS));
export const bigIntType: Type = leafOf(BIGINT);
export const stringType: Type = pointsType(STRINGS, ALL_POINTS);
export const atomType: Type = pointsType(ATOMS, ALL_POINTS);
export const boolType: Type = leafOf(TRUE | FALSE);
export const trueType: Type = asLiteral(leafOf(TRUE));
export const falseType: Type = asLiteral(leafOf(FALSE));
export const unitType: Type = leafOf(UNIT);
export const nilType: Type = leafOf(NIL);
export const foreignType: Type = leafOf(FOREIGN);

export const anyTupleType: Type = diagramType(TUPLES, ALWAYS);
export const anyConsType: Type = diagramType(CONSES, ALWAYS);
/** A tail is always a list, so this is `List(Any)`. */
export const anyListType: Type = leafOf(NIL, NO_POINT_PARTS, NO_DIAGRAMS.with(CONSES, ALWAYS));
export const anyRecordType: Type = diagramType(RECORDS, ALWAYS);
export const functionType: Type = diagramType(ARROWS, ALWAYS);
export const anyRefType: Type = diagramType(REFS, ALWAYS);
export const anyArrayType: Type = diagramType(ARRAYS, ALWAYS);
export const anyMapType: Type = diagramType(MAPS, ALWAYS);
export const anySetType: Type = diagramType(SETS, ALWAYS);
export const anyObjectType: Type = diagramType(OBJECTS, ALWAYS);

/** Inclusive. An open end is an infinity. */
export function rangeType(low: number, high: number): Type {
  const type = pointsType(INTS, pointsBetween(low, high));
  return low === high && Number.isSafeInteger(low) ? asLiteral(type) : type;
}

const intLiterals = new Map<number, Type>();

export function numberLiteral(value: number): Type {
  return Number.isSafeInteger(value) ? cached(intLiterals, value, () => rangeType(value, value)) : floatType;
}

export function stringLiteral(value: string): Type {
  return asLiteral(pointsType(STRINGS, pointOfName(value)));
}

export function atomLiteral(name: string): Type {
  return asLiteral(pointsType(ATOMS, pointOfName(name)));
}

export function constantType(value: Constant): Type {
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "boolean") return value ? trueType : falseType;
  if (typeof value === "bigint") return bigIntType;
  if (value === undefined) return unitType;
  return value === null ? nilType : atomLiteral(value.name);
}
