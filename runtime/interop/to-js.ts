// Copies a Venn value to JavaScript. Containers are made empty and filled from a work list, so depth is no limit,
// and what is shared or cyclic stays so. The check matters only to functions, which it gives their parameters.
import type { Check } from "../casts/check.ts";
import { satisfies } from "../casts/judge.ts";
import { type Member, membersFor } from "../casts/members.ts";
import type { Fn } from "../functions.ts";
import { entriesOf } from "../primitives/compare.ts";
import {
  ARRAY,
  type ArrayValue,
  ATOM,
  type Atom,
  CONS,
  type Collection,
  type Cons,
  FOREIGN,
  type Foreign,
  FUNCTION,
  type Instance,
  kindOf,
  type List,
  MAP,
  OBJECT,
  RECORD,
  REF,
  type RecordValue,
  type Ref,
  SET,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";
import { ANYTHING, type Boundary } from "./boundary.ts";
import { functionToJs } from "./callbacks.ts";
import { handleOf } from "./identities.ts";

export function toJs(value: Value, check: Check, boundary: Boundary): unknown {
  // Adding 0 turns -0 into 0, which it is in Venn.
  if (typeof value !== "object") return typeof value === "number" ? value + 0 : value;
  return new Copier(boundary).copyAll(value, check);
}

type Shell = unknown[] | object | Map<unknown, unknown> | Set<unknown>;

const NO_CHECKS: Member["checks"] = [];

class Copier {
  private readonly unfilled: [Value, Check, Shell][] = [];
  private readonly copies = new Map<Check, Map<Value, Shell>>();

  constructor(private readonly boundary: Boundary) {}

  copyAll(value: Value, check: Check): unknown {
    const copy = this.copy(value, check);
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) this.fill(...next);
    return copy;
  }

  private copy(value: Value, itemCheck: Check | undefined): unknown {
    if (typeof value !== "object") return typeof value === "number" ? value + 0 : value;
    if (value === null) return [];
    const kind = kindOf(value);
    if (kind === ATOM) return (value as Atom).name === "null" ? null : (value as Atom).name;
    if (kind === FOREIGN) return (value as Foreign).raw;
    if (kind & (REF | OBJECT)) return handleOf(value as Ref | Instance);
    if (kind === FUNCTION) return functionToJs(value as Fn, itemCheck ?? ANYTHING, this.boundary);
    const check = itemCheck?.higherOrder ? itemCheck : ANYTHING;
    const copies = this.copies.get(check) ?? new Map<Value, Shell>();
    let shell = copies.get(value);
    if (!shell) {
      shell = kind === RECORD ? {} : kind === MAP ? new Map() : kind === SET ? new Set() : [];
      this.copies.set(check, copies.set(value, shell));
      this.unfilled.push([value, check, shell]);
    }
    return shell;
  }

  private checksFor(value: Value, check: Check): Member["checks"] {
    if (!check.higherOrder || check.kinds & kindOf(value)) return NO_CHECKS;
    const members = membersFor(value, check);
    const holds = ({ items, checks }: Member): boolean =>
      checks.every((item, i) => !item || satisfies(items[i] as Value, item, this.boundary.site));
    return (members.length > 1 ? members.find(holds) : members[0])?.checks ?? NO_CHECKS;
  }

  private fill(value: Value, check: Check, shell: Shell): void {
    const kind = kindOf(value);
    const array = shell as unknown[];
    if (kind === CONS) {
      let cellCheck: Check | undefined = check;
      for (let cell: List = value as Cons; cell !== null; cell = cell.tail) {
        const checks: Member["checks"] = cellCheck ? this.checksFor(cell, cellCheck) : NO_CHECKS;
        array.push(this.copy(cell.head, checks[0]));
        cellCheck = checks[1];
      }
    } else if (kind === ARRAY) {
      const items = value as ArrayValue;
      const content = check.arrays?.length === 1 ? check.arrays[0].content : items.type?.exact;
      for (const item of items) array.push(this.copy(item, content));
    } else if (kind === TUPLE) {
      const checks = this.checksFor(value, check);
      for (const [i, item] of (value as Tuple).items.entries()) array.push(this.copy(item, checks[i]));
    } else if (kind === RECORD) this.fillObject(value as RecordValue, this.checksFor(value, check), shell);
    else {
      const [trie] = this.checksFor(value, check);
      const [keyCheck, valueCheck] = trie?.maps?.[0] ?? trie?.sets ?? [];
      for (const [key, item] of entriesOf(value as Collection)) {
        if (shell instanceof Map) shell.set(this.copy(key, keyCheck), this.copy(item, valueCheck));
        else (shell as Set<unknown>).add(this.copy(key, keyCheck));
      }
    }
  }

  private fillObject(record: RecordValue, checks: Member["checks"], object: object): void {
    const { labels, keys } = record.shape;
    for (let i = 0; i < labels.length; i++) {
      const label = labels[i];
      const value = this.copy(record[keys[i]], checks[i]);
      // Assigning to an inherited name, such as `__proto__`, might not make a property.
      if (label in object) {
        Object.defineProperty(object, label, { value, writable: true, enumerable: true, configurable: true });
      } else (object as Record<string, unknown>)[label] = value;
    }
  }
}
