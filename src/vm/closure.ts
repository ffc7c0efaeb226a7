// ★ closures. A □ closure is the runtime's `CastFn` around one of these.
import type { Check } from "../../runtime/casts/index.ts";
import { Fn } from "../../runtime/functions.ts";
import type { Site } from "../../runtime/program.ts";
import type { Signature } from "../../runtime/signature.ts";
import type { Value } from "../../runtime/values.ts";
import type { Header, ProgramInfo } from "../bytecode/instructions.ts";
import type { Op } from "./op.ts";

/** Assembled code, and how many slots it needs for its variables and operands. */
export interface Body {
  readonly entry: Op;
  readonly size: number;
}

/** What all the closures made from one `fun` share. */
export class Routine implements Signature, Body {
  readonly entry: Op;
  readonly size: number;
  readonly domain: Check | undefined;
  readonly origin: Site | undefined;
  readonly claim: Check | undefined;
  readonly claimSite: Site | undefined;
  readonly identity: string | undefined;

  constructor(
    readonly header: Header,
    private readonly info: ProgramInfo,
    { entry, size }: Body,
  ) {
    const { domain, claim } = header;
    this.entry = entry;
    this.size = size;
    this.domain = domain && info.checkOf(domain.type);
    this.origin = domain?.origin;
    this.claim = claim && info.checkOf(claim.type);
    this.claimSite = claim?.origin;
    this.identity = header.identity;
  }

  /** Most functions are never cast, so this is planned on demand. */
  get type(): Check {
    return this.info.checkOf(this.header.type);
  }
}

/** Flat: it keeps alive only the variables that its code names. */
export class Closure extends Fn {
  constructor(
    readonly routine: Routine,
    public captured: readonly Value[],
  ) {
    super();
  }
  get signature(): Signature {
    return this.routine;
  }
}
