// One view of all immutable containers: the members of a check's union that a container could be, each as the
// container's items side by side with the checks that they must pass.
import {
  Branch,
  Collection,
  Cons,
  type FieldKey,
  kindOf,
  MAP,
  Pair,
  RECORD,
  type RecordValue,
  type Shape,
  SUBTRIE,
  Triple,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";
import { cached } from "./cached.ts";
import { type Check, newCheck, type RecordCheck } from "./check.ts";
import { indexTags, withTag } from "./tags.ts";

/** A value, or a node of a map or set. */
export type Part = Value | Branch;

/** What has a `passed` field. */
export type Container = Tuple | Cons | RecordValue | Branch;

export interface Member {
  readonly items: readonly Part[];
  /** An item that has no check may be anything. */
  readonly checks: readonly (Check | undefined)[];
}

/** A record type laid over one shape. */
export interface Layout {
  readonly shape: Shape;
  /** For each of the shape's labels. */
  readonly checks: readonly (Check | undefined)[];
  readonly missing?: string;
  readonly unexpected?: string;
  readonly fits: boolean;
}

/** A trie node counts as a record. */
export function kindOfPart(part: Part): number {
  return kindOf(part as Value);
}

const layouts = new WeakMap<RecordCheck, Map<Shape, Layout>>();

export function layoutOf(record: RecordCheck, shape: Shape): Layout {
  if (record.lastLayout?.shape !== shape) record.lastLayout = layouts.get(record)?.get(shape) ?? layOut(record, shape);
  return record.lastLayout;
}

function layOut(record: RecordCheck, shape: Shape): Layout {
  const { labels } = shape;
  const listed = new Map(record.fields.map((field) => [field.label, field.check]));
  const present = new Set(labels);
  const missing = record.fields.find((field) => !field.optional && !present.has(field.label))?.label;
  const other = labels.find((label) => !listed.has(label));
  const unexpected = record.others === "none" ? other : undefined;
  const fits = (missing ?? unexpected) === undefined && (record.others !== "some" || other !== undefined);
  const layout = { shape, checks: labels.map((label) => listed.get(label)), missing, unexpected, fits };
  cached(layouts, record, () => new Map()).set(shape, layout);
  return layout;
}

const branchChecks = new WeakMap<object, Check>();

/**
 * The check on the nodes of a trie, for one member of a union of maps or sets. It has an id of its own, since a map
 * whose nodes pass different members passes none.
 */
export function branchCheckOf(member: readonly [Check, Check] | Check): Check {
  return branchChecks.get(member) ?? newBranchCheck(member);
}

function newBranchCheck(member: readonly [Check, Check] | Check): Check {
  return cached(branchChecks, member, () => {
    const check = newCheck("");
    if ("id" in member) check.sets = [member];
    else check.maps = [member];
    check.higherOrder = [member].flat().some((part) => part.higherOrder);
    return check;
  });
}

/** The members of `check.records` that have the record's tag. */
export function recordsFor(record: RecordValue, check: Check): readonly RecordCheck[] {
  const { records = [] } = check;
  if (records.length < 2) return records;
  check.recordTags ??= indexTags(records);
  return withTag(check.recordTags, record[check.recordTags.position as FieldKey]);
}

/** The members of `check.tuples` that have the tuple's tag, whatever their length. */
export function tuplesFor(tuple: Tuple, check: Check): readonly (readonly Check[])[] {
  const { tuples = [] } = check;
  if (tuples.length < 2) return tuples;
  check.tupleTags ??= indexTags(tuples);
  const { position } = check.tupleTags;
  const isFirst = position === 0 && (tuple instanceof Pair || tuple instanceof Triple);
  return withTag(check.tupleTags, isFirst ? tuple.first : tuple.items[position as number]);
}

/** Those that have the right size, labels and tag. The kinds that pass whole are the caller's business. */
export function membersFor(part: Part, check: Check): Member[] {
  if (part instanceof Cons) return (check.conses ?? []).map((checks) => ({ items: [part.head, part.tail], checks }));
  if (part instanceof Collection) {
    const members = (part.kind === MAP ? check.maps : check.sets) ?? [];
    return members.map((member) => ({ items: [part.root], checks: [branchCheckOf(member)] }));
  }
  if (part instanceof Branch) {
    const entry = check.maps?.[0] ?? check.sets ?? [];
    const checks = part.slots.map((slot, i) =>
      slot instanceof Branch ? check : slot === SUBTRIE ? undefined : entry[i % 2],
    );
    return [{ items: part.slots as readonly Part[], checks }];
  }
  const kind = kindOf(part);
  if (kind === TUPLE) {
    const { items } = part as Tuple;
    const { tuplesExcept } = check;
    if (tuplesExcept && !tuplesExcept.includes(items.length)) return [{ items, checks: [] }];
    return tuplesFor(part as Tuple, check)
      .filter((checks) => checks.length === items.length)
      .map((checks) => ({ items, checks }));
  }
  if (kind !== RECORD) return [];
  const record = part as RecordValue;
  const items = record.shape.keys.map((key: FieldKey) => record[key]);
  return recordsFor(record, check)
    .map((member) => layoutOf(member, record.shape))
    .filter((layout) => layout.fits)
    .map(({ checks }) => ({ items, checks }));
}
