// `test "name" = body`. It fails if the body does, or if the body's value is `false`.
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Expr, Step } from "../cast/tree.ts";
import type { TestItem } from "../syntax/tree.ts";
import { boolType, falseType, isDisjoint, isSubtype, unitType } from "../types/index.ts";
import type { Context } from "./context.ts";
import { infer } from "./expressions.ts";
import { assertion } from "./primitives.ts";

export function checkTest(cx: Context, item: TestItem): Step {
  const name = build.constant(item.name.value);
  const caught = build.local("caught");
  const run: Expr = {
    kind: "try",
    body: build.after(testBody(cx, item), build.primitive("testPassed", NO_SITE, unitType, name)),
    caught,
    handler: build.primitive("testFailed", NO_SITE, unitType, name, build.load(caught)),
  };
  return { kind: "do", value: build.after(build.primitive("testStarted", NO_SITE, unitType, name), run) };
}

function testBody(cx: Context, { body }: TestItem): Expr {
  const { expr, type } = infer(cx, body);
  if (isDisjoint(type, falseType)) return expr;
  if (isSubtype(type, boolType)) return assertion(expr, cx.blame(body));
  const isFalse = build.operate({ op: "test", type: falseType }, expr);
  return assertion(build.primitive("not", NO_SITE, boolType, isFalse), cx.blame(body));
}
