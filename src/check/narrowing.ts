// Occurrence typing, after "Logical Types for Untyped Languages" by Tobin-Hochstadt and Felleisen: a condition
// carries what is known when it is true and when it is false. Here what is known is a testable type for each
// variable, since a set-theoretic type can say all there is to say about one variable and the paths into it.
import {
  anyType,
  boolType,
  complement,
  emptyType,
  falseType,
  gradually,
  intersect,
  isDisjoint,
  isStatic,
  isSubtype,
  narrowTo,
  recordType,
  type Type,
  trueType,
  tupleType,
  union,
} from "../types/index.ts";
import type { Context } from "./context.ts";
import type { Facts, Narrowable, Outcomes, Path, PathStep, Typed } from "./typed.ts";

export const NO_FACTS: Facts = new Map();

export function extendPath(path: Path | undefined, step: PathStep): Path | undefined {
  return path && { root: path.root, steps: [...path.steps, step] };
}

/** The path to an immutable field of an object, which is narrowed apart from the object. */
export function objectFieldPath(path: Path, label: string): Path {
  const key = JSON.stringify([...path.steps, label]);
  path.root.fields ??= new Map();
  const root = path.root.fields.get(key) ?? { type: anyType };
  path.root.fields.set(key, root);
  return { root, steps: [] };
}

function around(inner: Type, step: PathStep): Type {
  if (typeof step === "string") return recordType([{ label: step, type: inner }], true);
  return tupleType(step === 0 ? [inner, anyType] : [anyType, inner]);
}

/** What follows from the value's passing a test. Nothing if it cannot. */
export function passing({ type, path, outcomes }: Typed, test: Type): Facts | undefined {
  if (isDisjoint(type, test)) return undefined;
  const own = path && test !== anyType ? new Map([[path.root, path.steps.reduceRight(around, test)]]) : NO_FACTS;
  if (!outcomes) return own;
  const passed = intersect(type, test);
  if (isSubtype(passed, trueType)) return both(own, possible(outcomes.whenTrue));
  return isSubtype(passed, falseType) ? both(own, possible(outcomes.whenFalse)) : own;
}

export function testOutcomes(value: Typed, test: Type): Outcomes {
  return { whenTrue: passing(value, test), whenFalse: passing(value, complement(test)) };
}

export function negated({ whenTrue, whenFalse }: Outcomes): Outcomes {
  return { whenTrue: whenFalse, whenFalse: whenTrue };
}

/** Adds to `facts`, in place. */
export function learn(facts: Map<Narrowable, Type>, more: Facts): void {
  for (const [root, test] of more) facts.set(root, intersect(facts.get(root) ?? anyType, test));
}

export function both(first: Facts | undefined, second: Facts | undefined): Facts | undefined {
  if (!first || !second) return undefined;
  if (first.size === 0) return second;
  if (second.size === 0) return first;
  const facts = new Map(first);
  learn(facts, second);
  return facts;
}

/** What is known if `sofar` holds, or else all of `others` do. It takes time only for what `sofar` speaks of. */
export function either(sofar: Facts | undefined, ...others: (Facts | undefined)[]): Facts | undefined {
  if (others.includes(undefined)) return sofar;
  const alternative = others as Facts[];
  const facts = new Map<Narrowable, Type>();
  if (!sofar) for (const more of alternative) learn(facts, more);
  for (const [root, test] of sofar ?? NO_FACTS) {
    const known = alternative.flatMap((more) => more.get(root) ?? []);
    if (known.length > 0)
      facts.set(
        root,
        union(
          test,
          known.reduce((a, b) => intersect(a, b)),
        ),
      );
  }
  return facts;
}

function possible(facts: Facts | undefined): Facts | undefined {
  for (const [root, test] of facts ?? NO_FACTS) if (isDisjoint(root.type, test)) return undefined;
  return facts;
}

/** All that follows from a value as a condition, given what is known here. */
export function outcomesOf(value: Typed): Outcomes {
  return { whenTrue: passing(value, trueType), whenFalse: passing(value, falseType) };
}

/** The type of a condition. It is `? & …` if it looks at a `?`, since an annotation there might make it certain. */
export function conditionType({ whenTrue, whenFalse }: Outcomes, operands: readonly Typed[]): Type {
  let type = whenTrue ? trueType : emptyType;
  if (whenFalse) type = whenTrue ? boolType : falseType;
  return operands.every((operand) => isStatic(operand.type)) ? type : gradually(type);
}

/** Until the scope is restored. */
export function assume(cx: Context, facts: Facts): void {
  for (const [root, test] of facts) cx.scope.narrow(root, narrowTo(root.type, test));
}
