export type { CastOpsName } from "./cast-ops.ts";
export { Machine, type MachineOptions } from "./machine.ts";
export { Stats } from "./stats.ts";
