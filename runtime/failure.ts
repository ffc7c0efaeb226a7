// What a running program throws. These are not `Error`s: a JavaScript stack trace is slow to take and never shown.
import type { Site } from "./program.ts";
import type { Value } from "./values.ts";

export interface SiteNote {
  readonly message: string;
  readonly site?: Site;
}

export class Failure {
  constructor(
    /** The atom that `try` sees beside the message. */
    readonly tag: "cast_error" | "runtime_error" | "js_error",
    readonly message: string,
    readonly site: Site,
    readonly notes: readonly SiteNote[] = [],
  ) {}
}

/** A value thrown by `raise`. */
export class Raised {
  constructor(
    readonly value: Value,
    readonly site: Site,
  ) {}
}

/** Ends the program; `try` does not see it. */
export class Exit {
  constructor(readonly code: number) {}
}

export function fail(message: string, site: Site): never {
  throw new Failure("runtime_error", message, site);
}

/** Whether `try` sees it. A `RangeError` is one of JavaScript's limits, such as the length of a string. */
export function isCatchable(thrown: unknown): boolean {
  return thrown instanceof Failure || thrown instanceof Raised || thrown instanceof RangeError;
}
