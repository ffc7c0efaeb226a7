// Which properties of a JavaScript object become the fields of a record.
import type { Check, RecordCheck } from "../casts/check.ts";
import { layoutOf } from "../casts/members.ts";
import { passes } from "../casts/passes.ts";
import { showLabel } from "../primitives/show.ts";
import { type Shape, shapeOf } from "../values.ts";
import { ANYTHING } from "./boundary.ts";
import { isPlainObject, Misfit } from "./misfit.ts";

export type Fields = Record<string, unknown>;

interface Field {
  readonly label: string;
  readonly item: unknown;
  readonly check: Check;
}

/**
 * Sorted by label, and each read once. An object of a class gives its listed fields, even inherited ones. A field that
 * is `undefined` may count as absent.
 */
export function readFields(raw: Fields, check: Check, { fields, others }: RecordCheck): Field[] | Misfit {
  const found: Field[] = [];
  let listedKeys = 0;
  for (const { label, check: field, optional } of fields) {
    const isKey = Object.prototype.propertyIsEnumerable.call(raw, label);
    const present = isKey || (label in raw && !(label in Object.prototype));
    const item = present ? raw[label] : undefined;
    if (isKey) listedKeys++;
    if (item !== undefined || (passes(undefined, field) && (present || !optional)))
      found.push({ label, item, check: field });
    else if (!optional) return new Misfit(raw, check, `, which has no field ${showLabel(label)}`);
  }
  const keys = others === "any" && !isPlainObject(raw) ? [] : Object.keys(raw);
  if (keys.length <= listedKeys) return others === "some" ? new Misfit(raw, check) : found;
  const listed = new Set(fields.map((field) => field.label));
  for (const label of keys) {
    if (listed.has(label)) continue;
    const item = raw[label];
    if (others !== "none") found.push({ label, item, check: ANYTHING });
    else if (item !== undefined) return new Misfit(raw, check, `, which has the unexpected field ${showLabel(label)}`);
  }
  return found.sort((a, b) => (a.label < b.label ? -1 : 1));
}

/** Most objects have the labels of the one before, and looking a shape up is slow. */
export function shapeOfFields(fields: readonly Field[], member: RecordCheck): Shape {
  const last = member.lastLayout?.shape;
  if (last?.labels.length === fields.length && fields.every(({ label }, i) => label === last.labels[i])) return last;
  return layoutOf(member, shapeOf(fields.map(({ label }) => label))).shape;
}
