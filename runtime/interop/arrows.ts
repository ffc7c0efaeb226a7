// The arrows of a type are one JavaScript call. This is how a call follows them, argument by argument.
import { cached } from "../casts/cached.ts";
import { type ArrowCheck, type Check, type FunctionCheck, type NameSet, newCheck } from "../casts/check.ts";
import { intersectionText } from "../casts/function-types.ts";
import { satisfies } from "../casts/judge.ts";
import type { Site } from "../program.ts";
import { ALL_KINDS, FUNCTION, UNIT, type Value } from "../values.ts";
import { ANYTHING } from "./boundary.ts";

/** How a function of unknown type is called. */
const UNKNOWN_FUNCTION: FunctionCheck = {
  arrows: [{ domain: ANYTHING, result: ANYTHING, partial: true }],
  domain: ANYTHING,
};

const LISTED_PARTS = ["tuples", "conses", "records", "refs", "arrays", "maps", "sets", "objects"] as const;

function listsData(check: Check): boolean {
  return (
    !!(check.ints ?? check.strings ?? check.atoms ?? check.tuplesExcept) || LISTED_PARTS.some((part) => check[part])
  );
}

export function isUnit(check: Check): boolean {
  return check.kinds === UNIT && !check.functions && !listsData(check);
}

/** One arrow, or overloads. `Function` is none, so a type can stop at it to get a function back. */
export function isArrow(check: Check): boolean {
  return check.kinds === 0 && check.functions?.length === 1 && !listsData(check);
}

/** Of a check that functions may pass. */
export function arrowsFor(check: Check): FunctionCheck {
  return check.functions?.length === 1 ? check.functions[0] : UNKNOWN_FUNCTION;
}

/** What the result must be for this argument. The first is the one to convert by. */
export function resultsFor(check: Check, argument: Value, site: Site): Check[] {
  const { arrows } = arrowsFor(check);
  if (arrows.length === 1) return [arrows[0].result];
  const results = arrows
    .filter(({ domain, result }) => result.kinds !== ALL_KINDS && satisfies(argument, domain, site))
    .map(({ result }) => result);
  const functions = results.filter(isArrow);
  if (functions.length > 0) return [overloaded(functions), ...results.filter((result) => !isArrow(result))];
  return results.length > 0 ? results : [ANYTHING];
}

/** Whether the call takes another argument. `met` are the arrows that it has been through: `T = Int -> T` has one. */
export function continuesWith(result: Check, met: readonly Check[]): boolean {
  return isArrow(result) && !met.includes(result);
}

const overloadedChecks = new Map<string, Check>();

/** For overloads that differ only after their first parameter. */
function overloaded(checks: readonly Check[]): Check {
  if (checks.length === 1) return checks[0];
  return cached(overloadedChecks, checks.map((check) => check.id).join(), () => {
    const arrows: ArrowCheck[] = checks.flatMap((check) => arrowsFor(check).arrows);
    const check = newCheck(intersectionText(checks.map(({ text }) => text)));
    check.functions = [{ arrows, domain: arrows.map((arrow) => arrow.domain).reduce(eitherCheck) }];
    check.higherOrder = true;
    return check;
  });
}

/** The planner could do this too, but a running program cannot name the types inside. */
function eitherCheck(a: Check, b: Check): Check {
  if (a === b) return a;
  const check = newCheck(`${a.text} | ${b.text}`, a.kinds | b.kinds);
  for (const part of [...LISTED_PARTS, "functions"] as const) {
    if (a[part] || b[part]) Object.assign(check, { [part]: [...new Set([...(a[part] ?? []), ...(b[part] ?? [])])] });
  }
  if (check.kinds & FUNCTION) check.functions = undefined;
  check.ints = eitherRanges(a.ints, b.ints);
  check.strings = eitherNames(a.strings, b.strings);
  check.atoms = eitherNames(a.atoms, b.atoms);
  check.tuplesExcept = a.tuplesExcept?.filter((length) => b.tuplesExcept?.includes(length) ?? true) ?? b.tuplesExcept;
  check.higherOrder = a.higherOrder || b.higherOrder;
  return check;
}

function eitherRanges(a: Check["ints"], b: Check["ints"]): Check["ints"] {
  if (!a || !b) return a ?? b;
  const ranges: [number, number][] = [];
  for (const [low, high] of [...a, ...b].sort(([x], [y]) => x - y)) {
    const last = ranges.at(-1);
    if (last && low <= last[1]) last[1] = Math.max(last[1], high);
    else ranges.push([low, high]);
  }
  return ranges;
}

function eitherNames(a: NameSet | undefined, b: NameSet | undefined): NameSet | undefined {
  if (!a || !b) return a ?? b;
  const excluded = a.excluded || b.excluded;
  const inEither = (name: string): boolean => [a, b].some((set) => set.names.has(name) !== set.excluded);
  return { names: new Set([...a.names, ...b.names].filter((name) => inEither(name) !== excluded)), excluded };
}
