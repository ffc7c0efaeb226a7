// A scanner reads bytes much faster than the characters of a string, whose layout V8 looks at again for each one.

/** Below this length, calling the encoder takes longer than copying by hand. */
const MIN_ENCODED_LENGTH = 200;
const NOT_ASCII = 128;

let shortCodes: Uint8Array | undefined;

/** A byte for each code unit, 128 if it is not ASCII, and then a 0. The next call may overwrite them. */
export function asciiCodesOf(text: string): Uint8Array {
  const { length } = text;
  if (length < MIN_ENCODED_LENGTH) {
    shortCodes ??= new Uint8Array(MIN_ENCODED_LENGTH);
    for (let i = 0; i < length; i++) shortCodes[i] = Math.min(text.charCodeAt(i), NOT_ASCII);
    shortCodes[length] = 0;
    return shortCodes;
  }
  const codes = new TextEncoder().encode(`${text}\0`);
  if (codes.length > length + 1) squeezeUtf8(codes);
  return codes;
}

function squeezeUtf8(bytes: Uint8Array): void {
  for (let from = 0, to = 0; from < bytes.length; ) {
    const first = bytes[from];
    bytes[to++] = Math.min(first, NOT_ASCII);
    // Four bytes stand for two code units.
    if (first >= 0xf0) bytes[to++] = NOT_ASCII;
    from += first < NOT_ASCII ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  }
}
