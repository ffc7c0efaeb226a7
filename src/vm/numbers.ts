// The machine's own arithmetic: what most primitives on two numbers come to, without a call.
import { divide } from "../../runtime/primitives/operators.ts";
import { Opcode } from "./opcodes.ts";

/** `null` leaves it to the primitive, which knows what to do about an overflow or a zero divisor. */
export function onNumbers(code: Opcode, left: number, right: number): number | boolean | null {
  switch (code) {
    case Opcode.Add:
      return safe(left + right);
    case Opcode.Subtract:
      return safe(left - right);
    case Opcode.Multiply:
      return safe(left * right);
    case Opcode.Divide:
      return divide(left, right);
    case Opcode.Modulo:
      // On doubles, `%` is a call of the C library.
      return (left | 0) === left && (right | 0) === right && right > 0 ? ((left | 0) % (right | 0)) | 0 : null;
    case Opcode.Less:
      return left < right;
    case Opcode.LessEqual:
      return left <= right;
    case Opcode.Greater:
      return left > right;
    case Opcode.GreaterEqual:
      return left >= right;
    case Opcode.Equal:
      return left === right;
    default:
      return null;
  }
}

function safe(result: number): number | null {
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : null;
}
