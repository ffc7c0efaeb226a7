// A `fun` that must have several arrows. As in Lanvin's thesis, the body is checked once for each part of the
// domain, each time with casts of its own, and a test of the argument chooses among the bodies.
import type { Site } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import { fingerprint } from "../cast/print.ts";
import type { Expr, Variable } from "../cast/tree.ts";
import * as types from "../types/index.ts";
import { cast, coerce, expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { type FunctionRest, inferBody, inferRest, lambdaOf, parameterOf, parameterType } from "./functions.ts";
import { hasAnnotation } from "./patterns.ts";
import type { Expected, Typed } from "./typed.ts";

type Type = types.Type;

type Case = ReturnType<typeof types.overloadCases>[number];

/** The cases that no test tells apart, and the test that tells them from the others. */
interface Group {
  readonly cover: Type;
  readonly cases: readonly Case[];
}

export function overloadedFunction(
  cx: Context,
  rest: FunctionRest,
  arrows: readonly types.Arrow[],
  origin: Site,
): Typed {
  const type = types.intersectionOf(arrows.map(({ domain, result }) => types.arrowType(domain, result)));
  const domain = expecting(types.unionOf(arrows.map((arrow) => arrow.domain)), origin);
  const parameter = parameterOf(rest);
  const clauses = groupsOf(types.overloadCases(arrows)).map(({ cover, cases }) => {
    const [body, ...others] = cases.map(asChecked).map((part) => {
      cx.overloadCases.push(() => describe(cx, parameter, part, arrows));
      const checked = checkCase(cx, rest, parameter, part, origin);
      cx.overloadCases.pop();
      return checked;
    });
    const text = others.length > 0 && fingerprint(body);
    const isShared = others.every((other) => fingerprint(other) === text);
    return {
      condition: build.operate({ op: "test", type: cover }, build.load(parameter)),
      body: isShared ? body : gradualBody(cx, rest, parameter, cases, origin),
    };
  });
  const body = build.conditional(clauses.slice(0, -1), clauses.at(-1)?.body ?? build.UNIT);
  const expr = lambdaOf(cx, rest.name, rest.node, parameter, type, domain, body);
  return { expr, type, span: rest.node };
}

/** A `?` may stand for just what another case took, so what is left of it tells the body nothing. */
function asChecked(part: Case): Case {
  return types.isStatic(part.uncut) ? part : { ...part, domain: part.uncut };
}

function describe(cx: Context, parameter: Variable, part: Case, arrows: readonly types.Arrow[]): string {
  const when = `this is the case where \`${parameter.name}\` has type ${cx.print(part.domain)}`;
  const applying = arrows.filter(({ domain }) => types.isSubtype(part.domain, domain));
  const results = [...new Set(applying.map(({ result }) => cx.print(result)))];
  if (results.length < 2) return when;
  return `${when}; several arrows apply there, so the result must be ${results.join(" and also ")}`;
}

function groupsOf(cases: readonly Case[]): Group[] {
  let groups: Group[] = [];
  for (const part of cases) {
    const cover = types.testableCover(part.domain);
    const met = groups.filter((group) => !types.isDisjoint(group.cover, cover));
    groups = groups.filter((group) => !met.includes(group));
    groups.push({
      cover: types.unionOf([cover, ...met.map((group) => group.cover)]),
      cases: [...met.flatMap((group) => group.cases), part],
    });
  }
  return groups;
}

function checkCase(cx: Context, rest: FunctionRest, parameter: Variable, part: Case, origin: Site): Expr {
  const result = expecting(part.result, origin);
  const pattern = rest.node.params[rest.index];
  const check = (variable: Variable, domain: Expected): Expr =>
    coerce(cx, inferBody(cx, rest, variable, domain, result).value, result).expr;
  const context = expecting(part.domain, origin);
  if (!hasAnnotation(pattern)) return check(parameter, context);
  const own = parameterType(cx, pattern, context);
  const argument = coerce(cx, { expr: build.load(parameter), type: part.domain, span: pattern }, own);
  const variable = parameterOf(rest);
  const body = check(variable, expecting(types.intersect(argument.type, own.type), own.origin));
  return build.block([{ kind: "let", variable, value: argument.expr }], body);
}

/**
 * For cases that need different code but cannot be told apart by a test. Each has been checked; what runs is the
 * body with a `?` parameter, under a cast that looks at the argument's own type.
 */
function gradualBody(cx: Context, rest: FunctionRest, parameter: Variable, cases: readonly Case[], origin: Site): Expr {
  const type = types.intersectionOf(cases.map(({ domain, result }) => types.arrowType(domain, result)));
  const loose = cx.quietly(() => inferRest(cx, rest, undefined));
  cx.distrust(type, "cast");
  const callee = cast(cx, loose.expr, expecting(type, origin), rest.node);
  return build.provedCall(callee, build.load(parameter), cx.blame(rest.node));
}
