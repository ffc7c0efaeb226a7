// The code of a function: its captures or its closure, its parameters, then the stack budget if it needs one.
import type * as ES from "estree";
import { METHOD_WORDS } from "../../../runtime/compiled/closures.ts";
import { directTarget, type Fun, type Local } from "../ir/nodes.ts";
import { eachNode } from "../ir/walk.ts";
import { returnFrom, writeBlock } from "./control.ts";
import { Frame } from "./frame.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import type { Output } from "./output.ts";
import { makeResumable } from "./resume.ts";
import { toESTree, when } from "./statements.ts";

export function writeFunction(output: Output, fun: Fun): ES.Statement[] {
  const scope = output.newScope();
  const name = output.codeOf(fun);
  const d = output.isDeep(fun) ? scope.declare("d") : undefined;
  const frame = new Frame(output, scope, new Map<Local, Expression>(), d);
  const { captures, boxed } = output.capturingOf(fun);
  const own = fun.parameters.map((parameter) => frame.declare(parameter));
  let outer: Identifier[];
  if (boxed) {
    const closure = scope.declare("closure");
    outer = [closure];
    frame.values.set(fun.local, closure);
    for (const [local, field] of output.closures.fieldsOf(fun)) frame.values.set(local, js.member(closure, field));
  } else outer = captures.map((local) => frame.declare(local));
  for (const parameter of fun.parameters) if (parameter.uses === 1) frame.spareParameters.add(parameter);

  const given = [...outer, ...own];
  const body = frame.nested(() => {
    if (d)
      frame.emit(
        when(js.binary(d, "<", js.number(0)), [{ kind: "return", value: output.call("suspend", [name, ...given]) }]),
      );
    writeBlock(frame, fun.body, returnFrom(frame));
  });
  const routines = d
    ? makeResumable({ name, parameters: [...given, d], body }, scope, output)
    : [{ name, parameters: given, body }];
  let indirect = false;
  eachNode(fun.body, (node) => {
    indirect ||= node.kind === "call" && !directTarget(node);
  });
  frame.measure(indirect ? METHOD_WORDS : 0);
  return routines.map((routine) => {
    const declaration = js.functionDeclaration(routine.name, routine.parameters, toESTree(routine.body));
    output.origins.set(declaration, fun.headers[0].site);
    return declaration;
  });
}
