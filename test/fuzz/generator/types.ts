// The generator's own idea of types: plain syntax, with a subtyping that is safe but far from complete.
import type { Dice } from "./dice.ts";

export interface Type {
  /** A type's name, or one of: tuple, record, tagged, union, arrow, overload, variable, object. */
  readonly kind: string;
  readonly parts: readonly Type[];
  /** One for each part of a record or a tagged union. A record's last may end in `?`. */
  readonly labels?: readonly string[];
  readonly open?: boolean;
  /** Of a variable or an object. */
  readonly name?: string;
  readonly nominal?: Nominal;
  /** A variable that is `?` throughout the loosened program. */
  readonly erased?: boolean;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly mutable?: boolean;
}

export interface Nominal {
  /** Itself first. */
  readonly ancestors: readonly string[];
  readonly parameters: readonly Member[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  /** The classes at or below it, so far. */
  readonly classes: Type[];
}

export const of = (kind: string, ...parts: Type[]): Type => ({ kind, parts });
export const arrow = (...types: Type[]): Type => types.reduceRight((result, domain) => of("arrow", domain, result));

export const [Digit, Nat, Int, Float, Text, Bool, Unit, Big, Colour, Any] =
  "Digit Nat Int Float String Bool Unit BigInt Colour Any".split(" ").map((name) => of(name));
const NUMBERS = [Digit, Nat, Int, Float];
const SCALARS = [...NUMBERS, Int, Int, Int, Int, Text, Text, Bool, Bool, Unit, Big, Colour, Any];
/** No two have a value in common. */
const DISJOINT = [Int, Text, Bool, Unit, Colour];

export const ALIASES = {
  Digit: "type Digit = 0..9",
  Colour: "type Colour = `red | `green | `blue",
  Tree: "type Tree('a) = `leaf | (`node, Tree('a), 'a, Tree('a))",
  Stream: "type Stream('a) = `stop | ('a, Unit -> Stream('a))",
};

export const isCell = ({ kind }: Type) => kind === "Ref" || kind === "Array";
export const isFunction = ({ kind }: Type) => kind === "arrow" || kind === "overload";
export const holds = (type: Type, test: (part: Type) => boolean): boolean =>
  test(type) || type.parts.some((part) => holds(part, test));
export const isHigherOrder = (type: Type) =>
  holds(type, (part) => isCell(part) || isFunction(part) || part.kind === "Stream");

/** `inner` writes the parts. */
export function text(type: Type, inner: (part: Type) => string = text): string {
  const { kind, parts, labels } = type;
  if (kind === "overload")
    return `(${parts.map(({ parts }) => `(${text(parts[0])} -> ${inner(parts[1])})`).join(" & ")})`;
  const texts = parts.map((part) => inner(part));
  switch (kind) {
    case "tuple":
      return `(${texts.join(", ")})`;
    case "record":
      return `{${[...texts.map((part, i) => `${labels[i]} : ${part}`), ...(type.open ? [".."] : [])].join(", ")}}`;
    case "tagged":
      return `(${texts.map((part, i) => `(${labels[i]}, ${part})`).join(" | ")})`;
    case "union":
      return `(${texts.join(" | ")})`;
    case "arrow":
      return `(${texts.join(" -> ")})`;
    default:
      return type.name ?? (parts.length === 0 ? kind : `${kind}(${texts.join(", ")})`);
  }
}

/** The text with each part replaced by `?` when `drop` says so, and with erased variables as `?`. */
export function looseText(type: Type, drop: () => boolean): string {
  return type.erased ? "?" : text(type, (part) => (drop() ? "?" : looseText(part, drop)));
}

/** All that `is` can see of the type. */
export function cover(type: Type): string {
  if (isFunction(type)) return "Function";
  if (isCell(type)) return type.kind;
  if (type.kind === "Stream") return `(\`stop | (${cover(type.parts[0])}, Function))`;
  return type.kind === "variable" ? "Any" : text(type, cover);
}

export function isSubtype(a: Type, b: Type): boolean {
  if (a === b || b === Any) return true;
  if (a.kind === "union") return a.parts.every((member) => isSubtype(member, b));
  if (b.kind === "union") return b.parts.some((member) => isSubtype(a, member));
  if (b.kind === "overload") return b.parts.every((member) => isSubtype(a, member));
  if (a.kind === "overload") return a.parts.some((member) => isSubtype(member, b));
  if (NUMBERS.includes(a)) return NUMBERS.indexOf(a) <= NUMBERS.indexOf(b);
  if (a.kind !== b.kind) return false;
  if (a.kind === "object") return a.nominal.ancestors.includes(b.name);
  if (a.kind === "arrow") return isSubtype(b.parts[0], a.parts[0]) && isSubtype(a.parts[1], b.parts[1]);
  if (isCell(a)) return text(a) === text(b);
  const alike = a.name === b.name && `${a.labels}` === `${b.labels}` && (b.open || !a.open);
  return alike && a.parts.length === b.parts.length && a.parts.every((part, i) => isSubtype(part, b.parts[i]));
}

/** Adds to `instance` what makes the generic type the goal, if anything does. */
export function unify(generic: Type, goal: Type, instance: Map<Type, Type | undefined>): boolean {
  if (instance.has(generic)) {
    if (!instance.get(generic)) instance.set(generic, goal);
    return text(instance.get(generic)) === text(goal);
  }
  if (!holds(generic, (part) => instance.has(part))) return text(generic) === text(goal);
  const outline = (type) => text(type, () => "_");
  return outline(generic) === outline(goal) && generic.parts.every((part, i) => unify(part, goal.parts[i], instance));
}

export function substitute(type: Type, instance: Map<Type, Type>): Type {
  if (type.parts.length === 0) return instance.get(type) ?? type;
  return { ...type, parts: type.parts.map((part) => substitute(part, instance)) };
}

/** The members of a union are of different families, so that a test tells them apart. */
function family(type: Type): string {
  if (NUMBERS.includes(type)) return "number";
  if (isFunction(type)) return "function";
  const isMixed = ["Any", "variable", "union", "Option", "Tree", "Stream"].includes(type.kind);
  return isMixed ? "mixed" : type.kind.replace("tagged", "tuple");
}

/** `named` are the classes, interfaces and type variables in scope. */
export function randomType(dice: Dice, depth: number, named: readonly Type[]): Type {
  const leaf = () => dice.pick(named.length > 0 && dice.chance(0.35) ? named : SCALARS);
  if (depth <= 0) return leaf();
  const part = () => randomType(dice, depth - 1, named);
  const labelled = (kind, labels) => ({ kind, labels, parts: labels.map(part) });
  const union = () => {
    const members = new Map(dice.some(2, 3, part).map((member) => [family(member), member]));
    members.delete("mixed");
    return members.size > 1 ? of("union", ...members.values()) : undefined;
  };
  const record = () => {
    const labels = dice.sample(["a", "b", "kind", "constructor"], dice.between(1, 3));
    return { ...labelled("record", dice.chance(0.2) ? [...labels, "extra?"] : labels), open: dice.chance(0.25) };
  };
  const tags = () => dice.sample(dice.chance(0.7) ? ["`a", "`b", "`c"] : ["Int", "String", "Bool"], dice.between(2, 3));
  const overload = () => dice.sample(DISJOINT, dice.between(2, 3)).map((domain) => arrow(domain, part()));
  return dice.weighted(
    [22, leaf],
    [14, () => arrow(part(), part())],
    [4, () => arrow(leaf(), leaf(), part())],
    [6, () => of("tuple", ...dice.some(2, dice.chance(0.7) ? 2 : 4, part))],
    [7, () => of("List", part())],
    [5, record],
    [6, () => of("Ref", part())],
    [3, () => of("Array", part())],
    [6, union],
    [3, () => labelled("tagged", tags())],
    [2, () => of("overload", ...overload())],
    [5, () => of(dice.pick(["Option", "Tree", "Stream"]), part())],
    [1, () => of("Map", dice.pick([Int, Text]), part())],
    [1, () => of("Set", dice.pick([Int, Text]))],
  );
}

/** The type with one small change, which may make it wider, narrower or neither. */
export function nearType(dice: Dice, type: Type): Type {
  const { kind, parts } = type;
  if (kind === "union" || kind === "overload")
    return dice.chance(0.5) ? dice.pick(parts) : nearType(dice, dice.pick(parts));
  if (parts.length > 0 && kind !== "Set" && dice.chance(0.9)) {
    const index = kind === "Map" ? 1 : dice.between(0, parts.length - 1);
    return { ...type, parts: parts.with(index, nearType(dice, parts[index])) };
  }
  if (kind === "object" && dice.chance(0.7)) return dice.pick(type.nominal.classes);
  if (dice.chance(0.25))
    return family(type) === "mixed" || dice.chance(0.3) ? Any : of("union", type, type === Text ? Int : Text);
  if (NUMBERS.includes(type) && dice.chance(0.7)) return dice.pick(NUMBERS);
  return dice.pick(SCALARS);
}
