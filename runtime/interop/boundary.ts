// Control crossing between Venn and JavaScript: what becomes of exceptions, and of buffered output.
import { type Check, newCheck } from "../casts/check.ts";
import { diagnosticOf, runMain } from "../execute.ts";
import { Exit, Failure, Raised } from "../failure.ts";
import type { Site } from "../program.ts";
import { renderDiagnostic } from "../report.ts";
import { flush, system } from "../system.ts";
import { ALL_KINDS } from "../values.ts";

/** One extern, export or use of `Js`. It answers for all that JavaScript hands in through it, however much later. */
export interface Boundary {
  /** What is blamed, and the annotation. */
  readonly site: Site;
  readonly origin: Site;
  /** The extern's path or the export's name. */
  readonly name: string;
  /** JavaScript is the host, and expects its own sort of exceptions. */
  readonly library: boolean;
}

/** The check of `?`. */
export const ANYTHING: Check = newCheck("?", ALL_KINDS);

/** Calls from Venn into JavaScript that have not returned. */
let pendingJsCalls = 0;

function isVennThrow(thrown: unknown): boolean {
  return thrown instanceof Failure || thrown instanceof Raised || thrown instanceof Exit;
}

function isStackOverflow(thrown: unknown): boolean {
  // Firefox throws an InternalError.
  return thrown instanceof Error && /^(RangeError: Maximum call stack|InternalError: too much rec)/.test(`${thrown}`);
}

export function messageOf(thrown: unknown): string {
  try {
    const { message } = Object(thrown);
    return typeof message === "string" && message ? message : String(thrown);
  } catch {
    return "an exception that cannot be shown";
  }
}

/** Runs what may run JavaScript code, as even reading a property may. */
export function inJavaScript<T>(name: string, site: Site, action: () => T): T {
  flush();
  pendingJsCalls++;
  try {
    return action();
  } catch (thrown) {
    if (isVennThrow(thrown)) throw thrown;
    if (isStackOverflow(thrown)) throw new Failure("runtime_error", "stack overflow", site);
    const what = thrown instanceof Error ? `this ${thrown.name}` : "this";
    throw new Failure("js_error", messageOf(thrown), site, [{ message: `JavaScript threw ${what} in ${name}` }]);
  } finally {
    pendingJsCalls--;
  }
}

/** Runs Venn code for JavaScript. What it throws passes through to the Venn code below, if there is any. */
export function inVenn<T>(boundary: Boundary, action: () => T): T {
  try {
    try {
      return action();
    } finally {
      flush();
    }
  } catch (thrown) {
    if (pendingJsCalls > 0 || !(isVennThrow(thrown) || isStackOverflow(thrown))) throw thrown;
    // A timer or an event has called back after the program's last item. Nothing can catch this, so it is the end.
    if (!boundary.library && !system.stderr && globalThis.process) {
      runMain(() => {
        throw thrown;
      });
      process.exit();
    }
    if (thrown instanceof Exit) throw new Error(`${boundary.name} called Sys.exit ${thrown.code}`);
    const diagnostic = diagnosticOf(thrown);
    throw new (diagnostic.kind === "cast error" ? TypeError : Error)(renderDiagnostic(diagnostic, false));
  }
}
