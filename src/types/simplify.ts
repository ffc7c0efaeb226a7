// Equivalent types that read better. These cost too much for anything but printing.
import { ALWAYS, bddUnionOf, clausesOf, NEVER, someClause } from "../../runtime/types/bdd.ts";
import {
  anyListType,
  difference,
  emptyType,
  intersectionOf,
  isSubtype,
  isTestable,
  listType,
  type Type,
  union,
  unionOf,
} from "../../runtime/types/index.ts";
import { typeOfTerm } from "../../runtime/types/term.ts";
import { CONSES, diagramType, type Leaf, leafOf, OBJECTS } from "../../runtime/types/type.ts";
import { NIL } from "../../runtime/values.ts";
import { inhabitedMembers } from "./narrow.ts";
import { elementOf } from "./project.ts";
import { widestLeaf } from "./variables.ts";

/** Each member is compared with each other, in unions up to this size. */
const MAX_COMPARED = 16;

export function isUnionOfTerms({ diagrams }: Leaf): boolean {
  return diagrams.flatMap(clausesOf).every(({ positive, negative }) => positive.length <= 1 && negative.length === 0);
}

/** Whether it has nearly all objects, which only a complement can say. */
export function isComplement(type: Type): boolean {
  return someClause(widestLeaf(type).diagrams[OBJECTS], ({ positive }) => positive.length === 0);
}

/** The type as the union of what is testable, and so can be written as a complement, and of the other members. */
export function testableAndRest(type: Leaf): [testable: Type, rest: Type] {
  if (isTestable(type)) return [type, emptyType];
  const members = type.diagrams.flatMap((diagram, kind) =>
    clausesOf(diagram).map(({ positive, negative }) => {
      const within = intersectionOf([diagramType(kind, ALWAYS), ...positive.map(typeOfTerm)]);
      return difference(within, unionOf(negative.map(typeOfTerm)));
    }),
  );
  const testable = unionOf([leafOf(type.flags, type.points), ...members.filter(isTestable)]);
  return [testable, unionOf(members.filter((member) => !isTestable(member)))];
}

/** `List(A) & List(B)` is `List(A & B)`, though only its meaning says so. */
export function withPlainLists(type: Leaf): Leaf {
  if (!(type.flags & NIL) || type.diagrams[CONSES] === NEVER) return type;
  const list = listType(elementOf(type));
  return isSubtype(list, type) ? (union(difference(type, anyListType), list) as Leaf) : type;
}

/** Without the members that another member includes, as `(Int, Int)` does `(1, 2)`. */
export function withoutRepeats(type: Leaf): Leaf {
  const diagrams = type.diagrams.map((diagram) => {
    if (diagram.either === undefined || diagram.either === NEVER) return diagram;
    const { terms, rest } = inhabitedMembers(diagram);
    if (terms.length > MAX_COMPARED) return diagram;
    const kept = new Set(terms.map(({ term }) => typeOfTerm(term)));
    for (const member of kept) {
      if ([...kept].some((other) => other !== member && isSubtype(member, other))) kept.delete(member);
    }
    return bddUnionOf([rest, ...[...kept].map(({ diagrams }) => diagrams[diagram.term.kind])]);
  });
  return leafOf(type.flags, type.points, diagrams);
}
