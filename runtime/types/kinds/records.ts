// Records, as Frisch's functions from labels that are constant almost everywhere.
//
// A clause is a product with a side for each label that it names, holding `ABSENT` where the field may be missing.
// One last side stands for all other labels together: `ABSENT` when there are none, any value when there are some.
import { difference, union } from "../algebra.ts";
import { anyRecordType, anyType, emptyType } from "../basic.ts";
import { type Bdd, type Clause, clausesOf } from "../bdd.ts";
import { isDisjoint } from "../emptiness.ts";
import { type Term, termType } from "../term.ts";
import { ABSENT, leafOf, RECORDS, type Type } from "../type.ts";
import { spend } from "../work.ts";
import { type Box, boxesOf, meetOf, type Product } from "./products.ts";

export interface Field {
  readonly label: string;
  readonly type: Type;
  readonly optional?: boolean;
}

/** Records with nothing taken away. */
export interface Row {
  /** Sorted by label. */
  readonly fields: readonly Required<Field>[];
  /** Whether there are fields besides. */
  readonly others: "none" | "any" | "some";
}

interface RecordProduct extends Product {
  readonly labels: readonly string[];
}

/** An `open` record may have more fields. */
export function recordType(fields: readonly Field[], open: boolean): Type {
  if (open && fields.length === 0) return anyRecordType;
  const sorted = fields.toSorted((a, b) => (a.label < b.label ? -1 : 1));
  return termType(
    RECORDS,
    sorted.map(({ type }) => type),
    { labels: sorted.map(({ label }) => label), optional: sorted.map(({ optional }) => optional === true), open },
  );
}

export function fieldsOfTerm({ parts, detail: { labels = [], optional = [] } }: Term): Required<Field>[] {
  return labels.map((label, i) => ({ label, type: parts[i], optional: optional[i] }));
}

/** `wanted` are labels to have a side, though the clause may not name them. */
export function recordProduct({ positive, negative }: Clause, wanted: readonly string[] = []): RecordProduct {
  const absent = leafOf(ABSENT);
  const anything = union(anyType, absent);
  const labels = [
    ...new Set([...positive, ...negative].flatMap(({ detail }) => detail.labels ?? []).concat(wanted)),
  ].sort();
  const boxOf = ({ parts, detail }: Term): Box => {
    spend(labels.length);
    const unlisted = detail.open ? anything : absent;
    let next = 0;
    const sides = labels.map((label) => {
      if (detail.labels?.[next] !== label) return unlisted;
      return union(parts[next], detail.optional?.[next++] ? absent : emptyType);
    });
    return [...sides, unlisted];
  };
  const box = positive.length > 0 ? meetOf(positive.map(boxOf)) : new Array<Type>(labels.length + 1).fill(anything);
  return { labels, box, without: negative.map(boxOf) };
}

/** A box of a `RecordProduct`, without the fields that say no more than `others` does. */
export function rowOf(labels: readonly string[], box: Box): Row {
  const absent = leafOf(ABSENT);
  const rest = box[labels.length];
  const others = rest === absent ? "none" : isDisjoint(rest, absent) ? "some" : "any";
  const fields = labels.flatMap((label, i) =>
    others !== "some" && box[i] === rest
      ? []
      : [{ label, type: difference(box[i], absent), optional: !isDisjoint(box[i], absent) }],
  );
  return { fields, others };
}

export function recordRows(diagram: Bdd): Row[] {
  return clausesOf(diagram).flatMap((clause) => {
    const product = recordProduct(clause);
    return boxesOf(product).map((box) => rowOf(product.labels, box));
  });
}

/** No term can ask for some other field, so that takes a difference. The fields' types may be forwards. */
export function rowType({ fields, others }: Row): Type {
  const type = recordType(fields, others !== "none");
  if (others !== "some") return type;
  const listed = fields.map(({ label }) => ({ label, type: anyType, optional: true }));
  return difference(type, recordType(listed, false));
}
