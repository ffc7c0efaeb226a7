// What crosses by reference, so that it comes back as itself.
import { cached } from "../casts/cached.ts";
import type { Check } from "../casts/check.ts";
import type { Fn } from "../functions.ts";
import type { Instance, Ref } from "../values.ts";

export type JsFunction = (...args: unknown[]) => unknown;

/** The Venn value behind a handle, or behind a JavaScript function that wraps it. */
export const vennBehind = new WeakMap<object, Ref | Instance | Fn>();

/** The JavaScript function behind a Venn function, the `this` that it is called with, and the type it came in as. */
export const jsBehind = new WeakMap<Fn, { readonly raw: JsFunction; readonly self: unknown; readonly check: Check }>();

/** All that JavaScript sees of a ref or an object. */
class VennHandle {}

const handles = new WeakMap<Ref | Instance, VennHandle>();

export function handleOf(value: Ref | Instance): object {
  return cached(handles, value, () => {
    const handle = Object.freeze(new VennHandle());
    vennBehind.set(handle, value);
    return handle;
  });
}
