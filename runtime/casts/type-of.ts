// Rebuilds the type that a check describes.
import { difference, intersectionOf, unionOf } from "../types/algebra.ts";
import {
  anyObjectType,
  anyTupleType,
  anyType,
  atomLiteral,
  atomType,
  emptyType,
  functionType,
  rangeType,
  stringLiteral,
  stringType,
} from "../types/basic.ts";
import { ALWAYS, NEVER } from "../types/bdd.ts";
import { arrowType } from "../types/kinds/arrows.ts";
import { cellType } from "../types/kinds/cells.ts";
import { mapType, setType } from "../types/kinds/collections.ts";
import { consType } from "../types/kinds/lists.ts";
import { nominalType } from "../types/kinds/objects.ts";
import { rowType } from "../types/kinds/records.ts";
import { tupleType } from "../types/kinds/tuples.ts";
import { ALL_POINTS, NO_POINTS } from "../types/points.ts";
import { ARRAYS, FLAG_KINDS, Knots, leafOf, REFS, type Type } from "../types/type.ts";
import { ARRAY, ATOM, CONS, FUNCTION, INT, MAP, OBJECT, RECORD, REF, SET, STRING, TUPLE } from "../values.ts";
import type { CellCheck, Check, FunctionCheck, NameSet, ObjectCheck, RecordCheck } from "./check.ts";

/** The kind of value that each of a leaf's `points` holds, and each of its `diagrams`. */
export const POINT_KINDS: readonly number[] = [INT, STRING, ATOM];
export const DIAGRAM_KINDS: readonly number[] = [TUPLE, CONS, RECORD, FUNCTION, REF, ARRAY, MAP, SET, OBJECT];

const typesOfChecks = new Knots<Check>();

export function typeOf(check: Check): Type {
  return typesOfChecks.typeFor(check, () => rebuildType(check));
}

/** `typeOf` may give a forward here, so its results go only into terms. */
function rebuildType(check: Check): Type {
  const { kinds, ints = [], tuples = [], conses = [], records = [], functions = [] } = check;
  const { refs = [], arrays = [], maps = [], sets = [], differences = [], objects = [] } = check;
  return unionOf([
    leafOf(
      kinds & FLAG_KINDS,
      POINT_KINDS.map((kind) => (kinds & kind ? ALL_POINTS : NO_POINTS)),
      DIAGRAM_KINDS.map((kind) => (kinds & kind ? ALWAYS : NEVER)),
    ),
    ...ints.map(([low, high]) => rangeType(low, high)),
    typeOfNames(check.strings, stringLiteral, stringType),
    typeOfNames(check.atoms, atomLiteral, atomType),
    ...tuples.map((items) => tupleType(items.map(typeOf))),
    tuplesOfOtherSizes(check.tuplesExcept),
    ...conses.map(([head, tail]) => consType(typeOf(head), typeOf(tail))),
    ...records.map(typeOfRecord),
    ...functions.map(typeOfFunction),
    ...refs.map((cell) => typeOfCell(REFS, cell)),
    ...arrays.map((cell) => typeOfCell(ARRAYS, cell)),
    ...maps.map(([key, value]) => mapType(typeOf(key), typeOf(value))),
    ...sets.map((element) => setType(typeOf(element))),
    ...differences.map(([within, without]) => difference(rebuildType(within), rebuildType(without))),
    ...objects.map(typeOfObject),
  ]);
}

function typeOfNames(set: NameSet | undefined, literal: (name: string) => Type, all: Type): Type {
  if (!set) return emptyType;
  const listed = unionOf([...set.names].map(literal));
  return set.excluded ? difference(all, listed) : listed;
}

function tuplesOfOtherSizes(sizes: readonly number[] | undefined): Type {
  if (!sizes) return emptyType;
  return difference(anyTupleType, unionOf(sizes.map((size) => tupleType(new Array<Type>(size).fill(anyType)))));
}

function typeOfRecord({ fields, others }: RecordCheck): Type {
  return rowType({
    fields: fields.map(({ label, check, optional }) => ({ label, type: typeOf(check), optional })),
    others,
  });
}

function typeOfFunction({ arrows }: FunctionCheck): Type {
  const types = arrows.map(({ domain, result, partial }) => arrowType(typeOf(domain), typeOf(result), partial));
  return intersectionOf([functionType, ...types]);
}

function typeOfCell(kind: number, { content, exact }: CellCheck): Type {
  const read = typeOf(content);
  return cellType(kind, exact ? read : emptyType, read);
}

function typeOfObject({ all, none }: ObjectCheck): Type {
  return difference(intersectionOf([anyObjectType, ...all.map(nominalType)]), unionOf(none.map(nominalType)));
}
