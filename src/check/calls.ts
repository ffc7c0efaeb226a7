// Application.
import { NO_SITE } from "../../runtime/program.ts";
import type { Note } from "../../runtime/report.ts";
import { block, cutChain } from "../cast/build.ts";
import type { Expr, Step } from "../cast/tree.ts";
import { TAG_WITH_VALUE } from "../syntax/habits.ts";
import type { Span } from "../syntax/source.ts";
import type { Expression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { newCell } from "./cells.ts";
import { coerce, expecting, listCast, wasRefused } from "./coerce.ts";
import { negation } from "./conditions.ts";
import { type Context, counted, placeholder } from "./context.ts";
import { infer, inferGeneric } from "./expressions.ts";
import { applyGeneric, typeLibraryCell } from "./generics.ts";
import { findValue, reference } from "./names.ts";
import { both, passing } from "./narrowing.ts";
import { pairItem } from "./products.ts";
import type { Expected, Intrinsic, Outcomes, Typed } from "./typed.ts";

/** What comes through `|>` has been checked already. */
export type Argument = Expression | Typed;

export function isChecked(argument: Argument): argument is Typed {
  return "expr" in argument;
}

function spanOf(argument: Argument): Span {
  return isChecked(argument) ? argument.span : argument;
}

export function checkArgument(cx: Context, argument: Argument, hint: Expected | undefined): Typed {
  return isChecked(argument) ? argument : infer(cx, argument, hint);
}

export function inferCall(
  cx: Context,
  node: Expression,
  args: readonly Argument[],
  hint: Expected | undefined,
  span: Span,
): Typed {
  // In `(f a) b`, a generic `f` learns from both arguments.
  if (node.kind === "apply") return inferCall(cx, node.callee, [...node.args, ...args], hint, span);
  let callee: Typed;
  if (node.kind === "variable" || node.kind === "qualified") {
    const binding = findValue(cx, node);
    const intrinsic = binding?.library?.intrinsic;
    if (intrinsic) {
      const [first, ...others] = args;
      const value = applyIntrinsic(cx, intrinsic, first, others.length === 0 ? hint : undefined, span);
      return applyInOrder(cx, value, others, span);
    }
    callee = reference(cx, binding, node, args.length);
  } else callee = inferGeneric(cx, node);
  if (callee.scheme) return applyGeneric(cx, callee, args, hint, span);
  const result = applyInOrder(cx, callee, args, span);
  return callee.known?.inline ? typeLibraryCell(cx, result, result.type, hint) : result;
}

function applyIntrinsic(
  cx: Context,
  name: Intrinsic,
  argument: Argument,
  hint: Expected | undefined,
  span: Span,
): Typed {
  if (name === "ref") return newCell(cx, "ref", [argument], hint, span);
  const value = checkArgument(cx, argument, undefined);
  return name === "not" ? negation(cx, value, span) : pairItem(cx, value, name === "fst" ? 0 : 1, span);
}

/** What the instance of a generic function no longer shows. */
interface GenericCall {
  readonly parameters: readonly types.Type[];
  /** Whether an argument must go through the callee's checked entry, whatever the types prove. */
  defended(index: number): boolean;
}

export function applyInOrder(
  cx: Context,
  callee: Typed,
  args: readonly Argument[],
  span: Span,
  generic?: GenericCall,
): Typed {
  if (args.length === 0) return callee;
  const { arity = 0, origins = [], inline } = callee.known ?? {};
  const steps: Step[] = [];
  const values: Typed[] = [];
  let { expr, type } = callee;
  let outcomes: Outcomes | undefined;
  for (const [index, argument] of args.entries()) {
    const calleeSpan =
      index === 0 ? callee.span : { start: span.start, end: Math.max(callee.span.end, values[index - 1].span.end) };
    if (!types.isSubtype(type, types.functionType)) {
      if (!types.fits(type, types.functionType)) return notCallable(cx, callee, type, args, index, span);
      listCast(cx, calleeSpan, types.functionType);
    }
    const origin = origins[Math.min(index, origins.length - 1)] ?? NO_SITE;
    const domain = expecting(types.isEmpty(type) ? types.anyType : types.domainOf(type), origin);
    const given = checkArgument(cx, argument, isContext(domain.type, type) ? domain : undefined);
    const called = type;
    const advice = (found: types.Type): string | undefined =>
      called === types.functionType
        ? BARE_FUNCTION
        : (tupledArguments(called, found, argument) ?? spreadTuple(domain.type, found, args.length - index));
    const value = coerce(cx, given, { ...domain, declared: generic?.parameters[index], advice }, "the argument");
    values.push(value);
    const result = resultType(type, given, value);
    if (!inline || index >= inline.arity) {
      const isKnown = index < arity;
      const proved = (isKnown || types.isProvedCall(type, value.type)) && !generic?.defended(index);
      const blame = proved && isKnown ? cx.site(value.span) : cx.blame(value.span);
      const calleeBlame = proved ? blame : cx.blame(calleeSpan);
      expr = {
        kind: "apply",
        callee: cutChain(expr, index, steps),
        argument: value.expr,
        proved,
        blame,
        calleeBlame,
      } satisfies Expr;
    } else if (index === inline.arity - 1) expr = inline.build(values, result);
    outcomes = index === args.length - 1 ? predicateOutcomes(type, value) : undefined;
    type = result;
  }
  return { expr: block(steps, expr), type, span, outcomes };
}

/** The domains of `abs` and `List.length` say what they put up with, and not what the argument is meant to be. */
function isContext(domain: types.Type, callee: types.Type): boolean {
  return !types.isTestable(domain) || !(isOverloaded(callee) || types.hasAnyPart(domain));
}

function isOverloaded(callee: types.Type): boolean {
  return types.arrowsOf(callee).some((arrows) => arrows.length > 1);
}

function resultType(callee: types.Type, given: Typed, value: Typed): types.Type {
  if (types.isEmpty(callee)) return types.emptyType;
  return wasRefused(given, value) ? types.unknownType : types.resultOf(callee, value.type);
}

const BARE_FUNCTION = "a bare `Function` may accept nothing; say what this one accepts, as in `f as (Int -> ?)`";

/** For `f(a, b)`. */
function tupledArguments(callee: types.Type, found: types.Type, argument: Argument): string | undefined {
  if (isChecked(argument) || argument.kind !== "tuple") return undefined;
  const first = types.itemOf(found, 0, argument.elements.length);
  const domain = types.domainOf(callee);
  const takesMore = types.fits(types.resultOf(callee, domain), types.functionType);
  return takesMore && types.fits(first, domain)
    ? "arguments are separated by spaces: write `f a b`, not `f(a, b)`"
    : undefined;
}

/** For `f a b`, where `f` takes a tuple. `count` arguments are left, and the first has the type `found`. */
function spreadTuple(domain: types.Type, found: types.Type, count: number): string | undefined {
  if (count < 2) return undefined;
  const tuple = types.tupleType([found, ...Array<types.Type>(count - 1).fill(types.anyType)]);
  return types.isDisjoint(tuple, domain) ? undefined : "this function takes one tuple: write `f (a, b)`, not `f a b`";
}

/** What the type of an overloaded function tells about the argument, once the result is known. */
function predicateOutcomes(callee: types.Type, argument: Typed): Outcomes | undefined {
  if (!argument.path) return undefined;
  const overloaded = isOverloaded(callee);
  const outcomes = overloaded
    ? {
        whenTrue: passing(argument, types.argumentsGiving(callee, types.trueType)),
        whenFalse: passing(argument, types.argumentsGiving(callee, types.falseType)),
      }
    : undefined;
  // A `?` may stand for a type that tells, and dropping that annotation must not make the branches wrong. Numbers are
  // left as they are, since arithmetic on a `? & Int` loses its overflow check.
  const mayTell = types.isUnknownAtTop(callee) || (overloaded && types.hasUnknown(callee));
  if (!mayTell || !types.isStatic(argument.type) || types.isSubtype(argument.type, types.intType)) return outcomes;
  const unsure = passing(argument, types.unknownType);
  if (!outcomes) return { whenTrue: unsure, whenFalse: unsure };
  return { whenTrue: both(outcomes.whenTrue, unsure), whenFalse: both(outcomes.whenFalse, unsure) };
}

const MISSING_SEMICOLON =
  "an indented line goes on with the line above; to run one after the other, put `;` between them";

/** How to write `x[i]`. */
const SUBSCRIPTS: readonly (readonly [types.Type, string])[] = [
  [types.anyArrayType, "an array is indexed as `a.(i)`"],
  [types.anyListType, "a list's element is `List.get i list`"],
  [types.stringType, "a string's character is `String.get i text`"],
  [types.anyMapType, "a map's value is `Map.get key map`"],
];

function notCallable(
  cx: Context,
  callee: Typed,
  type: types.Type,
  args: readonly Argument[],
  index: number,
  span: Span,
): Typed {
  const argument = args[index];
  const isSubscript = !isChecked(argument) && argument.kind === "list" && argument.elements.length === 1;
  const hint = (message: string | false): Note | undefined => (message ? { message } : undefined);
  if (index === 0) {
    const subscripts = SUBSCRIPTS.find(([kind]) => types.isSubtype(type, kind))?.[1] ?? false;
    const isNextLine = cx.source.text.slice(callee.span.end, spanOf(argument).start).includes("\n");
    cx.error(
      callee.span,
      `expected a function, found ${cx.print(type)}`,
      hint(isSubscript && subscripts),
      hint(isNextLine ? MISSING_SEMICOLON : types.isSubtype(type, types.atomType) && TAG_WITH_VALUE),
    );
  } else {
    const before = spanOf(args[index - 1]);
    const isNextLine = cx.source.text.slice(before.end, spanOf(argument).start).includes("\n");
    cx.error(
      spanOf(argument),
      `too many arguments: after ${counted(index, "argument")} the result is ${cx.print(type)}, which is not a function`,
      { message: `the function has type ${cx.print(callee.type)}` },
      hint(isNextLine ? MISSING_SEMICOLON : "a call that is an argument needs parentheses, as in `print (f x)`"),
    );
  }
  for (const argument of args.slice(index)) checkArgument(cx, argument, undefined);
  return placeholder(span);
}
