// The engines run out of stack at slightly different depths. So that both name the same place, a stack overflow
// is reported at the call that comes first in the user's source among the newest pending calls.
import { NO_SITE, program, type Site } from "./program.ts";
import type { Place } from "./report.ts";

export const MAX_PENDING_CALLS = 12_000_000;

/** How many of the newest pending calls are looked at. */
export const OVERFLOW_WINDOW = 1000;

/** A place in the user's source comes before no place at all. */
export function comesBefore(a: Place | undefined, b: Place | undefined): boolean {
  if (!a || !b) return !!a;
  return a.file === b.file ? (a.line - b.line || a.column - b.column) < 0 : a.file < b.file;
}

export function overflowSite(pendingCalls: Iterable<Site>): Site {
  let first = NO_SITE;
  for (const site of new Set(pendingCalls)) {
    if (comesBefore(program.locate?.(site), program.locate?.(first))) first = site;
  }
  return first;
}
