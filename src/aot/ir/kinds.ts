// What is known of a value by its kind alone. A set of kinds is a mask of the bits in runtime/values.ts.
import type { Check } from "../../../runtime/casts/check.ts";
import * as kinds from "../../../runtime/values.ts";
import type { ProgramInfo } from "../../bytecode/instructions.ts";
import type { Node, OperationNode } from "./nodes.ts";

export const NUMBER = kinds.INT | kinds.FRACTION;
export const LIST = kinds.NIL | kinds.CONS;
export const BOOL = kinds.TRUE | kinds.FALSE;

/** The kinds of which at least one value passes. */
export function possibleKinds(check: Check): number {
  return (
    check.kinds |
    (check.ints ? kinds.INT : 0) |
    (check.strings ? kinds.STRING : 0) |
    (check.atoms ? kinds.ATOM : 0) |
    (check.tuples || check.tuplesExcept ? kinds.TUPLE : 0) |
    (check.conses ? kinds.CONS : 0) |
    (check.records ? kinds.RECORD : 0) |
    (check.functions ? kinds.FUNCTION : 0) |
    (check.refs ? kinds.REF : 0) |
    (check.arrays ? kinds.ARRAY : 0) |
    (check.maps ? kinds.MAP : 0) |
    (check.sets ? kinds.SET : 0) |
    (check.differences ?? []).reduce((found, [within]) => found | possibleKinds(within), 0) |
    (check.objects ? kinds.OBJECT : 0)
  );
}

const OPERATION_KINDS: Partial<Record<OperationNode["operation"]["op"], number>> = {
  test: BOOL,
  hasMethod: BOOL,
  tuple: kinds.TUPLE,
  list: kinds.CONS,
  tail: LIST,
  record: kinds.RECORD,
  update: kinds.RECORD,
  method: kinds.FUNCTION,
  new: kinds.OBJECT,
  ref: kinds.REF,
  array: kinds.ARRAY,
};

/** The kinds of value that a node can give, as far as it shows by itself. */
export function resultKinds(node: Node, info: ProgramInfo): number {
  if (node.kind === "cast") return node.known & possibleKinds(node.check);
  if (node.kind !== "operation") return kinds.ALL_KINDS;
  const { operation } = node;
  if (operation.op === "primitive") return possibleKinds(info.checkOf(operation.result));
  return OPERATION_KINDS[operation.op] ?? kinds.ALL_KINDS;
}
