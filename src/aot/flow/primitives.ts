// What primitives give. One that keeps its arguments and is not listed here lets them escape.
import { ARRAY, atom, BIGINT, INT, MAP, REF, SET, TUPLE } from "../../../runtime/values.ts";
import type { PrimitiveName } from "../../std/primitives.ts";
import { NUMBER } from "../ir/kinds.ts";
import type { CheckedFlows } from "./checks.ts";
import type { DataFlows } from "./data.ts";
import { DataSource, Flow, type Source } from "./graph.ts";

/** `declared` is what the primitive's type says of the result. */
export function primitiveResult(
  name: PrimitiveName,
  operands: readonly Flow[],
  declared: Flow,
  graph: DataFlows,
  checked: CheckedFlows,
): Flow | undefined {
  const [a, b, c] = operands;
  const option = (value: Flow): Flow =>
    graph.union([checked.constant(atom("none")), graph.tuple([checked.constant(atom("some")), value])]);
  const keys = (collection: Flow): Flow => graph.project(collection, MAP | SET, (source) => partsOf(source)[0]);
  const values = (map: Flow): Flow => graph.project(map, MAP, (source) => partsOf(source)[1]);
  const collection = (kind: number, ...parts: Flow[][]): Flow =>
    graph.only(
      new DataSource(
        kind,
        parts.map((part) => graph.union(part)),
      ),
    );
  switch (name) {
    case "add":
    case "subtract":
    case "multiply":
    case "mixedAdd":
    case "mixedSubtract":
    case "mixedMultiply":
      return arithmetic(graph, a, b, declared, NUMBER);
    case "mixedDiv":
    case "mixedMod":
      return arithmetic(graph, a, b, declared, INT);
    case "negate":
    case "absolute":
      return arithmetic(graph, a, a, declared, 0);
    case "makeRef":
      return graph.cell(REF, [a]);
    case "arrayMake":
      return graph.cell(ARRAY, [b]);
    case "arrayOfList":
      return graph.cell(ARRAY, [graph.elements(a)]);
    case "arrayCopy":
      return graph.cell(ARRAY, [graph.content(a)]);
    case "arraySlice":
      return graph.cell(ARRAY, [graph.content(c)]);
    case "arrayAppend":
      return graph.cell(ARRAY, [graph.content(a), graph.content(b)]);
    case "arrayPush":
      graph.write(b, a, true);
      return declared;
    case "arrayPop":
      return option(graph.content(a));
    case "arrayToList":
      return graph.listOf(graph.content(a));
    case "append":
      return graph.union([b, graph.repeated(graph.elements(a), b)]);
    case "listReverse":
    case "listUnique":
      return graph.listOf(graph.elements(a));
    case "listSortByKeys":
      return graph.listOf(graph.elements(b));
    case "listConcat":
      return graph.listOf(graph.elements(graph.elements(a)));
    case "listDrop":
      return graph.suffixes(b);
    case "listGet":
      return option(graph.elements(b));
    case "mapOfList": {
      const entries = graph.elements(a);
      return collection(MAP, [graph.item(entries, TUPLE, 0, 2)], [graph.item(entries, TUPLE, 1, 2)]);
    }
    case "mapSet":
      return collection(MAP, [a, keys(c)], [b, values(c)]);
    case "mapGet":
      return option(values(b));
    case "mapGetOr":
      return graph.union([a, values(c)]);
    case "setOfList":
      return collection(SET, [graph.elements(a)]);
    case "setAdd":
      return collection(SET, [a, keys(b)]);
    case "collectionRemove":
    case "setWithout":
      return b;
    case "collectionToList": {
      const entryOf = (source: Source): Flow =>
        source.kind === SET ? partsOf(source)[0] : graph.tuple(partsOf(source));
      return graph.listOf(graph.project(a, MAP | SET, entryOf));
    }
    default:
      return undefined;
  }
}

function partsOf(source: Source): readonly Flow[] {
  return (source as DataSource).parts;
}

/** Two numbers give one of the kinds `numbers`, or with 0 one of the first operand's kind. Two BigInts give a BigInt. */
function arithmetic(graph: DataFlows, a: Flow, b: Flow, declared: Flow, numbers: number): Flow {
  const result = new Flow();
  const update = (): void => {
    const ofNumbers = a.plain & NUMBER && b.plain & NUMBER && (numbers || a.plain & NUMBER);
    graph.addPlain(result, declared.plain & (ofNumbers | (a.plain & b.plain & BIGINT)), declared.low, declared.high);
  };
  for (const operand of [a, b]) graph.watch(operand, () => {}, update);
  return result;
}
