// The primitives of `Sys`. Outside Node.js there are no arguments and no environment.
import { Exit } from "../failure.ts";
import { flush, pause, system } from "../system.ts";
import { type List, listOf, type Value } from "../values.ts";
import { NONE, some } from "./option.ts";

export function sysArgs(_unit: undefined): List {
  return listOf(system.args ?? globalThis.process?.argv.slice(2) ?? []);
}

export function sysEnv(name: string): Value {
  const value = globalThis.process?.env[name];
  return typeof value === "string" ? some(value) : NONE;
}

export function sysExit(code: number): never {
  throw new Exit(code & 255);
}

export function sysNow(_unit: undefined): number {
  return Date.now();
}

export function sysClock(_unit: undefined): number {
  return performance.now();
}

export function sysSleep(milliseconds: number): undefined {
  flush();
  if (milliseconds > 0) pause(milliseconds);
}
