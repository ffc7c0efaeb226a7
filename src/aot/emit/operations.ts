// Operations on data, cells and objects.
import { NIL, UNIT } from "../../../runtime/values.ts";
import type { Demand, Extern } from "../../bytecode/instructions.ts";
import type { OperationNode } from "../ir/nodes.ts";
import { construction } from "./closures.ts";
import type { Frame } from "./frame.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { pushing, writePrimitive } from "./primitives.ts";
import { when } from "./statements.ts";
import { itemOf } from "./tests.ts";

const MAX_NESTED_CELLS = 3;

export function writeOperation(frame: Frame, node: OperationNode): Expression {
  const written = write(frame, node);
  const [blame] = node.blames;
  if (blame?.kind === "site" && written !== js.UNDEFINED) frame.output.origins.set(written, blame.site);
  return written;
}

function write(frame: Frame, node: OperationNode): Expression {
  const { operation, operands, blames, known } = node;
  const { output } = frame;
  const take = (): Expression[] => frame.take(operands);
  const read = (): Expression[] => frame.readAll(operands);
  const blame = (i = 0): Expression => frame.blame([blames[i]]);
  const act = (value: Expression): Expression => {
    frame.emit({ kind: "do", value });
    return js.UNDEFINED;
  };
  const cellType = ({ type, origin }: Demand): Expression =>
    output.constants.cellType(output.info.checkOf(type), origin);

  switch (operation.op) {
    case "primitive":
      return writePrimitive(frame, node, operation.name);
    case "site":
      return output.sites.blame(operation.site);
    case "test":
      return output.tests.test(read()[0], output.info.checkOf(operation.type), known);
    case "tuple":
      if (operands.length > 3) return js.construct(output.runtime("WideTuple"), [js.array(take())]);
      return js.construct(output.runtime(operands.length === 2 ? "Pair" : "Triple"), take());
    case "item":
      return itemOf(take()[0], operation.index, operation.size);
    case "list": {
      const items = take();
      const tail = items.pop() as Expression;
      if (items.length > MAX_NESTED_CELLS) return output.call("listOf", [js.array(items), tail]);
      return items.reduceRight((rest, item) => js.construct(output.runtime("Cons"), [item, rest]), tail);
    }
    case "head":
    case "tail":
      return js.member(take()[0], operation.op);
    case "record":
      return output.records.create(frame, operation.labels, operands);
    case "update":
      return output.records.update(frame, operation.labels, operands);
    case "field":
      return js.member(take()[0], `$${operation.label}`);
    case "setField": {
      const [object, value] = take();
      return act(js.assignment(js.member(object, `$${operation.label}`), value));
    }
    case "member":
    case "anyField": {
      // A field that holds `()` or `[]` takes the slow way too.
      const [value] = read();
      const found = (known & (UNIT | NIL) ? js.optionalMember : js.member)(value, `$${operation.label}`);
      return js.logical(found, "??", output.call("readMember", [value, js.string(operation.label), blame()]));
    }
    case "setMember": {
      const [object, value] = read();
      const general = output.call("writeMember", [object, js.string(operation.label), value, blame(), blame(1)]);
      const plain = js.assignment(js.member(object, `$${operation.label}`), value);
      frame.emit(
        when(
          output.classes.accepts(object, operation.label, value),
          [{ kind: "do", value: plain }],
          [{ kind: "do", value: general }],
        ),
      );
      return js.UNDEFINED;
    }
    case "hasMethod":
      return output.classes.hasMethod(take()[0], operation.label);
    case "method":
      return output.classes.bound(read()[0], operation.key);
    case "new":
      return construction(output.classes.nameOf(operation.definition), take());
    case "ref":
      return js.construct(output.runtime("Ref"), operation.cell ? [...take(), cellType(operation.cell)] : take());
    case "array":
      return operation.cell ? output.call("adopt", [js.array(take()), cellType(operation.cell)]) : js.array(take());
    case "adopt":
      return output.call("adopt", [take()[0], cellType(operation.cell)]);
    case "read":
      return js.member(take()[0], "value");
    case "write": {
      const [ref, value] = blames.length > 0 ? read() : take();
      return act(
        js.assignment(
          js.member(ref, "value"),
          blames.length > 0 ? output.call("admitted", [ref, value, blame()]) : value,
        ),
      );
    }
    case "index": {
      const [array, index] = read();
      return js.logical(js.element(array, index), "??", output.call("itemAt", [array, index, blame()]));
    }
    case "setIndex": {
      const [array, index, value] = read();
      const outside = js.or(js.binary(index, "<", js.number(0)), js.binary(index, ">=", js.member(array, "length")));
      frame.emit(when(outside, [{ kind: "do", value: output.call("outOfBounds", [array, index, blame()]) }]));
      return act(
        js.assignment(
          js.element(array, index),
          blames.length > 1 ? output.call("admitted", [array, value, blame(1)]) : value,
        ),
      );
    }
    case "push": {
      const [value, array] = read();
      return act(pushing(frame, array, value, blame()));
    }
    case "extern":
      return writeExtern(frame, operation.extern);
    case "variable":
    case "getVariable":
      return take()[0];
    case "setVariable": {
      const [variable, value] = take();
      frame.emit({ kind: "assign", variable: variable as Identifier, value });
      return js.UNDEFINED;
    }
    case "owe": {
      const cast = output.constants.cast(operation.casts);
      const [owed] = read();
      return owed === js.NULL
        ? cast
        : js.conditional(js.same(owed, cast), cast, output.call("mergeCasts", [cast, owed]));
    }
    case "pay":
      return output.call("finish", take());
  }
}

function writeExtern({ output }: Frame, extern: Extern): Expression {
  const { path, module, demand, site } = extern;
  output.uses.javaScript = true;
  return output.call("externValue", [
    output.namespaces.get(extern) ?? js.identifier("globalThis"),
    js.string(path),
    output.constants.check(output.info.checkOf(demand.type)),
    output.sites.blame(site),
    output.sites.origin(demand.origin),
    ...(module ? [js.string(module.specifier)] : []),
  ]);
}
