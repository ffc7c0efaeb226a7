// How the values of each type are written and matched.
import type { Dice } from "./dice.ts";
import { Any, arrow, Bool, cover, Int, looseText, Text, type Type, Unit } from "./types.ts";

/** One way to make a value and one arm of a match on it. Each `#` stands for one of the `parts`. */
export interface Case {
  readonly form: string;
  readonly pattern: string;
  readonly parts: readonly Type[];
}

const LITERALS = {
  Digit: ["0", "1", "2", "7", "9"],
  Nat: ["0", "1", "3", "10", "255"],
  Int: ["0", "1", "2", "5", "12", "(-1)", "(-7)", "100"],
  Float: ["0.5", "2", "(-1.25)", "1e3", "0.1"],
  String: ['""', '"a"', '"bc"', '"é\\n"', '"12"'],
  Bool: ["true", "false"],
  Unit: ["()"],
  BigInt: ["0n", "3n", "(-5n)", "12345678901234567890n"],
  Colour: ["`red", "`green", "`blue"],
  Any: ["0", '"any"', "`other", "[]", "(1, true)"],
};

export const literalsOf = (type: Type): string[] | undefined => LITERALS[type.kind];

const same = (form: string, ...parts: Type[]): Case => ({ form, pattern: form, parts });
const TAG_TYPES = { Int, String: Text, Bool };

function recordCases({ labels, parts }: Type): Case[] {
  const fields = labels.map((label) => `${label.replace("?", "")} = #`);
  const first = (count) => same(`{${fields.slice(0, count).join(", ")}}`, ...parts.slice(0, count));
  return labels.at(-1).endsWith("?") ? [first(labels.length), first(labels.length - 1)] : [first(labels.length)];
}

/** Together they cover the type. The last never holds the type itself. */
export function casesOf(type: Type): Case[] | undefined {
  const { kind, parts, labels } = type;
  const [item] = parts;
  switch (kind) {
    case "Bool":
    case "Colour":
      return LITERALS[kind].map((literal) => same(literal));
    case "tuple":
      return [same(`(${parts.map(() => "#").join(", ")})`, ...parts)];
    case "record":
      return recordCases(type);
    case "List":
      return [same("(# :: #)", item, type), same("[]")];
    case "Option":
      return [same("(`some, #)", item), same("`none")];
    case "Tree":
      return [same("(`node, #, #, #)", type, item, type), same("`leaf")];
    case "Stream":
      return [same("(#, #)", item, arrow(Unit, type)), same("`stop")];
    case "union":
      return parts.map((member) => ({ form: "#", pattern: `(# is ${cover(member)})`, parts: [member] }));
    case "tagged":
      return labels.map((tag, i) =>
        tag in TAG_TYPES
          ? { form: "(#, #)", pattern: `(# is ${tag}, #)`, parts: [TAG_TYPES[tag], parts[i]] }
          : same(`(${tag}, #)`, parts[i]),
      );
    default:
      return undefined;
  }
}

/** Arms that match some of the type's values, to go before those that cover it. */
export function partialCasesOf(type: Type): Case[] {
  const [item] = type.parts;
  const tested = (member) => ({ pattern: `(# is ${cover(member)})`, parts: [member] });
  if (type === Any) return [Int, Text, Bool].map(tested);
  if (type.kind === "object") return type.nominal.classes.map(tested);
  if (type.kind === "List") return [same("[#]", item), same("[#, #]", item, item), same("(_ :: # :: #)", item, type)];
  const literals = (literalsOf(type) ?? []).map((literal) => literal.replace(/^\((-.*)\)$/, "$1"));
  return literals.map((literal, i) => same(i > 1 ? `(${literal} | ${literals[0]})` : literal));
}

/** The case's pattern, with patterns in place of some of its names. */
export function nestedCase(dice: Dice, { pattern, parts }: Case): Case {
  const inner = parts.map((part) => {
    const options = [...(casesOf(part) ?? []), ...partialCasesOf(part)];
    return options.length > 0 && dice.chance(0.7) ? dice.pick(options) : same("#", part);
  });
  let next = 0;
  return { pattern: pattern.replace(/#/g, () => inner[next++].pattern), parts: inner.flatMap((each) => each.parts) };
}

/**
 * A closed expression of the type, or nothing if it takes a variable to make one. With `dice` it varies, and its
 * functions and cells may hide their types, so that only using them shows what they are.
 */
export function literal(type: Type, dice?: Dice, depth = 2): string | undefined {
  const choose = (options) => (dice && depth > 0 ? dice.pick(options) : options.at(-1));
  const hides = dice?.chance(0.6);
  const written = (part) => (hides ? "?" : looseText(part, () => false));
  const made = (form, parts) => {
    const texts = parts.map((part) => literal(part, dice, depth - 1));
    return texts.includes(undefined) ? undefined : form.replace(/#/g, () => texts.shift());
  };
  const [first, second] = type.parts;
  switch (type.kind) {
    case "arrow":
      return made(`(fun (_ : ${written(first)}) : ${written(second)} -> #)`, [second]);
    case "overload": {
      const arms = type.parts.map(({ parts }) => `| _ is ${cover(parts[0])} -> #`).join(" ");
      return made(
        `((fun x -> match x with ${arms} end) : ${written(type)})`,
        type.parts.map(({ parts }) => parts[1]),
      );
    }
    case "Ref":
      return made(`(ref # : ${written(type)})`, [first]);
    case "Array":
      return made(`([|#|] : ${written(type)})`, [first]);
    case "Map":
      return made("(Map.set # # Map.empty)", [first, second]);
    case "Set":
      return made("(Set.add # Set.empty)", [first]);
    case "object": {
      const { name, nominal } = type.nominal.classes[0];
      return made(
        `(new ${name}(${nominal.parameters.map(() => "#").join(", ")}))`,
        nominal.parameters.map((field) => field.type),
      );
    }
    case "variable":
      return undefined;
    default: {
      if (literalsOf(type)) return dice ? dice.pick(literalsOf(type)) : literalsOf(type)[0];
      const { form, parts } = choose(casesOf(type));
      return made(form, parts);
    }
  }
}
