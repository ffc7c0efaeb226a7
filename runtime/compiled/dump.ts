// The dump of a compiled program, of which the JavaScript stack is a cache.
//
// A function that may recurse counts down a budget, `d`. When that runs out it calls `suspend` and returns `UNWIND`.
// Each caller that has work left then calls `save` and returns `UNWIND` too, until `settle` is reached. Its
// trampoline makes the suspended call on an empty stack, and resumes the saved frames one by one.
//
// A frame is a run of slots: the function that resumes it, the point at which it stopped, then its live variables.
// No Venn value is a JavaScript function, so frames can be told apart without their sizes. One unwinding fills one
// array, innermost frame first, which is the order in which they are resumed. That array and the one being resumed
// change places, so a program that spills all the time allocates little.
import { Failure } from "../failure.ts";
import { MAX_PENDING_CALLS, OVERFLOW_WINDOW, overflowSite } from "../overflow.ts";
import type { Site } from "../program.ts";
import type { Value } from "../values.ts";
import { noteSpill, stack } from "./budget.ts";

export const UNWIND: unique symbol = Symbol("unwind");

export type Result = Value | typeof UNWIND;

/** What a frame inside a `try` is resumed with when the call that it waited for has thrown. */
class Thrown {
  constructor(readonly reason: unknown) {}
}

/** It must `restore` all its variables before it does anything else. */
export type Resume = (at: number, result: never, d: number) => Result;

/** The point of a frame that is no pending call, only a cast. Points inside a `try` are negative. */
const CAST_POINT = 0;

/** The frames saved so far by the unwinding that is going on, up to `filled`. */
let spilled: unknown[] = [];
let filled = 0;
/** The newest frames of the dump, from `cursor` to `end`. */
let frames: unknown[] = [];
let cursor = 0;
let end = 0;
let pendingCalls = 0;
/** The places of the pending calls that are close to the limit. */
let deepestSites: Site[] = [];
let suspendedCode: (...operands: never[]) => Result;
let suspendedOperands: unknown[];

export function suspend(code: typeof suspendedCode, ...operands: unknown[]): typeof UNWIND {
  suspendedCode = code;
  suspendedOperands = operands;
  return UNWIND;
}

export function save(resume: Resume, at: number, site: Site, ...live: unknown[]): typeof UNWIND {
  const slots = spilled;
  let next = filled;
  slots[next++] = resume;
  slots[next++] = at;
  for (let i = 0; i < live.length; i++) slots[next++] = live[i];
  filled = next;
  if (++pendingCalls > MAX_PENDING_CALLS - OVERFLOW_WINDOW) deepestSites.push(site);
  return UNWIND;
}

/** Saves a frame that holds only a cast, or merges the cast into the frame before it if that is one too. */
export function saveCast<Cast>(resume: Resume, cast: Cast, merge: (inner: Cast, outer: Cast) => Cast): typeof UNWIND {
  if (filled >= 3 && spilled[filled - 3] === resume) spilled[filled - 1] = merge(spilled[filled - 1] as Cast, cast);
  else {
    spilled[filled++] = resume;
    spilled[filled++] = CAST_POINT;
    spilled[filled++] = cast;
  }
  return UNWIND;
}

export function restore(): unknown {
  const slot = frames[cursor];
  frames[cursor++] = undefined;
  return slot;
}

export function returned(result: Value | Thrown): Value {
  if (result instanceof Thrown) throw result.reason;
  return result;
}

export function stackOverflow(site: Site): never {
  throw new Failure("runtime_error", "stack overflow", site);
}

/** The value of a call made at the bottom of the stack. */
export function settle(result: Result): Value {
  return result === UNWIND ? trampoline() : result;
}

function trampoline(): Value {
  // JavaScript can call back into Venn, so another trampoline may be waiting below this one.
  const outer = [frames, cursor, end] as const;
  const older: unknown[][] = [];
  [frames, cursor, end] = [[], 0, 0];
  try {
    for (let result: Result | Thrown = UNWIND; ; ) {
      try {
        return bounce(result, older);
      } catch (reason) {
        if (!dropToHandler(older)) throw reason;
        result = new Thrown(reason);
      }
    }
  } finally {
    [frames, cursor, end] = outer;
  }
}

function hasFrames(older: unknown[][]): boolean {
  if (cursor < end) return true;
  const next = older.pop();
  if (!next) return false;
  frames = next;
  cursor = 0;
  end = next.length;
  return true;
}

function bounce(first: Result | Thrown, older: unknown[][]): Value {
  for (let result = first; ; ) {
    const waiting = cursor < end || hasFrames(older);
    // A cast on top of the dump is resumed with `UNWIND`, so that it can merge with one that has just been saved.
    if (result === UNWIND && !(waiting && frames[cursor + 1] === CAST_POINT)) result = callSuspended(older);
    else if (!waiting) return result as Value;
    else {
      const resume = frames[cursor] as Resume;
      const at = frames[cursor + 1] as number;
      cursor += 2;
      if (at !== CAST_POINT) pendingCalls--;
      result = resume(Math.abs(at), result as never, stack.budget);
    }
  }
}

function callSuspended(older: unknown[][]): Result {
  if (filled > 0) {
    if (cursor < end) older.push(frames.slice(cursor, end));
    const spare = frames.fill(undefined, cursor, end);
    frames = spilled;
    cursor = 0;
    end = filled;
    spilled = spare;
    filled = 0;
  }
  if (pendingCalls > MAX_PENDING_CALLS) stackOverflow(overflowSite(deepestSites.splice(0)));
  if (deepestSites.length > OVERFLOW_WINDOW) deepestSites = deepestSites.slice(-OVERFLOW_WINDOW);
  noteSpill();
  const operands = suspendedOperands;
  suspendedOperands = [];
  return suspendedCode(...(operands as never[]), stack.budget as never);
}

/** Drops frames until one inside a `try` is on top. */
function dropToHandler(older: unknown[][]): boolean {
  spilled = [];
  filled = 0;
  for (; hasFrames(older); restore()) {
    if (typeof frames[cursor] !== "function") continue;
    const at = frames[cursor + 1] as number;
    if (at < 0) return true;
    if (at !== CAST_POINT) pendingCalls--;
  }
  return false;
}
