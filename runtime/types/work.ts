// Subtyping takes exponential time in the worst case, so each question has a budget.

export class TypeTooComplex extends Error {
  constructor(message = "these types are too complex to compare") {
    super(message);
  }
}

/** In steps. Visiting a node of a diagram is one step. */
const BUDGET = 12_000_000;
/** An operation that misses its memo allocates, so it counts for more. */
const OPERATION_STEPS = 24;

let stepsLeft = Infinity;
let operations = 0;

/** Runs a question under a fresh budget, or under that of the question which it is part of. */
export function asking<T>(question: () => T): T {
  if (stepsLeft !== Infinity) return question();
  stepsLeft = BUDGET;
  try {
    return question();
  } finally {
    stepsLeft = Infinity;
  }
}

export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new TypeTooComplex();
}

export function spendOperation(): void {
  spend(OPERATION_STEPS);
}

export function countTypeOperation(): void {
  operations++;
  spendOperation();
}

/** How many unions, intersections, differences and emptiness tests were computed rather than looked up. Tests of scale count these. */
export function typeOperationCount(): number {
  return operations;
}
