// Calls. A known function is called by name, any other through a method of its closure.
import { FUNCTION } from "../../../runtime/values.ts";
import { type CallNode, directTarget, type Fun, kindsOf, type Local, type Operand } from "../ir/nodes.ts";
import type { Frame } from "./frame.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";

/** Gives the expression, or nothing if it has bound `target` itself. */
export function writeCall(frame: Frame, node: CallNode, target: Local, tail: boolean): Expression | undefined {
  const { output } = frame;
  const unwinds = output.mayUnwind(node);
  const owed = node.underCast ? frame.take(node.operands.slice(-1)) : [];
  const operands = node.underCast ? node.operands.slice(0, -1) : node.operands;
  const fun = directTarget(node);
  const given = fun ? directCall(frame, fun, operands) : indirectCall(frame, node, operands);
  const call = js.call(given.callee, unwinds ? [...given.operands, frame.budget()] : given.operands);
  const named = node.blames[1] ?? node.blames[0];
  if (named?.kind === "site") output.origins.set(call, named.site);

  if (node.underCast) return output.call("underCast", [call, ...owed]);
  if (!unwinds) return call;
  if (frame.isTopLevel) return output.call("settle", [call]);
  if (tail) return call;
  const variable = frame.declare(target);
  const unwound = js.same(variable, output.runtime("UNWIND"));
  frame.emit({ kind: "wait", variable, call, site: output.sites.blame(node.pending), unwound, exit: [] });
  return undefined;
}

interface Invocation {
  readonly callee: Expression;
  readonly operands: Expression[];
}

function directCall(frame: Frame, fun: Fun, operands: readonly Operand[]): Invocation {
  const { captures, boxed } = frame.output.capturingOf(fun);
  const given = frame.take(operands.slice(1));
  return { callee: frame.output.codeOf(fun), operands: [...frame.readAll(boxed ? [fun.local] : captures), ...given] };
}

function indirectCall(frame: Frame, node: CallNode, operands: readonly Operand[]): Invocation {
  const { output } = frame;
  const count = operands.length - 1;
  const site = frame.blame(node.blames);
  if (!node.proved) output.uses.checkedEntries = true;
  if (node.method !== undefined) {
    const [object, ...given] = frame.take(operands);
    return {
      callee: js.member(object, output.classes.entryName(node.method, count, node.proved)),
      operands: [...given, site],
    };
  }
  const entry = `${node.proved ? "call" : "checked"}${count}`;
  if (node.proved || kindsOf(operands[0]) === FUNCTION) {
    const [callee, ...given] = frame.take(operands);
    return { callee: js.member(callee, entry), operands: [...given, site] };
  }
  // What is no function is refused only once its argument has a value.
  const given = frame.readAll(operands.slice(1));
  const callee = output.call("callable", [frame.take(operands.slice(0, 1))[0], frame.blame([node.blames[1]])]);
  return { callee: js.member(callee, entry), operands: [...given, site] };
}
