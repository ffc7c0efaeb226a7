// The package as others get it. npm takes the dependencies from its cache when they are there.
import { cpSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { folderWith, printed, ROOT, wordsOf } from "../support/folder.ts";

const SLOW = { timeout: 400_000 };
const env = {
  ...process.env,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_update_notifier: "false",
};

async function must(folder, command, line) {
  const result = await folder.run(command, wordsOf(line), { env });
  expect(result.code, result.stderr).toBe(0);
  return result.stdout;
}

function freshClone() {
  const clone = folderWith();
  const isSource = (path) => !["node_modules", "dist", ".git"].includes(relative(ROOT, path));
  cpSync(ROOT, clone.root, { recursive: true, filter: isSource });
  return clone;
}

async function installedFrom(address) {
  const user = folderWith({
    "package.json": "{}",
    "a.venn": "print (List.sum [1, 2, 3])",
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", types: [] } }),
    "use.mts": `import { check, compile, run } from "venn-lang";
const line: number | undefined = check("\\n1 +").diagnostics[0].line;
console.log(line, compile("print 1").ok, (await run("print 2")).stdout.trim());`,
  });
  await must(user, "npm", ["install", address]);
  const venn = (line) => user.run(user.path("node_modules/.bin/venn"), wordsOf(line));
  expect(await venn("run a.venn")).toEqual(printed("6"));
  expect(await venn("compile a.venn -o a.mjs --minify")).toEqual(printed());
  expect(await user.node("a.mjs")).toEqual(printed("6"));
  expect(await user.node([join(ROOT, "node_modules/typescript/bin/tsc")])).toEqual(printed());
  expect(await user.node("use.mjs", { env: {} })).toEqual(printed("2 true 2"));
  return { user, venn };
}

it("starts from a fresh clone, and installs from its tarball", SLOW, async () => {
  const clone = freshClone();
  expect(await must(clone, "npm", "start -- run examples/sieve.venn")).toContain("[2, 3, 5, 7, 11,");
  const tarball = (await must(clone, "npm", "pack --silent")).trim();
  const { user, venn } = await installedFrom(clone.path(tarball));

  expect(await venn("compile a.venn -o a --exe")).toEqual(printed());
  expect(await user.run(user.path("a"), [], { env: {} })).toEqual(printed("6"));
});

it("installs from a git URL", SLOW, async () => {
  const clone = freshClone();
  await must(clone, "git", "init --quiet");
  await must(clone, "git", "add .");
  await must(clone, "git", "-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm test");
  await installedFrom(`git+${pathToFileURL(clone.root)}`);
});

it("locks versions but no registry", () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});
