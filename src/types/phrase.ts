// Pieces of a printed type, which know how tightly they bind.

export const ARROW_LEVEL = 0;
export const UNION_LEVEL = 1;
export const CONS_LEVEL = 2;
export const INTERSECTION_LEVEL = 3;
export const WORD_LEVEL = 4;

export interface Phrase {
  readonly text: string;
  readonly level: number;
}

export function word(text: string): Phrase {
  return { text, level: WORD_LEVEL };
}

/** In parentheses, if it binds less tightly than `level`. */
export function textAt(level: number, phrase: Phrase): string {
  return phrase.level < level ? `(${phrase.text})` : phrase.text;
}

const MAX_LISTED = 64;

/** The items of a tuple or the fields of a record, cut short if there are very many. */
export function listed(texts: readonly string[]): string {
  const shown =
    texts.length > MAX_LISTED ? [...texts.slice(0, MAX_LISTED / 2), `… ${texts.length - MAX_LISTED / 2} more`] : texts;
  return shown.join(", ");
}

export function applied(name: string, args: readonly Phrase[]): Phrase {
  return word(args.length === 0 ? name : `${name}(${listed(args.map(({ text }) => text))})`);
}

function joined(phrases: readonly Phrase[], operator: string, level: number): Phrase {
  return phrases.length === 1
    ? phrases[0]
    : { text: phrases.map((phrase) => textAt(level, phrase)).join(operator), level };
}

export function anyOf(phrases: readonly Phrase[]): Phrase {
  return phrases.length === 0 ? word("Empty") : joined(phrases, " | ", UNION_LEVEL);
}

export function allOf(phrases: readonly Phrase[]): Phrase {
  return joined(phrases, " & ", INTERSECTION_LEVEL);
}

export function without(whole: Phrase, parts: readonly Phrase[]): Phrase {
  if (parts.length === 0) return whole;
  return {
    text: `${textAt(INTERSECTION_LEVEL, whole)} \\ ${textAt(WORD_LEVEL, anyOf(parts))}`,
    level: INTERSECTION_LEVEL,
  };
}
