// What can be worked out about one node from what is known of its operands: constants, parts of data that was just
// built, checks that an earlier one implies, and operators whose operands' kinds are known.
import type { Check } from "../../../runtime/casts/check.ts";
import { passes } from "../../../runtime/casts/index.ts";
import { BIGINT, CONS, FOREIGN, FUNCTION, INT, MAP, RECORD, SET, STRING, TUPLE } from "../../../runtime/values.ts";
import type { Operation, ProgramInfo } from "../../bytecode/instructions.ts";
import type { PrimitiveName } from "../../std/primitives.ts";
import { traitsOf } from "../ir/effects.ts";
import { NUMBER, possibleKinds } from "../ir/kinds.ts";
import {
  type CastNode,
  copyOf,
  kindsOf,
  literal,
  type Node,
  type Operand,
  type OperationNode,
  operate,
  resolve,
} from "../ir/nodes.ts";

type Primitive = Extract<Operation, { op: "primitive" }>;

/** The kinds on which `=` is more than `===`. */
const COMPARED_DEEPLY = TUPLE | CONS | RECORD | FUNCTION | MAP | SET | FOREIGN;

function surelyPasses(operand: Operand, check: Check): boolean {
  if ((kindsOf(operand) & ~check.kinds) === 0) return true;
  if (check.higherOrder) return false;
  if (operand.kind === "literal") return passes(operand.value, check);
  let earlier = operand.kind === "local" ? operand.definition : undefined;
  while (earlier?.kind === "cast" && earlier.check !== check) {
    const [source] = earlier.operands;
    earlier = source.kind === "local" ? source.definition : undefined;
  }
  return earlier?.kind === "cast";
}

/** With `claims`, as in `.gcl`, even a cast that any function passes changes the function. */
export function foldCast(node: CastNode, claims: boolean): Node {
  const [value] = node.operands;
  node.known = kindsOf(value);
  const changesFunction = claims && node.known & FUNCTION;
  return !changesFunction && surelyPasses(value, node.check) ? copyOf(value) : node;
}

export function foldOperation(node: OperationNode, info: ProgramInfo): Node {
  const { operation, operands } = node;
  if (operands.length === 0) return node;
  const [first] = operands;
  node.known = kindsOf(first);
  if (operation.op === "primitive") return foldPrimitive(node, operation);
  if (operation.op === "test") {
    const check = info.checkOf(operation.type);
    if (surelyPasses(first, check)) return copyOf(literal(true));
    return first.kind === "literal" || (node.known & possibleKinds(check)) === 0 ? copyOf(literal(false)) : node;
  }
  const built = first.kind === "local" ? first.definition : undefined;
  const part = built?.kind === "operation" ? partOf(built, operation) : undefined;
  return part ? copyOf(resolve(part)) : node;
}

/** The operand of `built` that a projection gives back. Once no one else uses it, the data is not built at all. */
function partOf({ operation: built, operands }: OperationNode, taken: OperationNode["operation"]): Operand | undefined {
  if (built.op === "tuple" && taken.op === "item") return operands[taken.index];
  if (built.op === "list" && taken.op === "head") return operands[0];
  if (built.op === "list" && taken.op === "tail" && operands.length === 2) return operands[1];
  if (built.op === "record" && (taken.op === "field" || taken.op === "member" || taken.op === "anyField")) {
    return operands[built.labels.indexOf(taken.label)];
  }
  return undefined;
}

/** For each operator on operands of unknown kinds: what it is on numbers, on BigInts and on strings. */
const BY_KIND: Partial<Record<PrimitiveName, readonly [PrimitiveName, PrimitiveName, PrimitiveName?]>> = {
  mixedAdd: ["add", "add"],
  mixedSubtract: ["subtract", "subtract"],
  mixedMultiply: ["multiply", "multiply"],
  mixedDiv: ["intDiv", "bigDiv"],
  mixedMod: ["intMod", "bigMod"],
  mixedLess: ["less", "less", "less"],
  mixedLessEqual: ["lessEqual", "lessEqual", "lessEqual"],
  mixedGreater: ["greater", "greater", "greater"],
  mixedGreaterEqual: ["greaterEqual", "greaterEqual", "greaterEqual"],
};

const ARITHMETIC: Partial<Record<PrimitiveName, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  intAdd: (a, b) => a + b,
  subtract: (a, b) => a - b,
  intSubtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  intMultiply: (a, b) => a * b,
  negate: (a) => -a,
};

const ORDERINGS = new Set<PrimitiveName>(["less", "lessEqual", "greater", "greaterEqual"]);

/** The operands of the `compare` that gave this value, if JavaScript orders them in the same way. */
function plainlyCompared(order: Operand): Operand[] | undefined {
  const made = order.kind === "local" ? order.definition : undefined;
  if (made?.kind !== "operation" || made.operation.op !== "primitive" || made.operation.name !== "compare") return;
  const operands = made.operands.map(resolve);
  const kinds = kindsOf(operands[0]) | kindsOf(operands[1]);
  return kinds === INT || kinds === STRING ? operands : undefined;
}

function foldPrimitive(node: OperationNode, primitive: Primitive): Node {
  const { operands } = node;
  const become = (name: PrimitiveName): Node =>
    foldPrimitive(operate({ ...primitive, name }, operands, traitsOf(name).fails ? node.blames : []), {
      ...primitive,
      name,
    });
  const [a, b = a] = operands;
  const { name } = primitive;

  const variants = BY_KIND[name];
  if (variants) {
    const kinds = kindsOf(a) | kindsOf(b);
    const chosen = variants[[NUMBER, BIGINT, STRING].findIndex((allowed) => (kinds & ~allowed) === 0)];
    return chosen ? become(chosen) : node;
  }
  if (name === "equal" && (kindsOf(a) & kindsOf(b) & COMPARED_DEEPLY) === 0) return become("identical");
  if (name === "toText" && kindsOf(a) === STRING) return copyOf(a);
  const compared = ORDERINGS.has(name) && b.kind === "literal" && b.value === 0 && plainlyCompared(a);
  if (compared) return operate(primitive, compared);
  if (a.kind !== "literal" || b.kind !== "literal") return node;
  if (name === "identical") return copyOf(literal(a.value === b.value));
  if (name === "not") return copyOf(literal(!a.value));
  if (typeof a.value !== "number" || typeof b.value !== "number") return node;
  const result = ARITHMETIC[name]?.(a.value, b.value);
  const fits = result !== undefined && (node.blames.length === 0 || Number.isSafeInteger(result));
  return fits ? copyOf(literal(result)) : node;
}
