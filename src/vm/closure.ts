// ★ closures. A □ closure is the runtime's `CastFn` around one of these.
import type { Check } from "../../runtime/casts/index.ts";
import { Fn } from "../../runtime/functions.ts";
import type { Site } from "../../runtime/program.ts";
import type { Signature } from "../../runtime/signature.ts";
import type { Value } from "../../runtime/values.ts";
import type { Header, ProgramInfo } from "../bytecode/instructions.ts";
import { captureOf, fetch, fetchAll, type Op, type Operand, Slot } from "./op.ts";

/** Assembled code, and how many slots it needs for its variables and operands. */
export interface Body {
  readonly entry: Op;
  readonly size: number;
  /** The instruction that makes a closure, if all the code does is return that, as in `fun a -> fun b -> …`. */
  readonly curried: Op | null;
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
  readonly curried: Op | null;

  constructor(
    readonly header: Header,
    private readonly info: ProgramInfo,
    { entry, size, curried }: Body,
  ) {
    const { domain, claim } = header;
    this.entry = entry;
    this.size = size;
    this.curried = curried;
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

/** Flat: it keeps alive only the variables that its code names. Most have so few that they need no array. */
export class Closure extends Fn {
  constructor(
    readonly routine: Routine,
    public first: Value,
    public second: Value,
    public third: Value,
    public others: readonly Value[] | null,
  ) {
    super();
  }
  get signature(): Signature {
    return this.routine;
  }
}

/** Does the instruction `Closure`. */
export function close(op: Op, stack: Value[], env: number): Closure {
  const inputs = op.inputs as readonly Operand[];
  const count = inputs.length;
  return new Closure(
    op.routine as Routine,
    count > 0 ? fetch(inputs[0], stack, env) : undefined,
    count > 1 ? fetch(inputs[1], stack, env) : undefined,
    count > 2 ? fetch(inputs[2], stack, env) : undefined,
    count > 3 ? fetchAll(inputs, 3, stack, env, undefined) : null,
  );
}

/** `close`, as the first instruction of a call of `outer`, for which it needs no frame. */
export function closeInside(op: Op, outer: Closure, argument: Value): Closure {
  const inputs = op.inputs as readonly Operand[];
  const count = inputs.length;
  return new Closure(
    op.routine as Routine,
    count > 0 ? atEntry(inputs[0], outer, argument) : undefined,
    count > 1 ? atEntry(inputs[1], outer, argument) : undefined,
    count > 2 ? atEntry(inputs[2], outer, argument) : undefined,
    count > 3 ? othersAtEntry(inputs, outer, argument) : null,
  );
}

function othersAtEntry(inputs: readonly Operand[], closure: Closure, argument: Value): Value[] {
  const values: Value[] = new Array(inputs.length - 3);
  for (let i = 3; i < inputs.length; i++) values[i - 3] = atEntry(inputs[i], closure, argument);
  return values;
}

function atEntry({ cell, index }: Operand, closure: Closure, argument: Value): Value {
  if (cell !== null) return cell.value;
  if (index < 0) return captureOf(closure, index);
  return index === Slot.Argument ? argument : closure;
}
