// The primitives of the `Js` module. Everything crosses as it does under `?`.
import { fail } from "../failure.ts";
import { quote } from "../primitives/show.ts";
import { NO_SITE, type Site } from "../program.ts";
import { itemsOf, type List, type Value } from "../values.ts";
import { ANYTHING, type Boundary, inJavaScript } from "./boundary.ts";
import { fromJs } from "./from-js.ts";
import { toJs } from "./to-js.ts";

type Properties = Record<string, unknown>;

function boundaryAt(name: string, site: Site): Boundary {
  return { site, origin: NO_SITE, name, library: false };
}

function argumentsToJs(args: List, boundary: Boundary): unknown[] {
  return itemsOf(args).map((argument) => toJs(argument, ANYTHING, boundary));
}

/** A property that is not there is `()`. A method stays bound to the object. */
export function jsGet(name: string, object: Value, site: Site): Value {
  const boundary = boundaryAt(name, site);
  const raw = toJs(object, ANYTHING, boundary) as Properties;
  return inJavaScript(name, site, () => fromJs(raw[name], ANYTHING, boundary, "the value", raw));
}

export function jsSet(name: string, value: Value, object: Value, site: Site): undefined {
  const boundary = boundaryAt(name, site);
  const raw = toJs(object, ANYTHING, boundary) as Properties;
  inJavaScript(name, site, () => {
    raw[name] = toJs(value, ANYTHING, boundary);
  });
}

export function jsCall(name: string, args: List, object: Value, site: Site): Value {
  const boundary = boundaryAt(name, site);
  const raw = toJs(object, ANYTHING, boundary) as Properties;
  return inJavaScript(name, site, () => {
    const method = raw[name];
    if (typeof method !== "function") return fail(`this JavaScript value has no method ${quote(name)}`, site);
    const result = Reflect.apply(method, raw, argumentsToJs(args, boundary));
    return fromJs(result, ANYTHING, boundary, "the result");
  });
}

export function jsNew(args: List, jsClass: Value, site: Site): Value {
  const boundary = boundaryAt("Js.construct", site);
  const raw = toJs(jsClass, ANYTHING, boundary);
  if (typeof raw !== "function") return fail("this JavaScript value is not a constructor", site);
  return inJavaScript(boundary.name, site, () =>
    fromJs(Reflect.construct(raw, argumentsToJs(args, boundary)), ANYTHING, boundary, "the result"),
  );
}
