// The one place where a program's input becomes text: UTF-8, or UTF-16 with a byte-order mark. Anything else is
// refused with its line, since a guess would be a silent misreading. Lines are cut before they are decoded, so
// where the input fails does not depend on how it arrived.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { withoutByteOrderMark } from "./strings.ts";

/** Puts the next bytes at the start of `space` and says how many they are: 0 at the end. */
export type ByteSource = (space: Uint8Array, site: Site) => number;

const CHUNK_BYTES = 65536;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

export class TextReader {
  /** `bytes` from `start` to `end` have arrived and have not been read. */
  private start = 0;
  private end: number;
  private linesRead = 0;
  /** A line ends at a carriage return, without waiting to see whether a line feed follows. */
  private afterReturn = false;
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private unitBytes = 1;
  private bigEndian = false;

  /** `advice` ends the message about bytes that are not text. */
  constructor(
    private readonly name: string,
    private readonly advice: string,
    private bytes: Uint8Array,
    private source?: ByteSource,
  ) {
    this.end = bytes.length;
  }

  /** Without its line end; nothing once the input is used up. */
  line(site: Site): string | undefined {
    this.prepare(site);
    let length = 0;
    let unit = 0;
    for (; this.has(length + this.unitBytes, site); length += this.unitBytes) {
      unit = this.unitAt(length);
      if (unit === LINE_FEED || unit === CARRIAGE_RETURN) break;
    }
    const isEnded = unit === LINE_FEED || unit === CARRIAGE_RETURN;
    const line = this.decode(isEnded ? length : this.end - this.start);
    this.start = isEnded ? this.start + length + this.unitBytes : this.end;
    this.afterReturn = unit === CARRIAGE_RETURN;
    this.linesRead++;
    if (line === undefined) return this.refuse(this.linesRead, site);
    return isEnded || line !== "" ? line : undefined;
  }

  /** All that is left, with its line ends as they are. */
  rest(site: Site): string {
    this.prepare(site);
    this.has(Infinity, site);
    const text = this.decode(this.end - this.start);
    if (text === undefined) {
      // One of the lines fails, and says which it is, unless the only fault is the size.
      while (this.line(site) !== undefined);
      return fail(`${this.name} is too large to be read as one string`, site);
    }
    this.start = this.end;
    this.linesRead++;
    return text;
  }

  private prepare(site: Site): void {
    if (!this.decoder) this.detectEncoding(site);
    if (this.afterReturn && this.has(this.unitBytes, site) && this.unitAt(0) === LINE_FEED)
      this.start += this.unitBytes;
    this.afterReturn = false;
  }

  /** Waits for a second byte only if it could complete a mark: someone may be typing. */
  private detectEncoding(site: Site): void {
    if (this.has(1, site) && this.bytes[0] >= 0xfe) this.has(2, site);
    const [first, second, third, fourth] = this.bytes.subarray(0, Math.min(this.end, 4));
    this.bigEndian = first === 0xfe && second === 0xff;
    if (this.bigEndian || (first === 0xff && second === 0xfe)) this.unitBytes = 2;
    const encoding = this.unitBytes === 1 ? "utf-8" : this.bigEndian ? "utf-16be" : "utf-16le";
    // UTF-32, and UTF-16 without its mark, would decode without complaint. Their zeros give them away.
    if (fourth === 0 ? second === 0 || third === 0 : first === 0 && third === 0) this.refuse(1, site);
    this.decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  }

  /** Whether `count` unread bytes are there, once as many as that have been waited for. */
  private has(count: number, site: Site): boolean {
    while (this.end - this.start < count && this.source) {
      if (this.end === this.bytes.length) {
        const unread = this.bytes.subarray(this.start);
        this.bytes = new Uint8Array(2 * unread.length + CHUNK_BYTES);
        this.bytes.set(unread);
        this.start = 0;
        this.end = unread.length;
      }
      const received = this.source(this.bytes.subarray(this.end), site);
      if (received === 0) this.source = undefined;
      this.end += received;
    }
    return this.end - this.start >= count;
  }

  private unitAt(offset: number): number {
    const first = this.bytes[this.start + offset];
    if (this.unitBytes === 1) return first;
    const second = this.bytes[this.start + offset + 1];
    return this.bigEndian ? first * 256 + second : second * 256 + first;
  }

  private decode(length: number): string | undefined {
    try {
      const text = this.decoder?.decode(this.bytes.subarray(this.start, this.start + length)) as string;
      return this.linesRead === 0 ? withoutByteOrderMark(text) : text;
    } catch {
      return undefined;
    }
  }

  private refuse(line: number, site: Site): never {
    const encoding = this.unitBytes === 1 ? "UTF-8" : "UTF-16";
    return fail(`line ${line} of ${this.name} is not ${encoding} text; ${this.advice}`, site);
  }
}
