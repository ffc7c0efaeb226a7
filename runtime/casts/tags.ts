// Finds the members of a tagged union that a value could be, without trying each.
import { atom, FALSE, type FieldKey, TRUE, type Value } from "../values.ts";
import { cached } from "./cached.ts";
import type { Check, RecordCheck } from "./check.ts";

export type Product = readonly Check[] | RecordCheck;
type Position = number | FieldKey;

export interface TagIndex {
  readonly position: Position;
  readonly byTag: ReadonlyMap<Value, readonly Product[]>;
  /** The members that have no tag at the position. They are in every list of `byTag` too. */
  readonly untagged: readonly Product[];
}

/** The members that have `tag` at the index's position, or no tag there. */
export function withTag<P extends Product>({ byTag, untagged }: TagIndex, tag: Value): readonly P[] {
  return (byTag.get(tag) ?? untagged) as readonly P[];
}

/** The constants that pass, if there are only a few. */
function tagsOf(check: Check): Value[] | undefined {
  const { kinds, ints = [], strings, atoms } = check;
  const compound = check.tuples ?? check.tuplesExcept ?? check.conses ?? check.records;
  const collection = check.maps ?? check.sets ?? check.differences;
  if (compound || collection || check.objects || check.higherOrder || kinds & ~(TRUE | FALSE)) return undefined;
  if (strings?.excluded || atoms?.excluded || ints.some(([low, high]) => low < high)) return undefined;
  return [
    ...ints.map(([low]) => low),
    ...(strings?.names ?? []),
    ...[...(atoms?.names ?? [])].map(atom),
    ...[true, false].filter((bool) => kinds & (bool ? TRUE : FALSE)),
  ];
}

/** Chooses the position that leaves the fewest members to try in the worst case. */
export function indexTags(members: readonly Product[]): TagIndex {
  const columns = new Map<Position, Map<Product, Value[]>>();
  for (const member of members) {
    const parts: Iterable<[Position, Check]> =
      "fields" in member
        ? member.fields.filter((field) => !field.optional).map((field) => [`$${field.label}`, field.check])
        : member.entries();
    for (const [position, check] of parts) {
      const tags = tagsOf(check);
      if (tags) cached(columns, position, () => new Map()).set(member, tags);
    }
  }
  let best: TagIndex = { position: 0, byTag: new Map(), untagged: members };
  let fewest = members.length;
  for (const [position, column] of columns) {
    const untagged = members.filter((member) => !column.has(member));
    const byTag = new Map<Value, Product[]>();
    let most = 0;
    for (const [member, tags] of column) {
      for (const tag of tags) most = Math.max(most, cached(byTag, tag, () => [...untagged]).push(member));
    }
    if (most < fewest) [best, fewest] = [{ position, byTag, untagged }, most];
  }
  return best;
}
