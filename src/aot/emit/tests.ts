// Compiles a first-order check to a JavaScript condition. A small check is written in place and a middling one
// becomes a function. One that is recursive or large remembers its verdicts (marking.ts), and one that is very wide is
// left to the runtime's `passes`, which finds the member by its tag.
import type * as ES from "estree";
import type { Check, NameSet, RecordCheck } from "../../../runtime/casts/check.ts";
import type { Nominal } from "../../../runtime/nominal.ts";
import * as kinds from "../../../runtime/values.ts";
import { BOOL, LIST, NUMBER, possibleKinds } from "../ir/kinds.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { markingTest } from "./marking.ts";
import { hintFrom } from "./names.ts";
import type { Output } from "./output.ts";

// Costs count comparisons, roughly.
const INLINE_COST = 5;
const FUNCTION_COST = 80;
/** What a part that remembers its verdicts adds. */
const CALL_COST = 2;

/** The most members, and the most items in them all, for which a marking test is written. */
const MAX_MEMBERS = 16;
const MAX_ITEMS = 100;
/** How many marking tests may be in the writing at once, since types can be nested without limit. */
const MAX_OPEN_TESTS = 20;

const CONTAINERS = kinds.TUPLE | kinds.CONS | kinds.RECORD;

export const ITEM_NAMES = ["first", "second", "third"];

export function itemOf(tuple: Expression, index: number, size: number): Expression {
  return size <= 3 ? js.member(tuple, ITEM_NAMES[index]) : js.element(js.member(tuple, "items"), js.number(index));
}

export class Tests {
  readonly declarations: ES.Statement[] = [];
  /** The property that marks the objects of each nominal type that is tested. */
  readonly marks = new Map<Nominal, string>();
  private readonly markNames = new Set<string>();
  private readonly costs = new Map<Check, number>();
  private readonly functions = new Map<Check, Identifier>();
  private openTests = 0;

  constructor(private readonly output: Output) {}

  /** Whether `value`, which is of the `known` kinds and may be read repeatedly, passes. `depth` is for marking tests. */
  test(value: Expression, check: Check, known: number, depth = js.number(0)): Expression {
    const partial = known & possibleKinds(check) & ~check.kinds;
    const whole = this.kindTest(value, check.kinds & known, known);
    if (partial === 0) return whole;
    const cost = this.cost(check, 0);
    if (cost <= INLINE_COST) return js.or(whole, this.partsTest(value, check, known, depth));
    if (cost <= FUNCTION_COST) return js.call(this.functionFor(check), [value]);
    const remembered = partial & CONTAINERS ? this.hasPassed(value, check) : js.FALSE;
    const marking = partial & CONTAINERS ? this.markingFunctionFor(check) : undefined;
    if (marking) return js.or(whole, remembered, js.call(marking, [value, depth]));
    return js.or(whole, remembered, this.output.call("passes", [value, this.output.constants.check(check)]));
  }

  /** True only if the container is known to have passed this check, of any order. */
  hasPassed(value: Expression, check: Check): Expression {
    return js.same(js.optionalMember(value, "passed"), js.member(this.output.constants.check(check), "id"));
  }

  kindTest(value: Expression, wanted: number, known: number): Expression {
    const [inside, outside] = [wanted & known, known & ~wanted];
    if (inside === 0 || outside === 0) return js.boolean(outside === 0);
    const [yes, no] = [this.kindTerms(value, inside, known), this.kindTerms(value, outside, known)];
    const isComparison = (terms: Expression[]): boolean =>
      terms.every((term) => term.type === "BinaryExpression" && term.operator === "===");
    const negate = no.length < yes.length || (no.length === yes.length && isComparison(no) && !isComparison(yes));
    return negate ? js.and(...no.map(js.not)) : js.or(...yes);
  }

  private kindTerms(value: Expression, wanted: number, known: number): Expression[] {
    const { output } = this;
    const instance = (name: "Atom" | "Cons" | "Fn" | "Ref"): Expression =>
      js.binary(value, "instanceof", output.runtime(name));
    const tagged = (name: "TUPLE" | "MAP" | "SET" | "OBJECT" | "FOREIGN"): Expression =>
      js.same(js.optionalMember(value, "kind"), output.runtime(name));
    const isInt = js.builtIn("Number", "isSafeInteger", [value]);
    const terms: [number, () => Expression][] = [
      [known & NUMBER, () => js.typeIs(value, "number")],
      [kinds.INT, () => isInt],
      [kinds.FRACTION, () => js.and(js.typeIs(value, "number"), js.not(isInt))],
      [kinds.BIGINT, () => js.typeIs(value, "bigint")],
      [kinds.STRING, () => js.typeIs(value, "string")],
      [BOOL, () => js.typeIs(value, "boolean")],
      [kinds.TRUE, () => (known === BOOL ? value : js.same(value, js.TRUE))],
      [kinds.FALSE, () => (known === BOOL ? js.not(value) : js.same(value, js.FALSE))],
      [kinds.UNIT, () => js.same(value, js.UNDEFINED)],
      [kinds.NIL, () => js.same(value, js.NULL)],
      [kinds.ATOM, () => instance("Atom")],
      [kinds.TUPLE, () => tagged("TUPLE")],
      [kinds.CONS, () => instance("Cons")],
      [kinds.RECORD, () => js.not(js.same(js.optionalMember(value, "shape"), js.UNDEFINED))],
      [kinds.FUNCTION, () => instance("Fn")],
      [kinds.REF, () => instance("Ref")],
      [kinds.ARRAY, () => js.builtIn("Array", "isArray", [value])],
      [kinds.MAP, () => tagged("MAP")],
      [kinds.SET, () => tagged("SET")],
      [kinds.OBJECT, () => tagged("OBJECT")],
      [kinds.FOREIGN, () => tagged("FOREIGN")],
    ];
    let left = wanted;
    return terms.flatMap(([covered, make]) => {
      if (covered === 0 || (covered & ~left) !== 0) return [];
      left &= ~covered;
      return [make()];
    });
  }

  private functionFor(check: Check): Identifier {
    let name = this.functions.get(check);
    if (!name) {
      name = this.output.globals.declare(`is$${hintFrom(check.text)}`);
      this.functions.set(check, name);
      const value = this.output.newScope().declare("value");
      const whole = this.kindTest(value, check.kinds, kinds.ALL_KINDS);
      const test = js.or(whole, this.partsTest(value, check, kinds.ALL_KINDS, js.number(0)));
      this.declarations.push(js.functionDeclaration(name, [value], [js.returning(test)]));
    }
    return name;
  }

  private markingFunctionFor(check: Check): Identifier | undefined {
    let name = this.functions.get(check);
    const members = productsOf(check);
    const scalars = (check.ints?.length ?? 0) + (check.strings?.names.size ?? 0) + (check.atoms?.names.size ?? 0);
    const isWide = members.length > MAX_MEMBERS || members.flat().length + scalars > MAX_ITEMS;
    if (name || isWide || members.length === 0 || this.openTests === MAX_OPEN_TESTS) return name;
    name = this.output.globals.declare(`is$${hintFrom(check.text)}`);
    this.functions.set(check, name);
    this.openTests++;
    this.declarations.push(markingTest(this.output, name, check));
    this.openTests--;
    return name;
  }

  /** Infinite for a check that can lead back to itself, since only marks keep that linear and off the stack. */
  private cost(check: Check, depth: number): number {
    let cost = this.costs.get(check);
    if (cost !== undefined) return cost;
    this.costs.set(check, Number.POSITIVE_INFINITY);
    const { ints = [], strings, atoms, objects = [] } = check;
    const products = productsOf(check);
    cost = 1 + ints.length + (strings?.names.size ?? 0) + (atoms?.names.size ?? 0) + objects.length + products.length;
    const unusual = check.maps || check.sets || check.differences || check.tuplesExcept;
    if (unusual || depth > 8 || reachesItself(check)) cost = Number.POSITIVE_INFINITY;
    for (const part of products.flat()) {
      if (cost > FUNCTION_COST) break;
      const inner = part.kinds === kinds.ALL_KINDS ? 0 : this.cost(part, depth + 1);
      cost += inner > FUNCTION_COST ? CALL_COST : inner;
    }
    this.costs.set(check, cost);
    return cost;
  }

  /** For the kinds of which only some values pass. */
  private partsTest(value: Expression, check: Check, known: number, depth: Expression): Expression {
    return js.or(this.scalarTest(value, check, known), this.containerTest(value, check, known, depth));
  }

  scalarTest(value: Expression, check: Check, known: number): Expression {
    const { constants } = this.output;
    const is = (kind: number): Expression => this.kindTest(value, kind, known);
    const names = (kind: number, set: NameSet | undefined, write: (name: string) => Expression): Expression => {
      if (!set || !(known & kind)) return js.FALSE;
      const listed = [...set.names].map((name) => js.same(value, write(name)));
      return set.excluded ? js.and(is(kind), ...listed.map(js.not)) : js.or(...listed);
    };
    return js.or(
      ...union(known & kinds.INT, check.ints, ([low, high]) => {
        if (low === high) return js.same(value, js.number(low));
        const above = low > Number.MIN_SAFE_INTEGER ? js.binary(value, ">=", js.number(low)) : js.TRUE;
        return js.and(
          is(kinds.INT),
          above,
          high < Number.MAX_SAFE_INTEGER ? js.binary(value, "<=", js.number(high)) : js.TRUE,
        );
      }),
      names(kinds.STRING, check.strings, js.string),
      names(kinds.ATOM, check.atoms, (name) => constants.atom(name)),
      ...union(known & kinds.OBJECT, check.objects, ({ all, none }) =>
        js.and(
          all.length > 0 ? js.TRUE : is(kinds.OBJECT),
          ...all.map((nominal) => this.isBelow(value, nominal)),
          ...none.map((nominal) => js.not(this.isBelow(value, nominal))),
        ),
      ),
    );
  }

  containerTest(value: Expression, check: Check, known: number, depth: Expression): Expression {
    const part = (of: Expression, wanted: Check, partKnown = kinds.ALL_KINDS): Expression =>
      this.test(of, wanted, partKnown, depth);
    return js.or(
      ...union(known & kinds.TUPLE, check.tuples, (items) =>
        js.and(
          this.hasSize(value, items.length),
          ...cheapestFirst(items.map((item, i) => part(itemOf(value, i, items.length), item))),
        ),
      ),
      ...union(known & kinds.CONS, check.conses, ([head, tail]) =>
        js.and(
          this.kindTest(value, kinds.CONS, known),
          part(js.member(value, "head"), head),
          part(js.member(value, "tail"), tail, LIST),
        ),
      ),
      ...union(known & kinds.RECORD, check.records, (record) => this.recordTest(value, record, known, depth)),
    );
  }

  private hasSize(value: Expression, size: number): Expression {
    const isA = js.binary(
      value,
      "instanceof",
      this.output.runtime(size === 2 ? "Pair" : size === 3 ? "Triple" : "WideTuple"),
    );
    return size <= 3 ? isA : js.and(isA, js.same(js.member(js.member(value, "items"), "length"), js.number(size)));
  }

  private recordTest(value: Expression, { fields, others }: RecordCheck, known: number, depth: Expression): Expression {
    const has = (label: string): Expression => js.binary(js.string(`$${label}`), "in", value);
    const optional = fields.filter((field) => field.optional);
    const isExact = others === "none" && optional.length === 0;
    const tests = fields.map(({ label, check, optional }) => {
      const passes = this.test(js.member(value, `$${label}`), check, kinds.ALL_KINDS, depth);
      if (optional) return js.or(js.not(has(label)), passes);
      // A missing field reads as `()`.
      return isExact || !(check.kinds & kinds.UNIT) ? passes : js.and(has(label), passes);
    });
    if (isExact) {
      const shape = this.output.constants.shape(fields.map((field) => field.label));
      return js.and(js.same(js.optionalMember(value, "shape"), shape), ...cheapestFirst(tests));
    }
    const count = js.member(js.member(js.member(value, "shape"), "keys"), "length");
    const listed = optional.reduce(
      (sum, { label }) => js.binary(sum, "+", has(label)),
      js.number(fields.length - optional.length),
    );
    const unlisted = others === "any" ? js.TRUE : js.binary(count, others === "none" ? "===" : ">", listed);
    return js.and(this.kindTest(value, kinds.RECORD, known), unlisted, ...cheapestFirst(tests));
  }

  private isBelow(value: Expression, nominal: Nominal): Expression {
    let mark = this.marks.get(nominal);
    if (!mark) {
      mark = `is${nominal.name}`;
      if (this.markNames.has(mark) || mark in Object.prototype) mark += `$${this.marks.size}`;
      this.marks.set(nominal, mark);
      this.markNames.add(mark);
    }
    return js.same(js.optionalMember(value, mark), js.TRUE);
  }
}

function union<T>(possible: number, members: readonly T[] | undefined, test: (member: T) => Expression): Expression[] {
  return possible && members ? members.map(test) : [];
}

/** Comparisons first, so that a tag rules a member out before its other parts are entered. */
function cheapestFirst(tests: readonly Expression[]): Expression[] {
  const cost = ({ type }: Expression): number => (type === "BinaryExpression" ? 0 : 1);
  return tests.toSorted((a, b) => cost(a) - cost(b));
}

function productsOf({ tuples = [], conses = [], records = [] }: Check): (readonly Check[])[] {
  return [...tuples, ...conses, ...records.map(({ fields }) => fields.map((field) => field.check))];
}

/** Gives up, and says yes, on a check with very many others inside. */
function reachesItself(check: Check): boolean {
  const seen = new Set(productsOf(check).flat());
  for (const part of seen) {
    if (part === check || seen.size > 500) return true;
    for (const inner of productsOf(part).flat()) seen.add(inner);
  }
  return false;
}
