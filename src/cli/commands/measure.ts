// One timed run, in a process of its own. measured-run.ts is the other end.
import { writeSync } from "node:fs";
import { acceptedProgram } from "../../pipeline.ts";
import { Stats } from "../../vm/index.ts";
import { analyseFile, engineOf, link, reportOutcome } from "../launch.ts";
import { type Measurement, REPORT_DESCRIPTOR, type RunRequest } from "../measured-run.ts";

export async function measure(request: RunRequest): Promise<number> {
  const { file, args, untyped, lazyCasts } = request;
  const stats = request.countCalls ? new Stats() : undefined;
  const start = await link(acceptedProgram(analyseFile(file, { untyped, lazyCasts })), engineOf(request, { stats }));
  const before = performance.now();
  const outcome = start({ args });
  const measurement: Measurement = {
    milliseconds: performance.now() - before,
    peakBytes: process.resourceUsage().maxRSS * 1024,
    calls: stats && { app: stats.app, tap: stats.tap, tca: stats.tca },
  };
  writeSync(REPORT_DESCRIPTOR, JSON.stringify(measurement));
  return reportOutcome(outcome);
}
