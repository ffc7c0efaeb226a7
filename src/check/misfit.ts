// What to say when a value does not fit: which part of it is wrong, why, and what was probably meant.
import { nearestName } from "../../runtime/nearest.ts";
import type { Note } from "../../runtime/report.ts";
import { listedNames } from "../../runtime/types/names.ts";
import { ATOMS, STRINGS } from "../../runtime/types/type.ts";
import * as types from "../types/index.ts";
import { type Context, counted } from "./context.ts";
import type { Expected, Typed } from "./typed.ts";

type Type = types.Type;

export function reportMisfit(cx: Context, whole: Typed, expected: Expected, role: string | undefined): void {
  if (cx.compilation.findings.full) return;
  const { declared } = expected;
  // An argument of the wrong shape altogether gives no instance that would mean anything to the reader.
  const isShapeless = declared !== undefined && !types.fits(whole.type, types.eraseVariables(declared));
  const asked = isShapeless ? declared : expected.type;
  const { value, target } = isShapeless ? { value: whole, target: asked } : culprit(whole, asked);
  const [wanted, found] = [cx.print(target), cx.print(value.type)];
  const namesakes = wanted === found ? "these are two different types with one name" : undefined;
  const advice = namesakes ?? value.advice?.(target) ?? expected.advice?.(value.type) ?? explain(cx, value, target);
  cx.error(
    value.span,
    `expected ${wanted}${role && target === asked ? ` as ${role}` : ""}, found ${found}`,
    exampleNote(value.type, target, found),
    advice === undefined ? undefined : { message: advice },
    cx.note(expected.origin, `this asks for ${cx.print(asked)}`),
  );
}

/** The innermost part of an expression that is to blame. */
function culprit(value: Typed, target: Type): { value: Typed; target: Type } {
  const part = value.split?.(target)?.parts.find((each) => !types.fits(each.value.type, each.target));
  return part ? culprit(part.value, part.target) : { value, target };
}

const ANY_CELL = types.union(types.anyRefType, types.anyArrayType);

function exampleNote(found: Type, target: Type, printed: string): Note | undefined {
  // How a function or a cell prints says nothing of its type.
  if (types.isSubtype(found, types.union(types.functionType, ANY_CELL))) return undefined;
  const example = types.counterexample(found, target);
  return example === undefined || example === printed ? undefined : { message: `for example, ${example} does not fit` };
}

const NONE = types.atomLiteral("none");
const SOME = types.tupleType([types.atomLiteral("some"), types.anyType]);

/** For a call, or a read of something mutable, which no test narrows. */
export const NAME_IT_FIRST = "name it with `let` and test that name";

function explain(cx: Context, { type: found, path }: Typed, target: Type): string | undefined {
  const is = (kind: Type): boolean => types.isSubtype(found, kind);
  const wants = (kind: Type): boolean => !types.isDisjoint(target, kind);
  if (types.hasVariables(target) && types.isEmpty(types.lowerBound(types.eraseVariables(target)))) {
    return "the caller chooses what a type variable stands for, so only a value that came in with that type has it";
  }
  if (is(types.functionType)) return aboutFunction(cx, found, target);
  if (is(types.anyRefType) && !wants(types.anyRefType)) {
    return types.fits(types.readOf(found, "ref"), target) ? "a ref is read with `!`" : undefined;
  }
  if (is(ANY_CELL) && wants(types.testableCover(found))) {
    return "a cell can be written as well as read, so its content type must be exactly the one expected";
  }
  if (is(types.anyRecordType) && wants(types.anyRecordType)) return aboutRecord(cx, found, target);
  if (is(types.atomType)) return nearestLiteral(found, target, ATOMS, (name) => `\`${name}`);
  if (is(types.stringType) && wants(types.stringType)) return nearestLiteral(found, target, STRINGS, JSON.stringify);
  if (is(types.union(NONE, SOME)) && !wants(NONE) && types.isSubtype(NONE, found) && !wants(SOME)) {
    return "an Option may be `none; take it apart with `match`, or use `Option.get_or`";
  }
  const conversion = CONVERSIONS.find(
    ([from, to]) => is(from) && wants(to) && types.isSubtype(target, types.testableCover(to)),
  );
  if (conversion) return conversion[2];
  if (found === types.floatType && types.isSubtype(target, types.intType)) {
    return "make an Int with `Math.floor` or `Math.round`, or check it at run time with `as`";
  }
  if (wants(NONE) && !wants(found) && types.fits(types.tupleType([types.atomLiteral("some"), found]), target)) {
    return "an Option's value is written (`some, value)";
  }
  if (!types.isTestable(target) || !wants(found)) return undefined;
  return `${path ? "test it with `is` or `match` first" : NAME_IT_FIRST}, or check it at run time with \`as\``;
}

/** From, to, and how. */
const CONVERSIONS: readonly (readonly [Type, Type, string])[] = [
  [types.intType, types.bigIntType, "write a BigInt as `1n`, or convert with `BigInt.of_int`"],
  [types.bigIntType, types.floatType, "convert with `BigInt.to_int`, or make the other numbers BigInts too"],
  [types.floatType, types.stringType, "make text of a number with `show`"],
  [types.stringType, types.floatType, "read a number from text with `String.to_int` or `String.to_float`"],
  [types.anyListType, types.anyArrayType, "an array is written `[|1, 2|]`; convert a list with `Array.of_list`"],
  [types.anyArrayType, types.anyListType, "convert an array with `Array.to_list`"],
];

function aboutFunction(cx: Context, found: Type, target: Type): string | undefined {
  if (types.isDisjoint(target, types.functionType)) return missingArguments(found, target);
  if (!types.isSubtype(target, types.functionType)) return undefined;
  const [given, accepted] = [types.domainOf(target), types.domainOf(found)];
  if (!types.fits(given, accepted)) {
    return `it may be given ${types.counterexample(given, accepted) ?? cx.print(given)}, which it does not accept`;
  }
  const [returned, allowed] = [types.resultOf(found, given), types.resultOf(target, given)];
  if (types.fits(returned, allowed)) return undefined;
  if (types.isSubtype(returned, types.functionType)) {
    return types.isDisjoint(allowed, types.functionType)
      ? "it has too many parameters"
      : aboutFunction(cx, returned, allowed);
  }
  if (types.isSubtype(allowed, types.functionType) && !types.isEmpty(allowed)) return "it has too few parameters";
  const example = (!types.hasVariables(allowed) && types.counterexample(returned, allowed)) || cx.print(returned);
  return `it may return ${example}, where ${cx.print(allowed)} is expected`;
}

/** A recursive type may take any number. */
const MAX_MISSING_ARGUMENTS = 8;

function missingArguments(found: Type, target: Type): string | undefined {
  let result = found;
  for (let count = 1; count <= MAX_MISSING_ARGUMENTS && types.isSubtype(result, types.functionType); count++) {
    const domain = types.domainOf(result);
    result = types.resultOf(result, domain);
    if (types.isSubtype(result, types.functionType) || !types.fits(result, target)) continue;
    if (count === 1 && domain === types.unitType) return "this is a function; call it with `()`";
    return `this is a function that still needs ${counted(count, "argument")}`;
  }
  return undefined;
}

function aboutRecord(cx: Context, found: Type, whole: Type): string | undefined {
  const having = (label: string, type = types.anyType): Type => types.recordType([{ label, type }], true);
  const present = types.labelsOf(found);
  // Of a union, the members that the fields which do fit point to.
  const target = present.reduce(
    (members, label) => {
      const narrowed = types.narrowTo(members, having(label, types.testableCover(types.fieldOf(found, label))));
      return types.isEmpty(narrowed) ? members : narrowed;
    },
    types.narrowTo(whole, types.anyRecordType),
  );
  const known = types.labelsOf(target);
  const missing = known.filter(
    (label) => types.isSubtype(target, having(label)) && !types.isSubtype(found, having(label)),
  );
  const extra = present.find((label) => types.isDisjoint(target, having(label)));
  if (extra !== undefined) {
    const nearest = nearestName(
      extra,
      known.filter((label) => !present.includes(label)),
    );
    const advice =
      nearest === undefined
        ? "a record type allows more fields only if it ends in `..`"
        : `did you mean \`${nearest}\`?`;
    return `the field \`${extra}\` is not expected; ${advice}`;
  }
  if (missing.length > 0) return `it lacks ${missing.map((label) => `\`${label}\``).join(", ")}`;
  const wrong = present.find((label) => !types.fits(types.fieldOf(found, label), types.fieldOf(target, label)));
  if (wrong === undefined) return undefined;
  return `its field \`${wrong}\` has type ${cx.print(types.fieldOf(found, wrong))}, not ${cx.print(types.fieldOf(target, wrong))}`;
}

function nearestLiteral(found: Type, target: Type, part: number, write: (name: string) => string): string | undefined {
  const [given, allowed] = [found, target].map((type) => {
    const resolved = types.resolve(types.upperBound(type));
    return resolved.form === "leaf" && !resolved.points[part].first ? listedNames(resolved.points[part]) : [];
  });
  const nearest = given.length === 1 ? nearestName(given[0], allowed) : undefined;
  return nearest === undefined ? undefined : `did you mean ${write(nearest)}?`;
}
