// The cast language as text, for `--emit casts`. `e % T` is a cast, as in the paper, and `f ?(x)` a call without
// proof, which takes the callee's checked entry.
import { showLabel } from "../../runtime/primitives/show.ts";
import type { Type } from "../../runtime/types/index.ts";
import { constantText, VariableNames } from "./names.ts";
import type { Expr, Lambda, Operation, Program, Step } from "./tree.ts";

export function printProgram({ steps, info }: Program): string {
  const printer = new CastPrinter((type) => info.checkOf(type).text);
  return steps.map((step) => `${printer.step(step, "")}\n`).join("");
}

/** Two terms are the same but for their places and the identity of their variables exactly if this is the same. */
export function fingerprint(expr: Expr): string {
  return new CastPrinter((type) => `#${type.id}`).expr(expr, "");
}

class CastPrinter {
  private readonly names = new VariableNames();

  constructor(private readonly type: (type: Type) => string) {}

  step(step: Step, indent: string): string {
    if (step.kind === "do") return this.expr(step.value, indent);
    const bindings = step.kind === "let" ? [step] : step.bindings;
    const texts = bindings.map(({ variable, value }) => `${this.names.of(variable)} =${this.body(value, indent)}`);
    return `${step.kind === "let" ? "let" : "let rec"} ${texts.join(`\n${indent}and `)}`;
  }

  expr(expr: Expr, indent: string): string {
    const line = `\n${indent}`;
    switch (expr.kind) {
      case "constant":
        return constantText(expr.value);
      case "variable":
        return this.names.of(expr.variable);
      case "lambda":
        return this.lambda(expr, indent);
      case "apply": {
        const callee = expr.callee.kind === "apply" ? this.expr(expr.callee, indent) : this.atom(expr.callee, indent);
        if (expr.proved) return `${callee} ${this.atom(expr.argument, indent)}`;
        return `${callee} ?(${this.expr(expr.argument, indent)})`;
      }
      case "cast":
        return `${this.atom(expr.value, indent)} % ${this.type(expr.demand.type)}`;
      case "operation":
        return `${this.operation(expr.operation)}(${expr.operands.map((item) => this.expr(item, indent)).join(", ")})`;
      case "block": {
        const steps = expr.steps.map((step) => `${this.step(step, indent)}${step.kind === "do" ? ";" : " in"}${line}`);
        return steps.join("") + this.expr(expr.result, indent);
      }
      case "if": {
        const clauses = expr.clauses.map(
          ({ condition, body }) => `if ${this.atom(condition, indent)} then${this.body(body, indent)}${line}else`,
        );
        return clauses.join(" ") + this.body(expr.otherwise, indent);
      }
      case "while":
        return `while ${this.atom(expr.condition, indent)} do${this.body(expr.body, indent)}${line}done`;
      case "for": {
        const range = `${this.atom(expr.from, indent)} ${expr.downward ? "downto" : "to"} ${this.atom(expr.to, indent)}`;
        return `for ${this.names.of(expr.variable)} = ${range} do${this.body(expr.body, indent)}${line}done`;
      }
      case "try": {
        const body = this.body(expr.body, indent);
        return `try${body}${line}with ${this.names.of(expr.caught)} ->${this.body(expr.handler, indent)}${line}end`;
      }
    }
  }

  private lambda({ header, parameter, body }: Lambda, indent: string): string {
    const type = this.type((header.claim ?? header).type);
    return `fun (${type}) ${this.names.of(parameter)} ->${this.body(body, indent)}`;
  }

  /** On the same line if it is short, else indented on the next. */
  private body(expr: Expr, indent: string): string {
    const text = this.expr(expr, `${indent}  `);
    return text.length > 60 || text.includes("\n") ? `\n${indent}  ${text}` : ` ${text}`;
  }

  private atom(expr: Expr, indent: string): string {
    const text = this.expr(expr, `${indent}  `);
    return expr.kind === "constant" || expr.kind === "variable" || expr.kind === "operation" ? text : `(${text})`;
  }

  private operation(operation: Operation): string {
    switch (operation.op) {
      case "primitive":
        return operation.name;
      case "test":
        return `test<${this.type(operation.type)}>`;
      case "item":
        return `item<${operation.index} of ${operation.size}>`;
      case "record":
      case "update":
        return `${operation.op}<${operation.labels.map(showLabel).join(", ")}>`;
      case "field":
      case "setField":
      case "member":
      case "setMember":
        return `${operation.op}<${showLabel(operation.label)}>`;
      case "method":
        return `method<${operation.key}>`;
      case "new":
        return `new ${operation.definition.nominal.name}`;
      case "ref":
      case "array":
      case "adopt":
        return operation.cell ? `${operation.op}<${this.type(operation.cell.type)}>` : operation.op;
      case "write":
      case "setIndex":
        return operation.valueBlame === undefined ? operation.op : `${operation.op}?`;
      case "extern":
        return `extern<${JSON.stringify(operation.extern.path)} : ${this.type(operation.extern.demand.type)}>`;
      default:
        return operation.op;
    }
  }
}
