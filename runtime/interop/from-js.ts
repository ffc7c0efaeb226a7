// Copies a JavaScript value into Venn, checking it on the way. The type says what a value becomes: an array may be
// a list, a tuple or an array, and a string an atom. The members of a union are tried in turn, and each object is
// converted once for each check, so that costs no more than one pass for each.
import { Mismatch } from "../casts/blame.ts";
import { cached } from "../casts/cached.ts";
import { tightened } from "../casts/cells.ts";
import type { Check, RecordCheck } from "../casts/check.ts";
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
  shapeOf,
  TUPLE,
  tupleOf,
  type Value,
} from "../values.ts";
import { ANYTHING, type Boundary } from "./boundary.ts";
import { type JsFunction, vennBehind } from "./identities.ts";
import { isPlainObject, Misfit, misfitFailure } from "./misfit.ts";
import { functionFromJs } from "./natives.ts";

type Wrong = Misfit | Mismatch;
type Converted = Value | Wrong;
type Fields = Record<string, unknown>;

export function isWrong(converted: Converted): converted is Wrong {
  return converted instanceof Misfit || converted instanceof Mismatch;
}

/** `subject` names the value in an error. `self` is the `this` of a function. */
export function fromJs(raw: unknown, check: Check, boundary: Boundary, subject: string, self?: unknown): Value {
  const converted = tryFromJs(raw, check, boundary, self);
  if (isWrong(converted)) throw misfitFailure(converted, check, subject, boundary);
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

const ANY_RECORD: RecordCheck = { fields: [], others: "any" };

class Importer {
  private readonly converted = new Map<Check, Map<object, Converted>>();

  constructor(private readonly boundary: Boundary) {}

  *convert(raw: object, check: Check): Nested<Converted> {
    const known = cached(this.converted, check, () => new Map());
    if (known.has(raw)) return known.get(raw);
    // Only a cycle can see this entry.
    known.set(raw, new Misfit(raw, check, " that contains itself; only a Foreign can be cyclic"));
    const wrong: Wrong[] = [];
    for (const attempt of this.attempts(raw, check)) {
      const result = yield* attempt;
      if (isWrong(result)) wrong.push(result);
      else {
        known.set(raw, result);
        return result;
      }
    }
    const foreign = namesForeign(check) || (check.kinds & FOREIGN && !Array.isArray(raw) && !isPlainObject(raw));
    const outcome = foreign ? new Foreign(raw) : wrong.length === 1 ? wrong[0] : new Misfit(raw, check);
    known.set(raw, outcome);
    return outcome;
  }

  /** The ways in which the object might be read, the likeliest first. None has started. */
  private attempts(raw: object, check: Check): Nested<Converted>[] {
    const { kinds } = check;
    if (Array.isArray(raw)) {
      const lists = kinds & (NIL | CONS) || check.conses ? [this.list(raw, check)] : [];
      if ((kinds & (NIL | CONS)) === (NIL | CONS)) return lists;
      const whole = kinds & TUPLE || (check.tuplesExcept && !check.tuplesExcept.includes(raw.length));
      const sized = whole && raw.length > 1 ? [raw.map(() => ANYTHING)] : (check.tuples ?? []);
      const tuples = this.tagged(
        sized.filter((items) => items.length === raw.length),
        (items) => items.map((item, i) => [raw[i], item]),
      );
      const arrays = kinds & ARRAY ? [undefined] : (check.arrays ?? []);
      return [
        ...lists,
        ...tuples.map((items) => this.tuple(raw, check, items)),
        ...arrays.map((cell) => this.array(raw, check, cell)),
      ];
    }
    // Under `?`, only plain objects are data.
    const whole = kinds & FOREIGN && !isPlainObject(raw) ? 0 : kinds;
    if (raw instanceof Map) {
      const members = whole & MAP ? [[ANYTHING, ANYTHING] as const] : (check.maps ?? []);
      return members.map(([key, value]) => this.collection(raw, check, key, value));
    }
    if (raw instanceof Set) {
      return (whole & SET ? [ANYTHING] : (check.sets ?? [])).map((key) => this.collection(raw, check, key));
    }
    const records = this.tagged(whole & RECORD ? [ANY_RECORD] : (check.records ?? []), ({ fields }) =>
      fields.filter((field) => !field.optional).map((field) => [(raw as Fields)[field.label], field.check]),
    );
    return records.map((record) => this.record(raw as Fields, check, record));
  }

  /** Leaves out the members whose tags are wrong, so that an error is about the one that was meant. */
  private tagged<M>(members: readonly M[], partsOf: (member: M) => [unknown, Check][]): readonly M[] {
    const suits = ([raw, check]: [unknown, Check]): boolean =>
      !isTag(check) || isData(raw) || !isWrong(convertLeaf(raw, check, this.boundary));
    return members.length < 2 ? members : members.filter((member) => partsOf(member).every(suits));
  }

  private *items(raw: unknown[], check: Check, checkAt: (index: number) => Check, into: Value[]): Nested<Converted> {
    for (let i = 0; i < raw.length; i++) {
      const item = raw[i];
      const value = isData(item) ? yield this.convert(item, checkAt(i)) : convertLeaf(item, checkAt(i), this.boundary);
      if (isWrong(value)) return new Misfit(raw, check, "", [`[${i}]`, value]);
      into.push(value);
    }
    return into;
  }

  private *tuple(raw: unknown[], check: Check, checks: readonly Check[]): Nested<Converted> {
    const items = yield* this.items(raw.slice(0, checks.length), check, (i) => checks[i], []);
    return isWrong(items) ? items : tupleOf(items as Value[]);
  }

  private *array(raw: unknown[], check: Check, cell: NonNullable<Check["arrays"]>[0] | undefined): Nested<Converted> {
    const array: ArrayValue = [];
    if (cell) array.type = tightened(undefined, cell, this.boundary.origin);
    return yield* this.items(raw, check, () => cell?.content ?? ANYTHING, array);
  }

  /** Goes forward while the heads fit, and back to the last cell with an untried member when they do not. */
  private *list(raw: unknown[], check: Check): Nested<Converted> {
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

  /** An object of a class gives its listed fields, even inherited ones. An `undefined` field may count as absent. */
  private *record(raw: Fields, check: Check, { fields, others }: RecordCheck): Nested<Converted> {
    const parts = new Map<string, [unknown, Check]>();
    const listed = new Set(fields.map((field) => field.label));
    for (const { label, check: field, optional } of fields) {
      const present = Object.hasOwn(raw, label) || (label in raw && !(label in Object.prototype));
      const item = present ? raw[label] : undefined;
      if (item !== undefined || (passes(undefined, field) && (present || !optional))) parts.set(label, [item, field]);
      else if (!optional) return new Misfit(raw, check, `, which has no field ${showLabel(label)}`);
    }
    const extra = others === "any" && !isPlainObject(raw) ? [] : Object.keys(raw).filter((key) => !listed.has(key));
    if (others === "some" && extra.length === 0) return new Misfit(raw, check);
    for (const label of extra) {
      if (others !== "none") parts.set(label, [raw[label], ANYTHING]);
      else if (raw[label] !== undefined) {
        return new Misfit(raw, check, `, which has the unexpected field ${showLabel(label)}`);
      }
    }
    const labels = [...parts.keys()].sort();
    const values: Value[] = [];
    for (const label of labels) {
      const [item, field] = parts.get(label) as [unknown, Check];
      const value = isData(item) ? yield this.convert(item, field) : convertLeaf(item, field, this.boundary, raw);
      if (isWrong(value)) return new Misfit(raw, check, "", [`.${showLabel(label)}`, value]);
      values.push(value);
    }
    return recordOf(shapeOf(labels), values);
  }
}
