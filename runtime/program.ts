// What the runtime knows about the program that is running. The engine fills it in before it starts.
import type { Fn } from "./functions.ts";
import type { Place } from "./report.ts";
import type { Value } from "./values.ts";

/** A place in the source. Only the engine knows what the number means. */
export type Site = number;

export const NO_SITE = -1;

export interface RunningProgram {
  locate?: (site: Site) => Place | undefined;
  /** Whether a function cast that can never succeed waits for a call. */
  lazyCasts?: boolean;
  /** Runs a call from JavaScript to its end, entering through the checked entry. */
  call?: (callee: Fn, argument: Value, site: Site) => Value;
}

export const program: RunningProgram = {};
