import { createRequire } from "node:module";

/**
 * A new instance of a bundle, which can be broken or watched while the sources stay as they are.
 * `patches` maps the name of a function to a statement that becomes its first, both in
 * the toolchain and in the runtime that it links into compiled programs. That one is in a string, so use no quotes.
 */
export function instantiate(text: string, patches = {}) {
  let patched = text;
  for (const [name, statement] of Object.entries(patches)) {
    const opening = new RegExp(`function ${name}\\([^)]*\\) \\{`, "g");
    if (!opening.test(patched)) throw new Error(`there is no function ${name} to patch`);
    patched = patched.replace(opening, (head) => `${head} ${statement}`);
  }
  const module = { exports: {} };
  new Function("module", "require", patched)(module, createRequire(process.execPath));
  return module.exports;
}
