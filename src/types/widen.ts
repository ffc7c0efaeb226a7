import { ALWAYS, clausesOf, NEVER } from "../../runtime/types/bdd.ts";
import { intersectionOf, listType, resolve, type Type, unionOf } from "../../runtime/types/index.ts";
import { ALL_POINTS, NO_POINTS } from "../../runtime/types/points.ts";
import { termType } from "../../runtime/types/term.ts";
import {
  ATOMS,
  CONSES,
  diagramType,
  type Leaf,
  leafOf,
  NO_DIAGRAMS,
  RECORDS,
  type Resolved,
  TUPLES,
} from "../../runtime/types/type.ts";
import { asking, spendOperation } from "../../runtime/types/work.ts";
import { FALSE, TRUE } from "../../runtime/values.ts";
import { elementOf } from "./project.ts";

/** Literals are written only so deep, and stopping here also ends the walk of a recursive type. */
const MAX_DEPTH = 4;
const WIDENED = [TUPLES, CONSES, RECORDS];

/** A supertype without number, string and Boolean literals or list lengths. Atoms are tags, so they stay. */
export function widen(type: Type): Type {
  return asking(() => widenTo(resolve(type), []));
}

function widenTo(type: Resolved, around: readonly Leaf[]): Type {
  if (type.form === "split" || around.length > MAX_DEPTH || around.includes(type)) return type;
  const { flags, points, diagrams } = type;
  const rest = leafOf(
    flags & (TRUE | FALSE) ? flags | TRUE | FALSE : flags,
    points.map((set, part) => (part === ATOMS || set === NO_POINTS ? set : ALL_POINTS)),
    diagrams === NO_DIAGRAMS ? diagrams : diagrams.map((diagram, kind) => (WIDENED.includes(kind) ? NEVER : diagram)),
  );
  if (diagrams === NO_DIAGRAMS) return rest;
  spendOperation();
  const inner = (part: Type): Type => widenTo(resolve(part), [...around, type]);
  const members: Type[] = diagrams[CONSES] === NEVER ? [rest] : [rest, listType(inner(elementOf(type)))];
  for (const kind of [TUPLES, RECORDS]) {
    for (const { positive } of clausesOf(diagrams[kind])) {
      const terms = positive.map(({ parts, detail }) => termType(kind, parts.map(inner), detail));
      members.push(terms.length === 0 ? diagramType(kind, ALWAYS) : intersectionOf(terms));
    }
  }
  return unionOf(members);
}
