// Draws the suite: for each program, a bar for its typed and a bar for its untyped version, against plain JavaScript.
import { element, FAINT_INK, INK, label, roundStep, svgDocument } from "../../src/cli/lattice/svg.ts";
import { geometricMean } from "./figures.mjs";

const TITLE = "Compiled Venn against plain JavaScript";
const WIDTH = 720;
const PLOT = { left: 140, right: WIDTH - 48, top: 84 };
const ROW = 30;
const BAR = 11;
const SERIES = [
  { key: "typed", fill: "#2563eb" },
  { key: "untyped", fill: "#f59e0b" },
];

/** `programs` has a name, and the ratios `typed` and `untyped`, for each. */
export function suiteChart(programs, clock) {
  const means = SERIES.map(({ key }) => [key, geometricMean(programs.map((program) => program[key]))]);
  const rows = [
    ...programs.toSorted((a, b) => a.typed[clock] - b.typed[clock]),
    { name: "geometric mean", weight: "bold", ...Object.fromEntries(means) },
  ];
  const most = Math.max(1, ...rows.flatMap((row) => SERIES.map(({ key }) => row[key][clock])));
  const step = roundStep(most / 8);
  const ticks = Math.ceil(most / step);
  const bottom = PLOT.top + rows.length * ROW;
  const x = (ratio) => PLOT.left + (ratio / (ticks * step)) * (PLOT.right - PLOT.left);
  const rule = (ratio, style) => element("line", { x1: x(ratio), x2: x(ratio), y1: PLOT.top, y2: bottom, ...style });
  const start = { "text-anchor": "start" };

  const time = clock === "cpu" ? "CPU time" : "Time";
  const parts = [
    label(TITLE, PLOT.left, 28, {
      ...start,
      "font-size": 16,
      "font-weight": "bold",
      fill: INK,
    }),
    label(
      `${time} ÷ that of the same program in JavaScript (the dashed line). Shorter is faster.`,
      PLOT.left,
      48,
      start,
    ),
  ];
  SERIES.forEach(({ key, fill }, index) => {
    const left = PLOT.left + 90 * index;
    parts.push(element("rect", { x: left, y: 61, width: BAR, height: BAR, fill }), label(key, left + 16, 71, start));
  });
  for (let tick = 0; tick <= ticks; tick++) {
    const value = Number((tick * step).toPrecision(6));
    parts.push(rule(value, { stroke: "#e4e7eb" }), label(`${value}×`, x(value), bottom + 18));
  }
  const values = [];
  rows.forEach((row, index) => {
    const middle = PLOT.top + (index + 0.5) * ROW;
    const name = { "text-anchor": "end", fill: INK, "font-weight": row.weight ?? "normal" };
    parts.push(label(row.name, PLOT.left - 8, middle + 4, name));
    SERIES.forEach(({ key, fill }, series) => {
      const [ratio, y] = [row[key][clock], middle + (series - 1) * BAR];
      parts.push(element("rect", { x: PLOT.left, y, width: x(ratio) - PLOT.left, height: BAR - 1, fill }));
      values.push(element("rect", { x: x(ratio) + 2, y, width: 28, height: BAR, fill: "white" }));
      values.push(label(ratio.toFixed(2), x(ratio) + 4, y + BAR - 2, { ...start, "font-size": 10 }));
    });
  });
  // The line lies over the bars and under the numbers.
  return svgDocument(TITLE, WIDTH, bottom + 32, [
    ...parts,
    rule(1, { stroke: FAINT_INK, "stroke-dasharray": "5 4" }),
    ...values,
  ]);
}
