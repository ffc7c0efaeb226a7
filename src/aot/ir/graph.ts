// Who calls whom.
import { type CallNode, directTarget, type Family, type Fun, type Unit } from "./nodes.ts";
import { funsIn } from "./walk.ts";

export class CallTargets {
  readonly funs: readonly Fun[];
  private readonly byFamily = new Map<Family, Fun[]>();
  private readonly byMethod = new Map<string, (Fun | undefined)[]>();

  constructor(unit: Unit) {
    this.funs = funsIn(unit.main);
    for (const fun of this.funs) append(this.byFamily, fun.family, fun);
    for (const methods of unit.methods.values()) {
      for (const [key, local] of methods) append(this.byMethod, key, local.fun);
    }
  }

  /** All the code that a call can enter, or nothing if it could be any. */
  of(call: CallNode): readonly Fun[] | undefined {
    const direct = directTarget(call);
    if (direct) return [direct];
    if (call.facts) return call.facts.targets.flatMap((family) => this.byFamily.get(family) ?? []);
    if (call.method === undefined) return undefined;
    const methods = this.byMethod.get(call.method) ?? [];
    const count = call.operands.length - Number(call.underCast);
    return methods.every((fun) => fun && fun.headers.length >= count) ? (methods as Fun[]) : undefined;
  }
}

export function append<K, V>(table: Map<K, V[]>, key: K, value: V): void {
  const values = table.get(key);
  if (values) values.push(value);
  else table.set(key, [value]);
}

/** Tarjan's strongly connected components, each after all that it leads to. Paths can be long, so it does not recurse. */
export function components<T>(vertices: Iterable<T>, successors: (vertex: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  const open: T[] = [];
  /** The position in `open`; infinite once the vertex's component is complete. */
  const positions = new Map<T, number>();
  const path: { position: number; low: number; next: Iterator<T> }[] = [];
  const enter = (vertex: T): void => {
    positions.set(vertex, open.length);
    path.push({ position: open.length, low: open.length, next: successors(vertex).values() });
    open.push(vertex);
  };
  for (const root of vertices) {
    if (!positions.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { done, value } = top.next.next();
      if (!done) {
        const position = positions.get(value);
        if (position === undefined) enter(value);
        else top.low = Math.min(top.low, position);
        continue;
      }
      path.pop();
      if (top.low < top.position) path[path.length - 1].low = Math.min(path[path.length - 1].low, top.low);
      else {
        found.push(open.splice(top.position));
        for (const vertex of found[found.length - 1]) positions.set(vertex, Number.POSITIVE_INFINITY);
      }
    }
  }
  return found;
}
