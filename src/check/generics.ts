// Uses of generic values: local inference of the instance, and what it takes to trust the result.
//
// At run time a type variable is `?`. Code that casts nothing into its variables and makes no cell of one is
// parametric: it can only hand back what it was given, so a use needs no cast. Any other has its result cast.
import { operate } from "../cast/build.ts";
import type { Span } from "../syntax/source.ts";
import type { FunExpression } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { annotation } from "./annotations.ts";
import { type Argument, applyInOrder, checkArgument, isChecked } from "./calls.ts";
import { cellDemand } from "./cells.ts";
import { cast, expecting, listCast } from "./coerce.ts";
import type { Context } from "./context.ts";
import { curried, parameterType, requiredArrows } from "./functions.ts";
import { freshVariables, valueAnnotations } from "./signatures.ts";
import type { Expected, Scheme, Typed } from "./typed.ts";

type Type = types.Type;

export function isParametric(cx: Context, { variables, trusted, opaque }: Scheme): boolean {
  return trusted || (!opaque && !variables.some((variable) => cx.compilation.hazards.has(variable)));
}

export function instantiate(cx: Context, value: Typed, hint: Expected | undefined): Typed {
  return applyGeneric(cx, value, [], hint, value.span);
}

/** Enough for all that a signature spells out, and a stop for a recursive type, which may take any number. */
const MAX_PARAMETERS = 64;

/** Up to `count` parameter types, and what is left. Overloads are taken together. */
function peel(type: Type, count: number): { parameters: Type[]; result: Type } {
  const parameters: Type[] = [];
  let result = type;
  while (parameters.length < count && types.isSubtype(result, types.functionType)) {
    const arrows = requiredArrows(result);
    if (arrows.length === 0) break;
    parameters.push(types.unionOf(arrows.map((arrow) => arrow.domain)));
    const results = arrows.map((arrow) => arrow.result);
    const isCurried = results.every((each) => types.isSubtype(each, types.functionType));
    result = isCurried ? types.intersectionOf(results) : types.unionOf(results);
  }
  return { parameters, result };
}

export function applyGeneric(
  cx: Context,
  generic: Typed,
  args: readonly Argument[],
  hint: Expected | undefined,
  span: Span,
): Typed {
  const scheme = generic.scheme as Scheme;
  const { parameters, result } = peel(generic.type, args.length);
  const inference = new types.Inference(scheme.variables, generic.type);
  const context = parameters.length === args.length ? hint : undefined;
  const final = context ? learnFromContext(inference, result, context) : result;
  const values = checkArguments(cx, inference, parameters, args, context);
  const parametric = isParametric(cx, scheme);
  const instance = inference.solve(final, parametric);

  if (parametric) scheme.reliedOn = true;
  // A function that outlives this call may be given anything by untyped code, and pass it to the functions here.
  const sealed = parametric && isFirstOrder(result);
  const defended = (index: number): boolean =>
    !sealed && types.hasVariables(parameters[index]) && !isFirstOrder(parameters[index]);
  const callee = {
    expr: generic.expr,
    type: types.substitute(generic.type, instance),
    span: generic.span,
    known: generic.known,
  };
  let value = applyInOrder(cx, callee, values, span, { parameters, defended });
  if (scheme.trusted) value = typeLibraryCell(cx, value, result, context);
  else if (!parametric) {
    const casts = scheme.opaque || scheme.variables.some((variable) => cx.compilation.hazards.get(variable) === "cast");
    for (const type of instance.values()) cx.distrust(type, casts ? "cast" : "cell");
    if (casts && isFirstOrder(result)) value = { ...value, type: withoutLiterals(value.type, result, instance) };
    value = castResult(cx, value, result, context, !scheme.opaque);
  }
  return applyInOrder(cx, value, args.slice(parameters.length), span);
}

/** Gives what is left of the result once the context has applied it. */
function learnFromContext(inference: types.Inference, result: Type, { type, awaited = [] }: Expected): Type {
  const applied = peel(result, awaited.length);
  for (const [index, parameter] of applied.parameters.entries()) inference.argument(awaited[index], parameter);
  inference.expect(applied.result, peel(type, applied.parameters.length).result);
  return applied.result;
}

/**
 * Given 1, a function that computes its `'a` may well return 2: what its user has in mind is `Int`. The result is then
 * `1 | ? & Int`, which fits wherever `1` does, and only the `Int` is enforced.
 */
function withoutLiterals(exact: Type, generic: Type, instance: ReadonlyMap<types.TypeVariable, Type>): Type {
  // Nor is there anything to enforce of a variable that nothing constrains.
  const widen = (type: Type): Type => (types.isEmpty(type) ? types.anyType : types.widen(type));
  const wide = types.substitute(generic, new Map([...instance].map(([variable, type]) => [variable, widen(type)])));
  return types.isSubtype(wide, exact) ? exact : types.union(exact, types.gradually(wide));
}

/** Whether its values hold no function or cell, other than what its variables stand for. */
function isFirstOrder(type: Type): boolean {
  const plain = new Map(types.variablesOf(type).map((variable) => [variable, types.anyType]));
  return types.isTestable(types.enforced(types.substitute(type, plain)));
}

function castResult(cx: Context, value: Typed, generic: Type, hint: Expected | undefined, listed: boolean): Typed {
  const { expr, type, span } = value;
  if (types.guarantees(types.enforced(generic), types.enforced(type))) return value;
  if (listed) listCast(cx, span, types.isUnknownAtTop(type) ? types.upperBound(type) : type);
  return { expr: cast(cx, expr, expecting(type, hint?.origin), span), type, span };
}

const ANY_CELL = types.union(types.anyRefType, types.anyArrayType);

/** The library makes cells with no type; they get it here, from `generic`'s instance. */
export function typeLibraryCell(cx: Context, value: Typed, generic: Type, hint: Expected | undefined): Typed {
  const final = peel(generic, MAX_PARAMETERS).result;
  if (isFirstOrder(final)) return value;
  const { expr, type, span } = value;
  const content = types.union(types.readOf(final, "ref"), types.readOf(final, "array"));
  if (final === generic && types.isSubtype(final, ANY_CELL) && isFirstOrder(content)) {
    const cell = cellDemand(cx, expecting(type, hint?.origin));
    return cell ? { expr: operate({ op: "adopt", cell }, expr), type, span } : value;
  }
  cx.distrust(type, "cell");
  return castResult(cx, value, generic, hint, false);
}

/** How late an argument is checked: the more it can learn from the others, the later. */
function rank(cx: Context, argument: Argument, parameter: Type): number {
  if (isChecked(argument)) return 0;
  if (argument.kind === "fun" && needsContext(argument)) return 4;
  if (types.isSubtype(parameter, types.functionType))
    return argument.kind === "fun" && !isGeneric(cx, argument) ? 2 : 3;
  return types.isSubtype(parameter, ANY_CELL) ? 1 : 2;
}

function isGeneric(cx: Context, node: FunExpression): boolean {
  return freshVariables(cx, valueAnnotations(node) ?? []).size > 0;
}

function isGiven(param: FunExpression["params"][number]): boolean {
  return param.kind === "annotated" || param.kind === "unit";
}

function needsContext(node: FunExpression): boolean {
  return !curried(node).params.every(isGiven);
}

function checkArguments(
  cx: Context,
  inference: types.Inference,
  parameters: readonly Type[],
  args: readonly Argument[],
  hint: Expected | undefined,
): Typed[] {
  const ranks = parameters.map((parameter, index) => rank(cx, args[index], parameter));
  const waiting = parameters.map((_, index) => index).sort((a, b) => ranks[a] - ranks[b]);
  const values: Typed[] = [];
  while (waiting.length > 0) {
    const peers = waiting.filter((each) => ranks[each] === ranks[waiting[0]]);
    const [index] = waiting.splice(ranks[waiting[0]] >= 3 ? readyFunction(peers, parameters) : 0, 1);
    const [argument, parameter] = [args[index], parameters[index]];
    let context: Type;
    if (ranks[index] === 4) context = functionContext(cx, inference, argument as FunExpression, parameter);
    else context = inference.hint(parameter);
    const expected = expecting(context, hint?.origin);
    const awaited = ranks[index] === 3 ? argumentsFor(inference, parameter) : undefined;
    let value = checkArgument(cx, argument, { ...expected, awaited });
    if (awaited && !cx.compilation.findings.failed && outgrowsItsArguments(value.type, parameter, awaited)) {
      value = checkArgument(cx, argument, expected);
    }
    inference.argument(value.type, parameter);
    values[index] = value;
  }
  return values;
}

/** What a function in this place will be given, if the other arguments tell. In `List.map fst pairs` it is a pair. */
function argumentsFor(inference: types.Inference, parameter: Type): Type[] | undefined {
  const sofar = inference.solve(types.anyType);
  const given = peel(parameter, MAX_PARAMETERS).parameters.map((type) => types.substitute(type, sofar));
  return given.some((type) => types.isEmpty(type)) ? undefined : given;
}

/** Whether a fold's function, made for the first value of the accumulator, could not take what it returns itself. */
function outgrowsItsArguments(found: Type, parameter: Type, awaited: readonly Type[]): boolean {
  const { parameters, result } = peel(parameter, awaited.length);
  const returned = types.variablesOf(result);
  if (!parameters.some((type) => types.variablesOf(type).some((variable) => returned.includes(variable)))) return false;
  const trial = new types.Inference(types.variablesOf(parameter), parameter);
  for (const [index, type] of parameters.entries()) trial.argument(awaited[index], type);
  trial.argument(found, parameter);
  return !types.fits(found, types.substitute(parameter, trial.solve(types.anyType)));
}

/** The first of the waiting functions whose parameters do not come from the result of another. */
function readyFunction(waiting: readonly number[], parameters: readonly Type[]): number {
  const shapes = waiting.map((index) => peel(parameters[index], MAX_PARAMETERS));
  const ready = shapes.findIndex((shape) => {
    const needed = shape.parameters.flatMap((type) => types.variablesOf(type));
    return shapes.every(
      (other) => other === shape || !types.variablesOf(other.result).some((given) => needed.includes(given)),
    );
  });
  return Math.max(ready, 0);
}

/** Settles the variables that the unannotated parameters of a `fun` need, and gives its context. */
function functionContext(cx: Context, inference: types.Inference, node: FunExpression, parameter: Type): Type {
  const { params, last } = curried(node);
  const { parameters, result } = peel(parameter, params.length);
  const isPlain = !isGeneric(cx, node);
  const open = parameters.filter((type, index) => {
    if (!isGiven(params[index]) || !isPlain) return true;
    const own = parameterType(cx, params[index]).type;
    inference.argument(types.arrowType(own, types.emptyType), types.arrowType(type, types.anyType));
    return false;
  });
  const declared = isPlain && parameters.length === params.length ? last.resultType : undefined;
  if (declared) inference.argument(annotation(cx, declared).type, result);
  // With its result declared, the `fun` has nothing more to tell about an accumulator.
  inference.prepareFun(open, declared ? types.anyType : result);
  return inference.hint(parameter);
}
