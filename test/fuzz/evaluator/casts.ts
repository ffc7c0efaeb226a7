// Casts as the language defines them, with nothing merged or remembered: a function gets one more wrapper each time.
import { Failure } from "../../../runtime/failure.ts";
import { Fn } from "../../../runtime/functions.ts";
import { mapOfList, setOfList } from "../../../runtime/primitives/collections.ts";
import * as types from "../../../runtime/types/index.ts";
import { type Arrow, arrowOf } from "../../../runtime/types/kinds/arrows.ts";
import * as values from "../../../runtime/values.ts";
import type { Lambda } from "../../../src/cast/tree.ts";
import { arrowsOf } from "../../../src/types/index.ts";
import { burn, clausesFor, isCell, isIn, isInClause, NoVerdict, partsOf, partTypes } from "./membership.ts";

export class Closure extends Fn {
  constructor(
    readonly lambda: Lambda,
    readonly scope,
  ) {
    super();
  }
  get signature() {
    return { identity: this.lambda.header.identity };
  }
  get domain(): types.Type {
    return this.lambda.header.domain?.type ?? types.anyType;
  }
  get arrows(): Arrow[] {
    const members = arrowsOf(this.lambda.header.type);
    return members.length === 1 ? members[0] : [];
  }
}

export class Wrapper extends Fn {
  readonly domain: types.Type;
  constructor(
    readonly inner: Closure | Wrapper,
    readonly arrows: Arrow[],
    readonly site: number,
  ) {
    super();
    this.domain = types.unionOf(arrows.map(({ domain }) => domain));
  }
  get signature() {
    return this.inner.signature;
  }
  get original() {
    return this.inner.original;
  }
}

/** Its content has all the `bounds`. Once it is `exact` there is one, and it changes no more. */
interface CellType {
  readonly exact: boolean;
  readonly bounds: readonly types.Type[];
}

const UNTYPED: CellType = { exact: false, bounds: [] };

export const castError = (site: number) => new Failure("cast_error", "a cast failed", site);

export class Casts {
  /** How many casts ran, and how many of them wrapped a function. */
  readonly counts = { casts: 0, wrappers: 0 };
  private readonly cellTypes = new WeakMap<object, CellType>();
  /** A cast that fails leaves every cell as it was. */
  private undo: (() => void)[] = [];

  constructor(private readonly lazy: boolean) {}

  cast(value, type: types.Type, site: number) {
    if (type === types.anyType) return value;
    this.counts.casts++;
    this.undo = [];
    try {
      if (!isIn(value, type)) throw castError(site);
      return this.convert(value, type, site);
    } catch (thrown) {
      for (const step of this.undo.reverse()) step();
      throw thrown;
    }
  }

  /** Gives a new cell the type `Ref(…)` or `Array(…)`. */
  adopt(cell, type: types.Type | undefined) {
    const term = type && clausesFor(cell, type)[0].positive[0];
    if (term && !this.cellTypes.has(cell)) {
      this.cellTypes.set(cell, { exact: types.isEquivalent(...term.parts), bounds: [term.parts[1]] });
    }
    return cell;
  }

  storable(value, cell, site: number) {
    const { bounds } = this.cellTypes.get(cell) ?? UNTYPED;
    return bounds.reduce((content, bound) => this.cast(content, bound, site), value);
  }

  /** The value has the right shape, so only its functions and cells are left to deal with. */
  private convert(value, type: types.Type, site: number) {
    burn();
    if (types.isTestable(type) || !holdsHigherOrder(value)) return value;
    const members = clausesFor(value, type).filter((clause) => isInClause(value, clause));
    if (members.some(({ positive }) => positive.length === 0)) return value;
    if (value instanceof Fn && isGuaranteed(value.original as Closure, type)) return value;
    if (members.length > 1) throw new NoVerdict("a choice among higher-order alternatives");
    const terms = members[0].positive;
    if (value instanceof Fn) return this.wrap(value, terms.map(arrowOf), site);
    if (isCell(value)) {
      for (const { parts } of terms) this.tighten(value, parts[0], parts[1], site);
      return value;
    }
    const parts = partsOf(value);
    const targets = terms.map((term) => partTypes(value, parts, term));
    const converted = parts.map((part, i) =>
      this.convert(part, types.intersectionOf(targets.map((all) => all[i])), site),
    );
    return rebuild(value, converted);
  }

  private wrap(fn, arrows: Arrow[], site: number) {
    const wrapper = new Wrapper(fn, arrows, site);
    if (!this.lazy && isDoomed(wrapper)) throw castError(site);
    this.counts.wrappers++;
    return wrapper;
  }

  private tighten(cell, write: types.Type, read: types.Type, site: number) {
    const before = this.cellTypes.get(cell) ?? UNTYPED;
    const known = types.intersectionOf(before.bounds);
    const exact = types.isEquivalent(write, read);
    if (!types.isSubtype(write, known)) throw castError(site);
    if ((before.exact || !exact) && types.isSubtype(known, read)) return;
    if (before.exact) throw castError(site);
    this.cellTypes.set(cell, { exact, bounds: exact ? [read] : [...before.bounds, read] });
    this.undo.push(() => this.cellTypes.set(cell, before));
    for (const key of Array.isArray(cell) ? cell.keys() : ["value"]) {
      const content = cell[key];
      if (!isIn(content, read)) throw castError(site);
      cell[key] = this.convert(content, read, site);
      this.undo.push(() => Object.assign(cell, { [key]: content }));
    }
  }
}

export function holdsHigherOrder(value): boolean {
  burn();
  return value instanceof Fn || isCell(value) || partsOf(value).some(holdsHigherOrder);
}

function rebuild(value, parts) {
  switch (values.kindOf(value)) {
    case values.TUPLE:
      return values.tupleOf(parts);
    case values.CONS:
      return new values.Cons(parts[0], parts[1]);
    case values.RECORD:
      return values.recordOf(value.shape, parts);
    case values.SET:
      return setOfList(values.listOf(parts));
    default:
      return mapOfList(values.listOf(parts.flatMap((key, i) => (i % 2 ? [] : [new values.Pair(key, parts[i + 1])]))));
  }
}

/** A function defends itself, so it also has the partial arrow from anything to its results. */
function isGuaranteed({ lambda, arrows }: Closure, type: types.Type): boolean {
  const results = arrows.length > 0 ? types.unionOf(arrows.map(({ result }) => result)) : types.anyType;
  return types.isSubtype(types.intersect(lambda.header.type, types.arrowType(types.anyType, results, true)), type);
}

/** Whether the layers agree on no argument, or on no result for any argument. One that never returns has no say. */
function isDoomed(outermost: Wrapper): boolean {
  const layers = [];
  for (let layer = outermost; layer; layer = layer.inner) if (!types.isEmpty(layer.domain)) layers.push(layer);
  burn(layers.length);
  const arrows = layers.flatMap((layer) => layer.arrows).filter(({ result }) => !types.isEmpty(result));
  let regions = [{ domain: types.intersectionOf(layers.map(({ domain }) => domain)), result: types.anyType }];
  for (const arrow of arrows) {
    regions = regions
      .flatMap(({ domain, result }) => [
        { domain: types.intersect(domain, arrow.domain), result: types.intersect(result, arrow.result) },
        { domain: types.difference(domain, arrow.domain), result },
      ])
      .filter(({ domain, result }) => !types.isEmpty(domain) && !types.isEmpty(result));
  }
  return regions.every(({ domain }) => types.isEmpty(domain));
}
