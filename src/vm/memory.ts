// Where the machine keeps its environments, operands, dump and exception handlers. None of it is on the JavaScript
// stack, so recursion is limited by the heap alone.
import { fail } from "../../runtime/failure.ts";
import { MAX_PENDING_CALLS, OVERFLOW_WINDOW, overflowSite } from "../../runtime/overflow.ts";
import { NO_SITE } from "../../runtime/program.ts";
import type { Value } from "../../runtime/values.ts";
import type { Op } from "./op.ts";
import type { Owed } from "./symbolic.ts";

const SEGMENT_SLOTS = 1 << 15;

/** A gigabyte. Recursion with very large frames overflows here, before it can exhaust the heap. */
const MAX_SLOTS = 1 << 27;

/** A segment that is full, and where the frame that did not fit would have begun. */
interface FullSegment {
  readonly stack: Value[];
  readonly env: number;
}

/** The state to go back to when the body of a `try` throws. */
export interface Handler {
  readonly code: Op;
  readonly env: number;
  readonly depth: number;
  readonly owed: Owed | null;
  readonly segments: number;
}

function newSegment(size: number): Value[] {
  return new Array(size).fill(undefined);
}

export class Memory {
  /**
   * The newest segment of the stack. A frame is a window on it: the environment, with the operands above. The stack
   * grows by segments, so it is never copied. A frame at index 0 is one that had to open its segment.
   */
  stack: Value[] = newSegment(SEGMENT_SLOTS);
  /** The slots in use in older segments. */
  slotsBelow = 0;
  /** For each pending call, its `app` and the cast that lies under it on the dump, or `null`. */
  readonly dump: (Op | Owed | null)[] = new Array(1024).fill(null);
  readonly handlers: Handler[] = [];
  /** Where a call from JavaScript would begin. The machine writes these before it runs anything that may make one. */
  free = 1;
  depth = 0;
  readonly segments: FullSegment[] = [];
  /** Saves an allocation when calls and returns go back and forth over the end of a segment. */
  private spare: Value[] | undefined;

  /** Finds room for a frame that does not fit at `env`, and says where in `stack` it is. */
  makeRoom(env: number, size: number, depth: number): number {
    if (env > 0) {
      if (this.slotsBelow > MAX_SLOTS) this.overflow(depth);
      this.segments.push({ stack: this.stack, env });
      this.slotsBelow += env;
      this.stack = this.spare ?? newSegment(SEGMENT_SLOTS);
      this.spare = undefined;
    }
    while (this.stack.length < size) this.stack.push(undefined);
    return 0;
  }

  /** Undoes `makeRoom`, and gives the `env` that it was given. */
  leaveSegment(): number {
    const { stack, env } = this.segments.pop() as FullSegment;
    this.spare = this.stack;
    this.stack = stack;
    this.slotsBelow -= env;
    return env;
  }

  unwindTo(segments: number): void {
    while (this.segments.length > segments) this.leaveSegment();
  }

  /** The dump is full with `depth` pending calls. */
  growDump(depth: number): void {
    if (depth >= MAX_PENDING_CALLS) this.overflow(depth);
    this.dump.length = 2 * Math.min(4 * depth, MAX_PENDING_CALLS);
  }

  private overflow(depth: number): never {
    const sites = Array.from({ length: Math.min(depth, OVERFLOW_WINDOW) }, (_, age) => {
      const { blame } = this.dump[2 * (depth - 1 - age)] as Op;
      return typeof blame === "number" ? blame : NO_SITE;
    });
    return fail("stack overflow", overflowSite(sites));
  }
}
