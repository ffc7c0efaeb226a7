// Draws a lattice: a dot for each configuration, its overhead against its number of typed modules.
import { type Summary, typedCount } from "./configurations.ts";

const WIDTH = 720;
const HEIGHT = 440;
const PLOT = { left: 72, right: WIDTH - 24, top: 72, bottom: HEIGHT - 60 };
const INK = "#1f2933";
const FAINT_INK = "#616e7c";
const MAX_TITLE_LENGTH = 70;

type Attributes = Record<string, string | number>;

/** XML cannot hold most control characters at all, not even as references. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd").replace(/[<>&"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

function element(name: string, attributes: Attributes, content = ""): string {
  const shown = (value: string | number) => (typeof value === "number" ? Number(value.toFixed(1)) : escaped(value));
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${shown(value)}"`);
  return `<${name}${list.join("")}>${content}</${name}>`;
}

function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element("text", { x, y, fill: FAINT_INK, "text-anchor": "middle", ...attributes }, escaped(text));
}

/** The least of 1, 2, 2.5 and 5 times a power of ten that is at least `span`. */
function roundStep(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span));
  return ([1, 2, 2.5, 5].find((multiple) => multiple * power >= span) ?? 10) * power;
}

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
    element("rect", { width: WIDTH, height: HEIGHT, fill: "white" }),
    label(title, PLOT.left, 30, { "text-anchor": "start", "font-size": 16, "font-weight": "bold", fill: INK }),
    label(`${figures}. The dashed line is the untyped program.`, PLOT.left, 50, { "text-anchor": "start" }),
    label("typed modules", (PLOT.left + PLOT.right) / 2, HEIGHT - 16, { fill: INK }),
    label("overhead (time ÷ untyped time)", -(PLOT.top + PLOT.bottom) / 2, 22, { transform: "rotate(-90)", fill: INK }),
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
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    width: WIDTH,
    height: HEIGHT,
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
  };
  return `${element("svg", { ...frame, "font-family": "sans-serif", "font-size": 12 }, `\n${parts.join("\n")}\n`)}\n`;
}
