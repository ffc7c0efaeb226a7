// The machine of "A Space-Efficient Call-by-Value Virtual Machine for Gradual Set-Theoretic Types" by Castagna, Duboc,
// Lanvin and Siek. Names in brackets are the transitions of its figure 1, whose state (c, e, s, d) is here:
//
//   c   `pc`
//   e   the slots of `stack` from `env` on, and the captures of the closure in the first of them
//   s   `top`, and the slots above the environment
//   d   `depth` pending calls in `dump`, and `owed`, the cast on top of them if there is one
//
// The height of the stack is known at every instruction, so there is no stack pointer: an instruction names the places
// of its operands. Most pushes [SP] are thereby part of the instruction that pops them, and [END] has nothing to do.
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
import { Closure, type Routine } from "./closure.ts";
import type { Memory } from "./memory.ts";
import { ARGUMENT_SLOT, type Cell, CLOSURE_SLOT, fetch, type Input, Op, type Run, siteOf, type Watch } from "./op.ts";
import type { Owed } from "./symbolic.ts";

/** Each takes the operands `left` and `right`, as far as it has any, and leaves its result on top. */
export enum Opcode {
  /** [SP] */
  Push,
  /** [SP] A ★ closure of `routine` over `inputs`. */
  Closure,
  /** [LET] Into `slot`. It also moves an operand from `top` to the stack proper. */
  Let,
  /** [LET] Into `cell`. */
  Define,
  /** [β★] [β□] The callee's frame begins at `slot`. */
  App,
  /** [tβ★] [tβ□] */
  Tap,
  /** [cβ★] [cβ□] Under `cast`. */
  Tca,
  /** [R★] [R□] */
  Ret,
  /** [C] [C⊥] To `cast`, or to `check` if the blame is a variable. */
  Cast,
  /** Goes to `other` unless the operand is `true`. */
  Ifz,
  /** Gives a closure its `inputs` again, once all of its `let rec` exists. */
  Recapture,
  /** Until `EndTry`, what is thrown arrives on top at `other`. */
  Try,
  EndTry,
  /** Gives the operand to whoever started the machine. */
  Halt,
  /** Only in code assembled for `--stats` or `--trace`. */
  Watch,
  /** `run`, on one operand, on two, or on `inputs`. */
  Operate1,
  Operate2,
  OperateN,

  // The commonest cases of `Operate2`, on numbers. They leave other operands to `run`.
  Add,
  Subtract,
  Multiply,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,

  // The commonest operations on data.
  Test,
  Pair,
  First,
  Second,
  Cons,
  Head,
  Tail,
  Field,
  Read,
  Index,
}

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

  for (;;) {
    const op = pc;
    const left = op.left === null ? top : fetch(op.left, stack, env);
    const right = op.right === null ? top : fetch(op.right, stack, env);
    pc = op.next;

    switch (op.code) {
      case Opcode.Push:
        top = right;
        continue;
      case Opcode.Closure:
        top = new Closure(op.routine as Routine, fetchAll(op.inputs, stack, env, top));
        continue;
      case Opcode.Let:
        stack[env + op.slot] = right;
        continue;
      case Opcode.Define:
        (op.cell as Cell).value = right;
        continue;

      case Opcode.App:
      case Opcode.Tap:
      case Opcode.Tca: {
        let callee = left;
        let argument = right;
        let result: Owed | null = null;
        let checked = !op.proved;
        // [β□] [tβ□] [cβ□] Cast the argument to the domain, work out the result's cast, and go on as with ★.
        if (callee instanceof CastFn) {
          const { cast } = callee;
          argument = casts.argument(cast, argument, siteOf(op.blame, stack, env));
          result = casts.result(cast, argument);
          callee = callee.target;
          checked = true;
        }
        const closure = callee instanceof Closure ? callee : null;
        if (closure === null && !(callee instanceof NativeFn)) notAFunction(callee, siteOf(op.calleeBlame, stack, env));
        // A call without proof is `cast; app`, to the domain that the callee gives itself.
        if (checked) {
          const { domain, origin } = closure === null ? (callee as NativeFn).signature : closure.routine;
          if (domain !== undefined) {
            argument = casts.defend(argument, domain, siteOf(op.blame, stack, env), origin as Site);
          }
        }
        const site = closure === null ? siteOf(op.blame, stack, env) : 0;

        if (op.code === Opcode.App) {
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

        if (closure === null) {
          memory.free = env;
          memory.depth = depth;
          top = (callee as NativeFn).run(argument, site);
          pc = RETURN;
          continue;
        }
        const { routine } = closure;
        if (env + routine.size > stack.length) {
          env = memory.makeRoom(env, routine.size, depth) | 0;
          stack = memory.stack;
        }
        stack[env + CLOSURE_SLOT] = closure;
        stack[env + ARGUMENT_SLOT] = argument;
        pc = routine.entry;
        continue;
      }

      case Opcode.Ret: {
        // [R□] The value passes the cast on top of the dump.
        top = owed === null ? right : casts.apply(right, owed);
        // [R★] Go back to the caller.
        depth--;
        const app = dump[2 * depth] as Op;
        owed = dump[2 * depth + 1] as Owed | null;
        if (env === 0) {
          env = memory.leaveSegment() | 0;
          stack = memory.stack;
        }
        env -= app.slot;
        pc = app.next;
        continue;
      }
      case Opcode.Cast:
        if (kindOf(right) & op.kinds) top = right;
        else top = casts.apply(right, op.cast ?? castOf(op.check as Check, siteOf(op.blame, stack, env), op.origin));
        continue;
      case Opcode.Ifz:
        if (right !== true) pc = op.other;
        continue;

      case Opcode.Recapture:
        (right as Closure).captured = fetchAll(op.inputs, stack, env, top);
        continue;
      case Opcode.Try:
        memory.handlers.push({ code: op.other, env, depth, owed, segments: memory.segments.length });
        continue;
      case Opcode.EndTry:
        memory.handlers.pop();
        continue;
      case Opcode.Halt:
        return right;
      case Opcode.Watch:
        (op.watch as Watch)(stack, env, top, depth, owed);
        continue;

      case Opcode.Operate1:
        memory.free = env + op.slot;
        memory.depth = depth;
        top = (op.run as Run)(right, siteOf(op.blame, stack, env));
        continue;
      case Opcode.Operate2:
        break;
      case Opcode.OperateN:
        memory.free = env + op.slot;
        memory.depth = depth;
        top = (op.run as Run)(fetchAll(op.inputs, stack, env, top), siteOf(op.blame, stack, env));
        continue;

      case Opcode.Add:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left + right;
        if (Math.abs(top) <= Number.MAX_SAFE_INTEGER) continue;
        break;
      case Opcode.Subtract:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left - right;
        if (Math.abs(top) <= Number.MAX_SAFE_INTEGER) continue;
        break;
      case Opcode.Multiply:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left * right;
        if (Math.abs(top) <= Number.MAX_SAFE_INTEGER) continue;
        break;
      case Opcode.Less:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left < right;
        continue;
      case Opcode.LessEqual:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left <= right;
        continue;
      case Opcode.Greater:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left > right;
        continue;
      case Opcode.GreaterEqual:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left >= right;
        continue;
      case Opcode.Equal:
        if (typeof left !== "number" || typeof right !== "number") break;
        top = left === right;
        continue;

      case Opcode.Test:
        top = (kindOf(right) & op.kinds) !== 0 || passes(right, op.check as Check);
        continue;
      case Opcode.Pair:
        top = new Pair(left, right);
        continue;
      case Opcode.First:
        top = (right as Pair).first;
        continue;
      case Opcode.Second:
        top = (right as Pair).second;
        continue;
      case Opcode.Cons:
        top = new Cons(left, right as List);
        continue;
      case Opcode.Head:
        top = (right as Cons).head;
        continue;
      case Opcode.Tail:
        top = (right as Cons).tail;
        continue;
      case Opcode.Field:
        top = (right as RecordValue)[op.key];
        continue;
      case Opcode.Read:
        top = (right as Ref).value;
        continue;
      case Opcode.Index: {
        const array = left as ArrayValue;
        const index = right as number;
        if (index < 0 || index >= array.length) outOfBounds(array, index, siteOf(op.blame, stack, env));
        top = array[index];
        continue;
      }
    }

    memory.free = env + op.slot;
    memory.depth = depth;
    top = (op.run as Run)(left, right, siteOf(op.blame, stack, env));
  }
}

function fetchAll(inputs: readonly Input[], stack: Value[], env: number, top: Value): Value[] {
  const values: Value[] = new Array(inputs.length);
  for (let i = 0; i < inputs.length; i++) {
    const input = inputs[i];
    values[i] = input === null ? top : fetch(input, stack, env);
  }
  return values;
}
