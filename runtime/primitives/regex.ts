// Regular expressions are JavaScript's, in Unicode mode. A pattern is a plain string, so compiled ones are cached.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { type List, listOf, type RecordValue, recordOf, shapeOf, type Value } from "../values.ts";
import { NONE, some } from "./option.ts";
import { preview } from "./show.ts";

const MAX_CACHED_PATTERNS = 256;
const compiledPatterns = new Map<string, RegExp>();
const MATCH_SHAPE = shapeOf(["groups", "index", "text"]);

function hexEscape(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16)}`;
}

function compilePattern(pattern: string, site: Site): RegExp {
  const [prefix, flags] = /^\(\?([ims]+)\)/.exec(pattern) ?? ["", ""];
  // Unicode mode refuses a backslash before punctuation that needs none, which other dialects allow.
  const source = pattern
    .slice(prefix.length)
    .replace(/\\(.)/gs, (whole, escaped) => (/[ -/:-@[-`{-~]/.test(escaped) ? hexEscape(escaped) : whole));
  try {
    return new RegExp(source, `gu${flags}`);
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, "").toLowerCase();
    return fail(`${preview(pattern)} is not a regular expression: ${reason}`, site);
  }
}

function regexOf(pattern: string, site: Site): RegExp {
  let regex = compiledPatterns.get(pattern);
  if (!regex) {
    regex = compilePattern(pattern, site);
    if (compiledPatterns.size >= MAX_CACHED_PATTERNS) compiledPatterns.clear();
    compiledPatterns.set(pattern, regex);
  }
  regex.lastIndex = 0;
  return regex;
}

function matchRecord(match: RegExpExecArray): RecordValue {
  return recordOf(MATCH_SHAPE, [listOf(match.slice(1).map((group) => group ?? "")), match.index, match[0]]);
}

export function regexMatches(pattern: string, text: string, site: Site): boolean {
  return regexOf(pattern, site).test(text);
}

export function regexFind(pattern: string, text: string, site: Site): Value {
  const match = regexOf(pattern, site).exec(text);
  return match ? some(matchRecord(match)) : NONE;
}

export function regexFindAll(pattern: string, text: string, site: Site): List {
  return listOf(Array.from(text.matchAll(regexOf(pattern, site)), matchRecord));
}

export function regexReplace(pattern: string, by: string, text: string, site: Site): string {
  return text.replace(regexOf(pattern, site), by);
}

/** Unlike JavaScript's `split`, this leaves the groups out. */
export function regexSplit(pattern: string, text: string, site: Site): List {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: separator, index } of text.matchAll(regexOf(pattern, site))) {
    if (separator === "" && (index === start || index === text.length)) continue;
    parts.push(text.slice(start, index));
    start = index + separator.length;
  }
  parts.push(text.slice(start));
  return listOf(parts);
}

export function regexEscape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|-]/g, "\\$&");
}
