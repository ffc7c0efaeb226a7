// What takes a record type's members whole: their labels, and `{r with …}`.
import { cached } from "../../runtime/casts/cached.ts";
import type { Bdd } from "../../runtime/types/bdd.ts";
import { anyType, emptyType, type Field, recordType, type Type, unionOf } from "../../runtime/types/index.ts";
import { type Row, recordRows } from "../../runtime/types/kinds/records.ts";
import { type Leaf, RECORDS } from "../../runtime/types/type.ts";
import { asking } from "../../runtime/types/work.ts";
import { offered, widestLeaf } from "./variables.ts";

// Each `if c then {r with …} else r` doubles the members of a type. A few are joined where that loses nothing;
// past the second limit all are, and the type forgets which fields go together.
const MAX_PAIRED_ROWS = 8;
const MAX_ROWS = 512;

const rowsByDiagram = new Map<Bdd, Row[]>();

function rowsOf({ diagrams }: Leaf): Row[] {
  return cached(rowsByDiagram, diagrams[RECORDS], () => asking(() => recordRows(diagrams[RECORDS])));
}

/** The labels that the type names, sorted. */
export function labelsOf(type: Type): string[] {
  const fields = rowsOf(widestLeaf(type)).flatMap((row) => row.fields);
  return [...new Set(fields.filter((field) => field.type !== emptyType).map(({ label }) => label))].sort();
}

/** For each label of any of the rows, what each row has there. */
function columnsOf(rows: readonly Row[]): Required<Field>[][] {
  const columns = new Map<string, Required<Field>[]>();
  rows.forEach(({ fields }, index) => {
    for (const field of fields) {
      const { label } = field;
      const unlisted = ({ others }: Row) => ({ label, type: others === "none" ? emptyType : anyType, optional: true });
      cached(columns, label, () => rows.map(unlisted))[index] = field;
    }
  });
  return [...columns.values()];
}

/** The least row that includes them all. */
function joinOf(rows: readonly Row[]): Row {
  const fields = columnsOf(rows).map((column) => ({
    label: column[0].label,
    type: unionOf(column.map(({ type }) => type)),
    optional: column.some(({ optional }) => optional),
  }));
  return { fields, others: rows.every(({ others }) => others === "none") ? "none" : "any" };
}

function differInOneField(a: Row, b: Row): boolean {
  const different = columnsOf([a, b]).filter(([x, y]) => x.type !== y.type || x.optional !== y.optional);
  return a.others === b.others && different.length <= 1;
}

function fewerRows(rows: readonly Row[]): readonly Row[] {
  if (rows.length > MAX_PAIRED_ROWS) return rows.length > MAX_ROWS ? [joinOf(rows)] : rows;
  for (const [i, a] of rows.entries()) {
    const b = rows.slice(i + 1).find((other) => differInOneField(a, other));
    if (b) return fewerRows([joinOf([a, b]), ...rows.filter((row) => row !== a && row !== b)]);
  }
  return rows;
}

/** The type of `{r with …}`. */
export function withFields(type: Type, updates: readonly Field[]): Type {
  const labels = new Set(updates.map(({ label }) => label));
  const kept = ({ fields, others }: Row): Row => ({ fields: fields.filter(({ label }) => !labels.has(label)), others });
  const updated = ({ fields, others }: Row): Type => recordType([...fields, ...updates], others !== "none");
  return asking(() => offered(type, (leaf) => unionOf(fewerRows(rowsOf(leaf).map(kept)).map(updated))));
}
