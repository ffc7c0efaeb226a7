// Prints the part of a leaf that holds no other type.
import { quote } from "../../runtime/primitives/show.ts";
import { listedNames } from "../../runtime/types/names.ts";
import { complementPoints, type Points, type Range, rangesOf } from "../../runtime/types/points.ts";
import { ATOMS, INTS, type Leaf, STRINGS } from "../../runtime/types/type.ts";
import { BIGINT, FALSE, FOREIGN, FRACTION, NIL, TRUE, UNIT } from "../../runtime/values.ts";
import { type Phrase, without, word } from "./phrase.ts";

/** A union that is longer than this is cut short. */
const MAX_MEMBERS = 16;

export function abridged<T>(items: readonly T[], print: (item: T) => Phrase): Phrase[] {
  if (items.length <= MAX_MEMBERS) return items.map(print);
  const shown = items.slice(0, MAX_MEMBERS / 2);
  return [...shown.map(print), word(`… ${items.length - shown.length} more`)];
}

function rangePhrase([low, high]: Range): Phrase[] {
  const from = low === Number.MIN_SAFE_INTEGER ? "" : low;
  const to = high === Number.MAX_SAFE_INTEGER ? "" : high;
  if (low === high) return [word(`${low}`)];
  if (low + 1 === high) return [word(`${low}`), word(`${high}`)];
  if (to === "" && (from === "" || from === 0)) return [word(from === 0 ? "Nat" : "Int")];
  return [word(`${from}..${to}`)];
}

function rangePhrases(ints: Points): Phrase[] {
  return abridged(rangesOf(ints).flatMap(rangePhrase), (phrase) => phrase);
}

function numberPhrases(ints: Points, fractions: boolean): Phrase[] {
  if (!fractions && !(ints.first && ints.last)) return rangePhrases(ints);
  return [without(word(fractions ? "Float" : "Int"), rangePhrases(complementPoints(ints)))];
}

function namePhrases(set: Points, all: string, write: (name: string) => string): Phrase[] {
  const listed = abridged(listedNames(set), (name) => word(write(name)));
  return set.first ? [without(word(all), listed)] : listed;
}

const FLAG_WORDS: readonly (readonly [number, string])[] = [
  [TRUE | FALSE, "Bool"],
  [TRUE, "true"],
  [FALSE, "false"],
  [UNIT, "Unit"],
  [FOREIGN, "Foreign"],
  [NIL, "[]"],
];

export function basicPhrases({ flags, points }: Leaf): Phrase[] {
  const phrases = [
    ...numberPhrases(points[INTS], (flags & FRACTION) !== 0),
    ...(flags & BIGINT ? [word("BigInt")] : []),
    ...namePhrases(points[STRINGS], "String", quote),
    ...namePhrases(points[ATOMS], "Atom", (name) => `\`${name}`),
  ];
  let left = flags;
  for (const [kinds, text] of FLAG_WORDS) {
    if ((left & kinds) !== kinds) continue;
    phrases.push(word(text));
    left &= ~kinds;
  }
  return phrases;
}
