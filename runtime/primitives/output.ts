import { flush, system } from "../system.ts";
import type { Value } from "../values.ts";
import { toText } from "./show.ts";

export function printText(text: string): undefined {
  system.write(`${text}\n`);
}

export function print(value: Value): undefined {
  printText(toText(value));
}

export function ioWrite(value: Value): undefined {
  system.write(toText(value));
}

export function ioPrintError(value: Value): undefined {
  system.writeError(`${toText(value)}\n`);
}

export function ioFlush(_unit: undefined): undefined {
  flush();
}
