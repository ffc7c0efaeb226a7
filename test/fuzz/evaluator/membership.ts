// Whether a value is in a type, read straight off the type's terms. It uses none of the engines' planned checks.
import { collectionToList } from "../../../runtime/primitives/collections.ts";
import type { Clause } from "../../../runtime/types/bdd.ts";
import { inhabitedClauses } from "../../../runtime/types/emptiness.ts";
import { anyType, constantType, isSubtype, resolve, type Type } from "../../../runtime/types/index.ts";
import type { Term } from "../../../runtime/types/term.ts";
import * as part from "../../../runtime/types/type.ts";
import * as values from "../../../runtime/values.ts";

const DIAGRAMS = new Map([
  [values.TUPLE, part.TUPLES],
  [values.CONS, part.CONSES],
  [values.RECORD, part.RECORDS],
  [values.FUNCTION, part.ARROWS],
  [values.REF, part.REFS],
  [values.ARRAY, part.ARRAYS],
  [values.MAP, part.MAPS],
  [values.SET, part.SETS],
  [values.OBJECT, part.OBJECTS],
]);

/** The evaluator has no verdict on this program: it ran too long, or reached a corner that the language leaves open. */
export class NoVerdict extends Error {}

export const fuel = { left: 0 };

export function burn(amount = 1) {
  fuel.left -= amount;
  if (fuel.left < 0) throw new NoVerdict("out of fuel");
}

const clauseCache = new WeakMap<Type, Clause[][]>();

/** The members of the union that are of the value's kind. Nothing for a constant. */
export function clausesFor(value, type: Type): Clause[] | undefined {
  const diagram = DIAGRAMS.get(values.kindOf(value));
  if (diagram === undefined) return undefined;
  const known = clauseCache.get(type) ?? [];
  clauseCache.set(type, known);
  known[diagram] ??= inhabitedClauses(resolve(type) as part.Leaf, diagram);
  return known[diagram];
}

export const isCell = (value) => (values.kindOf(value) & (values.REF | values.ARRAY)) !== 0;

/** What a container holds. A map's keys and values alternate. */
export function partsOf(value): values.Value[] {
  switch (values.kindOf(value)) {
    case values.TUPLE:
      return value.items;
    case values.CONS:
      return [value.head, value.tail];
    case values.RECORD:
      return value.shape.keys.map((key) => value[key]);
    case values.REF:
      return [value.value];
    case values.ARRAY:
      return value;
    case values.MAP:
      return values.itemsOf(collectionToList(value)).flatMap((entry) => entry.items);
    case values.SET:
      return values.itemsOf(collectionToList(value));
    default:
      return [];
  }
}

/** The type that the term gives each of `parts`, unless the value has another length, other labels or another class. */
export function partTypes(value, parts, term: Term): Type[] | undefined {
  const { labels = [], optional = [], open, nominal } = term.detail;
  switch (term.kind) {
    case part.RECORDS: {
      const present = value.shape.labels;
      if (labels.some((label, i) => !optional[i] && !present.includes(label))) return undefined;
      if (!open && present.some((label) => !labels.includes(label))) return undefined;
      return present.map((label) => term.parts[labels.indexOf(label)] ?? anyType);
    }
    case part.REFS:
    case part.ARRAYS:
      return parts.map(() => term.parts[1]);
    case part.MAPS:
    case part.SETS:
      return parts.map((_, i) => term.parts[i % term.parts.length]);
    case part.OBJECTS:
      return value.info.nominal.ancestors.has(nominal) ? [] : undefined;
    default:
      return parts.length === term.parts.length ? [...term.parts] : undefined;
  }
}

/** Any function is in any arrow. With `intoCells` a cell must hold the right content now; without, any cell will do. */
export function isIn(value, type: Type, intoCells = false): boolean {
  burn();
  if (type === anyType) return true;
  const clauses = clausesFor(value, type);
  if (clauses) return clauses.some((clause) => isInClause(value, clause, intoCells));
  const withoutLiterals = values.kindOf(value) & (values.FRACTION | values.FOREIGN);
  if (withoutLiterals) return ((resolve(type) as part.Leaf).flags & withoutLiterals) !== 0;
  return isSubtype(constantType(value), type);
}

export function isInClause(value, { positive, negative }: Clause, intoCells = false): boolean {
  if (values.kindOf(value) === values.FUNCTION || (isCell(value) && !intoCells)) return true;
  const parts = partsOf(value);
  const isInTerm = (term) => partTypes(value, parts, term)?.every((type, i) => isIn(parts[i], type, intoCells));
  return positive.every(isInTerm) && !negative.some(isInTerm);
}
