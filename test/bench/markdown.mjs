// The report. Columns are padded, so that the same text reads well in a terminal.
import { cpus, loadavg, type } from "node:os";
import { showRatio, verdict } from "./figures.mjs";

export function section(title, head, rows) {
  const widths = head.map((name, column) => Math.max(3, name.length, ...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [`### ${title}`, "", line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line), ""].join(
    "\n",
  );
}

export function preamble(rounds) {
  const machine = `${cpus().length} cores of ${cpus()[0]?.model.trim()}, ${type()}, Node.js ${process.versions.node}`;
  return [
    `Measured on ${machine}; the load average was ${loadavg()[0].toFixed(1)} at the start.`,
    `Times are in milliseconds, each the median of ${rounds} or more interleaved runs in fresh processes.`,
    "A figure is wall-clock time, then in brackets the CPU time of all threads. Start-up is left out, except for commands.",
    "",
  ].join("\n");
}

export function targetsSection(targets, clock) {
  const rows = targets.map((each) => [
    each.what,
    showRatio(each.figure),
    each.limits.length > 0 ? `≤ ${each.limits[0]}` : "none",
    verdict(each, clock),
  ]);
  return section("Targets", ["ratio", "measured", "target", `by ${clock === "cpu" ? "CPU" : "wall-clock"} time`], rows);
}
