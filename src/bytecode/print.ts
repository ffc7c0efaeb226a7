// The bytecode as text, for `--emit bytecode`: an instruction a line, with nested code indented.
import { constantText, VariableNames } from "../cast/names.ts";
import { clausesOf } from "./clauses.ts";
import type {
  Bytecode,
  Code,
  Demand,
  FunctionCode,
  Instruction,
  Operation,
  ProgramInfo,
  Variable,
} from "./instructions.ts";

export function printBytecode({ main, info }: Bytecode): string {
  const printer = new BytecodePrinter(info);
  const lines: string[] = [];
  printer.code(main, "", lines);
  return lines.map((line) => `${line}\n`).join("");
}

export class BytecodePrinter {
  private readonly names = new VariableNames();

  constructor(private readonly info: ProgramInfo) {}

  code(code: Code, indent: string, lines: string[]): void {
    const section = (title: string, body: Code, margin = indent): void => {
      lines.push(margin + title);
      this.code(body, `${margin}  `, lines);
    };
    for (const instruction of code) {
      const title = this.instruction(instruction);
      switch (instruction.op) {
        case "closure":
          section(title, instruction.code.body);
          break;
        case "rec":
          lines.push(indent + title);
          for (const { variable, code } of instruction.bindings) {
            section(`${this.names.of(variable)} = ${this.closure(code)}`, code.body, `${indent}  `);
          }
          break;
        case "ifz": {
          const { clauses, otherwise } = clausesOf(instruction);
          for (const { condition, consequent } of clauses) {
            if (condition.length > 0) section("else", condition);
            section(title, consequent);
          }
          section("else", otherwise);
          break;
        }
        case "while":
          section(title, instruction.condition);
          section("do", instruction.body);
          break;
        case "for":
          section(title, instruction.body);
          break;
        case "try":
          section(title, instruction.body);
          section(`with ${this.names.of(instruction.caught)}`, instruction.handler);
          break;
        default:
          lines.push(indent + title);
      }
    }
  }

  /** One instruction, without the code nested in it. */
  instruction(instruction: Instruction): string {
    switch (instruction.op) {
      case "push":
        return `push ${constantText(instruction.value)}`;
      case "load":
      case "let":
        return `${instruction.op} ${this.names.of(instruction.variable)}`;
      case "closure":
        return this.closure(instruction.code);
      case "end":
        return `end ${this.list(instruction.variables)}`;
      case "app":
      case "tap":
        return instruction.call.proved ? instruction.op : `${instruction.op} checked`;
      case "tca": {
        const casts = instruction.casts.map(({ demand }) => this.cast(demand)).join(" ");
        return instruction.call.proved ? `tca ${casts}` : `tca checked ${casts}`;
      }
      case "cast":
        return `cast ${this.cast(instruction.demand)}`;
      case "operate":
        return this.operation(instruction.operation, instruction.count);
      case "for":
        return `for ${this.names.of(instruction.variable)} ${instruction.downward ? "downto" : "to"}`;
      default:
        return instruction.op;
    }
  }

  private closure({ header, parameter, captures }: FunctionCode): string {
    const captured = captures.length > 0 ? ` [${this.list(captures)}]` : "";
    const type = this.info.checkOf((header.claim ?? header).type).text;
    return `closure ${header.name} ${this.names.of(parameter)}${captured} ${header.claim ? "claims" : ":"} ${type}`;
  }

  private operation(operation: Operation, count: number): string {
    switch (operation.op) {
      case "primitive":
        return operation.name;
      case "test":
        return `test ${this.info.checkOf(operation.type).text}`;
      case "tuple":
      case "array":
        return `${operation.op} ${count}`;
      case "list":
        return `list ${count - 1}`;
      case "item":
        return `item ${operation.index} of ${operation.size}`;
      case "record":
      case "update":
        return `${operation.op} ${operation.labels.map(labelText).join(", ")}`;
      case "field":
      case "setField":
      case "member":
      case "setMember":
        return `${operation.op} ${labelText(operation.label)}`;
      case "method":
        return `method ${operation.key}`;
      case "new":
        return `new ${operation.definition.nominal.name}`;
      case "write":
      case "setIndex":
        return operation.valueBlame === undefined ? operation.op : `${operation.op} checked`;
      case "extern":
        return `extern ${JSON.stringify(operation.extern.path)}`;
      default:
        return operation.op;
    }
  }

  private cast(demand: Demand): string {
    return `<${this.info.checkOf(demand.type).text}>`;
  }

  private list(variables: readonly Variable[]): string {
    return variables.map((variable) => this.names.of(variable)).join(", ");
  }
}

function labelText(label: string): string {
  return /^[\p{L}_][\p{L}\p{M}\p{N}_']*$/u.test(label) ? label : JSON.stringify(label);
}
