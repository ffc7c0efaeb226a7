// A figure is a time or a ratio by both clocks: `{ wall, cpu }`. A ratio of memory is a plain number.

const byBothClocks = (compute) => ({ wall: compute("wall"), cpu: compute("cpu") });

export const ratio = (a, b) => byBothClocks((clock) => a[clock] / b[clock]);

export const geometricMean = (figures) =>
  byBothClocks((clock) => Math.exp(figures.reduce((sum, each) => sum + Math.log(each[clock]), 0) / figures.length));

export const largest = (figures) => byBothClocks((clock) => Math.max(...figures.map((each) => each[clock])));

export function showRatio(figure) {
  const digits = (value) => value.toFixed(value < 10 ? 2 : 1);
  return typeof figure === "number" ? digits(figure) : `${digits(figure.wall)} (${digits(figure.cpu)})`;
}

export const showTime = ({ wall, cpu }) => `${wall.toFixed(0)} (${cpu.toFixed(0)})`;

/** `limits` has the target, then perhaps a looser bound to fall back on. With none, the figure is only reported. */
export const target = (what, figure, ...limits) => ({ what, figure, limits });

export function verdict({ figure, limits }, clock) {
  if (limits.length === 0) return "";
  const value = typeof figure === "number" ? figure : figure[clock];
  const met = limits.find((limit) => value <= limit);
  if (met === limits[0]) return "met";
  return met === undefined ? "MISSED" : `MISSED, but within ${met}`;
}
