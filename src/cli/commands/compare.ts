import { acceptedProgram } from "../../pipeline.ts";
import type { Installation } from "../installation.ts";
import { analyseFile, engineOf } from "../launch.ts";
import { describeDifference, firstDifference, type MeasuredRun, type Measurement, Runner } from "../measured-run.ts";
import { counted, printLine, table } from "../terminal.ts";

interface CompareFlags {
  readonly json?: boolean;
  readonly untyped?: boolean;
  readonly lazyCasts?: boolean;
  readonly castOps?: string;
}

export async function compare(
  [file, ...args]: string[],
  { json, untyped, lazyCasts, castOps }: CompareFlags,
  installation: Installation,
): Promise<number> {
  // What is wrong with the flags or the program is said once, here.
  engineOf({ vm: true, castOps });
  acceptedProgram(analyseFile(file, { untyped, lazyCasts }));

  const request = { file, args, untyped, lazyCasts };
  const runner = new Runner(installation);
  const vm = await runner.run({ ...request, vm: true, castOps });
  const aot = await runner.run(request);
  // Counting slows the VM, so it has a run of its own.
  const calls = (await runner.run({ ...request, vm: true, castOps, countCalls: true })).measurement?.calls;
  runner.close();

  const difference = firstDifference(vm, aot);
  const speedUp = vm.measurement && aot.measurement && vm.measurement.milliseconds / aot.measurement.milliseconds;
  if (json) {
    const data = ({ exitCode, measurement }: MeasuredRun) => ({ exitCode, ...measurement });
    printLine(
      JSON.stringify({ agree: !difference, difference, vm: { ...data(vm), calls }, aot: data(aot), speedUp }, null, 2),
    );
  } else {
    const heading = ["engine", "time", "peak memory", "calls", "app", "tap", "tca"];
    printLine(table([heading, row("vm", vm, calls), row("aot", aot)]));
    if (speedUp) printLine(`\nspeed-up of aot over vm: ${speedUp.toFixed(1)}×`);
    printLine(difference ? `The engines differ, ${describeDifference(difference, ["vm", "aot"])}` : agreement(vm));
  }
  return difference ? 1 : 0;
}

function row(engine: string, { measurement }: MeasuredRun, calls?: Measurement["calls"]): string[] {
  const counts = calls && [calls.app + calls.tap + calls.tca, calls.app, calls.tap, calls.tca];
  return [
    engine,
    measurement ? `${measurement.milliseconds.toFixed(1)} ms` : "-",
    measurement ? `${Math.round(measurement.peakBytes / 2 ** 20)} MB` : "-",
    ...(counts?.map(String) ?? ["-", "-", "-", "-"]),
  ];
}

function agreement({ stdout, stderr, exitCode }: MeasuredRun): string {
  const summary = `The engines agree: ${counted(stdout.length, "byte")} of output, exit code ${exitCode}.`;
  return exitCode === 0 ? summary : `${summary}\n${stderr}`.trimEnd();
}
