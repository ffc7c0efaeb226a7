// A model of types that shares nothing with the engine: a type is its text and a predicate on values.
import fc from "fast-check";
import { collectionToList, mapOfList, setOfList } from "../../runtime/primitives/collections.ts";
import {
  atom,
  Cons,
  itemsOf,
  kindOf,
  listOf,
  MAP,
  Pair,
  RECORD,
  recordOf,
  SET,
  shapeOf,
  Triple,
  tupleOf,
  WideTuple,
} from "../../runtime/values.ts";
import { parseExpression } from "../../src/syntax/parse.ts";
import { Source } from "../../src/syntax/source.ts";
import type { Expression } from "../../src/syntax/tree.ts";

export interface Model {
  text: string;
  has(value): boolean;
}

export const model = (text: string, has: Model["has"]): Model => ({ text, has });
const constant = (text: string, value) => model(text, (other) => other === value);
const isTuple = (value) => value instanceof Pair || value instanceof Triple || value instanceof WideTuple;
const entriesOf = (collection) => itemsOf(collectionToList(collection));
const isList = (value) => value === null || value instanceof Cons;

export const ALIASES = {
  Tree: "Int | (Tree, Tree)",
  Even: "[] | Any :: Odd",
  Odd: "Any :: Even",
  Never: "(Any, Never)",
  Chain: "{a? : Chain}",
  Tricky: "Unit | (Tricky, Plain)",
  Plain: "~Tricky",
};

const isTree = (v) => Number.isSafeInteger(v) || (v instanceof Pair && isTree(v.first) && isTree(v.second));
const isChain = (v) => kindOf(v) === RECORD && v.shape.labels.every((label) => label === "a" && isChain(v.$a));
const isTricky = (v) => v === undefined || (v instanceof Pair && isTricky(v.first) && !isTricky(v.second));

const BASIC = [
  model("Any", () => true),
  model("Empty", () => false),
  model("Int", Number.isSafeInteger),
  model("Nat", (v) => Number.isSafeInteger(v) && v >= 0),
  model("-1..1", (v) => v === -1 || v === 0 || v === 1),
  model("Float", (v) => typeof v === "number"),
  model("String", (v) => typeof v === "string"),
  model("Bool", (v) => typeof v === "boolean"),
  model("Tree", isTree),
  model("Even", (v) => isList(v) && itemsOf(v).length % 2 === 0),
  model("Odd", (v) => isList(v) && itemsOf(v).length % 2 === 1),
  model("Never", () => false),
  model("Chain", isChain),
  model("Tricky", isTricky),
  constant("1", 1),
  constant('"a"', "a"),
  constant("`a", atom("a")),
  constant("`b", atom("b")),
  constant("true", true),
  constant("Unit", undefined),
  constant("[]", null),
];

export const either = (a: Model, b: Model) => model(`(${a.text} | ${b.text})`, (v) => a.has(v) || b.has(v));
export const both = (a: Model, b: Model) => model(`(${a.text} & ${b.text})`, (v) => a.has(v) && b.has(v));
export const except = (a: Model, b: Model) => model(`(${a.text} \\ ${b.text})`, (v) => a.has(v) && !b.has(v));

function tuple(items: Model[]): Model {
  const has = (v) => isTuple(v) && v.items.length === items.length && items.every((item, i) => item.has(v.items[i]));
  return model(`(${items.map(({ text }) => text).join(", ")})`, has);
}

function record(fields: { label: string; type: Model; optional: boolean }[], open: boolean): Model {
  const texts = fields.map(({ label, type, optional }) => `${label}${optional ? "?" : ""} : ${type.text}`);
  return model(
    `{${[...texts, ...(open ? [".."] : [])].join(", ")}}`,
    (v) =>
      kindOf(v) === RECORD &&
      fields.every(({ label, type, optional }) => (`$${label}` in v ? type.has(v[`$${label}`]) : optional)) &&
      (open || v.shape.labels.every((label) => fields.some((field) => field.label === label))),
  );
}

export function combinations(members: fc.Arbitrary<Model>): fc.Arbitrary<Model> {
  const operator = fc.constantFrom(either, either, both, except);
  return fc
    .tuple(members, fc.array(fc.tuple(operator, members), { maxLength: 3 }))
    .map(([first, rest]) => rest.reduce((left, [combine, right]) => combine(left, right), first));
}

const basic = fc.constantFrom(...BASIC);
const INFINITE = BASIC.filter(({ text }) => ["Any", "Int", "Nat", "String"].includes(text));

function constructions(part: fc.Arbitrary<Model>): fc.Arbitrary<Model>[] {
  const field = fc.record({ label: fc.constantFrom("a", "b"), type: part, optional: fc.boolean() });
  const list = part.map((item) => model(`List(${item.text})`, (v) => isList(v) && itemsOf(v).every(item.has)));
  const cons = fc
    .tuple(part, fc.oneof(list, part))
    .map(([head, tail]) =>
      model(`(${head.text} :: ${tail.text})`, (v) => v instanceof Cons && head.has(v.head) && tail.has(v.tail)),
    );
  return [
    fc.array(part, { minLength: 2, maxLength: 2 }).map(tuple),
    fc.array(part, { minLength: 2, maxLength: 3 }).map(tuple),
    fc.oneof(list, cons),
    fc
      .tuple(fc.uniqueArray(field, { selector: ({ label }) => label, maxLength: 2 }), fc.boolean())
      .map(([fields, open]) => record(fields, open)),
    part.map((item) => model(`Set(${item.text})`, (v) => kindOf(v) === SET && entriesOf(v).every(item.has))),
    // With infinitely many keys. See `hasNoCollection` for what the engine overlooks when there are few.
    fc
      .tuple(fc.constantFrom(...INFINITE), part)
      .map(([key, item]) =>
        model(`Map(${key.text}, ${item.text})`, (v) => kindOf(v) === MAP && entriesOf(v).every(tuple([key, item]).has)),
      ),
  ];
}

const part = fc.oneof(
  basic,
  combinations(basic),
  fc.oneof(...constructions(basic)),
  basic.map((type) => except(BASIC[0], type)),
);

/** Two types made of the same kind of thing, since others are seldom related. */
export const relatedTypes = fc.oneof(
  ...[basic, ...constructions(part)].map((kind) => {
    const type = combinations(fc.oneof({ arbitrary: kind, weight: 6 }, { arbitrary: basic, weight: 1 }));
    return fc.tuple(type, type);
  }),
);

function recordValue(fields: Record<string, unknown>) {
  const labels = Object.keys(fields).sort();
  return recordOf(
    shapeOf(labels),
    labels.map((label) => fields[label]),
  );
}

function valuesOver(item: fc.Arbitrary<unknown>) {
  return fc.oneof(
    item,
    fc.tuple(item, item).map(tupleOf),
    fc.array(item, { minLength: 2, maxLength: 4 }).map(tupleOf),
    fc.array(item, { maxLength: 3 }).map((items) => listOf(items)),
    fc.dictionary(fc.constantFrom("a", "b", "c"), item, { maxKeys: 3 }).map(recordValue),
    fc.array(item, { maxLength: 2 }).map((items) => setOfList(listOf(items))),
    fc.array(fc.tuple(item, item).map(tupleOf), { maxLength: 2 }).map((entries) => mapOfList(listOf(entries))),
  );
}

const scalar = fc.constantFrom(-2, -1, 0, 1, 2, 0.5, "a", "b", atom("a"), atom("b"), true, false, undefined, null);

export const values = valuesOver(fc.oneof(scalar, valuesOver(scalar)));

function evaluate(node: Expression) {
  switch (node.kind) {
    case "atom":
      return atom(node.name);
    case "negate":
      return -evaluate(node.operand);
    case "tuple":
      return tupleOf(node.elements.map(evaluate));
    case "list":
      return listOf(node.elements.map(evaluate));
    case "record":
      return recordValue(Object.fromEntries(node.fields.map(({ label, value }) => [label.name, evaluate(value)])));
    case "apply":
      return (node.callee.module.name === "Map" ? mapOfList : setOfList)(evaluate(node.args[0]));
    default:
      return node.value;
  }
}

/** The value that an example writes. */
export function readValue(text: string) {
  return evaluate(parseExpression(new Source("example.venn", text)));
}
