// A JavaScript value that does not have the type that was declared for it.
import { describeMismatch, Mismatch } from "../casts/blame.ts";
import type { Check } from "../casts/check.ts";
import { Failure } from "../failure.ts";
import { preview } from "../primitives/show.ts";
import { NO_SITE } from "../program.ts";
import type { Boundary } from "./boundary.ts";
import { vennBehind } from "./identities.ts";

/** Most are dropped when another member of a union fits, so nothing is put into words until the end. */
export class Misfit {
  constructor(
    readonly raw: unknown,
    readonly check: Check,
    /** Follows the description of the value. */
    readonly detail = "",
    /** A step into `raw`, and what is wrong there. */
    readonly inner?: readonly [step: string, misfit: Misfit | Mismatch],
  ) {}
}

export function isPlainObject(raw: object): boolean {
  const prototype = Object.getPrototypeOf(raw);
  // Each realm has its own Object.prototype.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function describeJs(raw: unknown): string {
  const behind = vennBehind.get(raw as object);
  if (behind) return preview(behind);
  if (typeof raw === "string" || typeof raw === "bigint") return preview(raw);
  if (typeof raw === "function") return "a function";
  if (typeof raw !== "object" || raw === null) return String(raw);
  if (Array.isArray(raw)) return `an array of length ${raw.length}`;
  return isPlainObject(raw) ? "an object" : `an object of class ${raw.constructor?.name || "unknown"}`;
}

/** `subject` says which value it was. */
export function describeMisfit(misfit: Misfit | Mismatch, subject: string): string {
  const steps: string[] = [];
  let inner = misfit;
  for (; inner instanceof Misfit && inner.inner; inner = inner.inner[1]) steps.push(inner.inner[0]);
  const { expected, found, path } =
    inner instanceof Misfit ? new Mismatch(inner.check.text, describeJs(inner.raw) + inner.detail) : inner;
  const mismatch = new Mismatch(expected, found);
  mismatch.path = [...path, ...steps.reverse()];
  return describeMismatch(mismatch, subject);
}

export function misfitFailure(misfit: Misfit | Mismatch, check: Check, subject: string, boundary: Boundary): Failure {
  const { site, origin } = boundary;
  const notes =
    origin === NO_SITE ? [] : [{ message: `JavaScript must give a value of type ${check.text}`, site: origin }];
  return new Failure("cast_error", describeMisfit(misfit, subject), site, notes);
}
