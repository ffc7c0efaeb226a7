// A cast that fails must leave every cell as it was. So from the first cell that a cast changes, it records how to
// take back all that it does, including the marks and memos that rest on those cells.
import type { Check } from "./check.ts";
import type { Container } from "./members.ts";
import { withPassed } from "./passed.ts";

/** Setting `holder[key]` to `before` takes one change back. */
interface Change {
  readonly holder: object;
  readonly key: string | number;
  readonly before: unknown;
  readonly earlier: Change | null;
}

let lastChange: Change | null = null;

/** For a change to a cell. */
export function recordChange<Holder extends object, Key extends keyof Holder & (string | number)>(
  holder: Holder,
  key: Key,
  before: Holder[Key],
): void {
  lastChange = { holder, key, before, earlier: lastChange };
}

/** Whether what is learnt now rests on a change, and so may not stay true. */
export function isProvisional(): boolean {
  return lastChange !== null;
}

export function markPassed<Marked extends Container>(container: Marked, check: Check): Marked {
  if (lastChange !== null) recordChange<Container, "passed">(container, "passed", container.passed);
  container.passed = withPassed(container.passed, check);
  return container;
}

export function closeJournal(succeeded: boolean): void {
  for (let change = succeeded ? null : lastChange; change !== null; change = change.earlier) {
    Reflect.set(change.holder, change.key, change.before);
  }
  lastChange = null;
}
