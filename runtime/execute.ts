// Runs a program to its end, and turns the way it ended into data.
import { Exit, Failure, Raised } from "./failure.ts";
import { preview } from "./primitives/show.ts";
import { NO_SITE, program } from "./program.ts";
import { type Diagnostic, type Place, renderDiagnostic } from "./report.ts";
import { flush, isTerminal, system } from "./system.ts";

export interface Outcome {
  readonly exitCode: number;
  readonly diagnostic?: Diagnostic;
}

/** How much of a value is shown when the value is the whole message. */
export const MESSAGE_LENGTH = 2000;

/** What is no failure of the program, such as an `Exit` or a fault in Venn itself, is thrown on. */
export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof Raised) {
    return new Failure("runtime_error", `uncaught exception: ${preview(thrown.value, MESSAGE_LENGTH)}`, thrown.site);
  }
  // JavaScript's own limits: on the stack, and on the size of a string or a BigInt.
  if (thrown instanceof RangeError) {
    return new Failure("runtime_error", /stack/.test(thrown.message) ? "stack overflow" : thrown.message, NO_SITE);
  }
  throw thrown;
}

/** A failure that no expression caused, such as a full disk, has no `place`, and is rendered without one. */
export function diagnosticOf(thrown: unknown): Diagnostic {
  const { tag, message, site, notes } = failureOf(thrown);
  return {
    kind: tag === "cast_error" ? "cast error" : "runtime error",
    message,
    place: program.locate?.(site) as Place,
    notes: notes.map((note) => ({ message: note.message, place: program.locate?.(note.site ?? NO_SITE) })),
  };
}

function attempt(action: () => void): Outcome {
  try {
    action();
    return { exitCode: 0 };
  } catch (thrown) {
    return thrown instanceof Exit ? { exitCode: thrown.code } : { exitCode: 1, diagnostic: diagnosticOf(thrown) };
  }
}

export function execute(main: () => void): Outcome {
  const ran = attempt(main);
  const flushed = attempt(flush);
  return ran.exitCode ? ran : flushed;
}

/** The whole life of a standalone program. */
export function runMain(main: () => void): void {
  const { exitCode, diagnostic } = execute(main);
  if (diagnostic) {
    attempt(() => system.writeError(`${renderDiagnostic(diagnostic, isTerminal(2) && !process.env.NO_COLOR)}\n`));
  }
  if (globalThis.process) process.exitCode = exitCode;
}
