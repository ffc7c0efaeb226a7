// The back end's own form of a program. Every intermediate value has a name (A-normal form), control is structured,
// and functions and calls take several arguments. Passes rewrite it in place.
import type { Check } from "../../../runtime/casts/check.ts";
import { NO_SITE, type Site } from "../../../runtime/program.ts";
import { ALL_KINDS, type Constant, kindOf } from "../../../runtime/values.ts";
import type { Header, Operation, ProgramInfo } from "../../bytecode/instructions.ts";

/** Bound once. Everything from `uses` on is a note that some pass keeps. */
export class Local {
  readonly kind = "local";
  /** The function bound to it, if it is bound by a `functions` node. */
  fun: Fun | undefined = undefined;
  /** The kinds of value that it can hold. */
  kinds = ALL_KINDS;
  /** Exact just after `prune`, an estimate later. */
  uses = 0;
  /** What to read instead. */
  replacement: Operand | undefined = undefined;
  /** The node that gives its value. */
  definition: Node | undefined = undefined;

  /** Without a name it is a temporary, which the output folds into the expression that uses it. */
  constructor(public name = "") {}
}

export interface Literal {
  readonly kind: "literal";
  readonly value: Constant;
}

export interface SiteLiteral {
  readonly kind: "site";
  readonly site: Site;
}

export type Operand = Local | Literal | SiteLiteral;

/** A function and the copies that inlining makes of it. What flow analysis finds about calls names these. */
export interface Family {
  readonly name: string;
}

export interface Fun {
  readonly local: Local;
  readonly family: Family;
  /** One for each parameter that the source gives it. */
  readonly headers: readonly Header[];
  parameters: Local[];
  body: Block;
  /** Whether it has one more parameter, the cast owed on its result. */
  takesCast: boolean;
}

/** A cast on the result of a tail call. */
export interface OwedCast {
  readonly check: Check;
  readonly site: Site;
  readonly origin: Site;
}

/** What the back end adds to the bytecode's operations. Operands are listed as there. */
export type BackEndOperation =
  /** The first content of a ref that is kept in a JavaScript variable; that variable; it and its new content. */
  | { readonly op: "variable" | "getVariable" | "setVariable" }
  /** Any value. Whether it is an object with this method. */
  | { readonly op: "hasMethod"; readonly label: string }
  /** Any value. As `member`, where no method can be meant. */
  | { readonly op: "anyField"; readonly label: string }
  /** A value and an array that has no type to consult. Gives `()`. */
  | { readonly op: "push" }
  /** The cast owed so far, or `[]`. Gives the cast that applies these first. */
  | { readonly op: "owe"; readonly casts: readonly OwedCast[] }
  /** A value and the cast owed on it, or `[]`. */
  | { readonly op: "pay" };

interface Inputs {
  operands: Operand[];
  /** Where its failures are reported: sites, or the variable in which a library function has its caller's. */
  blames: Operand[];
}

export interface OperationNode extends Inputs {
  readonly kind: "operation";
  readonly operation: Operation | BackEndOperation;
  /** The kinds that the first operand can have here. */
  known: number;
}

export interface CastNode extends Inputs {
  readonly kind: "cast";
  readonly check: Check;
  readonly origin: Site;
  /** It stands for the checked entry of a function that is called directly. */
  readonly defends: boolean;
  known: number;
}

/** What flow analysis knows about the callee. */
export interface CallFacts {
  /** All the code that the call can enter, with no cast or JavaScript function in between. */
  readonly targets: readonly Family[];
  /** The call only collects arguments: it runs nothing and cannot fail. */
  readonly collects: boolean;
}

/** The operands are the callee and the arguments. Each argument has two blames: its own and its callee's. */
export interface CallNode extends Inputs {
  readonly kind: "call";
  proved: boolean;
  /** Where a stack overflow is reported while this call waits; `NO_SITE` for a tail call in the source. */
  pending: Site;
  /** The first operand is an object, and the callee is its method under this key. */
  method?: string;
  facts?: CallFacts;
  /** The last operand is no argument but a cast on the result (or `[]`), which waits for it as a frame. */
  underCast?: boolean;
}

export interface Clause {
  /** What its steps bind is in scope for all that follows in the `if`. */
  condition: Block;
  body: Block;
}

export interface IfNode extends Inputs {
  readonly kind: "if";
  clauses: Clause[];
  otherwise: Block;
}

export interface LoopLabel {
  /** Set if rounds put items in front of the loop's result: the call that would overflow if they never end. */
  readonly collectsAt?: Site;
}

/** The operands are the first values of the variables. */
export interface LoopNode extends Inputs {
  readonly kind: "loop";
  readonly label: LoopLabel;
  variables: Local[];
  body: Block;
}

export type Node =
  | (Inputs & { readonly kind: "copy" })
  | OperationNode
  | CastNode
  | CallNode
  /** Binds the local of each. They may refer to each other. */
  | (Inputs & { readonly kind: "functions"; funs: Fun[] })
  | IfNode
  | (Inputs & { readonly kind: "while"; condition: Block; body: Block })
  /** The operands are the bounds. */
  | (Inputs & { readonly kind: "for"; variable: Local; readonly downward: boolean; body: Block })
  /** The operand, if there is one, is a cast owed on the value of the body. */
  | (Inputs & { readonly kind: "try"; body: Block; caught: Local; handler: Block })
  | LoopNode
  /** In tail position of its loop. The operands are the next values of the variables, then the collected items. */
  | (Inputs & { readonly kind: "continue"; readonly label: LoopLabel });

export type NodeOf<Kind> = Extract<Node, { kind: Kind }>;

export interface Step {
  target: Local | null;
  value: Node;
}

/** Its value is that of `last`. A tail call under a cast is a call in the last step and a cast of it in `last`. */
export interface Block {
  steps: Step[];
  last: Node;
}

export interface Unit {
  main: Block;
  readonly info: ProgramInfo;
  /** The method under each key that the program uses, for each class. */
  readonly methods: ReadonlyMap<ProgramInfo["classes"][number], ReadonlyMap<string, Local>>;
  /** What JavaScript can reach once `main` has run. */
  exports: Operand[];
  /** Whether some function has an unchecked annotation, which any cast on it starts to enforce. */
  readonly claims: boolean;
  /** The functions that no cast looks at, and those that are never given an argument that needs checking. */
  readonly uncast: Set<Header>;
  readonly trusted: Set<Header>;
}

/** Unknown calls take at most this many arguments at once. */
export const MAX_CALL_ARGUMENTS = 4;

export const UNIT_VALUE: Literal = { kind: "literal", value: undefined };
export const NO_BLAME: SiteLiteral = { kind: "site", site: NO_SITE };

export function literal(value: Constant): Literal {
  return { kind: "literal", value };
}

export function copyOf(operand: Operand): Node {
  return { kind: "copy", operands: [operand], blames: [] };
}

export function operate(
  operation: OperationNode["operation"],
  operands: Operand[],
  blames: Operand[] = [],
): OperationNode {
  return { kind: "operation", operands, blames, operation, known: ALL_KINDS };
}

export function callOf(operands: Operand[], blames: Operand[], proved: boolean, pending: Site): CallNode {
  return { kind: "call", operands, blames, proved, pending, method: undefined, facts: undefined, underCast: false };
}

export function castOf(operand: Operand, check: Check, blame: Operand, origin: Site, defends: boolean): CastNode {
  return { kind: "cast", operands: [operand], blames: [blame], check, origin, defends, known: ALL_KINDS };
}

export function ifOf(clauses: Clause[], otherwise: Block): IfNode {
  return { kind: "if", operands: [], blames: [], clauses, otherwise };
}

export function functionsOf(funs: Fun[]): Node {
  return { kind: "functions", operands: [], blames: [], funs };
}

export function funOf(
  local: Local,
  headers: readonly Header[],
  parameters: Local[],
  body: Block,
  family?: Family,
): Fun {
  local.fun = { local, family: family ?? { name: local.name }, headers, parameters, body, takesCast: false };
  return local.fun;
}

/** A block whose last step is not needlessly named, so that a call there is seen to be a tail call. */
export function blockOf(steps: Step[], last: Node): Block {
  const final = steps.at(-1);
  if (last.kind !== "copy" || !final || final.target !== last.operands[0]) return { steps, last };
  steps.pop();
  return { steps, last: final.value };
}

/** Adds a step, and gives its value. */
export function bind(steps: Step[], value: Node): Operand {
  if (value.kind === "copy") return value.operands[0];
  const target = new Local();
  target.uses = 1;
  steps.push({ target, value });
  return target;
}

export function kindsOf(operand: Operand): number {
  if (operand.kind === "local") return operand.kinds;
  return operand.kind === "literal" ? kindOf(operand.value) : ALL_KINDS;
}

export function resolve(operand: Operand): Operand {
  let found = operand;
  while (found.kind === "local" && found.replacement) found = found.replacement;
  return found;
}

/** The function that a call is written to call. */
export function calledFun(call: CallNode): Fun | undefined {
  const callee = call.operands[0];
  return call.method === undefined && callee.kind === "local" ? callee.fun : undefined;
}

/** The function whose code a call enters with no closure in between. */
export function directTarget(call: CallNode): Fun | undefined {
  const fun = calledFun(call);
  const count = call.operands.length - (call.underCast ? 2 : 1);
  return fun && call.proved && count === fun.parameters.length ? fun : undefined;
}
