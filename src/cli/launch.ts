// From the flags that several commands share to a program that is ready to run.
import type { Outcome } from "../../runtime/execute.ts";
import type { Program } from "../cast/tree.ts";
import type { CheckOptions } from "../check/index.ts";
import { type Analysis, analyse, type Engine, prepare, type Runnable } from "../pipeline.ts";
import type { MachineOptions } from "../vm/index.ts";
import { oneOf } from "./arguments.ts";
import { loadExterns } from "./externs.ts";
import { Refusal } from "./refusal.ts";
import { Sources } from "./sources.ts";
import { printDiagnostics } from "./terminal.ts";

export type LanguageFlags = Pick<CheckOptions, "untyped" | "lazyCasts">;

export interface EngineFlags {
  readonly vm?: boolean;
  readonly castOps?: string;
}

export function analyseFile(
  path: string,
  { untyped, lazyCasts, tests }: Omit<CheckOptions, "load">,
  sources = new Sources(),
): Analysis {
  return analyse(sources.open(path), { load: sources.load, untyped, lazyCasts, tests });
}

export function engineOf({ vm, castOps }: EngineFlags, instruments?: Pick<MachineOptions, "stats" | "trace">): Engine {
  if (!vm) {
    if (castOps) throw needsVm("--cast-ops");
    return { name: "javascript" };
  }
  return {
    name: "vm",
    castOps: oneOf("--cast-ops", castOps ?? "memo", ["direct", "symbolic", "symbolic-cap", "memo"]),
    ...instruments,
  };
}

export function needsVm(flag: string): Refusal {
  return new Refusal(`${flag} is about the VM, so it needs --vm`);
}

export async function link(program: Program, engine: Engine): Promise<Runnable> {
  return prepare(program, engine, await loadExterns(program.info.externs));
}

export function reportOutcome({ exitCode, diagnostic }: Outcome): number {
  if (diagnostic) printDiagnostics([diagnostic]);
  return exitCode;
}
