import type { Code, Instruction } from "./instructions.ts";

export interface Clause {
  /**
   * Runs once the clauses above have said no, and leaves the Bool. It is empty in the first clause, whose Bool is
   * already on the stack. In tail code it may also bind variables, which all the later clauses see.
   */
  readonly condition: Code;
  readonly consequent: Code;
}

/** An `else if` chain as a list, so that a long one can be walked without recursion. */
export function clausesOf(ifz: Extract<Instruction, { op: "ifz" }>): { clauses: Clause[]; otherwise: Code } {
  const clauses: Clause[] = [{ condition: [], consequent: ifz.consequent }];
  let otherwise = ifz.otherwise;
  for (let next = otherwise.at(-1); next?.op === "ifz"; next = otherwise.at(-1)) {
    clauses.push({ condition: otherwise.slice(0, -1), consequent: next.consequent });
    otherwise = next.otherwise;
  }
  return { clauses, otherwise };
}
