// The part of a type that JavaScript sees as primitives.
import { clausesOf } from "../../runtime/types/bdd.ts";
import { hasName, listedNames } from "../../runtime/types/names.ts";
import { rangesOf } from "../../runtime/types/points.ts";
import { ATOMS, INTS, type Leaf, OBJECTS, STRINGS } from "../../runtime/types/type.ts";
import { BIGINT, FALSE, FOREIGN, FRACTION, TRUE, UNIT } from "../../runtime/values.ts";
import { stringLiteral } from "./names.ts";

/** More integers than this are written `number`. */
const MAX_LISTED_INTS = 8;

/** As `Any` and `~Int` are. Only a complement holds objects of every class, which have no name together. */
export function isAlmostAnything({ diagrams }: Leaf): boolean {
  return clausesOf(diagrams[OBJECTS]).some(({ positive }) => positive.length === 0);
}

/** The type's numbers, if they are few. */
export function listedInts({ flags, points }: Leaf): number[] | undefined {
  const ranges = rangesOf(points[INTS]);
  const count = ranges.reduce((sum, [low, high]) => sum + high - low + 1, 0);
  if (flags & FRACTION || count > MAX_LISTED_INTS) return undefined;
  return ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, i) => low + i));
}

/** The members of a union. */
export function constantsIn(leaf: Leaf): string[] {
  const { flags, points } = leaf;
  const names = [...listedNames(points[STRINGS]), ...listedNames(points[ATOMS]).filter((name) => name !== "null")];
  const booleans = [...(flags & TRUE ? ["true"] : []), ...(flags & FALSE ? ["false"] : [])];
  return [
    ...(listedInts(leaf)?.map(String) ?? ["number"]),
    ...(flags & BIGINT ? ["bigint"] : []),
    ...(points[STRINGS].first || points[ATOMS].first ? ["string"] : names.map(stringLiteral)),
    ...(booleans.length === 2 ? ["boolean"] : booleans),
    ...(hasName(points[ATOMS], "null") ? ["null"] : []),
    ...(flags & UNIT ? ["undefined"] : []),
    // Anything but null and undefined can come in as a Foreign.
    ...(flags & FOREIGN ? ["{}"] : []),
  ];
}
