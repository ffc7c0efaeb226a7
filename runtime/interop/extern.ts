// Finds the JavaScript value that an `extern` names.
import type { Check } from "../casts/check.ts";
import { fail } from "../failure.ts";
import { nearestName } from "../nearest.ts";
import { quote } from "../primitives/show.ts";
import type { Site } from "../program.ts";
import type { Value } from "../values.ts";
import { inJavaScript, messageOf } from "./boundary.ts";
import { fromJs } from "./from-js.ts";

/** Registered, because the toolchain's copy of the runtime may load modules for a compiled program's copy. */
const LOAD_FAILURE = Symbol.for("venn.loadFailure");

/** Never rejects: a module that does not load is reported by `externValue`, where it is declared. */
export async function importModule(load: () => Promise<unknown>, specifier: string): Promise<unknown> {
  try {
    return await load();
  } catch (thrown) {
    const message = messageOf(thrown);
    // Node.js's own message has paths that depend on where the program runs from.
    const missing = /^(?:Cannot find (?:module|package) '([^']*)'|No such built-in module: (.*))/.exec(message);
    const name = (missing?.[1] ?? missing?.[2])?.split(/[\\/]/).pop();
    const reason = name && specifier.split("/").includes(name) ? "it was not found" : message;
    return { [LOAD_FAILURE]: `cannot load the JavaScript module ${quote(specifier)}: ${reason}` };
  }
}

/** `root` is the module's namespace, or `globalThis` if there is no `moduleName`. */
export function externValue(
  root: unknown,
  path: string,
  check: Check,
  site: Site,
  origin: Site,
  moduleName?: string,
): Value {
  const namespace = root as { [LOAD_FAILURE]?: string; default?: unknown };
  const failure = namespace[LOAD_FAILURE];
  if (failure) fail(failure, site);
  return inJavaScript(path, site, () => {
    const names = path.split(".");
    let holder: unknown = root;
    // Node.js finds only some of a CommonJS module's exports; the default has them all.
    if (moduleName !== undefined && !(names[0] in namespace) && names[0] in Object(namespace.default)) {
      holder = namespace.default;
    }
    let self: unknown;
    for (const [i, name] of names.entries()) {
      if (holder === null || holder === undefined || !(name in Object(holder))) {
        fail(describeMissing(holder, names.slice(0, i).join("."), name, moduleName), site);
      }
      self = holder === root ? undefined : holder;
      holder = (holder as Record<string, unknown>)[name];
    }
    return fromJs(holder, check, { site, origin, name: path, library: false }, "the value", self);
  });
}

function describeMissing(holder: unknown, prefix: string, name: string, moduleName: string | undefined): string {
  const nearest = nearestName(name, Object.getOwnPropertyNames(Object(holder)));
  let lack = `JavaScript's ${prefix} has no property`;
  if (!prefix) lack = moduleName === undefined ? "JavaScript has no global" : `${quote(moduleName)} has no export`;
  return `${lack} ${quote(name)}${nearest === undefined ? "" : `; did you mean ${quote(nearest)}?`}`;
}
