// How values flow into and out of data, cells and functions. Whatever is put into a value that has no source escapes,
// and whatever is taken out of one is unknown.
import { cached } from "../../../runtime/casts/cached.ts";
import { ARRAY, CONS, FUNCTION, NIL, OBJECT, RECORD, REF, TUPLE } from "../../../runtime/values.ts";
import { CellSource, type ClosureSource, DataSource, Flow, FlowGraph, ObjectSource, type Source } from "./graph.ts";

export function fieldOf(source: Source, label: string): Flow | undefined {
  if (source instanceof ObjectSource) return source.fields.get(label);
  return source instanceof DataSource ? source.parts[source.labels.indexOf(label)] : undefined;
}

export class DataFlows extends FlowGraph {
  union(flows: readonly Flow[]): Flow {
    if (flows.length === 1) return flows[0];
    const all = new Flow();
    for (const flow of flows) this.connect(flow, all);
    return all;
  }

  /** `kinds` are those that have such a part. */
  project(whole: Flow, kinds: number, partOf: (source: Source) => Flow | undefined): Flow {
    const result = new Flow();
    const take = (part: Flow | undefined): void => part && this.connect(part, result);
    this.forEach(
      whole,
      (source) => source.kind & kinds && take(partOf(source)),
      kinds,
      () => take(this.unknown),
    );
    return result;
  }

  store(holder: Flow, kinds: number, value: Flow, placeIn: (source: Source) => Flow | undefined): void {
    const put = (place: Flow | undefined): void => place && this.connect(value, place);
    this.forEach(
      holder,
      (source) => source.kind & kinds && put(placeIn(source)),
      kinds,
      () => this.escape(value),
    );
  }

  tuple(items: readonly Flow[]): Flow {
    return this.only(new DataSource(TUPLE, items));
  }

  item(data: Flow, kind: number, index: number, size: number): Flow {
    return this.project(data, kind, (source) => {
      const { parts } = source as DataSource;
      return parts.length === size ? parts[index] : undefined;
    });
  }

  cons(head: Flow, tail: Flow): Flow {
    return this.only(new DataSource(CONS, [head, tail]));
  }

  /** One or more elements in front of `end`. */
  repeated(element: Flow, end: Flow): Flow {
    const tail = new Flow();
    const list = this.cons(element, tail);
    this.connect(list, tail);
    this.connect(end, tail);
    return list;
  }

  listOf(element: Flow): Flow {
    const list = new Flow();
    this.addPlain(list, NIL);
    return this.addSource(list, new DataSource(CONS, [element, list]));
  }

  /** The list and all its tails. */
  suffixes(list: Flow): Flow {
    const all = new Flow();
    this.connect(list, all);
    this.watch(
      all,
      (source) => source.kind === CONS && this.connect((source as DataSource).parts[1], all),
      () => this.addPlain(all, all.plain & CONS && NIL),
    );
    return all;
  }

  elements(list: Flow): Flow {
    return this.item(this.suffixes(list), CONS, 0, 2);
  }

  record(fields: ReadonlyMap<string, Flow>): DataSource {
    const labels = [...fields.keys()].sort();
    const parts = labels.map((label) => fields.get(label) as Flow);
    return new DataSource(RECORD, parts, labels);
  }

  /** There is one source for each shape that comes out, since an update can be fed its own result. */
  update(record: Flow, changes: ReadonlyMap<string, Flow>): Flow {
    const result = new Flow();
    const shapes = new Map<string, DataSource>();
    const copy = ({ labels, parts }: DataSource): void => {
      const kept = labels.filter((label) => !changes.has(label));
      const fields = (): [string, Flow][] => [...kept.map((label): [string, Flow] => [label, new Flow()]), ...changes];
      const updated = cached(shapes, JSON.stringify(kept), () => this.record(new Map(fields())));
      labels.forEach((label, i) => {
        if (!changes.has(label)) this.connect(parts[i], fieldOf(updated, label) as Flow);
      });
      this.addSource(result, updated);
    };
    this.forEach(
      record,
      (source) => source.kind === RECORD && copy(source as DataSource),
      RECORD,
      () => {
        for (const value of changes.values()) this.escape(value);
        this.addPlain(result, RECORD);
      },
    );
    return result;
  }

  member(value: Flow, label: string): Flow {
    const methodOf = (source: Source): Flow | undefined =>
      source instanceof ObjectSource ? source.methods.get(label) : undefined;
    return this.project(value, RECORD | OBJECT, (source) => fieldOf(source, label) ?? methodOf(source));
  }

  cell(kind: number, contents: readonly Flow[]): Flow {
    const cell = new CellSource(kind);
    this.connect(cell.checkedWrites, cell.content);
    for (const content of contents) this.connect(content, cell.content);
    return this.only(cell);
  }

  content(cell: Flow): Flow {
    return this.project(cell, REF | ARRAY, (source) => (source as CellSource).content);
  }

  write(cell: Flow, value: Flow, checked: boolean): void {
    this.store(cell, REF | ARRAY, value, (source) => (source as CellSource)[checked ? "checkedWrites" : "content"]);
  }

  apply(callee: Flow, argument: Flow, proved: boolean): Flow {
    this.store(callee, FUNCTION, argument, (source) => (source as ClosureSource)[proved ? "indirect" : "unproved"]);
    return this.project(callee, FUNCTION, (source) => (source as ClosureSource).result);
  }
}
