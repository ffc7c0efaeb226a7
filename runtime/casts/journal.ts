// A cast that fails must leave every cell as it was. So from the first cell that a cast changes, it records how to
// take back all that it does, including the marks and memos that rest on those cells.
import type { Check } from "./check.ts";
import type { Container } from "./members.ts";
import { withPassed } from "./passed.ts";

const journal: (() => void)[] = [];

/** For a change to a cell. */
export function recordChange(undo: () => void): void {
  journal.push(undo);
}

/** For something learnt, which stays true unless it rests on a change. */
export function recordFinding(undo: () => void): void {
  if (journal.length > 0) journal.push(undo);
}

export function markPassed(container: Container, check: Check): void {
  const { passed } = container;
  container.passed = withPassed(passed, check);
  recordFinding(() => {
    container.passed = passed;
  });
}

export function closeJournal(succeeded: boolean): void {
  if (!succeeded) for (const undo of journal.reverse()) undo();
  journal.length = 0;
}
