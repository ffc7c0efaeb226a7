import { readdirSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CacheFolder } from "../../src/cli/cache-folder.ts";
import { folderWith, printed } from "../support/folder.ts";

const PADDING = `// ${"long enough to be kept ".repeat(50)}\n`;
const PROGRAM = {
  "main.venn": `${PADDING}import A from "./a.venn"\nprint ("main " ^ A.text)`,
  "a.venn": 'import B from "./b.venn"\nexport let text = "a " ^ B.text',
  "b.venn": 'export let text = "b"',
};

function withCache(files, settings = {}) {
  const folder = folderWith(files);
  const env = { ...process.env, VENN_CACHE: folder.path("cache"), ...settings };
  const entry = () => `cache/${readdirSync(folder.path("cache"))[0]}`;
  return { folder, entry, run: (line = "main.venn", options = {}) => folder.venn(`run ${line}`, { env, ...options }) };
}

describe("the cache of venn run", () => {
  it("is what the second run starts from", async () => {
    const { folder, entry, run } = withCache(PROGRAM);
    expect(await run()).toEqual(printed("main a b"));
    const kept = JSON.parse(folder.read(entry()));
    kept.value.code = kept.value.code.replace('"main ', '"kept ');
    folder.write({ [entry()]: JSON.stringify(kept) });
    expect(await run()).toEqual(printed("kept a b"));
  });

  it("sees a change to any module, and one that is gone", async () => {
    const { folder, run } = withCache(PROGRAM);
    await run();
    folder.write({ "b.venn": 'export let text = "c"' });
    expect(await run()).toEqual(printed("main a c"));
    folder.write({ "main.venn": PROGRAM["main.venn"].replace('"main ', '"new ') });
    expect(await run()).toEqual(printed("new a c"));
    rmSync(folder.path("b.venn"));
    expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/^a\.venn:1:.*b\.venn/) });
  });

  it("sees a symbolic link that leads elsewhere", async () => {
    const { "b.venn": old, ...rest } = PROGRAM;
    const { folder, run } = withCache({ ...rest, "old.venn": old, "new.venn": 'export let text = "new"' });
    symlinkSync("old.venn", folder.path("b.venn"));
    expect(await run()).toEqual(printed("main a b"));
    rmSync(folder.path("b.venn"));
    symlinkSync("new.venn", folder.path("b.venn"));
    expect(await run()).toEqual(printed("main a new"));
  });

  it("keeps flags apart, and names files as each command did", async () => {
    const { run } = withCache({ "in/main.venn": `${PADDING}let same x = x\nlet n : Int = same "a"\nprint n` });
    const first = await run("in/main.venn");
    expect(first.stderr).toMatch(/^in\/main\.venn:3:\d+: cast error/);
    expect(await run("in/main.venn")).toEqual(first);
    expect(await run("--untyped in/main.venn")).toEqual(printed("a"));
    expect((await run("main.venn", { cwd: "in" })).stderr).toMatch(/^main\.venn:3:/);
  });

  it("loads externs and reads arguments afresh", async () => {
    const main = `${PADDING}extern word : String = "word" from "./x.mjs"\nprint (word :: Sys.args ())`;
    const { folder, run } = withCache({ "main.venn": main, "x.mjs": 'export const word = "one";' });
    expect(await run("main.venn a")).toEqual(printed('["one", "a"]'));
    folder.write({ "x.mjs": 'export const word = "two";' });
    expect(await run("main.venn b")).toEqual(printed('["two", "b"]'));
  });

  it("does without an entry that is damaged, or a folder that cannot be made", async () => {
    const { folder, entry, run } = withCache(PROGRAM);
    await run();
    folder.write({ [entry()]: folder.read(entry()).slice(0, 500) });
    expect(await run()).toEqual(printed("main a b"));
    expect(await withCache({ ...PROGRAM, cache: "a file" }).run()).toEqual(printed("main a b"));
  });

  it("is in the user's cache folder, unless it is off or the program is short", async () => {
    const folder = folderWith({ ...PROGRAM, "home/.keep": "", "short.venn": "print 1" });
    const run = (file, more = {}) => folder.venn(`run ${file}`, { env: { HOME: folder.path("home"), ...more } });
    await run("main.venn", { VENN_CACHE: "off" });
    await run("short.venn");
    expect(readdirSync(folder.path("home"))).toEqual([".keep"]);
    await run("main.venn");
    expect(readdirSync(folder.path("home/.cache/venn"))).toHaveLength(1);
    await run("main.venn", { XDG_CACHE_HOME: folder.path("elsewhere") });
    expect(readdirSync(folder.path("elsewhere/venn"))).toHaveLength(1);
  });

  it("makes room by dropping its oldest entries, and nothing else", () => {
    const value = "x".repeat(400);
    const folder = folderWith({ "notes.txt": value });
    const cache = new CacheFolder(folder.root, 1000);
    cache.write("first", value);
    for (const name of readdirSync(folder.root)) utimesSync(folder.path(name), 1, 1);
    cache.write("second", value);
    cache.write("third", value);
    expect(["first", "second", "third"].map((key) => cache.read(key))).toEqual([undefined, value, value]);
    expect(folder.read("notes.txt")).toBe(value);
  });
});
