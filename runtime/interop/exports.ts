// The exports of a module compiled as a JavaScript library.
import type { Check } from "../casts/check.ts";
import { Fn } from "../functions.ts";
import { NO_SITE, type Site } from "../program.ts";
import type { Value } from "../values.ts";
import type { Boundary } from "./boundary.ts";
import { wrap } from "./callbacks.ts";
import { toJs } from "./to-js.ts";

/** `site` is blamed when a callback from the host returns the wrong thing. */
export function exportValue(
  value: Value,
  check: Check,
  name: string,
  parameters: readonly string[],
  site: Site = NO_SITE,
): unknown {
  const boundary: Boundary = { site, origin: NO_SITE, name, library: true };
  if (!(value instanceof Fn)) return toJs(value, check, boundary);
  const wrapper = wrap(value, check, () => boundary, parameters);
  return Object.defineProperty(wrapper, "name", { value: name });
}
