// A folder of values that can be made again. So no failure here is reported: it only costs time.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { writeOutputs } from "./write.ts";

const MAX_BYTES = 50_000_000;
/** The folder may be the user's own, so only files with this ending are ever removed. */
const ENDING = ".venn-cache";

export class CacheFolder {
  constructor(
    private readonly path: string,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  /** The folder that the environment asks for, if any. */
  static chosen(): CacheFolder | undefined {
    const { VENN_CACHE, XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
    if (VENN_CACHE) return VENN_CACHE === "off" ? undefined : new CacheFolder(VENN_CACHE);
    const base = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")].find((path) => path && isAbsolute(path));
    return base ? new CacheFolder(join(base, "venn")) : undefined;
  }

  read(key: string): unknown {
    try {
      const file = this.fileOf(key);
      const stats = statSync(file, { throwIfNoEntry: false });
      // What is read here gets run, so it must not come from another user.
      if (!stats?.isFile() || stats.uid !== (process.geteuid?.() ?? stats.uid)) return undefined;
      const entry: { key: string; value: unknown } = JSON.parse(readFileSync(file, "utf8"));
      return entry.key === key ? entry.value : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    try {
      const contents = Buffer.from(JSON.stringify({ key, value }));
      if (contents.length > this.maxBytes) return;
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      this.dropOldest(this.maxBytes - contents.length);
      writeOutputs([{ path: this.fileOf(key), contents }]);
    } catch {
      // A full disk, a read-only home, or another run tidying at the same moment.
    }
  }

  private dropOldest(bytesToKeep: number): void {
    const files = readdirSync(this.path)
      .filter((name) => name.endsWith(ENDING))
      .map((name) => ({ name, stats: statSync(join(this.path, name)) }))
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    let total = 0;
    for (const { name, stats } of files) {
      total += stats.size;
      if (total > bytesToKeep) rmSync(join(this.path, name), { force: true });
    }
  }

  /** FNV-1a, because `node:crypto` takes milliseconds to load. Keys that collide only displace each other. */
  private fileOf(key: string): string {
    let hash = 0x811c9dc5;
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
    return join(this.path, `${(hash >>> 0).toString(16)}${ENDING}`);
  }
}
