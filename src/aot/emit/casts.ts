// Casts. What passes in the common way does so inline; the runtime is called to do the rest and to explain a failure.
import type { Check } from "../../../runtime/casts/check.ts";
import type { Site } from "../../../runtime/program.ts";
import { ARRAY, CONS, FUNCTION, RECORD, REF, TUPLE } from "../../../runtime/values.ts";
import { possibleKinds } from "../ir/kinds.ts";
import type { CastNode, Local } from "../ir/nodes.ts";
import type { Frame } from "./frame.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";
import type { Output, RuntimeName } from "./output.ts";
import { type Stmt, when } from "./statements.ts";

export interface Demanded {
  readonly check: Check;
  readonly origin: Site;
  readonly defends: boolean;
  /** The kinds that the value can have. */
  readonly known: number;
}

/** With `.gcl`'s claims, any cast can change a function. */
function mayChange(output: Output, { check, known }: Pick<Demanded, "check" | "known">): boolean {
  return !!check.higherOrder || (output.unit.claims && (known & FUNCTION & possibleKinds(check)) !== 0);
}

export function castFunctionName(output: Output, demanded: Demanded): RuntimeName {
  if (mayChange(output, demanded)) return demanded.defends ? "defend" : "castValue";
  return demanded.defends ? "defendData" : "castData";
}

/** The condition under which the value passes as it is, and the call that deals with it otherwise. */
export function castParts(
  output: Output,
  value: Expression,
  demanded: Demanded,
  site: Expression,
): [Expression, Expression] {
  const { check, origin, known } = demanded;
  const { tests, constants } = output;
  const slow = output.call(castFunctionName(output, demanded), [
    value,
    constants.check(check),
    site,
    output.sites.origin(origin),
  ]);
  if (!mayChange(output, demanded)) return [tests.test(value, check, known), slow];
  constants.copiers.request(check);
  const partial = known & possibleKinds(check) & ~check.kinds;
  const whole = tests.kindTest(value, check.kinds & ~(output.unit.claims ? FUNCTION : 0), known);
  const cells = [...(known & REF ? (check.refs ?? []) : []), ...(known & ARRAY ? (check.arrays ?? []) : [])];
  const typed =
    cells.length === 1
      ? js.same(js.optionalMember(js.member(value, "type"), "exact"), constants.check(cells[0].content))
      : js.FALSE;
  const isCell = tests.kindTest(value, check.refs ? REF : ARRAY, known);
  const remembered = partial & (TUPLE | CONS | RECORD) ? tests.hasPassed(value, check) : js.FALSE;
  return [
    js.or(whole, typed === js.FALSE || (check.refs && check.arrays) ? js.FALSE : js.and(isCell, typed), remembered),
    slow,
  ];
}

/** Gives the expression, or nothing if it has bound `target` itself. */
export function writeCast(frame: Frame, node: CastNode, target: Local): Expression | undefined {
  const { output } = frame;
  const [source] = node.operands;
  const changes = mayChange(output, node);
  if (source.kind === "local" && !changes) source.name ||= target.name;
  const value = frame.read(source);
  const [passes, slow] = castParts(output, value, node, frame.blame(node.blames));
  if (node.blames[0].kind === "site") output.origins.set(slow, node.blames[0].site);
  if (changes) return js.conditional(passes, value, slow);
  // A cast on plain data gives back the very value that it checked.
  const refuse: Stmt = { kind: "do", value: slow };
  frame.emit(passes === js.FALSE ? refuse : when(js.not(passes), [refuse]));
  frame.values.set(target, value);
  return undefined;
}
