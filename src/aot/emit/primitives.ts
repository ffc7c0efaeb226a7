// Primitives. Operators are written in place: V8 learns what an operator sees for each place in the code apart, but
// for a shared function all at once. The rest are calls of the runtime's function of the same name.
import type { BinaryOperator } from "estree";
import { type PrimitiveName, primitives } from "../../std/primitives.ts";
import { NUMBER } from "../ir/kinds.ts";
import { kindsOf, type Operand, type OperationNode } from "../ir/nodes.ts";
import type { Frame } from "./frame.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";
import type { RuntimeName } from "./output.ts";
import { when } from "./statements.ts";

type Table<T> = Partial<Record<PrimitiveName, T>>;

const OPERATORS: Table<BinaryOperator> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  concat: "+",
  less: "<",
  lessEqual: "<=",
  greater: ">",
  greaterEqual: ">=",
  identical: "===",
  bitAnd: "&",
  bitOr: "|",
  bitXor: "^",
  bitShiftLeft: "<<",
  bitShiftRight: ">>",
  bitShiftRightUnsigned: ">>>",
};

const OVERFLOWING: Table<BinaryOperator> = { intAdd: "+", intSubtract: "-", intMultiply: "*" };

/** What these do on two numbers. */
const MIXED: Table<BinaryOperator> = {
  mixedAdd: "+",
  mixedSubtract: "-",
  mixedMultiply: "*",
  mixedLess: "<",
  mixedLessEqual: "<=",
  mixedGreater: ">",
  mixedGreaterEqual: ">=",
};

const MATH: Table<string> = {
  mathSqrt: "sqrt",
  mathExp: "exp",
  mathLog: "log",
  mathSin: "sin",
  mathCos: "cos",
  intMultiply32: "imul",
};

const JAVASCRIPT: Table<true> = { jsGet: true, jsSet: true, jsCall: true, jsNew: true };

function isNonZero(operand: Operand): boolean {
  return operand.kind === "literal" && !!operand.value;
}

export function pushing(frame: Frame, array: Expression, value: Expression, site: Expression): Expression {
  const length = js.binary(js.member(array, "length"), "+", js.number(1));
  frame.emit({ kind: "do", value: frame.output.call("checkArrayLength", [length, site]) });
  return js.call(js.member(array, "push"), [value]);
}

/** A loop may be optimised while it runs, and then V8 removes the test only if it is written in place. */
function withinInts(frame: Frame, whole: Expression, site: Expression): Expression {
  if (frame.loopDepth === 0) return frame.output.call("checkedInt", [whole, site]);
  const value = frame.hold(whole);
  const isWide = js.binary(js.binary(value, "|", js.number(0)), "!==", value);
  frame.emit(when(isWide, [{ kind: "do", value: frame.output.call("checkWideInt", [value, site]) }]));
  return value;
}

export function writePrimitive(frame: Frame, { operands, blames }: OperationNode, name: PrimitiveName): Expression {
  const { output } = frame;
  const take = (): Expression[] => frame.take(operands);
  const general = (values: Expression[]): Expression =>
    output.call(name as RuntimeName, primitives[name].fails ? [...values, frame.blame(blames)] : values);
  const infix = (operator: BinaryOperator, [a, b] = take()): Expression => js.binary(a, operator, b);
  const onNumbers = (
    operation: (values: Expression[]) => Expression,
    more?: (values: Expression[]) => Expression,
  ): Expression => {
    const values = frame.readAll(operands);
    const numbers = values.map((value, i) => output.tests.kindTest(value, NUMBER, kindsOf(operands[i])));
    return js.conditional(js.and(...numbers, more?.(values) ?? js.TRUE), operation(values), general(values));
  };
  const quotient = (values: Expression[]): Expression =>
    name.endsWith("Mod") ? infix("%", values) : js.builtIn("Math", "trunc", [infix("/", values)]);
  const divides = ([, divisor]: Expression[]): Expression =>
    isNonZero(operands[1]) ? js.TRUE : js.binary(divisor, "!==", js.number(0));

  if (JAVASCRIPT[name]) output.uses.javaScript = true;
  const [plain, overflowing, mixed, math] = [OPERATORS[name], OVERFLOWING[name], MIXED[name], MATH[name]];
  if (plain) return infix(plain);
  if (overflowing) return withinInts(frame, infix(overflowing), frame.blame(blames));
  if (mixed) return onNumbers((values) => infix(mixed, values));
  if (math) return js.builtIn("Math", math, take());
  switch (name) {
    case "negate":
      return js.unary("-", take()[0]);
    case "not":
      return js.not(take()[0]);
    case "divide": {
      // Adding 0 turns -0 into 0.
      const [a, b] = take();
      return js.binary(a, "/", isNonZero(operands[1]) ? b : js.binary(b, "+", js.number(0)));
    }
    case "intDiv":
    case "intMod": {
      if (isNonZero(operands[1])) return quotient(take());
      const values = frame.readAll(operands);
      return js.conditional(divides(values), quotient(values), output.call("divisionByZero", [frame.blame(blames)]));
    }
    case "mixedDiv":
    case "mixedMod":
      return onNumbers(quotient, divides);
    case "absolute":
      return kindsOf(operands[0]) & ~NUMBER ? general(take()) : js.builtIn("Math", "abs", take());
    case "stringLength":
    case "arrayLength":
      return js.member(take()[0], "length");
    case "arrayPush": {
      const [[value, array], site] = [frame.readAll(operands), frame.blame(blames)];
      frame.emit({ kind: "do", value: pushing(frame, array, output.call("admitted", [array, value, site]), site) });
      return js.UNDEFINED;
    }
    case "makeRef":
      return js.construct(output.runtime("Ref"), take());
    case "gclIsZero":
      return js.same(take()[0], js.number(0));
    default:
      return general(take());
  }
}
