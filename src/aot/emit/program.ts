// The whole program, as the body of one function: V8 treats that function's constants as constants, which it does
// not do for those at the top of a script.
import type * as ES from "estree";
import { eachNode } from "../ir/walk.ts";
import { DROP, writeBlock } from "./control.ts";
import { Frame } from "./frame.ts";
import { writeFunction } from "./functions.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";
import type { Output } from "./output.ts";
import { toESTree } from "./statements.ts";

/** V8's limit is 60 KB of its bytecode, and compiling gets slow well before that. */
const MAX_OPTIMISED_NODES = 800;

/** With exports, it returns them in an array. */
export function writeProgram(output: Output, stackBudget: number | undefined): ES.Statement[] {
  const { unit, info, uses, constants, closures } = output;
  const frame = new Frame(output, output.globals, output.globalValues, undefined);
  let size = output.targets.funs.length;
  eachNode(unit.main, () => size++);
  frame.outlinesLoops = size > MAX_OPTIMISED_NODES;
  const main = frame.nested(() => {
    writeBlock(frame, unit.main, DROP);
    if (unit.exports.length > 0) frame.emit({ kind: "return", value: js.array(writeExports(frame)) });
  });
  const functions = output.targets.funs.flatMap((fun) => writeFunction(output, fun));

  const castsFunctions = (): boolean => unit.claims || uses.javaScript || constants.mentionsFunctions;
  uses.checkedEntries ||= castsFunctions();
  const { classes, describe } = output.classes.declarations();
  closures.declareDomains();
  const casting = castsFunctions();
  uses.checkedEntries ||= casting;
  const closureClasses = closures.declarations(casting);

  const setting = (name: string, value: Expression): Expression =>
    js.assignment(js.member(output.runtime("program"), name), value);
  const settings = [
    ...(info.lazyCasts ? [setting("lazyCasts", js.TRUE)] : []),
    ...(stackBudget === undefined ? [] : [output.call("fixBudget", [js.number(stackBudget)])]),
    ...(casting ? [output.call("enableFunctionCasts", [])] : []),
    ...(uses.javaScript ? [output.call("enableJavaScriptCalls", [])] : []),
  ];
  const descriptions = describe();
  const places: ES.Statement[] = [];
  if (!output.sites.isEmpty) {
    const [table, site] = [output.globals.declare("sourcePlaces"), output.newScope().declare("site")];
    settings.push(setting("locate", js.arrow([site], output.call("placeIn", [js.call(table, []), site]))));
    places.push(js.functionDeclaration(table, [], [js.returning(output.sites.table())]));
  }
  return [
    ...settings.map(js.statement),
    ...constants.declarations(),
    ...output.tests.declarations,
    ...classes,
    ...closureClasses,
    ...descriptions,
    ...functions,
    ...toESTree(main),
    ...places,
  ];
}

function writeExports(frame: Frame): Expression[] {
  const { output } = frame;
  output.uses.javaScript = true;
  return output.info.exports.map(({ name, demand, site, parameters }, i) =>
    output.call("exportValue", [
      frame.read(output.unit.exports[i]),
      output.constants.check(output.info.checkOf(demand.type)),
      js.string(name),
      js.array(parameters.map(js.string)),
      output.sites.blame(site),
    ]),
  );
}
