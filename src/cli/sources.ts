// Finds and reads the modules of one program.
import { closeSync, fstatSync, openSync, readSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { CompileFailure, MAX_SOURCE_BYTES, Source } from "../syntax/source.ts";
import { onFile, Refusal } from "./refusal.ts";

/** An absolute path without symbolic links, as far as the file exists. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(realPath(folder), basename(absolute));
  }
}

/** The way from a folder to a file, with `/` on every platform. */
export function portableRelative(folder: string, file: string): string {
  return relative(folder, file).split(sep).join("/");
}

export function readSource(path: string): Source {
  const bytes = onFile("read", path, () => {
    const file = openSync(path, "r");
    try {
      const stats = fstatSync(file);
      if (!stats.isFile()) return readStream(path, file);
      return stats.size > MAX_SOURCE_BYTES ? undefined : readUpToLimit(file, stats.size);
    } finally {
      closeSync(file);
    }
  });
  if (bytes) return Source.fromBytes(path, bytes);
  const place = new Source(path, "").place({ start: 0, end: 0 });
  const message = "this file is too large: a source file may hold at most 16 MB";
  throw new CompileFailure([{ kind: "syntax error", message, place, notes: [] }]);
}

/** A pipe can be read only once, so its bytes are left for a rerun on the large stack. */
function readStream(path: string, file: number): Uint8Array | undefined {
  const { isMainThread, getEnvironmentData, setEnvironmentData } = process.getBuiltinModule("node:worker_threads");
  const key = `venn source ${path}`;
  const left = isMainThread ? undefined : (getEnvironmentData(key) as Uint8Array | undefined);
  const bytes = left ?? readUpToLimit(file, 0);
  if (bytes) setEnvironmentData(key, bytes);
  return bytes;
}

/** A pipe or a device has no size, and may have no end. */
function readUpToLimit(file: number, size: number): Buffer | undefined {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= MAX_SOURCE_BYTES; ) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, 1 << 16));
    const length = readSync(file, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    total += length;
  }
  return undefined;
}

/**
 * A module is one `Source` however it is reached, and goes by the path that the user would write for it. Imports
 * start from where a file really is, as they do in Node.js.
 */
export class Sources {
  private readonly byRealPath = new Map<string, Source>();

  constructor(private readonly read: (path: string) => Source = readSource) {}

  open(path: string): Source {
    return this.byRealPath.get(realPath(path)) ?? this.add(this.read(path));
  }

  /** For text that did not come from a file. */
  add(source: Source): Source {
    this.byRealPath.set(realPath(source.path), source);
    return source;
  }

  readonly load = (specifier: string, importer: Source): Source => {
    if (specifier.endsWith(".gcl")) throw new Refusal(`cannot import ${specifier}: a .gcl file is not a module`);
    return this.open(importedPath(specifier, importer.path));
  };
}

export function importedPath(specifier: string, importer: string): string {
  if (isAbsolute(specifier)) return specifier;
  const real = realPath(resolve(dirname(realPath(importer)), specifier));
  const natural = join(dirname(importer), specifier);
  return realPath(natural) === real ? natural : relative(".", real);
}
