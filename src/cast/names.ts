// How the printers of the cast language and of the bytecode write variables and constants.
import { Atom, type Constant } from "../../runtime/values.ts";
import type { Variable } from "./tree.ts";

/** Variables that share a name are told apart as `x`, `x#2`, … */
export class VariableNames {
  private readonly names = new Map<Variable, string>();
  private readonly namesakes = new Map<string, number>();

  of(variable: Variable): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      const count = (this.namesakes.get(variable.name) ?? 0) + 1;
      this.namesakes.set(variable.name, count);
      name = count === 1 ? variable.name : `${variable.name}#${count}`;
      this.names.set(variable, name);
    }
    return name;
  }
}

export function constantText(value: Constant): string {
  if (value === undefined) return "()";
  if (value === null) return "[]";
  if (value instanceof Atom) return `\`${value.name}`;
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
