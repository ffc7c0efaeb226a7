import { acceptedProgram } from "../../pipeline.ts";
import { Stats } from "../../vm/index.ts";
import type { Installation } from "../installation.ts";
import {
  analyseFile,
  type EngineFlags,
  engineOf,
  type LanguageFlags,
  link,
  needsVm,
  reportOutcome,
} from "../launch.ts";
import { linkThroughCache } from "../run-cache.ts";
import { printError } from "../terminal.ts";

interface RunFlags extends LanguageFlags, EngineFlags {
  readonly stats?: boolean;
  readonly trace?: boolean;
}

export async function run([file, ...args]: string[], flags: RunFlags, installation: Installation): Promise<number> {
  for (const flag of ["stats", "trace"] as const) if (flags[flag] && !flags.vm) throw needsVm(`--${flag}`);
  const stats = flags.stats ? new Stats() : undefined;
  const engine = engineOf(flags, { stats, trace: flags.trace ? printError : undefined });
  const start = await (flags.vm
    ? link(acceptedProgram(analyseFile(file, flags)), engine)
    : linkThroughCache(file, flags, installation));
  const exitCode = reportOutcome(start({ args }));
  if (stats) printError(stats.report());
  return exitCode;
}
