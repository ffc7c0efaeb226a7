// How Venn values are laid out. Both engines use this one layout, so casts and primitives are written once.
//
//   Float, Int   number        ()       undefined     tuples    Pair, Triple, WideTuple
//   BigInt       bigint        []       null          records   plain objects, see RecordValue
//   String       string        a :: b   Cons          arrays    JavaScript arrays, see ArrayValue
//   Bool         boolean       `a       Atom          objects   see Instance
//
// No Venn value is a JavaScript function. Immutable containers have a `passed` field, in which casts
// remember what the container has already been checked against; 0 means nothing yet.
import type { CellType } from "./casts/cells.ts";
import type { Check } from "./casts/check.ts";
import type { Fn } from "./functions.ts";
import type { Nominal } from "./nominal.ts";
import type { Journal } from "./primitives/journal.ts";
import type { Site } from "./program.ts";

export type Constant = number | bigint | string | boolean | undefined | null | Atom;
export type Tuple = Pair | Triple | WideTuple;
export type List = Cons | null;
export type Value = Constant | Tuple | Cons | RecordValue | Fn | Ref | ArrayValue | Collection | Instance | Foreign;

// One bit for each kind of value, so that a set of kinds is a number.
export const INT = 1;
/** A number that is not an `Int`. */
export const FRACTION = 2;
export const BIGINT = 4;
export const STRING = 8;
export const TRUE = 16;
export const FALSE = 32;
export const UNIT = 64;
export const NIL = 128;
export const ATOM = 256;
export const TUPLE = 512;
export const CONS = 1024;
export const RECORD = 2048;
export const FUNCTION = 4096;
export const REF = 8192;
export const ARRAY = 16384;
export const MAP = 32768;
export const SET = 65536;
export const OBJECT = 131072;
export const FOREIGN = 262144;
export const ALL_KINDS = 524287;

export function kindOf(value: Value): number {
  if (typeof value === "object") {
    if (value === null) return NIL;
    return Array.isArray(value) ? ARRAY : (value.kind ?? RECORD);
  }
  if (typeof value === "number") return Number.isSafeInteger(value) ? INT : FRACTION;
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  return value === undefined ? UNIT : BIGINT;
}

export class Atom {
  constructor(readonly name: string) {}
  get kind(): number {
    return ATOM;
  }
}

const atoms = new Map<string, Atom>();

/** The one atom with this name: atoms are compared by identity. */
export function atom(name: string): Atom {
  let found = atoms.get(name);
  if (!found) {
    found = new Atom(name);
    atoms.set(name, found);
  }
  return found;
}

export class Cons {
  passed = 0;
  /** The tail is always a list. It is written only while the list is being built. */
  constructor(
    readonly head: Value,
    public tail: List,
  ) {}
  get kind(): number {
    return CONS;
  }
}

export function listOf(items: readonly Value[], tail: List = null): List {
  let list = tail;
  for (let i = items.length - 1; i >= 0; i--) list = new Cons(items[i], list);
  return list;
}

export function itemsOf(list: List): Value[] {
  const items: Value[] = [];
  for (let cell = list; cell !== null; cell = cell.tail) items.push(cell.head);
  return items;
}

// The tuple classes share no base class: a call of `super` slows allocation.
export class Pair {
  passed = 0;
  constructor(
    readonly first: Value,
    readonly second: Value,
  ) {}
  get kind(): number {
    return TUPLE;
  }
  get items(): readonly Value[] {
    return [this.first, this.second];
  }
}

export class Triple {
  passed = 0;
  constructor(
    readonly first: Value,
    readonly second: Value,
    readonly third: Value,
  ) {}
  get kind(): number {
    return TUPLE;
  }
  get items(): readonly Value[] {
    return [this.first, this.second, this.third];
  }
}

/** A tuple of four or more. */
export class WideTuple {
  passed = 0;
  constructor(readonly items: readonly Value[]) {}
  get kind(): number {
    return TUPLE;
  }
}

export function tupleOf(items: readonly Value[]): Tuple {
  if (items.length === 2) return new Pair(items[0], items[1]);
  return items.length === 3 ? new Triple(items[0], items[1], items[2]) : new WideTuple(items);
}

/** A label as a property name. The `$` keeps `__proto__`, `kind` and the like ordinary. */
export type FieldKey = `$${string}`;

/** The labels of a record, sorted by code unit, and their keys. Equal shapes are identical. */
export interface Shape {
  readonly labels: readonly string[];
  readonly keys: readonly FieldKey[];
}

/** Always built as `{shape, passed, $a, $b, …}`, in that order, so that a shape has one hidden class. */
export interface RecordValue {
  readonly kind?: undefined;
  readonly shape: Shape;
  passed: number;
  [key: FieldKey]: Value;
}

const shapes = new Map<string, Shape>();

export function shapeOf(sortedLabels: readonly string[]): Shape {
  const name = JSON.stringify(sortedLabels);
  let shape = shapes.get(name);
  if (!shape) {
    shape = { labels: sortedLabels, keys: sortedLabels.map((label): FieldKey => `$${label}`) };
    shapes.set(name, shape);
  }
  return shape;
}

/** `values` are in the order of the shape's labels. */
export function recordOf(shape: Shape, values: readonly Value[]): RecordValue {
  const record: RecordValue = { shape, passed: 0 };
  for (let i = 0; i < values.length; i++) record[shape.keys[i]] = values[i];
  return record;
}

export class Ref {
  /** `type` is absent while the cell may hold anything. */
  constructor(
    public value: Value,
    public type?: CellType,
  ) {}
  get kind(): number {
    return REF;
  }
}

export interface ArrayValue extends Array<Value> {
  type?: CellType;
}

/**
 * A node of a hash trie. `slots` holds pairs: a key and its value (`()` in a set), or `SUBTRIE` and a `Branch`.
 * Each node remembers its own checks, so a map made from a checked map is checked in logarithmic time.
 */
export class Branch {
  passed = 0;
  constructor(
    readonly bitmap: number,
    readonly slots: readonly (Value | Branch | typeof SUBTRIE)[],
    /** The run of insertions that made this node, and may still change it; 0 for none. */
    readonly batch = 0,
  ) {}
}

export const SUBTRIE: unique symbol = Symbol();

/** A `Map` or a `Set`: a trie, or the first `changes` of a journal, from which a trie is made on demand. */
export class Collection {
  constructor(
    readonly kind: typeof MAP | typeof SET,
    public trie: Branch | undefined,
    readonly size: number,
    public journal?: Journal,
    /** Without a journal: how many changes led here, each the first to be made to its collection. */
    public changes = 0,
  ) {}
  get root(): Branch {
    return this.trie ?? (this.journal as Journal).settle(this);
  }
}

export interface FieldInfo {
  readonly label: string;
  readonly mutable: boolean;
  /** What a write from untyped code must pass, and the annotation that says so. Absent if immutable or `?`. */
  readonly check?: Check;
  readonly origin?: Site;
}

export interface ClassInfo {
  readonly nominal: Nominal;
  /** Every field, inherited ones first. */
  readonly fields: readonly FieldInfo[];
  /** The labels of the class's own parameters, which `show` writes. */
  readonly parameters: readonly string[];
  readonly methodNames: readonly string[];
}

/** An object. Each engine makes its own, with fields under the same keys as a record's. */
export interface Instance {
  readonly kind: typeof OBJECT;
  readonly info: ClassInfo;
  [key: FieldKey]: Value;
}

/** An opaque JavaScript value. */
export class Foreign {
  constructor(readonly raw: unknown) {}
  get kind(): number {
    return FOREIGN;
  }
}
