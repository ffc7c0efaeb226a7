// A scanner reads bytes much faster than the characters of a string, whose layout V8 looks at again for each one.

const SHARED_BYTES = 65536;
/** Below this length, calling the encoder takes longer than copying by hand. */
const MIN_ENCODED_LENGTH = 100;
const NOT_ASCII = 128;

let sharedBytes: Uint8Array | undefined;

/** A byte for each code unit, 128 if it is not ASCII, and then a 0. The next call may overwrite them. */
export function asciiCodesOf(text: string): Uint8Array {
  const { length } = text;
  sharedBytes ??= new Uint8Array(SHARED_BYTES);
  const codes = length < SHARED_BYTES ? sharedBytes : new Uint8Array(length + 1);
  const encoded = length < MIN_ENCODED_LENGTH ? undefined : new TextEncoder().encodeInto(text, codes);
  if (encoded?.read !== length || encoded.written !== length) {
    for (let i = 0; i < length; i++) codes[i] = Math.min(text.charCodeAt(i), NOT_ASCII);
  }
  codes[length] = 0;
  return codes;
}
