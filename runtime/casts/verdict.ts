// Alternatives that no test tells apart are decided by how each would fare if the value were cast to it.
import { Failure } from "../failure.ts";
import { program, type Site } from "../program.ts";
import { TypeTooComplex } from "../types/index.ts";
import { Mismatch } from "./blame.ts";
import type { Check } from "./check.ts";

export const FAILS = 0;
/** Some function would take on a cast through which no call can return. */
export const DOOMED = 1;
/** The cast would succeed, by casting a function or tightening a cell. */
export const POSSIBLE = 2;
/** The value is known to have the type as it is. */
export const SATISFIED = 3;

/** Ordered: that of a whole is the least of its parts', and that of a union the greatest of its members'. */
export type Verdict = number;

export const NO_MEMBER = -1;
export const AMBIGUOUS = -2;

/** The index of the member to commit to. */
export function chooseMember(verdicts: readonly Verdict[]): number {
  const best = Math.max(FAILS, ...verdicts);
  const index = verdicts.indexOf(best);
  const alone = index === verdicts.lastIndexOf(best);
  if (best === POSSIBLE && !alone) return AMBIGUOUS;
  return best === FAILS || (best === DOOMED && !alone && !program.lazyCasts) ? NO_MEMBER : index;
}

export function ambiguity(check: Check, found: string, advice: string): Mismatch {
  return new Mismatch(check.text, `${found}, which is ambiguous: it could be more than one of these; ${advice}`);
}

/** Runs something that asks questions about types, which may exceed their work budget. */
export function askingTypes<T>(site: Site, ask: () => T): T {
  try {
    return ask();
  } catch (thrown) {
    if (!(thrown instanceof TypeTooComplex)) throw thrown;
    throw new Failure("runtime_error", "the types in this cast are too complex to compare", site);
  }
}
