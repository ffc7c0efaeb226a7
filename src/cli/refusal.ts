import { TypeTooComplex } from "../../runtime/types/work.ts";
import { CompileFailure } from "../syntax/source.ts";

/** A wrong command line, or a file that cannot be read or written. The message is for the user; the exit code is 2. */
export class Refusal extends Error {}

/** Bad input, as opposed to a fault in Venn. A back end finds a type too complex when it plans the test for it. */
export type Refused = Refusal | CompileFailure | TypeTooComplex;

export function isRefusal(error: unknown): error is Refused {
  return error instanceof Refusal || error instanceof CompileFailure || error instanceof TypeTooComplex;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a directory",
  ENOTDIR: "part of its path is not a directory",
  EEXIST: "part of its path is not a directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  ERR_INVALID_ARG_VALUE: "that is not a valid path",
};

/** Runs a file operation, and reports its failure in plain words. */
export function onFile<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new Refusal(`cannot ${verb} ${path}: ${REASONS[code] ?? code}`);
  }
}
