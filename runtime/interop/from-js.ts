// Copies a JavaScript value into Venn, checking it on the way. The type says what a value becomes: an array may be
// a list, a tuple or an array, and a string an atom. The members of a union are tried in turn, and each object is
// converted once for each check, so that costs no more than one pass for each.
import { Mismatch } from "../casts/blame.ts";
import { cached } from "../casts/cached.ts";
import { tightened } from "../casts/cells.ts";
import type { CellCheck, Check, RecordCheck } from "../casts/check.ts";
import { functionMembers } from "../casts/function-types.ts";
import { castHigherOrder } from "../casts/higher-order.ts";
import { type Nested, runNested } from "../casts/nested.ts";
import { inNames, passes } from "../casts/passes.ts";
import { collectionOf } from "../primitives/collection.ts";
import { preview, showLabel } from "../primitives/show.ts";
import {
  ARRAY,
  type ArrayValue,
  ATOM,
  atom,
  CONS,
  FOREIGN,
  Foreign,
  FUNCTION,
  listOf,
  MAP,
  NIL,
  OBJECT,
  RECORD,
  recordOf,
  SET,
  TUPLE,
  tupleOf,
  type Value,
} from "../values.ts";
import { ANYTHING, type Boundary } from "./boundary.ts";
import { type Fields, readFields, shapeOfFields } from "./fields.ts";
import { type JsFunction, vennBehind } from "./identities.ts";
import { isPlainObject, Misfit, misfitFailure } from "./misfit.ts";
import { functionFromJs } from "./natives.ts";

type Wrong = Misfit | Mismatch;
type Converted = Value | Wrong;

export function isWrong(converted: Converted): converted is Wrong {
  return converted instanceof Misfit || converted instanceof Mismatch;
}

/** `subject` says in an error what the value is to the boundary. `self` is the `this` of a function. */
export function fromJs(raw: unknown, check: Check, boundary: Boundary, subject: string, self?: unknown): Value {
  const converted = tryFromJs(raw, check, boundary, self);
  if (isWrong(converted)) throw misfitFailure(converted, check, `${subject} of ${boundary.name}`, boundary);
  return converted;
}

export function tryFromJs(raw: unknown, check: Check, boundary: Boundary, self?: unknown): Converted {
  if (isData(raw)) return runNested(new Importer(boundary).convert(raw, check));
  return convertLeaf(raw, check, boundary, self);
}

function isData(raw: unknown): raw is object {
  return typeof raw === "object" && raw !== null && !vennBehind.has(raw);
}

/** Whether the type names `Foreign`, as against holding it as `?` and `~Int` do. Then any value can be one. */
function namesForeign(check: Check): boolean {
  return (check.kinds & (FOREIGN | OBJECT)) === FOREIGN && !check.objects?.some(({ all }) => all.length === 0);
}

function convertLeaf(raw: unknown, check: Check, boundary: Boundary, self?: unknown): Converted {
  if (raw === null) return passes(atom("null"), check) ? atom("null") : new Misfit(raw, check);
  if (typeof raw === "object" || typeof raw === "function") {
    const behind = vennBehind.get(raw);
    if (behind && !(namesForeign(check) && !check.higherOrder && !passes(behind, check))) {
      return castHigherOrder(behind, check, boundary.site, boundary.origin);
    }
    if (!behind && (check.kinds & FUNCTION || check.functions)) {
      if (check.kinds & FUNCTION || functionMembers(check).length === 1) {
        return functionFromJs(raw as JsFunction, self, check, boundary);
      }
      return new Misfit(raw, check, ", which is ambiguous: it could be more than one of these; declare just one");
    }
  } else if (typeof raw === "symbol") {
    if (check.kinds & FOREIGN) return new Foreign(raw);
  } else if (passes(raw as Value, check)) return raw as Value;
  else if (typeof raw === "string" && raw !== "null" && (check.kinds & ATOM || inNames(raw, check.atoms))) {
    // `~String` holds every atom, and is still no place for a string.
    if (!(check.kinds & ATOM && check.kinds & OBJECT)) return atom(raw);
  }
  return raw !== undefined && namesForeign(check) ? new Foreign(raw) : new Misfit(raw, check);
}

function isTag(check: Check): boolean {
  return check.kinds === 0 && !!(check.atoms ?? check.strings) && !(check.tuples ?? check.records ?? check.conses);
}

/** `A`, if the check's lists are just those of `List(A)`. */
function elementOf(check: Check): Check | undefined {
  const isUniform = ({ kinds, conses }: Check): boolean => (kinds & (NIL | CONS)) === NIL && conses?.length === 1;
  if (!isUniform(check)) return undefined;
  const [[head, tail]] = check.conses ?? [];
  return isUniform(tail) && tail.conses?.[0][0] === head && tail.conses[0][1] === tail ? head : undefined;
}

const ANY_RECORD: RecordCheck = { fields: [], others: "any" };

class Importer {
  /** `null` while the object is being converted, so only a cycle meets that. */
  private readonly converted = new Map<Check, Map<object, { outcome: Converted } | null>>();

  constructor(private readonly boundary: Boundary) {}

  *convert(raw: object, check: Check): Nested<Converted> {
    const known = cached(this.converted, check, () => new Map());
    const before = known.get(raw);
    if (before === null) return new Misfit(raw, check, " that contains itself; only a Foreign can be cyclic");
    if (before) return before.outcome;
    known.set(raw, null);
    const wrong: Wrong[] = [];
    for (const attempt of this.attempts(raw, check)) {
      const result = yield* attempt;
      if (isWrong(result)) wrong.push(result);
      else {
        known.set(raw, { outcome: result });
        return result;
      }
    }
    const foreign = namesForeign(check) || (check.kinds & FOREIGN && !Array.isArray(raw) && !isPlainObject(raw));
    const outcome = foreign ? new Foreign(raw) : wrong.length === 1 ? wrong[0] : new Misfit(raw, check);
    known.set(raw, { outcome });
    return outcome;
  }

  /** The ways in which the object might be read, the likeliest first. None has started. */
  private attempts(raw: object, check: Check): Nested<Converted>[] {
    const { kinds } = check;
    if (Array.isArray(raw)) {
      if ((kinds & (NIL | CONS)) === (NIL | CONS)) return [this.items(raw, check, () => ANYTHING, listOf)];
      const lists = kinds & (NIL | CONS) || check.conses ? [this.list(raw, check)] : [];
      if (!(kinds & (TUPLE | ARRAY) || check.tuples || check.tuplesExcept || check.arrays)) return lists;
      const whole = kinds & TUPLE || (check.tuplesExcept && !check.tuplesExcept.includes(raw.length));
      const sized = whole && raw.length > 1 ? [raw.map(() => ANYTHING)] : (check.tuples ?? []);
      const tuples = this.tagged(
        sized.filter((items) => items.length === raw.length),
        (items) => items.map((item, i) => [raw[i], item]),
      );
      const arrays = kinds & ARRAY ? [undefined] : (check.arrays ?? []);
      return [
        ...lists,
        ...tuples.map((items) => this.items(raw, check, (i) => items[i], tupleOf, items.length)),
        ...arrays.map((cell) => this.array(raw, check, cell)),
      ];
    }
    // Under `?`, only plain objects are data.
    const whole = kinds & FOREIGN && !isPlainObject(raw) ? 0 : kinds;
    if (raw instanceof Map || raw instanceof Set) {
      const maps = whole & MAP ? [[ANYTHING, ANYTHING] as const] : (check.maps ?? []);
      const sets = whole & SET ? [ANYTHING] : (check.sets ?? []);
      const differences = kinds & FOREIGN ? [] : (check.differences ?? []);
      return [
        ...(raw instanceof Map
          ? maps.map(([key, value]) => this.collection(raw, check, key, value))
          : sets.map((key) => this.collection(raw, check, key))),
        ...differences.map(([within, without]) => this.difference(raw, check, within, without)),
      ];
    }
    const records = this.tagged(whole & RECORD ? [ANY_RECORD] : (check.records ?? []), ({ fields }) =>
      fields.filter((field) => !field.optional).map((field) => [(raw as Fields)[field.label], field.check]),
    );
    return records.map((record) => this.record(raw as Fields, check, record));
  }

  private *difference(raw: object, check: Check, within: Check, without: Check): Nested<Converted> {
    const value = yield this.convert(raw, within);
    return isWrong(value) || passes(value, without) ? new Misfit(raw, check) : value;
  }

  /** Leaves out the members whose tags are wrong, so that an error is about the one that was meant. */
  private tagged<M>(members: readonly M[], partsOf: (member: M) => [unknown, Check][]): readonly M[] {
    const suits = ([raw, check]: [unknown, Check]): boolean =>
      !isTag(check) || isData(raw) || !isWrong(convertLeaf(raw, check, this.boundary));
    return members.length < 2 ? members : members.filter((member) => partsOf(member).every(suits));
  }

  /** The length is read once, since reading an item may run code that changes it. */
  private *items(
    raw: unknown[],
    check: Check,
    checkAt: (index: number) => Check,
    make: (items: Value[]) => Value,
    length = raw.length,
  ): Nested<Converted> {
    const values: Value[] = [];
    for (let i = 0; i < length; i++) {
      const item = raw[i];
      const value = isData(item) ? yield this.convert(item, checkAt(i)) : convertLeaf(item, checkAt(i), this.boundary);
      if (isWrong(value)) return new Misfit(raw, check, "", [`[${i}]`, value]);
      values.push(value);
    }
    return make(values);
  }

  private array(raw: unknown[], check: Check, cell: CellCheck | undefined): Nested<Converted> {
    const typed = (array: ArrayValue): Value => {
      if (cell) array.type = tightened(undefined, cell, this.boundary.origin);
      return array;
    };
    return this.items(raw, check, () => cell?.content ?? ANYTHING, typed);
  }

  private list(raw: unknown[], check: Check): Nested<Converted> {
    const element = elementOf(check);
    return element ? this.items(raw, check, () => element, listOf) : this.irregularList(raw, check);
  }

  /** Goes forward while the heads fit, and back to the last cell with an untried member when they do not. */
  private *irregularList(raw: unknown[], check: Check): Nested<Converted> {
    const heads: Value[] = [];
    const checks = [check];
    const tried = [0];
    const deadEnds = new Map<Check, Set<number>>();
    let furthest: [index: number, wrong: Wrong] | undefined;
    while (checks.length > 0) {
      const index = checks.length - 1;
      const rest = checks[index];
      if (index >= raw.length && rest.kinds & NIL) return listOf(heads.slice(0, index));
      const members = rest.kinds & CONS ? [[ANYTHING, ANYTHING]] : (rest.conses ?? []);
      const member = index < raw.length && !deadEnds.get(rest)?.has(index) ? members[tried[index]++] : undefined;
      if (!member) {
        cached(deadEnds, rest, () => new Set()).add(index);
        checks.pop();
        continue;
      }
      const item = raw[index];
      const head = isData(item) ? yield this.convert(item, member[0]) : convertLeaf(item, member[0], this.boundary);
      if (!isWrong(head)) {
        heads[index] = head;
        tried[checks.push(member[1]) - 1] = 0;
      } else if (members.length === 1 && index >= (furthest?.[0] ?? 0)) furthest = [index, head];
    }
    return new Misfit(raw, check, "", furthest && [`[${furthest[0]}]`, furthest[1]]);
  }

  private *collection(
    raw: Map<unknown, unknown> | Set<unknown>,
    check: Check,
    keyCheck: Check,
    valueCheck?: Check,
  ): Nested<Converted> {
    const entries: [Value, Value][] = [];
    for (const [rawKey, item] of raw.entries()) {
      const key = isData(rawKey) ? yield this.convert(rawKey, keyCheck) : convertLeaf(rawKey, keyCheck, this.boundary);
      if (isWrong(key)) return new Misfit(raw, check, "", [".<key>", key]);
      let value: Converted;
      if (valueCheck) {
        value = isData(item) ? yield this.convert(item, valueCheck) : convertLeaf(item, valueCheck, this.boundary);
      }
      if (isWrong(value)) return new Misfit(raw, check, "", [`[${preview(key)}]`, value]);
      entries.push([key, value]);
    }
    return collectionOf(valueCheck ? MAP : SET, entries);
  }

  private *record(raw: Fields, check: Check, member: RecordCheck): Nested<Converted> {
    const fields = readFields(raw, check, member);
    if (fields instanceof Misfit) return fields;
    const values: Value[] = [];
    for (let i = 0; i < fields.length; i++) {
      const { label, item, check: field } = fields[i];
      const value = isData(item) ? yield this.convert(item, field) : convertLeaf(item, field, this.boundary, raw);
      if (isWrong(value)) return new Misfit(raw, check, "", [`.${showLabel(label)}`, value]);
      values.push(value);
    }
    return recordOf(shapeOfFields(fields, member), values);
  }
}
