// The bytecode of "A space-efficient call-by-value virtual machine for gradual set-theoretic types" (Castagna,
// Duboc, Lanvin and Siek). It is structured, and keeps names, sites and types, because the back end reads nothing else.
// Each comment gives the operand stack before and after, top on the right.
import type { Site } from "../../runtime/program.ts";
import type { Constant } from "../../runtime/values.ts";
import type { Blame, Demand, Header, Operation, ProgramInfo, Variable } from "../cast/tree.ts";

export type {
  Blame,
  ClassDefinition,
  Demand,
  Export,
  Extern,
  Header,
  Operation,
  ProgramInfo,
  Variable,
} from "../cast/tree.ts";

/** Code in tail position ends every path with `ret`, `tap` or `tca`. Other code falls off its end. */
export type Code = readonly Instruction[];

export interface FunctionCode {
  readonly header: Header;
  readonly parameter: Variable;
  /** The free variables that are not global: all that a closure keeps alive. */
  readonly captures: readonly Variable[];
  readonly body: Code;
}

/**
 * A call without proof is the paper's `cast; app`, where the cast is to the callee's own domain. The two are one
 * instruction here because that domain is known only once the callee is.
 */
export interface Call {
  readonly proved: boolean;
  readonly blame: Blame;
  readonly calleeBlame: Blame;
}

export type Instruction =
  /** → constant */
  | { readonly op: "push"; readonly value: Constant }
  /** → the variable's value */
  | { readonly op: "load"; readonly variable: Variable }
  /** → a ★ closure */
  | { readonly op: "closure"; readonly code: FunctionCode }
  /** Binds closures that may capture each other. */
  | { readonly op: "rec"; readonly bindings: readonly { readonly variable: Variable; readonly code: FunctionCode }[] }
  /** value → ; binds it */
  | { readonly op: "let"; readonly variable: Variable }
  /** Ends the scope of these variables. Tail code needs none. */
  | { readonly op: "end"; readonly variables: readonly Variable[] }
  /** value → */
  | { readonly op: "drop" }
  /** callee, argument → result. Saves the caller on the dump. */
  | { readonly op: "app"; readonly call: Call }
  /** callee, argument → . A tail call: saves nothing. */
  | { readonly op: "tap"; readonly call: Call }
  /** callee, argument → . A tail call under casts, innermost first, which merge with the cast on top of the dump. */
  | { readonly op: "tca"; readonly call: Call; readonly casts: readonly { demand: Demand; site: Site }[] }
  /** value → . Returns it, through the cast on top of the dump if there is one. */
  | { readonly op: "ret" }
  /** value → the value, cast */
  | { readonly op: "cast"; readonly demand: Demand; readonly blame: Blame }
  /** `count` operands → result */
  | { readonly op: "operate"; readonly operation: Operation; readonly count: number }
  /**
   * Bool → what the branch leaves: one value, or nothing in tail code. `true` takes the first branch. In an
   * `else if` chain each `otherwise` ends with the next `ifz`; chains can be long, so walk them in a loop.
   */
  | { readonly op: "ifz"; readonly consequent: Code; readonly otherwise: Code }
  /** → (). `condition` leaves a Bool, `body` leaves nothing. */
  | { readonly op: "while"; readonly condition: Code; readonly body: Code }
  /** from, to → (). `body` leaves nothing. */
  | { readonly op: "for"; readonly variable: Variable; readonly downward: boolean; readonly body: Code }
  /** → value. `body` is never tail code. `handler` is tail code if `tail`, and then the body's value is returned. */
  | {
      readonly op: "try";
      readonly body: Code;
      readonly caught: Variable;
      readonly handler: Code;
      readonly tail: boolean;
    };

export interface Bytecode {
  /** Binds the globals and leaves nothing. It is not tail code. */
  readonly main: Code;
  readonly info: ProgramInfo;
}
