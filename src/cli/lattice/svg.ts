// The pieces that charts are drawn from.

export const INK = "#1f2933";
export const FAINT_INK = "#616e7c";

export type Attributes = Record<string, string | number>;

/** XML cannot hold most control characters at all, not even as references. */
export function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd").replace(/[<>&"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

export function element(name: string, attributes: Attributes, content = ""): string {
  const shown = (value: string | number) => (typeof value === "number" ? Number(value.toFixed(1)) : escaped(value));
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${shown(value)}"`);
  return `<${name}${list.join("")}>${content}</${name}>`;
}

export function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element("text", { x, y, fill: FAINT_INK, "text-anchor": "middle", ...attributes }, escaped(text));
}

/** The least of 1, 2, 2.5 and 5 times a power of ten that is at least `span`. */
export function roundStep(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span));
  return ([1, 2, 2.5, 5].find((multiple) => multiple * power >= span) ?? 10) * power;
}

/** `title` is what a screen reader says of the picture. */
export function svgDocument(title: string, width: number, height: number, parts: readonly string[]): string {
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const background = element("rect", { width, height, fill: "white" });
  const content = [element("title", {}, escaped(title)), background, ...parts].join("\n");
  return `${element("svg", { ...frame, "font-family": "sans-serif", "font-size": 12 }, `\n${content}\n`)}\n`;
}
