// The machine of "A Space-Efficient Call-by-Value Virtual Machine for Gradual Set-Theoretic Types" by Castagna, Duboc,
// Lanvin and Siek. Names in brackets are the transitions of its figure 1, whose state (c, e, s, d) is here:
//
//   c   `pc`
//   e   the slots of `stack` from `env` on, and the captures of the closure in the first of them
//   s   `top`, and the slots above the environment
//   d   `depth` pending calls in `dump`, and `owed`, the cast on top of them if there is one
//
// The height of the stack is known at every instruction, so there is no stack pointer: an instruction names the places
// of its operands. Most pushes [SP] are thereby part of the instruction that pops them, [END] has nothing to do,
// and a [LET] or an `ifz` is part of the instruction that computes its operand.
import { outOfBounds } from "../../runtime/bounds.ts";
import { type Check, castOf, notAFunction, passes } from "../../runtime/casts/index.ts";
import { CastFn, NativeFn } from "../../runtime/functions.ts";
import type { Site } from "../../runtime/program.ts";
import {
  type ArrayValue,
  Cons,
  kindOf,
  type List,
  Pair,
  type RecordValue,
  type Ref,
  type Value,
} from "../../runtime/values.ts";
import type { CastOps } from "./cast-ops.ts";
import { type Closure, close, closeInside } from "./closure.ts";
import type { Memory } from "./memory.ts";
import { onNumbers } from "./numbers.ts";
import { type Cell, fetch, fetchAll, Op, type Run, Slot, siteOf, type Watch } from "./op.ts";
import { Opcode } from "./opcodes.ts";
import type { Owed } from "./symbolic.ts";

/** What follows a call of JavaScript. */
const RETURN = new Op(Opcode.Ret);

/** Runs until `Halt`. A failure, the paper's Ω, is thrown. */
export function transitions(
  memory: Memory,
  casts: CastOps,
  start: Op,
  startEnv: number,
  startTop: Value,
  startDepth: number,
  startOwed: Owed | null,
): Value {
  const { dump } = memory;
  let { stack } = memory;
  let pc = start;
  let env = startEnv | 0;
  let top = startTop;
  let depth = startDepth | 0;
  let owed = startOwed;

  // A case that leaves a value on top ends with `break`; the others set `pc` and `continue`.
  for (;;) {
    let op = pc;
    const left = op.left === null ? top : fetch(op.left, stack, env);
    const right = op.right === null ? top : fetch(op.right, stack, env);

    switch (op.code) {
      case Opcode.Push:
        top = right;
        break;
      case Opcode.Closure:
        top = close(op, stack, env);
        break;
      case Opcode.Let:
        stack[env + op.into] = right;
        pc = op.next;
        continue;
      case Opcode.Define:
        (op.cell as Cell).value = right;
        pc = op.next;
        continue;
      case Opcode.Ifz:
        pc = right === true ? op.next : (op.other as Op);
        continue;

      case Opcode.App:
      case Opcode.Tap:
      case Opcode.Tca: {
        let callee = left;
        let argument = right;
        let result: Owed | null = null;
        let checked = !op.proved;
        // Only a ★ closure has a routine, and V8 finds that out sooner than it does `instanceof`.
        let routine = (callee as Closure | undefined)?.routine;
        if (routine === undefined) {
          // [β□] [tβ□] [cβ□] Cast the argument to the domain, work out the result's cast, and go on as with ★.
          if (callee instanceof CastFn) {
            const { cast } = callee;
            argument = casts.argument(cast, argument, siteOf(op.blame, stack, env));
            result = casts.result(cast, argument);
            callee = callee.target;
            routine = (callee as Partial<Closure>).routine;
            checked = true;
          } else if (!(callee instanceof NativeFn)) notAFunction(callee, siteOf(op.calleeBlame, stack, env));
        }
        // A call without proof is `cast; app`, to the domain that the callee gives itself.
        if (checked) {
          const { domain, origin } = routine === undefined ? (callee as NativeFn).signature : routine;
          if (domain !== undefined) {
            argument = casts.defend(argument, domain, siteOf(op.blame, stack, env), origin as Site);
          }
        }
        const site = routine === undefined ? siteOf(op.blame, stack, env) : 0;

        if (op.code === Opcode.App) {
          // [β★] [SP] [R★] at once, if the body only makes a closure.
          if (routine !== undefined && routine.curried !== null && result === null) {
            top = closeInside(routine.curried, callee as Closure, argument);
            break;
          }
          // [β★] Save the caller on the dump.
          if (2 * depth === dump.length) memory.growDump(depth);
          dump[2 * depth] = op;
          dump[2 * depth + 1] = owed;
          depth++;
          env += op.slot;
          owed = result;
        } else {
          // [cβ★] Merge with the cast on top of the dump. [tβ★] Save nothing.
          if (op.cast !== null) owed = casts.merge(op.cast, owed);
          if (result !== null) owed = casts.merge(result, owed);
        }

        if (routine === undefined) {
          memory.free = env;
          memory.depth = depth;
          top = (callee as NativeFn).run(argument, site);
          pc = RETURN;
          continue;
        }
        if (env + routine.size > stack.length) {
          env = memory.makeRoom(env, routine.size, depth) | 0;
          stack = memory.stack;
        }
        stack[env + Slot.Closure] = callee;
        stack[env + Slot.Argument] = argument;
        pc = routine.entry;
        continue;
      }

      case Opcode.Ret:
        // [R□] The value passes the cast on top of the dump.
        top = owed === null ? right : casts.apply(right, owed);
        // [R★] Go back to the caller, and finish its `App`.
        depth--;
        op = dump[2 * depth] as Op;
        owed = dump[2 * depth + 1] as Owed | null;
        if (env === 0) {
          env = memory.leaveSegment() | 0;
          stack = memory.stack;
        }
        env -= op.slot;
        break;
      case Opcode.Cast:
        if (kindOf(right) & op.kinds) top = right;
        else top = casts.apply(right, op.cast ?? castOf(op.check as Check, siteOf(op.blame, stack, env), op.origin));
        break;

      case Opcode.Recapture:
        Object.assign(right as Closure, close(op, stack, env));
        pc = op.next;
        continue;
      case Opcode.Try:
        memory.handlers.push({ code: op.other as Op, env, depth, owed, segments: memory.segments.length });
        pc = op.next;
        continue;
      case Opcode.EndTry:
        memory.handlers.pop();
        pc = op.next;
        continue;
      case Opcode.Halt:
        return right;
      case Opcode.Watch:
        (op.watch as Watch)(stack, env, top, depth, owed);
        pc = op.next;
        continue;

      case Opcode.Operate1:
        memory.free = env + op.slot;
        memory.depth = depth;
        top = (op.run as Run)(right, siteOf(op.blame, stack, env));
        break;
      case Opcode.OperateN:
        memory.free = env + op.slot;
        memory.depth = depth;
        top = (op.run as Run)(fetchAll(op.inputs, 0, stack, env, top), siteOf(op.blame, stack, env));
        break;

      case Opcode.Add:
      case Opcode.Subtract:
      case Opcode.Multiply:
      case Opcode.Divide:
      case Opcode.Modulo:
      case Opcode.Less:
      case Opcode.LessEqual:
      case Opcode.Greater:
      case Opcode.GreaterEqual:
      case Opcode.Equal:
      case Opcode.Operate2:
        if (typeof left === "number" && typeof right === "number") {
          top = onNumbers(op.code, left, right);
          if (top !== null) break;
        }
        memory.free = env + op.slot;
        memory.depth = depth;
        top = (op.run as Run)(left, right, siteOf(op.blame, stack, env));
        break;

      case Opcode.Identical:
        top = left === right;
        break;
      case Opcode.IsZero:
        top = right === 0;
        break;
      case Opcode.Test:
        top = (kindOf(right) & op.kinds) !== 0 || passes(right, op.check as Check);
        break;
      case Opcode.Pair:
        top = new Pair(left, right);
        break;
      case Opcode.First:
        top = (right as Pair).first;
        break;
      case Opcode.Second:
        top = (right as Pair).second;
        break;
      case Opcode.Cons:
        top = new Cons(left, right as List);
        break;
      case Opcode.Head:
        top = (right as Cons).head;
        break;
      case Opcode.Tail:
        top = (right as Cons).tail;
        break;
      case Opcode.Field:
        top = (right as RecordValue)[op.key];
        break;
      case Opcode.Read:
        top = (right as Ref).value;
        break;
      case Opcode.Write:
        (left as Ref).value = right;
        top = undefined;
        break;
      case Opcode.Index: {
        const array = left as ArrayValue;
        const index = right as number;
        if (index < 0 || index >= array.length) outOfBounds(array, index, siteOf(op.blame, stack, env));
        top = array[index];
        break;
      }
      case Opcode.SetIndex: {
        const input = op.inputs[0];
        const array = (input === null ? top : fetch(input, stack, env)) as ArrayValue;
        const index = left as number;
        if (index < 0 || index >= array.length) outOfBounds(array, index, siteOf(op.blame, stack, env));
        array[index] = right;
        top = undefined;
        break;
      }
    }

    if (op.into !== 0) stack[env + op.into] = top;
    pc = op.other === null || top === true ? op.next : op.other;
  }
}
