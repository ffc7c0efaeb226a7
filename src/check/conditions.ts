// `if`, `&&`, `||`, `not`, `is` and the loops.
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Expr } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type {
  Expression,
  ForExpression,
  IfExpression,
  OperatorsExpression,
  TypeExpression,
  WhileExpression,
} from "../syntax/tree.ts";
import { boolType, gradually, intBounds, intType, isStatic, rangeType, unitType } from "../types/index.ts";
import { testedType } from "./annotations.ts";
import { Branches, reached, ruledOut } from "./branches.ts";
import { coerce, expecting } from "./coerce.ts";
import { type Context, placeholder } from "./context.ts";
import { infer } from "./expressions.ts";
import * as narrowing from "./narrowing.ts";
import type { Expected, Facts, Narrowable, Outcomes, Typed } from "./typed.ts";

interface Condition extends Outcomes {
  readonly value: Typed;
}

const BOOL = expecting(boolType);

function asCondition(cx: Context, given: Typed, role: string): Condition {
  const value = coerce(cx, given, BOOL, role);
  return { value, ...narrowing.outcomesOf(value) };
}

/** A lone `true` or `false` is no test, so it rules nothing out. */
export function condition(cx: Context, node: Expression): Condition {
  const checked = asCondition(cx, infer(cx, node), "a condition");
  if (node.kind !== "bool") return checked;
  return { value: checked.value, whenTrue: narrowing.NO_FACTS, whenFalse: narrowing.NO_FACTS };
}

export function inferIf(cx: Context, node: IfExpression, hint: Expected | undefined): Typed {
  const branches = new Branches();
  const tests: { readonly expr: Expr; readonly taken: boolean }[] = [];
  let exhausted = false;
  const branch = (body: Expression, facts: Facts): void =>
    cx.scoped(() => {
      reached(cx, body);
      narrowing.assume(cx, facts);
      branches.add(infer(cx, body, hint), facts);
    });
  const mark = cx.scope.mark();
  for (const [index, clause] of node.clauses.entries()) {
    reached(cx, clause);
    const { value, whenTrue, whenFalse } = condition(cx, clause.condition);
    branches.gradual ||= !isStatic(value.type);
    tests.push({ expr: value.expr, taken: whenTrue !== undefined });
    if (whenTrue) branch(clause.body, whenTrue);
    else ruledOut(cx, clause.body, "this branch never runs: its condition is always false");
    if (!whenFalse) {
      const rest = node.clauses[index + 1] ?? node.otherwise;
      if (rest) ruledOut(cx, rest, "this branch never runs: the condition before it is always true");
      exhausted = true;
      break;
    }
    narrowing.assume(cx, whenFalse);
    branches.passOver(whenFalse);
  }
  if (!exhausted && node.otherwise) branch(node.otherwise, narrowing.NO_FACTS);
  else if (!exhausted) {
    const advice = (): string => "an `if` without `else` gives `()` when its condition is false";
    branches.add({ expr: build.UNIT, type: unitType, span: node, advice }, narrowing.NO_FACTS);
  }
  cx.scope.restore(mark);

  return branches.result(node, (bodies) => {
    let next = 0;
    const clauses = tests.map(({ expr, taken }) => ({ condition: expr, body: taken ? bodies[next++] : build.UNIT }));
    const last = exhausted ? clauses.pop() : undefined;
    const needed = clauses.filter((clause, index) => tests[index].taken || !build.isPure(clause.condition));
    return build.conditional(needed, last ? build.after(last.condition, last.body) : bodies[next]);
  });
}

/** A run of `&&`; or of `||`, which is the same with true and false exchanged. */
export function inferConnective(cx: Context, node: OperatorsExpression): Typed {
  const isAnd = node.level === "and";
  const oriented = (outcomes: Outcomes): Outcomes => (isAnd ? outcomes : narrowing.negated(outcomes));
  const operands: Typed[] = [];
  let goesOn: Map<Narrowable, Narrowable["type"]> | undefined = new Map();
  let stops: Facts | undefined;
  const mark = cx.scope.mark();
  for (const operand of [node.first, ...node.rest.map((link) => link.operand)]) {
    if (!goesOn) {
      ruledOut(cx, operand, `this never runs: what comes before it is always ${!isAnd}`);
      break;
    }
    reached(cx, operand);
    const checked = asCondition(cx, infer(cx, operand), `an operand of \`${node.rest[0].operator}\``);
    const { whenTrue, whenFalse } = oriented(checked);
    operands.push(checked.value);
    stops = narrowing.either(stops, goesOn, whenFalse);
    // As in `if`, a literal does not excuse what follows it from being checked.
    const facts: Facts | undefined =
      whenTrue ?? (operand.kind === "bool" && operand.end < node.end ? narrowing.NO_FACTS : undefined);
    if (!facts) goesOn = undefined;
    else {
      narrowing.learn(goesOn, facts);
      narrowing.assume(cx, facts);
    }
  }
  cx.scope.restore(mark);
  const outcomes = oriented({ whenTrue: goesOn, whenFalse: stops });
  const expr = (isAnd ? build.allOf : build.anyOf)(operands.map((operand) => operand.expr));
  return { expr, type: narrowing.conditionType(outcomes, operands), span: node, outcomes };
}

export function negation(cx: Context, operand: Typed, span: Span): Typed {
  const { value, ...given } = asCondition(cx, operand, "the argument of `not`");
  const outcomes = narrowing.negated(given);
  const expr = build.primitive("not", NO_SITE, boolType, value.expr);
  return { expr, type: narrowing.conditionType(outcomes, [value]), span, outcomes };
}

export function typeTest(cx: Context, value: Typed, node: TypeExpression, span: Span): Typed {
  const test = testedType(cx, node);
  if (!test) return placeholder(span);
  const outcomes = narrowing.testOutcomes(value, test);
  const expr =
    outcomes.whenTrue && outcomes.whenFalse
      ? build.operate({ op: "test", type: test }, value.expr)
      : build.after(value.expr, outcomes.whenTrue ? build.TRUE : build.FALSE);
  return { expr, type: narrowing.conditionType(outcomes, [value]), span, outcomes };
}

export function inferWhile(cx: Context, node: WhileExpression): Typed {
  const { value, whenTrue } = condition(cx, node.condition);
  if (!whenTrue) {
    ruledOut(cx, node.body, "this loop never runs: its condition is always false");
    return { expr: build.after(value.expr, build.UNIT), type: unitType, span: node };
  }
  reached(cx, node.body);
  const body = cx.scoped(() => {
    narrowing.assume(cx, whenTrue);
    return infer(cx, node.body).expr;
  });
  return { expr: { kind: "while", condition: value.expr, body }, type: unitType, span: node };
}

export function inferFor(cx: Context, node: ForExpression): Typed {
  const given = [infer(cx, node.from), infer(cx, node.to)];
  const [from, to] = given.map((bound) => coerce(cx, bound, expecting(intType), "a bound of `for`"));
  const downward = node.direction === "downto";
  const low = intBounds((downward ? to : from).type)?.[0] ?? -Infinity;
  const high = intBounds((downward ? from : to).type)?.[1] ?? Infinity;
  // A loop that cannot run is still checked, with its counter at the value that it would start from.
  const range = downward ? rangeType(Math.min(low, high), high) : rangeType(low, Math.max(low, high));
  const type = given.every((bound) => isStatic(bound.type)) ? range : gradually(range);
  const variable = build.local(node.variable.kind === "name" ? node.variable.name : "_");
  const body = cx.scoped(() => {
    if (node.variable.kind === "name") cx.scope.bind(variable.name, { type, expr: build.load(variable) });
    return infer(cx, node.body).expr;
  });
  return { expr: { kind: "for", variable, from: from.expr, to: to.expr, downward, body }, type: unitType, span: node };
}
