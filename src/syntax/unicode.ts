// Classes of Unicode characters. An engine expands the classes of a regular expression literal as soon as it loads
// the code, which costs milliseconds on every start; these are built on first use, and ASCII source needs few.

function onFirstUse(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}

/** Sticky. */
export const unicodeName = onFirstUse(String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_']*`, "uy");
export const startsUpperCase = onFirstUse(String.raw`^[\p{Lu}\p{Lt}]`, "u");
export const anySpace = onFirstUse(String.raw`\p{Z}`, "u");
export const invisible = onFirstUse(String.raw`[\p{C}\p{M}]`, "u");
/** Marks, Hangul vowels and finals, and low surrogates belong with what precedes them. */
export const joinsPrevious = onFirstUse(String.raw`^[\p{M}\u1160-\u11ff\udc00-\udfff]`, "u");
/** Global. What could move a terminal's cursor or reorder a code frame. */
export const unprintable = onFirstUse(
  String.raw`[\0-\x08\n-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]`,
  "gu",
);
