// A generated program is one tree that can be written three ways, and that knows how to get smaller.
import { ALIASES, type Type } from "./types.ts";

/**
 * `typed` has every annotation. `loosened` has some replaced by `?` or left out. `faulty` is `loosened` with wrong
 * values and wrong casts slipped in through `?`, and with probes that look at annotated variables.
 */
export type Variant = "typed" | "loosened" | "faulty";

export interface Annotation {
  readonly kind: "annotation";
  readonly precise: string;
  readonly loose: string;
}

export interface Expression {
  readonly kind: "expression";
  readonly type: Type;
  readonly code: Code;
  /** A small expression of the same type, for shrinking. */
  readonly simplest?: () => string;
  /** What the faulty program has instead. `#` stands for the expression itself. */
  readonly fault?: string;
}

/** A declaration or a statement, which shrinking may drop; or a probe, which only the faulty program has. */
export interface Droppable {
  readonly kind: "optional" | "probe";
  readonly code: Code;
}

export type Code = string | readonly Code[] | Annotation | Expression | Droppable;

export function code(strings: TemplateStringsArray, ...holes: Code[]): Code {
  return strings.flatMap((piece, i) => (i < holes.length ? [piece, holes[i]] : [piece]));
}

export const joined = (items: readonly Code[], separator: string): Code =>
  items.flatMap((item, i) => (i > 0 ? [separator, item] : [item]));

/** Puts `holes` in the places of the `#`s. */
export const filled = (form: string, holes: readonly Code[]): Code =>
  form.split("#").flatMap((piece, i) => (i > 0 ? [holes[i - 1], piece] : [piece]));

export const optional = (content: Code): Code => ({ kind: "optional", code: content });

function write(node: Code, variant: Variant): string {
  if (typeof node === "string") return node;
  if (Array.isArray(node)) return node.map((child) => write(child, variant)).join("");
  if (node.kind === "annotation") return variant === "typed" ? node.precise : node.loose;
  if (node.kind === "probe" && variant !== "faulty") return "";
  const written = write(node.code, variant);
  return variant === "faulty" && node.fault ? node.fault.replace("#", () => written) : written;
}

export function sourceOf(program: Code, variant: Variant): string {
  const items = write(program, variant);
  const aliases = Object.entries(ALIASES).flatMap(([name, alias]) => (items.includes(name) ? [`${alias}\n`] : []));
  return aliases.join("") + items;
}

/** The nodes that can be made simpler, outermost first, each with a way to put something else in its place. */
function* places(node: Code, put: (other: Code) => Code) {
  if (Array.isArray(node)) {
    // Later items go first, since they use the earlier ones.
    for (let i = node.length - 1; i >= 0; i--) yield* places(node[i], (other) => put(node.with(i, other)));
  } else if (typeof node !== "string") {
    yield { node, put };
    if (node.code) yield* places(node.code, (other) => put({ ...node, code: other }));
  }
}

function simplerThan(node): Code[] {
  if (node.kind === "annotation") return node.loose === node.precise ? [] : [node.precise];
  if (node.kind !== "expression") return [""];
  const inner = [...places(node.code, (same) => same)].map((place) => place.node);
  const simplest = node.simplest?.();
  return [
    ...(simplest && simplest.length < write(node, "faulty").length ? [simplest] : []),
    ...(node.fault ? [{ ...node, fault: undefined }] : []),
    ...inner.filter(({ type }) => type === node.type).slice(0, 4),
  ];
}

/** Each program that is one step simpler, with the position of the step. It starts at `from` and wraps around. */
export function* simplerPrograms(program: Code, from: number): Generator<[Code, number]> {
  const all = [...places(program, (same) => same)];
  for (let step = 0; step < all.length; step++) {
    const position = (from + step) % all.length;
    for (const other of simplerThan(all[position].node)) yield [all[position].put(other), position];
  }
}
