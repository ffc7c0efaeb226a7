// Function values. Each engine has its own ★ closures, which extend `Fn`; the other two sorts are shared.
import type { Cast } from "./casts/cast.ts";
import type { Site } from "./program.ts";
import type { Signature } from "./signature.ts";
import { FUNCTION, type Value } from "./values.ts";

export abstract class Fn {
  abstract get signature(): Signature;
  get kind(): number {
    return FUNCTION;
  }
  /** The function without the casts that it has taken on. */
  get original(): Fn {
    return this;
  }
}

/** A □ closure: a function and the one merged cast that it has taken on. `target` is never a `CastFn`. */
export class CastFn extends Fn {
  constructor(
    readonly target: Fn,
    readonly cast: Cast,
  ) {
    super();
  }
  get signature(): Signature {
    return this.target.signature;
  }
  override get original(): Fn {
    return this.target;
  }
}

/** A function that runs in JavaScript. Engines defend its domain as they do a closure's, then call `run`. */
export class NativeFn extends Fn {
  constructor(
    private readonly own: Signature,
    readonly run: (argument: Value, site: Site) => Value,
  ) {
    super();
  }
  get signature(): Signature {
    return this.own;
  }
}
