// Exceptions, assertions and `test` items.
import { diagnosticOf, failureOf, MESSAGE_LENGTH } from "../execute.ts";
import { fail, Raised } from "../failure.ts";
import type { Site } from "../program.ts";
import { flush, system } from "../system.ts";
import { atom, Pair, type Value } from "../values.ts";
import { equal } from "./equal.ts";
import { preview } from "./show.ts";

export function noMatch(value: Value, site: Site): never {
  return fail(`no pattern matches ${preview(value)}`, site);
}

export function raise(value: Value, site: Site): never {
  throw new Raised(value, site);
}

export function runtimeError(message: string, site: Site): never {
  return fail(message, site);
}

/** What the arms of a `try` see. */
export function caughtValue(caught: unknown): Value {
  if (caught instanceof Raised) return caught.value;
  const { tag, message } = failureOf(caught);
  return new Pair(atom(tag), message);
}

export function rethrow(caught: unknown): never {
  throw caught;
}

export function assert(holds: boolean, site: Site): undefined {
  if (!holds) fail("assertion failed", site);
}

export function assertEqual(a: Value, b: Value, site: Site): undefined {
  if (equal(a, b)) return;
  fail(`assertion failed: ${preview(a, MESSAGE_LENGTH)} is not equal to ${preview(b, MESSAGE_LENGTH)}`, site);
}

export function testStarted(name: string): undefined {
  flush();
  system.onTest?.({ kind: "started", name });
}

export function testPassed(name: string): undefined {
  flush();
  system.onTest?.({ kind: "passed", name });
}

export function testFailed(name: string, caught: unknown): undefined {
  flush();
  system.onTest?.({ kind: "failed", name, diagnostic: diagnosticOf(caught) });
}
