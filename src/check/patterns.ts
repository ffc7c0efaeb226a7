// Patterns. Each stands for a testable type, from which narrowing and coverage follow, and becomes shallow tests
// and projections. A test that the subject's type already decides is left out.
import * as build from "../cast/build.ts";
import type { Expr } from "../cast/tree.ts";
import type { Literal, NamePattern, OrPattern, Pattern, TypedPattern } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { testedType } from "./annotations.ts";
import { equalityTest } from "./comparisons.ts";
import type { Context } from "./context.ts";
import { literalType, literalValue } from "./literals.ts";

type Type = types.Type;

/** A value that a pattern looks at. Its code may be repeated. */
export interface Subject {
  readonly expr: Expr;
  readonly type: Type;
}

/** A name that a pattern binds. */
interface Capture extends Subject {
  readonly node: NamePattern;
}

/** A pattern with its types worked out. */
export interface Matcher {
  /** Holds every value that matches. */
  readonly may: Type;
  /** Every value in it matches. It is smaller than `may` only for `Float` and `BigInt` literals. */
  readonly must: Type;
  /** The tests that a subject must pass, in order. */
  tests(subject: Subject): Expr[];
  /** For a subject that has matched. */
  captures(subject: Subject): Capture[];
}

/** What to do with the part of a value that an annotated pattern is given. */
type Annotate = (node: TypedPattern, subject: Subject) => Subject;

/** One level of a structure, and the patterns for its parts. */
interface Layer {
  readonly parts: readonly Matcher[];
  make(parts: readonly Type[]): Type;
  type(whole: Type, index: number): Type;
  expr(whole: Expr, index: number): Expr;
}

const WILDCARD: Matcher = { may: types.anyType, must: types.anyType, tests: () => [], captures: () => [] };

export function matcherOf(cx: Context, node: Pattern, annotate?: Annotate): Matcher {
  const inner = (part: Pattern): Matcher => matcherOf(cx, part, annotate);
  switch (node.kind) {
    case "wildcard":
      return WILDCARD;
    case "name":
      return { ...WILDCARD, captures: (subject) => [{ expr: subject.expr, type: subject.type, node }] };
    case "tuple":
      return structure(tupleLayer(node.elements.map(inner)));
    case "list":
      return node.elements.map(inner).reduceRight(consMatcher, constantMatcher(null, types.nilType));
    case "cons":
      return node.heads.map(inner).reduceRight(consMatcher, inner(node.tail));
    case "record": {
      const labels = node.fields.map((field) => field.label.name);
      return structure(
        recordLayer(
          labels,
          node.fields.map((field) => inner(field.pattern)),
        ),
      );
    }
    case "or":
      return alternatives(cx, node, node.alternatives.map(inner));
    case "is":
      return tested(inner(node.pattern), testedType(cx, node.type));
    case "annotated": {
      const matcher = inner(node.pattern);
      return annotate ? { ...matcher, captures: (subject) => matcher.captures(annotate(node, subject)) } : matcher;
    }
    default:
      return literalMatcher(node);
  }
}

function typeTests({ expr, type }: Subject, test: Type): Expr[] {
  return types.isSubtype(type, test) ? [] : [build.operate({ op: "test", type: test }, expr)];
}

function constantMatcher(value: ReturnType<typeof literalValue>, type: Type, isSingleton = true): Matcher {
  return {
    may: type,
    must: isSingleton ? type : types.emptyType,
    tests: (subject) =>
      isSingleton && types.isSubtype(subject.type, type)
        ? []
        : [equalityTest(subject, { expr: build.constant(value), type })],
    captures: () => [],
  };
}

function literalMatcher(node: Literal): Matcher {
  return constantMatcher(literalValue(node), literalType(node), node.kind !== "float" && node.kind !== "bigint");
}

/** `test` is absent after an error; the pattern then narrows nothing and is taken to cover everything. */
function tested(matcher: Matcher, test: Type | undefined): Matcher {
  if (!test) return { ...matcher, captures: ({ expr }) => matcher.captures({ expr, type: types.unknownType }) };
  return {
    may: types.intersect(matcher.may, test),
    must: types.intersect(matcher.must, test),
    tests: (subject) => [
      ...typeTests(subject, test),
      ...matcher.tests({ expr: subject.expr, type: types.narrowTo(subject.type, test) }),
    ],
    captures: matcher.captures,
  };
}

function tupleLayer(parts: readonly Matcher[]): Layer {
  const size = parts.length;
  return {
    parts,
    make: (items) => types.tupleType(items),
    type: (whole, index) => types.itemOf(whole, index, size),
    expr: (whole, index) =>
      whole.kind === "operation" && whole.operation.op === "tuple"
        ? whole.operands[index]
        : build.operate({ op: "item", index, size }, whole),
  };
}

function consMatcher(tail: Matcher, head: Matcher): Matcher {
  return structure({
    parts: [head, tail],
    make: ([first, rest]) => types.consType(first, rest),
    type: (whole, index) => (index === 0 ? types.headOf(whole) : types.tailOf(whole)),
    expr: (whole, index) => build.operate({ op: index === 0 ? "head" : "tail" }, whole),
  });
}

function recordLayer(labels: readonly string[], parts: readonly Matcher[]): Layer {
  return {
    parts,
    make: (fields) =>
      types.recordType(
        fields.map((type, index) => ({ label: labels[index], type })),
        true,
      ),
    type: (whole, index) => types.fieldOf(whole, labels[index]),
    expr: (whole, index) => build.operate({ op: "field", label: labels[index] }, whole),
  };
}

function structure(layer: Layer): Matcher {
  const { parts, make } = layer;
  const partOf = ({ expr, type }: Subject, index: number): Subject => ({
    expr: layer.expr(expr, index),
    type: layer.type(type, index),
  });
  const must = make(parts.map((part) => part.must));
  return {
    may: make(parts.map((part) => part.may)),
    must,
    tests(subject) {
      if (types.isSubtype(subject.type, must)) return [];
      const established = parts.map(() => types.anyType);
      const tests = typeTests(subject, cheapestTest(subject.type, make(established)));
      for (const [index, part] of parts.entries()) {
        if (part.must === types.anyType) continue;
        // What the parts before it have shown, a tag above all, may decide this one.
        const type = types.narrowTo(subject.type, make(established));
        tests.push(...part.tests(partOf({ expr: subject.expr, type }, index)));
        established[index] = part.may;
      }
      return tests;
    },
    captures: (subject) =>
      parts.flatMap((part, index) => (part === WILDCARD ? [] : part.captures(partOf(subject, index)))),
  };
}

/** Where every record that the subject can be has the labels, there is no need to look for them. */
function cheapestTest(subject: Type, shape: Type): Type {
  const { anyRecordType } = types;
  const isEnough =
    types.isSubtype(shape, anyRecordType) && types.isSubtype(types.intersect(subject, anyRecordType), shape);
  return isEnough ? anyRecordType : shape;
}

function alternatives(cx: Context, node: OrPattern, options: readonly Matcher[]): Matcher {
  const must = types.unionOf(options.map((option) => option.must));
  const possible = (subject: Subject, option: Matcher): boolean => !types.isDisjoint(subject.type, option.may);
  return {
    may: types.unionOf(options.map((option) => option.may)),
    must,
    tests(subject) {
      if (types.isSubtype(subject.type, must)) return [];
      const live = options.filter((option) => possible(subject, option));
      return [build.anyOf(live.map((option) => build.allOf(option.tests(subject))))];
    },
    captures(subject) {
      const each = options.map((option) =>
        option.captures({ expr: subject.expr, type: types.narrowTo(subject.type, option.may) }),
      );
      requireSameNames(cx, node, each);
      const live = options.flatMap((option, index) =>
        possible(subject, option) ? [{ option, bound: each[index] }] : [],
      );
      return each[0].map((first): Capture => {
        const found = live.map(({ bound }) => bound.find(({ node }) => node.name === first.node.name) ?? first);
        const clauses = live.slice(0, -1).map(({ option }, index) => ({
          condition: build.allOf(option.tests(subject)),
          body: found[index].expr,
        }));
        const type = types.unionOf(found.map((capture) => capture.type));
        return { node: first.node, type, expr: build.conditional(clauses, (found.at(-1) ?? first).expr) };
      });
    },
  };
}

function requireSameNames(cx: Context, node: OrPattern, each: readonly (readonly Capture[])[]): void {
  const names = new Set(each.flat().map((capture) => capture.node.name));
  for (const [index, captures] of each.entries()) {
    const missing = [...names].find((name) => !captures.some((capture) => capture.node.name === name));
    if (missing === undefined) continue;
    cx.error(node.alternatives[index], `every alternative must bind the same names, and this one lacks \`${missing}\``);
  }
}

/** The names that a subject which has matched gives, each of them once. */
export function capturesOf(cx: Context, matcher: Matcher, subject: Subject): Capture[] {
  const captures = matcher.captures(subject);
  const seen = new Set<string>();
  for (const { node } of captures) {
    if (seen.has(node.name)) cx.error(node, `\`${node.name}\` is bound twice in this pattern`);
    seen.add(node.name);
  }
  return captures;
}

export function subpatterns(node: Pattern): readonly Pattern[] {
  switch (node.kind) {
    case "tuple":
    case "list":
      return node.elements;
    case "cons":
      return [...node.heads, node.tail];
    case "record":
      return node.fields.map((field) => field.pattern);
    case "or":
      return node.alternatives;
    case "is":
    case "annotated":
      return [node.pattern];
    default:
      return [];
  }
}

export function namesIn(node: Pattern): NamePattern[] {
  return node.kind === "name" ? [node] : subpatterns(node).flatMap(namesIn);
}

export function hasAnnotation(node: Pattern): boolean {
  return node.kind === "annotated" || subpatterns(node).some(hasAnnotation);
}
