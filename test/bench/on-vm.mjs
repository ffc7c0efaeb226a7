// `on-vm.mjs FILE SIZE [UNTYPED MODULE…]` runs one configuration on the VM, with the clock started after compiling.
import { analyseFile, engineOf, link, reportOutcome } from "../../src/cli/launch.ts";
import { acceptedProgram } from "../../src/pipeline.ts";

const [file, size, ...untyped] = process.argv.slice(2);
const program = acceptedProgram(analyseFile(file, { untyped }));
const start = await link(program, engineOf({ vm: true }));
globalThis.restartBenchmarkClock();
process.exitCode = reportOutcome(start({ args: [size] }));
