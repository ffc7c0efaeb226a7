// The command line's own output. It shares the program's buffers, so the two stay in order.
import { type Diagnostic, renderDiagnostic } from "../../runtime/report.ts";
import { isTerminal, system } from "../../runtime/system.ts";
import { Refusal, type Refused } from "./refusal.ts";

export const STDOUT = 1;
export const STDERR = 2;

export function hasColour(descriptor: number): boolean {
  return !process.env.NO_COLOR && isTerminal(descriptor);
}

export function printLine(text: string): void {
  system.write(`${text}\n`);
  system.flush();
}

export function printError(text: string): void {
  system.writeError(`${text}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const colour = hasColour(STDERR);
  printError(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, colour)).join("\n\n"));
}

export function printRefusal(refusal: Refused): void {
  if ("diagnostics" in refusal) printDiagnostics(refusal.diagnostics);
  else printError(`venn: ${refusal instanceof Refusal ? "" : "type error: "}${refusal.message}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first column is set left and the others right. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
