// The library's externs. Each is a primitive: an operation where it is given all its arguments, else a function.
import { NO_SITE } from "../../runtime/program.ts";
import * as build from "../cast/build.ts";
import type { Blame, Expr } from "../cast/tree.ts";
import { type PrimitiveName, primitives } from "../std/primitives.ts";
import * as types from "../types/index.ts";
import { demandOf, expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import type { Inline, Naming, Typed } from "./typed.ts";

export function isPrimitiveName(name: string): name is PrimitiveName {
  return Object.hasOwn(primitives, name);
}

export function inlinePrimitive(name: PrimitiveName, { cx, span }: Naming): Inline {
  const { arity, fails } = primitives[name];
  return { arity, build: (args, result) => operation(name, fails ? cx.blame(span) : NO_SITE, args, result) };
}

function operation(name: PrimitiveName, blame: Blame, args: readonly Typed[], result: types.Type): Expr {
  const operands = args.map((argument) => argument.expr);
  if (name === "assert") return assertion(operands[0], blame);
  const isText = name === "print" && types.isSubtype(args[0].type, types.stringType);
  return build.primitive(isText ? "printText" : name, blame, types.enforced(result), ...operands);
}

/** When an equation fails, the message shows both sides. */
export function assertion(condition: Expr, blame: Blame): Expr {
  if (condition.kind === "operation" && condition.operation.op === "primitive") {
    const { name } = condition.operation;
    if (name === "equal" || name === "identical") {
      return build.primitive("assertEqual", blame, types.unitType, ...condition.operands);
    }
  }
  return build.primitive("assert", blame, types.unitType, condition);
}

/** The curried function that defends the extern's type. `cx` is the declaration's own. */
export function primitiveFunction(cx: Context, name: PrimitiveName, label: string, whole: types.Type): Expr {
  const { arity, fails } = primitives[name];
  const from = (type: types.Type, operands: readonly Expr[]): Expr => {
    if (operands.length === arity) {
      return build.primitive(name, fails ? cx.blame(cx.focus) : NO_SITE, types.enforced(type), ...operands);
    }
    const domain = types.domainOf(type);
    const parameter = build.local("argument");
    const header = { name: label, site: NO_SITE, type: types.enforced(type), domain: demandOf(expecting(domain)) };
    const body = from(types.resultOf(type, domain), [...operands, build.load(parameter)]);
    return { kind: "lambda", header, parameter, body };
  };
  return from(whole, []);
}
