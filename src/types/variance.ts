// Where in a type each of its variables occurs.
import { nodesOf } from "../../runtime/types/bdd.ts";
import { hasVariables, resolve, type Type, type TypeVariable } from "../../runtime/types/index.ts";
import { ARRAYS, ARROWS, REFS } from "../../runtime/types/type.ts";

export const COVARIANT = 1;
export const CONTRAVARIANT = 2;
export const IN_CELL = 4;

export function flipped(position: number): number {
  return position === IN_CELL ? IN_CELL : COVARIANT + CONTRAVARIANT - position;
}

/** For each variable, the bits of all its positions. */
export function positionsIn(root: Type): Map<TypeVariable, number> {
  const positions = new Map<TypeVariable, number>();
  const visited = new Map<Type, number>();
  const visit = (given: Type, position: number): void => {
    const type = resolve(given);
    const before = visited.get(type) ?? 0;
    if (before & position || !hasVariables(type)) return;
    visited.set(type, before | position);
    if (type.form === "split") {
      positions.set(type.variable, (positions.get(type.variable) ?? 0) | position);
      visit(type.inside, position);
      visit(type.outside, position);
      return;
    }
    for (const { term } of type.diagrams.flatMap(nodesOf)) {
      term.parts.forEach((part, i) => {
        if (term.kind === REFS || term.kind === ARRAYS) visit(part, IN_CELL);
        else visit(part, term.kind === ARROWS && i === 0 ? flipped(position) : position);
      });
    }
  };
  visit(root, COVARIANT);
  return positions;
}
