import type { Check } from "./casts/check.ts";
import type { Site } from "./program.ts";

/** What all the closures made from one `fun` know about themselves. */
export interface Signature {
  /** The function's own checked type. A compiled program that casts no function leaves it out. */
  readonly type?: Check;
  /** What the checked entry asks of the argument, and the annotation that says so. Absent if anything will do. */
  readonly domain?: Check;
  readonly origin?: Site;
  /** In `.gcl`: a type that nobody has checked, enforced from the first cast on, and where it was written. */
  readonly claim?: Check;
  readonly claimSite?: Site;
  /** A library function is a new closure wherever it is named; all that share this name are equal. */
  readonly identity?: string;
}
