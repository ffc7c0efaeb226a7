// `compile --exe` writes the launcher's executable, then the compiled program, then the program's length and a mark.
// The system loads such a file as if nothing followed the executable.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

const MARK = "venn program";
const TRAILER_BYTES = 4 + MARK.length;

export function appendProgram(executable: Uint8Array, code: string): Buffer {
  const program = Buffer.from(code);
  const trailer = Buffer.alloc(TRAILER_BYTES);
  trailer.writeUInt32LE(program.length);
  trailer.write(MARK, 4);
  return Buffer.concat([executable, program, trailer]);
}

export function appendedProgram(executable: string): Buffer | undefined {
  const file = openSync(executable, "r");
  const readBefore = (end: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, 0, length, end - length);
    return bytes;
  };
  try {
    const { size } = fstatSync(file);
    const trailer = readBefore(size, TRAILER_BYTES);
    return trailer.toString("latin1", 4) === MARK
      ? readBefore(size - TRAILER_BYTES, trailer.readUInt32LE())
      : undefined;
  } finally {
    closeSync(file);
  }
}
