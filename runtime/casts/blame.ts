// Cast errors, and the casts on first-order data. Most compiled programs link this file, so it must stay small and
// must not reach types, merged casts or functions.
import { Failure, type SiteNote } from "../failure.ts";
import { preview, showLabel } from "../primitives/show.ts";
import { NO_SITE, type Site } from "../program.ts";
import { Branch, Collection, Cons, kindOf, RECORD, type RecordValue, type Value } from "../values.ts";
import type { Check } from "./check.ts";
import { layoutOf, membersFor, type Part, recordsFor } from "./members.ts";
import { passes } from "./passes.ts";

/** What the value is to the annotation, in the words of the message. */
export type Role = "value" | "argument" | "function's result" | "cell's content";

/** The innermost part of a value that is wrong. */
export class Mismatch {
  /** The way from that part out to the whole value. */
  path: string[] = [];
  constructor(
    readonly expected: string,
    readonly found: string,
    readonly notes: readonly SiteNote[] = [],
  ) {}
}

/** How a path goes from a container that is not a list to one of its items. */
export function pathStep(container: Part, index: number): string {
  if (container instanceof Collection) return "";
  if (container instanceof Branch) {
    if (container.slots[index] instanceof Branch) return "";
    return index % 2 ? `[${preview(container.slots[index - 1] as Value)}]` : ".<key>";
  }
  return kindOf(container) === RECORD ? `.${showLabel((container as RecordValue).shape.labels[index])}` : `[${index}]`;
}

/** For a value that is wrong as a whole, though perhaps only by its labels. */
export function mismatchOf(value: Value, check: Check): Mismatch {
  let found = preview(value);
  const records = kindOf(value) === RECORD ? recordsFor(value as RecordValue, check) : [];
  if (records.length === 1) {
    const { missing, unexpected } = layoutOf(records[0], (value as RecordValue).shape);
    const label = missing ?? unexpected;
    if (label !== undefined) {
      found += `, which has ${missing === undefined ? "the unexpected" : "no"} field ${showLabel(label)}`;
    }
  }
  return new Mismatch(check.text, found);
}

/** Goes into a value that does not pass, for as long as only one member of the type can have been meant. */
export function findMismatch(value: Value, check: Check): Mismatch {
  const path: string[] = [];
  let part: Part = value;
  let partCheck = check;
  let cellsSkipped = 0;
  for (;;) {
    const members = membersFor(part, partCheck);
    if (members.length !== 1) break;
    const [{ items, checks }] = members;
    const index = checks.findIndex((itemCheck, i) => itemCheck && !passes(items[i], itemCheck));
    const isList: boolean = part instanceof Cons;
    partCheck = checks[index] as Check;
    // A list that goes wrong in a tail, by its length say, is shown whole.
    if (isList && index === 1) cellsSkipped++;
    else {
      path.push(isList ? `[${cellsSkipped}]` : pathStep(part, index));
      [value, check, cellsSkipped] = [items[index] as Value, partCheck, 0];
    }
    part = items[index];
  }
  const mismatch = mismatchOf(value, check);
  mismatch.path = path.reverse();
  return mismatch;
}

/** `subject` is what the path leads into, if that needs saying. */
export function describeMismatch({ expected, found, path }: Mismatch, subject: string): string {
  const steps = path.filter(Boolean).reverse();
  if (steps.length > 16) steps.splice(8, steps.length - 16, "…");
  const at = steps.length > 0 ? ` at ${steps.join("")}` : "";
  return `expected ${expected}${at}${subject && ` ${at ? "in" : "as"} ${subject}`}, found ${found}`;
}

export function castFailure(mismatch: Mismatch, check: Check, site: Site, origin: Site, role: Role): Failure {
  const message = describeMismatch(mismatch, role === "value" ? "" : `the ${role}`);
  const demand = { message: `the ${role} must have type ${check.text}`, site: origin };
  const adds = origin !== NO_SITE || mismatch.expected !== check.text;
  return new Failure("cast_error", message, site, adds ? [demand, ...mismatch.notes] : mismatch.notes);
}

/** A cast to a check that is not `higherOrder`. */
export function castData(value: Value, check: Check, site: Site, origin: Site, role: Role = "value"): Value {
  if (passes(value, check)) return value;
  throw castFailure(findMismatch(value, check), check, site, origin, role);
}

export function defendData(value: Value, check: Check, site: Site, origin: Site): Value {
  return castData(value, check, site, origin, "argument");
}

export function wrongKind(expected: string, value: Value, site: Site): never {
  throw new Failure("cast_error", `expected ${expected}, found ${preview(value)}`, site);
}

export function notAFunction(value: Value, site: Site): never {
  return wrongKind("a function", value, site);
}
