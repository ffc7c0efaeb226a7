// Small operations on data that generated code calls by name.
import { type CellType, castWrite } from "../casts/index.ts";
import { isCatchable } from "../failure.ts";
import type { Site } from "../program.ts";
import { type ArrayValue, type ClassInfo, kindOf, OBJECT, type Ref, type Value } from "../values.ts";

/** Gives a new cell its type. */
export function adopt(cell: Ref | ArrayValue, type: CellType | undefined): Value {
  cell.type ??= type;
  return cell;
}

/** What may be stored when `value` is written to the cell. */
export function admitted({ type }: Ref | ArrayValue, value: Value, site: Site): Value {
  return type === undefined || kindOf(value) & type.kinds ? value : castWrite(value, type, site);
}

/** `shared` holds a mark for each type that the class is below, and the methods that are used as values. */
export function objectClass(made: { prototype: object }, info: ClassInfo, shared: object): void {
  Object.assign(made.prototype, { kind: OBJECT, info }, shared);
}

/** A `try` sees neither `Exit` nor a fault in Venn itself. */
export function catchable(thrown: unknown): unknown {
  if (isCatchable(thrown)) return thrown;
  throw thrown;
}
