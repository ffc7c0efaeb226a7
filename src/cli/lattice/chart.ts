// Draws a lattice: a dot for each configuration, its overhead against its number of typed modules.
import { type Summary, typedCount } from "./configurations.ts";
import { type Attributes, element, escaped, FAINT_INK, INK, label, roundStep, svgDocument } from "./svg.ts";

const WIDTH = 720;
const HEIGHT = 440;
const PLOT = { left: 80, right: WIDTH - 24, top: 72, bottom: HEIGHT - 60 };
const MAX_TITLE_LENGTH = 70;

export function latticeChart(file: string, engine: string, modules: readonly string[], summary: Summary): string {
  const { timings, mean, worst } = summary;
  const step = roundStep(worst / 6);
  const ticks = Math.floor((worst * 1.03) / step) + 1;
  const column = (PLOT.right - PLOT.left) / (modules.length + 1);
  const x = (typed: number): number => PLOT.left + (typed + 0.5) * column;
  const y = (overhead: number): number => PLOT.bottom - (overhead / (ticks * step)) * (PLOT.bottom - PLOT.top);
  const rule = (overhead: number, attributes: Attributes): string =>
    element("line", { x1: PLOT.left, x2: PLOT.right, y1: y(overhead), y2: y(overhead), ...attributes });

  const title = [...file].length > MAX_TITLE_LENGTH ? `…${[...file].slice(1 - MAX_TITLE_LENGTH).join("")}` : file;
  const figures = `${timings.length} configurations on ${engine}: mean ${mean.toFixed(2)}×, worst ${worst.toFixed(2)}×`;
  const parts = [
    label(title, PLOT.left, 30, { "text-anchor": "start", "font-size": 16, "font-weight": "bold", fill: INK }),
    label(`${figures}. The dashed line is the untyped program.`, PLOT.left, 50, { "text-anchor": "start" }),
    label("typed modules", (PLOT.left + PLOT.right) / 2, HEIGHT - 16, { fill: INK }),
    label("overhead (time ÷ untyped time)", -(PLOT.top + PLOT.bottom) / 2, 18, { transform: "rotate(-90)", fill: INK }),
  ];
  for (let tick = 0; tick <= ticks; tick++) {
    const value = Number((tick * step).toPrecision(6));
    parts.push(rule(value, { stroke: tick === 0 ? FAINT_INK : "#e4e7eb" }));
    parts.push(label(`${value}×`, PLOT.left - 8, y(value) + 4, { "text-anchor": "end" }));
  }
  parts.push(rule(1, { stroke: FAINT_INK, "stroke-dasharray": "5 4" }));
  for (let count = 0; count <= modules.length; count++) {
    if (count % Math.ceil(24 / column) === 0) parts.push(label(`${count}`, x(count), PLOT.bottom + 20));
    const group = timings.filter(({ typed }) => typedCount(typed) === count);
    // Dots stand side by side within their column, so that equal overheads do not hide each other.
    const gap = Math.min(12, (0.7 * column) / group.length);
    group.forEach(({ typed, overhead }, index) => {
      const names = modules.filter((_, module) => typed[module]).join(", ") || "none";
      const dot = { cx: x(count) + (index - (group.length - 1) / 2) * gap, cy: y(overhead), fill: "#2563eb" };
      const tip = element("title", {}, escaped(`${overhead.toFixed(2)}×; typed: ${names}`));
      parts.push(element("circle", { ...dot, r: timings.length > 64 ? 2.5 : 4.5, "fill-opacity": 0.7 }, tip));
    });
  }
  return svgDocument(`Overhead of each configuration of ${file}`, WIDTH, HEIGHT, parts);
}
