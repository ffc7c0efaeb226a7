import type { Variable } from "../bytecode/instructions.ts";
import { Cell } from "./op.ts";

/** The outermost environment. It outlasts a run, so that one entry of the REPL sees what an earlier one bound. */
export class Globals {
  private readonly cells = new Map<Variable, Cell>();

  cell(variable: Variable): Cell {
    let cell = this.cells.get(variable);
    if (!cell) {
      cell = new Cell(undefined);
      this.cells.set(variable, cell);
    }
    return cell;
  }
}
