// From bytecode to the back end's form: runs the code on a stack of names instead of values. A closure whose body
// only returns another closure becomes one function of several parameters.
import { NO_SITE } from "../../../runtime/program.ts";
import { FUNCTION, INT } from "../../../runtime/values.ts";
import { clausesOf } from "../../bytecode/clauses.ts";
import type {
  Blame,
  Bytecode,
  Call,
  Code,
  Demand,
  FunctionCode,
  Header,
  Instruction,
  Operation,
  ProgramInfo,
  Variable,
} from "../../bytecode/instructions.ts";
import { traitsOf } from "./effects.ts";
import { possibleKinds } from "./kinds.ts";
import {
  type Block,
  bind,
  blockOf,
  callOf,
  castOf,
  copyOf,
  type Fun,
  functionsOf,
  funOf,
  ifOf,
  Local,
  literal,
  type Node,
  type Operand,
  operate,
  type Step,
  UNIT_VALUE,
  type Unit,
} from "./nodes.ts";

/** V8 refuses functions with tens of thousands of parameters; long before that, more stop paying. */
const MAX_PARAMETERS = 64;

export function readBytecode({ main, info }: Bytecode, keepExports: boolean): Unit {
  const reader = new Reader(info);
  const block = reader.block(main);
  const methods = new Map(
    info.classes.map((definition) => {
      const used = [...definition.methods].filter(([key]) => reader.methodKeys.has(key));
      return [definition, new Map(used.map(([key, variable]) => [key, reader.read(variable) as Local]))];
    }),
  );
  const exports = keepExports ? info.exports.map(({ variable }) => reader.read(variable)) : [];
  return { main: block, info, methods, exports, claims: reader.claims, uncast: new Set(), trusted: new Set() };
}

class Reader {
  readonly methodKeys = new Set<string>();
  claims = false;
  private readonly values = new Map<Variable, Operand>();

  constructor(private readonly info: ProgramInfo) {}

  read(variable: Variable): Operand {
    const value = this.values.get(variable);
    if (!value) throw new Error(`the variable ${variable.name} is used before it is bound`);
    return value;
  }

  block(code: Code): Block {
    const steps: Step[] = [];
    const stack: Operand[] = [];
    for (const instruction of code) this.instruction(instruction, stack, steps);
    return blockOf(steps, copyOf(stack.pop() ?? UNIT_VALUE));
  }

  /** Tail code is read as if it left its result on the stack: the last node of a function is in tail position. */
  private instruction(instruction: Instruction, stack: Operand[], steps: Step[]): void {
    const take = (count: number): Operand[] => stack.splice(stack.length - count);
    const give = (node: Node): void => void stack.push(bind(steps, node));
    switch (instruction.op) {
      case "push":
        stack.push(literal(instruction.value));
        break;
      case "load":
        stack.push(this.read(instruction.variable));
        break;
      case "closure": {
        const local = new Local();
        steps.push({ target: null, value: functionsOf([this.fun(local, instruction.code)]) });
        stack.push(local);
        break;
      }
      case "rec": {
        const locals = instruction.bindings.map(({ variable }) => this.declare(variable));
        const funs = instruction.bindings.map(({ code }, i) => this.fun(locals[i], code));
        steps.push({ target: null, value: functionsOf(funs) });
        break;
      }
      case "let": {
        const [value] = take(1);
        if (value.kind === "local") value.name ||= instruction.variable.name;
        this.values.set(instruction.variable, value);
        break;
      }
      case "drop":
        stack.pop();
        break;
      case "app":
      case "tap":
        give(this.call(take(2), instruction.call, instruction.op === "tap"));
        break;
      case "tca":
        give(this.call(take(2), instruction.call, true));
        for (const { demand, site } of instruction.casts) give(this.cast(take(1)[0], demand, site));
        break;
      case "cast":
        give(this.cast(take(1)[0], instruction.demand, instruction.blame));
        break;
      case "operate":
        give(this.operation(instruction.operation, take(instruction.count)));
        break;
      case "ifz": {
        const { clauses, otherwise } = clausesOf(instruction);
        const first: Block = { steps: [], last: copyOf(take(1)[0]) };
        const read = clauses.map(({ condition, consequent }, i) => ({
          condition: i === 0 ? first : this.condition(condition),
          body: this.block(consequent),
        }));
        give(ifOf(read, this.block(otherwise)));
        break;
      }
      case "while": {
        const condition = this.block(instruction.condition);
        give({ kind: "while", operands: [], blames: [], condition, body: this.block(instruction.body) });
        break;
      }
      case "for": {
        const variable = this.declare(instruction.variable);
        variable.kinds = INT;
        const { downward } = instruction;
        give({ kind: "for", operands: take(2), blames: [], variable, downward, body: this.block(instruction.body) });
        break;
      }
      case "try": {
        const body = this.block(instruction.body);
        const caught = this.declare(instruction.caught);
        give({ kind: "try", operands: [], blames: [], body, caught, handler: this.block(instruction.handler) });
        break;
      }
    }
  }

  /** Its last step keeps its name, since the later clauses may use it. */
  private condition(code: Code): Block {
    const steps: Step[] = [];
    const stack: Operand[] = [];
    for (const instruction of code) this.instruction(instruction, stack, steps);
    return { steps, last: copyOf(stack[stack.length - 1]) };
  }

  private declare(variable: Variable): Local {
    const local = new Local(variable.name);
    this.values.set(variable, local);
    return local;
  }

  private fun(local: Local, outermost: FunctionCode): Fun {
    const headers: Header[] = [];
    const parameters: Local[] = [];
    let code = outermost;
    for (;;) {
      headers.push(code.header);
      if (code.header.claim) this.claims = true;
      const parameter = this.declare(code.parameter);
      if (code.header.domain) parameter.kinds = possibleKinds(this.info.checkOf(code.header.domain.type));
      parameters.push(parameter);
      const [first, second] = code.body;
      if (first.op !== "closure" || second.op !== "ret" || parameters.length === MAX_PARAMETERS) break;
      code = first.code;
    }
    local.kinds = FUNCTION;
    return funOf(local, headers, parameters, this.block(code.body));
  }

  private blame(blame: Blame): Operand {
    return typeof blame === "number" ? { kind: "site", site: blame } : this.read(blame);
  }

  private call(operands: Operand[], { proved, blame, calleeBlame }: Call, tail: boolean): Node {
    const pending = !tail && typeof blame === "number" ? blame : NO_SITE;
    return callOf(operands, [this.blame(blame), this.blame(calleeBlame)], proved, pending);
  }

  private cast(value: Operand, { type, origin }: Demand, blame: Blame): Node {
    return castOf(value, this.info.checkOf(type), this.blame(blame), origin, false);
  }

  private operation(operation: Operation, operands: Operand[]): Node {
    if (operation.op === "site") return copyOf({ kind: "site", site: operation.site });
    if (operation.op === "method") this.methodKeys.add(operation.key);
    if (operation.op === "member") this.methodKeys.add(operation.label);
    const blames: Operand[] = [];
    const cannotFail = operation.op === "primitive" && !traitsOf(operation.name).fails;
    if ("blame" in operation && !cannotFail) blames.push(this.blame(operation.blame));
    if ("valueBlame" in operation && operation.valueBlame !== undefined) blames.push(this.blame(operation.valueBlame));
    // A quoted label can look like a dispatch key, but names no method.
    const isField = operation.op === "member" && operation.label.includes("@");
    return operate(isField ? { op: "anyField", label: operation.label } : operation, operands, blames);
  }
}
