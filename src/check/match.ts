// `match` and `try`. The arms become the clauses of one `if`.
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Expr, Step } from "../cast/tree.ts";
import type { Arm, Expression, MatchExpression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { Branches, reached, ruledOut } from "./branches.ts";
import { condition } from "./conditions.ts";
import type { Context } from "./context.ts";
import { infer, withSteps } from "./expressions.ts";
import { assume, both, NO_FACTS, passing } from "./narrowing.ts";
import { capturesOf, matcherOf, type Subject } from "./patterns.ts";
import type { Binding, Expected, Facts, Typed } from "./typed.ts";

type Type = types.Type;

/** What is matched, and what its having a testable type says about variables. */
interface Scrutinee extends Subject {
  factsFrom(test: Type, narrowed: Type): Facts | undefined;
}

interface CheckedArms {
  /** The values that no arm is sure to take. */
  readonly left: Type;
  /** The code, from that of the arms' bodies. `fallback` runs when none matches. */
  assemble(bodies: readonly Expr[], fallback: () => Expr): Expr;
}

export function inferMatch(cx: Context, node: MatchExpression, hint: Expected | undefined): Typed {
  const steps: Step[] = [];
  const subject = scrutinee(cx, node.subject, steps);
  const branches = new Branches();
  branches.gradual = !types.isStatic(subject.type);
  const { left, assemble } = checkArms(cx, node.arms, subject, branches, hint);
  const uncovered = types.lowerBound(left);
  if (!types.isEmpty(uncovered)) {
    const guarded = node.arms.some((arm) => arm.guard);
    cx.error(
      { start: node.start, end: node.subject.end },
      `this match does not cover ${types.exampleOf(uncovered) ?? cx.print(uncovered)}`,
      { message: `the subject has type ${cx.print(subject.type)}` },
      guarded ? { message: "an arm with `when` covers nothing, since its condition may be false" } : undefined,
    );
  }
  const noMatch = (): Expr => build.primitive("noMatch", cx.blame(node), types.emptyType, subject.expr);
  return withSteps(
    steps,
    branches.result(node, (bodies) => assemble(bodies, noMatch)),
    node,
  );
}

export function inferTry(cx: Context, node: MatchExpression, hint: Expected | undefined): Typed {
  const branches = new Branches();
  branches.add(infer(cx, node.subject, hint), NO_FACTS);
  const caught = build.local("caught");
  const steps: Step[] = [];
  const raised = build.primitive("caughtValue", NO_SITE, types.anyType, build.load(caught));
  const subject = { expr: build.shared(raised, "raised", steps), type: types.unknownType, factsFrom: () => NO_FACTS };
  const { assemble } = checkArms(cx, node.arms, subject, branches, hint);
  const rethrow = (): Expr => build.primitive("rethrow", NO_SITE, types.emptyType, build.load(caught));
  return branches.result(
    node,
    ([body, ...arms]) => ({ kind: "try", body, caught, handler: build.block(steps, assemble(arms, rethrow)) }),
    true,
  );
}

/** In `match (a, b) with`, each item is narrowed, and the tuple is made only if an arm names it. */
function scrutinee(cx: Context, node: Expression, steps: Step[]): Scrutinee {
  if (node.kind !== "tuple") {
    const value = infer(cx, node);
    return {
      expr: build.shared(value.expr, "subject", steps),
      type: value.type,
      factsFrom: (test) => passing(value, test),
    };
  }
  const items = node.elements.map((element) => infer(cx, element));
  const operands = items.map((item) => build.shared(item.expr, "subject", steps));
  const itemFacts = (item: Typed, narrowed: Type, index: number): Facts | undefined =>
    item.path ? passing(item, types.testableCover(types.itemOf(narrowed, index, items.length))) : NO_FACTS;
  return {
    expr: build.operateOn({ op: "tuple" }, operands),
    type: types.tupleType(items.map((item) => item.type)),
    factsFrom: (_, narrowed) =>
      items.reduce<Facts | undefined>((facts, item, index) => both(facts, itemFacts(item, narrowed, index)), NO_FACTS),
  };
}

/** What earlier arms have taken saves a later one some tests, but finding that out for every arm takes quadratic time. */
const MAX_SHARPENED_ARMS = 16;

function checkArms(
  cx: Context,
  arms: readonly Arm[],
  subject: Scrutinee,
  branches: Branches,
  hint: Expected | undefined,
): CheckedArms {
  const conditions: Expr[] = [];
  let left = subject.type;
  let untaken = types.anyType;
  for (const arm of arms) {
    const matcher = matcherOf(cx, arm.pattern);
    const type = types.narrowTo(left, matcher.may);
    if (types.isEmpty(type)) {
      const reason = types.isDisjoint(subject.type, matcher.may)
        ? `no value of type ${cx.print(subject.type)} matches it`
        : "the arms before it take all that it matches";
      ruledOut(cx, arm.pattern, `this arm never runs: ${reason}`);
      continue;
    }
    reached(cx, arm.pattern);
    const mark = cx.scope.mark();
    const tests = matcher.tests({
      expr: subject.expr,
      type: conditions.length < MAX_SHARPENED_ARMS ? left : subject.type,
    });
    const matched = subject.factsFrom(types.narrowTo(untaken, matcher.may), type) ?? NO_FACTS;
    assume(cx, matched);
    const bound = capturesOf(cx, matcher, { expr: subject.expr, type }).map(({ node, expr, type }) => {
      const binding: Binding = { expr, type };
      cx.scope.bind(node.name, binding);
      return { name: node.name, binding };
    });
    // The guard sees the names as projections; the body gets variables.
    const guard = arm.guard && condition(cx, arm.guard);
    if (guard) branches.gradual ||= !types.isStatic(guard.value.type);
    const guarded = guard ? guard.whenTrue : NO_FACTS;
    conditions.push(build.allOf(guard ? [...tests, guard.value.expr] : tests));
    if (guarded) {
      reached(cx, arm.body);
      assume(cx, guarded);
      const steps: Step[] = [];
      for (const { name, binding } of bound) binding.expr = build.shared(binding.expr, name, steps);
      branches.add(withSteps(steps, infer(cx, arm.body, hint), arm.body), both(matched, guarded) ?? NO_FACTS);
    } else {
      ruledOut(cx, arm.body, "this arm never runs: its condition is always false");
      branches.add({ expr: build.UNIT, type: types.emptyType, span: arm.body }, NO_FACTS);
    }
    cx.scope.restore(mark);
    if (guard) continue;
    left = types.narrowAway(left, matcher.must);
    untaken = types.difference(untaken, matcher.must);
  }
  const assemble: CheckedArms["assemble"] = (bodies, fallback) => {
    const clauses = conditions.map((condition, index) => ({ condition, body: bodies[index] }));
    if (!types.isEmpty(left)) return build.conditional(clauses, fallback());
    return build.conditional(clauses.slice(0, -1), clauses.at(-1)?.body ?? build.UNIT);
  };
  return { left, assemble };
}
