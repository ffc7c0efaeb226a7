// The type that a ref or array has. Cells are monotonic, as in "Sound Gradual Typing is Nominally Alive and Well" by
// Muehlboeck and Tate: a cast wraps nothing, but tightens the cell's own type for good. Making a typed cell must not
// link the type engine, so the comparisons are in cell-types.ts.
import type { Site } from "../program.ts";
import { ALL_KINDS } from "../values.ts";
import { cached } from "./cached.ts";
import type { CellCheck, Check } from "./check.ts";
import type { Verdict } from "./verdict.ts";

/** A type that the content must have, and the annotation that asked for it. */
export interface Bound {
  readonly check: Check;
  readonly origin: Site;
}

export class CellType {
  /** The kinds of value that can be written with no further check. */
  readonly kinds: number;
  readonly verdicts = new WeakMap<CellCheck, Verdict>();
  /** This type with one more bound, by that bound as a type of its own. */
  readonly narrower = new WeakMap<CellType, CellType>();

  /** `exact` is the content type itself, once that is known; it is then the only bound. */
  constructor(
    readonly exact: Check | undefined,
    readonly bounds: readonly Bound[],
  ) {
    this.kinds = bounds.reduce((kinds, bound) => kinds & bound.check.kinds, ALL_KINDS);
  }
}

const cellTypes = new WeakMap<CellCheck, Map<Site, CellType>>();

/** What a cell's type becomes when it is cast to `cell`, which is below what it was, or may be. */
export function tightened(type: CellType | undefined, cell: CellCheck, origin: Site): CellType {
  if (cell.lastType?.bounds[0].origin !== origin) cell.lastType = boundedBy(cell, origin);
  const alone = cell.lastType;
  if (!type || cell.exact) return alone;
  return type.narrower.get(alone) ?? withBound(type, alone);
}

function withBound(type: CellType, alone: CellType): CellType {
  return cached(type.narrower, alone, () => new CellType(undefined, [...type.bounds, ...alone.bounds]));
}

function boundedBy(cell: CellCheck, origin: Site): CellType {
  const { content, exact } = cell;
  const byOrigin = cached(cellTypes, cell, () => new Map());
  return cached(byOrigin, origin, () => new CellType(exact ? content : undefined, [{ check: content, origin }]));
}

/** The type of a new cell. `check` is `Ref(…)` or `Array(…)`. */
export function cellTypeOf(check: Check, origin: Site): CellType | undefined {
  const cell = (check.refs ?? check.arrays)?.[0];
  return cell && tightened(undefined, cell, origin);
}
