// Loaded by `node --require` before a contestant. At exit it reports on file descriptor 3 what the run cost.
const { existsSync, readFileSync, writeSync } = require("node:fs");

const STATUS = "/proc/self/status";

function clocks() {
  const { user, system } = process.cpuUsage();
  return { wall: Number(process.hrtime.bigint()) / 1e6, cpu: (user + system) / 1000 };
}

/** On Linux `maxRSS` starts at the size of the process that spawned this one. */
function peakKilobytes() {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, "utf8"))[1]);
}

let start = clocks();

globalThis.restartBenchmarkClock = () => {
  start = clocks();
};

process.on("exit", () => {
  const { wall, cpu } = clocks();
  const report = { wall: wall - start.wall, cpu: cpu - start.cpu, processCpu: cpu, megabytes: peakKilobytes() / 1024 };
  writeSync(3, `${JSON.stringify(report)}\n`);
});
