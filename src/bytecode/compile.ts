// From the cast language to bytecode: the functions C and T of section 3.2 of the paper. `value` is C, which leaves
// a value on the stack; `tail` is T, which ends the function. T also carries the casts that surround the expression,
// so that a call under casts becomes one `tca` however many `if`s and blocks stand in between.
import { NO_SITE, type Site } from "../../runtime/program.ts";
import { functionType } from "../../runtime/types/index.ts";
import type { Blame, Demand, Expr, Lambda, Operation, Program, Step, Variable } from "../cast/tree.ts";
import type { Bytecode, Call, FunctionCode, Instruction } from "./instructions.ts";

type Node<Kind extends Expr["kind"]> = Extract<Expr, { kind: Kind }>;

/** Innermost first. */
type TailCasts = readonly { demand: Demand; site: Site }[];

/** A function being compiled, or the top level. */
interface Scope {
  readonly parent?: Scope;
  readonly captures: Set<Variable>;
}

export function compileBytecode(program: Program): Bytecode {
  const main: Instruction[] = [];
  new Compiler().steps(program.steps, main);
  return { main, info: program.info };
}

class Compiler {
  private scope: Scope = { captures: new Set() };
  private readonly owners = new Map<Variable, Scope>();

  /** Gives the variables that the steps bind. */
  steps(steps: readonly Step[], out: Instruction[]): Variable[] {
    const bound: Variable[] = [];
    for (const step of steps) {
      if (step.kind === "rec") {
        for (const { variable } of step.bindings) bound.push(this.bind(variable));
        const bindings = step.bindings.map(({ variable, value }) => ({ variable, code: this.lambda(value) }));
        out.push({ op: "rec", bindings });
        continue;
      }
      this.value(step.value, out);
      if (step.kind === "do") out.push({ op: "drop" });
      else {
        bound.push(this.bind(step.variable));
        out.push({ op: "let", variable: step.variable });
      }
    }
    return bound;
  }

  private value(expr: Expr, out: Instruction[]): Instruction[] {
    switch (expr.kind) {
      case "constant":
        out.push({ op: "push", value: expr.value });
        break;
      case "variable":
        this.use(expr.variable);
        out.push({ op: "load", variable: expr.variable });
        break;
      case "lambda":
        out.push({ op: "closure", code: this.lambda(expr) });
        break;
      case "apply":
        out.push({ op: "app", call: this.call(expr, out) });
        break;
      case "cast":
        this.value(expr.value, out);
        this.use(expr.blame);
        out.push({ op: "cast", demand: expr.demand, blame: expr.blame });
        break;
      case "operation":
        for (const operand of expr.operands) this.value(operand, out);
        this.useBlames(expr.operation);
        out.push({ op: "operate", operation: expr.operation, count: expr.operands.length });
        break;
      case "block": {
        const variables = this.steps(expr.steps, out).filter((variable) => !variable.global);
        this.value(expr.result, out);
        if (variables.length > 0) out.push({ op: "end", variables });
        break;
      }
      case "if": {
        let rest = out;
        for (const { condition, body } of expr.clauses) rest = this.branch(condition, this.value(body, []), rest);
        this.value(expr.otherwise, rest);
        break;
      }
      case "while":
        out.push({ op: "while", condition: this.value(expr.condition, []), body: this.statement(expr.body) });
        break;
      case "for": {
        this.value(expr.from, out);
        this.value(expr.to, out);
        const variable = this.bind(expr.variable);
        out.push({ op: "for", variable, downward: expr.downward, body: this.statement(expr.body) });
        break;
      }
      case "try": {
        const body = this.value(expr.body, []);
        const caught = this.bind(expr.caught);
        out.push({ op: "try", body, caught, handler: this.value(expr.handler, []), tail: false });
        break;
      }
    }
    return out;
  }

  private tail(start: Expr, outerCasts: TailCasts, code: Instruction[]): Instruction[] {
    let expr = start;
    let casts = outerCasts;
    let out = code;
    for (;;) {
      if (expr.kind === "block") {
        this.steps(expr.steps, out);
        expr = expr.result;
      } else if (expr.kind === "if") {
        for (const { condition, body } of expr.clauses) out = this.branch(condition, this.tail(body, casts, []), out);
        expr = expr.otherwise;
      } else if (expr.kind === "cast" && typeof expr.blame === "number") {
        casts = [{ demand: expr.demand, site: expr.blame }, ...casts];
        expr = expr.value;
      } else if (expr.kind === "try" && casts.length > 0 && endsInCall(expr.handler)) {
        expr = asCall(expr);
      } else {
        this.finish(expr, casts, out);
        return code;
      }
    }
  }

  private finish(expr: Expr, casts: TailCasts, out: Instruction[]): void {
    if (expr.kind === "apply") {
      const call = this.call(expr, out);
      out.push(casts.length > 0 ? { op: "tca", call, casts } : { op: "tap", call });
    } else if (expr.kind === "try" && casts.length === 0) {
      const body = this.value(expr.body, []);
      const caught = this.bind(expr.caught);
      out.push({ op: "try", body, caught, handler: this.tail(expr.handler, [], []), tail: true });
    } else {
      this.value(expr, out);
      for (const { demand, site } of casts) out.push({ op: "cast", demand, blame: site });
      out.push({ op: "ret" });
    }
  }

  /** Ends `out` with a test, and gives the empty code of its second branch. */
  private branch(condition: Expr, consequent: Instruction[], out: Instruction[]): Instruction[] {
    const otherwise: Instruction[] = [];
    this.value(condition, out).push({ op: "ifz", consequent, otherwise });
    return otherwise;
  }

  private statement(expr: Expr): Instruction[] {
    const code = this.value(expr, []);
    code.push({ op: "drop" });
    return code;
  }

  /** Leaves the callee and the argument on the stack. */
  private call({ callee, argument, proved, blame, calleeBlame }: Node<"apply">, out: Instruction[]): Call {
    this.value(callee, out);
    this.value(argument, out);
    this.use(blame);
    this.use(calleeBlame);
    return { proved, blame, calleeBlame };
  }

  private lambda({ header, parameter, body }: Lambda): FunctionCode {
    const parent = this.scope;
    const captures = new Set<Variable>();
    this.scope = { parent, captures };
    this.bind(parameter);
    const code = this.tail(body, [], []);
    this.scope = parent;
    return { header, parameter, captures: [...captures], body: code };
  }

  private bind(variable: Variable): Variable {
    if (!variable.global) this.owners.set(variable, this.scope);
    return variable;
  }

  /** Every function between here and the binding captures it. The walk stops at the first that already does. */
  private use(variable: Blame | undefined): void {
    if (typeof variable !== "object" || variable.global) return;
    const owner = this.owners.get(variable);
    let scope = this.scope;
    while (scope !== owner && !scope.captures.has(variable)) {
      if (!scope.parent) throw new Error(`the variable ${variable.name} is used outside its scope`);
      scope.captures.add(variable);
      scope = scope.parent;
    }
  }

  private useBlames(operation: Operation): void {
    if ("blame" in operation) this.use(operation.blame);
    if ("valueBlame" in operation) this.use(operation.valueBlame);
  }
}

function endsInCall(expr: Expr): boolean {
  switch (expr.kind) {
    case "block":
      return endsInCall(expr.result);
    case "cast":
      return endsInCall(expr.value);
    case "if":
      return expr.clauses.some(({ body }) => endsInCall(body)) || endsInCall(expr.otherwise);
    case "try":
      return endsInCall(expr.handler);
    default:
      return expr.kind === "apply";
  }
}

/**
 * `(fun _ -> expr) ()`. The casts around a `try` must run outside its handler's reach, and a call in the handler
 * must stay a tail call. Calling the `try` as a function does both, because the casts then wait on the dump.
 */
function asCall(expr: Expr): Expr {
  const header = { name: "attempt", site: NO_SITE, type: functionType };
  return {
    kind: "apply",
    callee: { kind: "lambda", header, parameter: { name: "_", global: false }, body: expr },
    argument: { kind: "constant", value: undefined },
    proved: true,
    blame: NO_SITE,
    calleeBlame: NO_SITE,
  };
}
