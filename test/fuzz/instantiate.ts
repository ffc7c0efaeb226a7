import { createRequire } from "node:module";

/** The toolchain holds the runtime a second time, as text to link into compiled programs. */
const PATCH_LINKED_RUNTIME = `
const unpatchedRuntime = runtimeDeclarations;
runtimeDeclarations = () => {
  const index = unpatchedRuntime();
  for (const declaration of index.declarations) declaration.text = applyPatches(declaration.text);
  return index;
};`;

/**
 * A new instance of a bundle, which can be broken or watched while the sources stay as they are.
 * `patches` maps the name of a function to a statement that becomes its first.
 */
export function instantiate(bundled: string, patches: Record<string, string> = {}) {
  const missing = Object.keys(patches).find((name) => !bundled.includes(`function ${name}(`));
  if (missing) throw new Error(`there is no function ${missing} to patch`);
  const applyPatches = (code: string) =>
    code.replace(/^function (\w+)\([^)]*\) \{/gm, (head, name) =>
      Object.hasOwn(patches, name) ? head + patches[name] : head,
    );
  const module = { exports: {} };
  const load = new Function("module", "require", "applyPatches", applyPatches(bundled) + PATCH_LINKED_RUNTIME);
  load(module, createRequire(process.execPath), applyPatches);
  return module.exports;
}
