// How the machine does each operation: by an opcode of its own, or by a function that is given the operands and
// then the site to blame.
import { outOfBounds } from "../../runtime/bounds.ts";
import { type CellType, cellTypeOf } from "../../runtime/casts/index.ts";
import { admitted, adopt } from "../../runtime/compiled/data.ts";
import { externValue } from "../../runtime/interop/index.ts";
import type { Site } from "../../runtime/program.ts";
import { updateRecord } from "../../runtime/records.ts";
import {
  type ArrayValue,
  type FieldKey,
  type Instance,
  type List,
  listOf,
  type RecordValue,
  Ref,
  recordOf,
  type Shape,
  shapeOf,
  type Triple,
  tupleOf,
  type Value,
  type WideTuple,
} from "../../runtime/values.ts";
import type { Demand, Extern, Operation, ProgramInfo } from "../bytecode/instructions.ts";
import { type PrimitiveName, primitives } from "../std/primitives.ts";
import type { Globals } from "./globals.ts";
import { Classes, memberReader, memberWriter, methodBinder } from "./objects.ts";
import type { Op, Run } from "./op.ts";
import { Opcode } from "./opcodes.ts";

type Selection = Pick<Op, "code"> & Partial<Op>;

/** Primitives that agree with an opcode on two numbers, as long as the result is no larger than an `Int`. */
const ON_NUMBERS: [Opcode, ...PrimitiveName[]][] = [
  [Opcode.Add, "add", "intAdd", "mixedAdd", "gclAdd"],
  [Opcode.Subtract, "subtract", "intSubtract", "mixedSubtract", "gclSubtract"],
  [Opcode.Multiply, "multiply", "intMultiply", "mixedMultiply", "gclMultiply"],
  [Opcode.Less, "less", "mixedLess"],
  [Opcode.LessEqual, "lessEqual", "mixedLessEqual"],
  [Opcode.Greater, "greater", "mixedGreater"],
  [Opcode.GreaterEqual, "greaterEqual", "mixedGreaterEqual"],
  [Opcode.Equal, "equal"],
  [Opcode.Divide, "divide"],
  [Opcode.Modulo, "intMod", "gclModulo"],
];

const unary = (run: Run): Selection => ({ code: Opcode.Operate1, run });
const binary = (run: Run): Selection => ({ code: Opcode.Operate2, run });
/** `run` is given the operands as a new array. */
const variadic = (run: Run): Selection => ({ code: Opcode.OperateN, run });

export class Operations {
  private readonly classes: Classes;

  constructor(
    private readonly info: ProgramInfo,
    globals: Globals,
    private readonly modules: ReadonlyMap<Extern, unknown> | undefined,
  ) {
    this.classes = new Classes(info, globals);
  }

  /** A write that has a `valueBlame` gets it as one more operand. */
  select(operation: Exclude<Operation, { op: "site" }>, count: number): Selection {
    switch (operation.op) {
      case "primitive":
        return primitive(operation.name, count);
      case "test": {
        const check = this.info.checkOf(operation.type);
        return { code: Opcode.Test, kinds: check.kinds, check };
      }
      case "tuple":
        return count === 2 ? { code: Opcode.Pair } : variadic(tupleOf);
      case "item":
        return item(operation.index, operation.size);
      case "list":
        return count === 2 ? { code: Opcode.Cons } : variadic((items: Value[]) => listOf(items, items.pop() as List));
      case "head":
        return { code: Opcode.Head };
      case "tail":
        return { code: Opcode.Tail };
      case "record": {
        const { shape, arrange } = layOut(operation.labels, 0);
        return variadic((values: Value[]) => recordOf(shape, arrange(values)));
      }
      case "update": {
        const { shape, arrange } = layOut(operation.labels, 1);
        return variadic((values: Value[]) => updateRecord(values[0] as RecordValue, shape, arrange(values)));
      }
      case "field":
        return { code: Opcode.Field, key: keyOf(operation.label) };
      case "setField": {
        const key = keyOf(operation.label);
        return binary((object: Instance, value: Value): undefined => {
          object[key] = value;
        });
      }
      case "member":
        return unary(memberReader(operation.label, keyOf(operation.label)));
      case "setMember":
        return variadic(memberWriter(operation.label, keyOf(operation.label)));
      case "method":
        return unary(methodBinder(operation.key));
      case "new":
        return variadic(this.classes.constructorOf(operation.definition));
      case "ref": {
        const type = this.cellType(operation.cell);
        return unary((value: Value) => new Ref(value, type));
      }
      case "array": {
        const type = this.cellType(operation.cell);
        return variadic((items: ArrayValue) => (type ? adopt(items, type) : items));
      }
      case "adopt": {
        const type = this.cellType(operation.cell);
        return unary((cell: Ref | ArrayValue) => adopt(cell, type));
      }
      case "read":
        return { code: Opcode.Read };
      case "write":
        return count === 2 ? { code: Opcode.Write } : variadic(checkedWrite);
      case "index":
        return { code: Opcode.Index };
      case "setIndex":
        return count === 3 ? { code: Opcode.SetIndex } : variadic(checkedSetIndex);
      case "extern":
        return variadic(() => this.extern(operation.extern));
    }
  }

  private cellType(cell: Demand | undefined): CellType | undefined {
    return cell && cellTypeOf(this.info.checkOf(cell.type), cell.origin);
  }

  private extern(extern: Extern): Value {
    const { path, module, demand, site } = extern;
    const root = module ? this.modules?.get(extern) : globalThis;
    return externValue(root, path, this.info.checkOf(demand.type), site, demand.origin, module?.specifier);
  }
}

/** As a property's own name, which V8 looks up faster than an equal string. */
function keyOf(label: string): FieldKey {
  return Object.keys({ [`$${label}`]: 0 })[0] as FieldKey;
}

function primitive(name: PrimitiveName, count: number): Selection {
  const { run } = primitives[name];
  if (name === "identical") return { code: Opcode.Identical };
  if (name === "gclIsZero") return { code: Opcode.IsZero };
  if (count === 1) return unary(run);
  if (count === 2) return { code: ON_NUMBERS.find((row) => row.includes(name))?.[0] ?? Opcode.Operate2, run };
  return variadic((operands: Value[], site: Site) => run(...operands, site));
}

function item(index: number, size: number): Selection {
  if (size > 3) return unary((tuple: WideTuple) => tuple.items[index]);
  return index === 2 ? unary((tuple: Triple) => tuple.third) : { code: index === 0 ? Opcode.First : Opcode.Second };
}

/** The shape of `labels`, and how to put their values, which begin at operand `first`, in its order. */
function layOut(labels: readonly string[], first: number): { shape: Shape; arrange: (values: Value[]) => Value[] } {
  const shape = shapeOf(labels.toSorted());
  const operandOf = new Map(labels.map((label, index) => [label, first + index]));
  const order = shape.labels.map((label) => operandOf.get(label) as number);
  const inOrder = order.every((operand, index) => operand === index);
  return { shape, arrange: (values) => (inOrder ? values : order.map((operand) => values[operand])) };
}

function checkedWrite(operands: [Ref, Value, Site]): undefined {
  const ref = operands[0];
  ref.value = admitted(ref, operands[1], operands[2]);
}

function checkedSetIndex(operands: [ArrayValue, number, Value, Site], site: Site): undefined {
  const array = operands[0];
  const index = operands[1];
  if (index < 0 || index >= array.length) outOfBounds(array, index, site);
  array[index] = admitted(array, operands[2], operands[3]);
}
