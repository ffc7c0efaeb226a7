// Compares the type that a cell has with one that it is cast to.
import { preview } from "../primitives/show.ts";
import type { Site } from "../program.ts";
import { intersectionOf, isEquivalent, isSubtype } from "../types/index.ts";
import { type ArrayValue, Ref, type Value } from "../values.ts";
import { Mismatch } from "./blame.ts";
import { cached } from "./cached.ts";
import { type CellType, tightened } from "./cells.ts";
import type { CellCheck, Check } from "./check.ts";
import { recordChange } from "./journal.ts";
import { typeOf } from "./type-of.ts";
import { FAILS, POSSIBLE, SATISFIED, type Verdict } from "./verdict.ts";

export type Cell = Ref | ArrayValue;

export function cellMembers(cell: Cell, check: Check): readonly CellCheck[] | undefined {
  return cell instanceof Ref ? check.refs : check.arrays;
}

export function contentsOf(cell: Cell): readonly Value[] {
  return cell instanceof Ref ? [cell.value] : cell;
}

export function tighten(cell: Cell, member: CellCheck, origin: Site): void {
  recordChange(cell, "type", cell.type);
  cell.type = tightened(cell.type, member, origin);
}

/** Whether the cell is known to have one of the types, without asking anything new. */
export function isKnownCell(cell: Cell, check: Check): boolean {
  const { type } = cell;
  const members = cellMembers(cell, check);
  if (type === undefined || members === undefined) return false;
  for (let i = 0; i < members.length; i++) {
    if (type.exact === members[i].content || type.verdicts.get(members[i]) === SATISFIED) return true;
  }
  return false;
}

/** By the cell's type alone: where it is `POSSIBLE`, the content has the last word. */
export function cellVerdict(type: CellType | undefined, member: CellCheck): Verdict {
  if (!type) return POSSIBLE;
  return cached(type.verdicts, member, () => {
    const known = intersectionOf(type.bounds.map((bound) => typeOf(bound.check)));
    const wanted = typeOf(member.content);
    // Code that knows the exact type writes without checks, so that type can change no more.
    if (type.exact) return (member.exact ? isEquivalent : isSubtype)(known, wanted) ? SATISFIED : FAILS;
    if (member.exact) return isSubtype(wanted, known) ? POSSIBLE : FAILS;
    return isSubtype(known, wanted) ? SATISFIED : POSSIBLE;
  });
}

/** For a cell whose type rules `check` out. */
export function cellMismatch(cell: Cell, check: Check): Mismatch {
  const { exact, bounds } = cell.type as CellType;
  const type = bounds.map((bound) => bound.check.text).join(" and ");
  return new Mismatch(
    check.text,
    `${preview(cell)}, ${exact ? "whose content type is already" : "which can only hold"} ${type}`,
    bounds.map((bound) => ({ message: `the cell was given the content type ${bound.check.text}`, site: bound.origin })),
  );
}
