// The sets of values that flow analysis works with, and the solver that grows them until nothing changes.
//
// A value is known by its source, the place in the program that made it. A value whose source has been lost track of
// is known only by its kind. Such a source has "escaped": anything may be done to its values.
import { ALL_KINDS, ATOM, type Constant, FUNCTION, INT, OBJECT } from "../../../runtime/values.ts";
import type { ClassDefinition, Header } from "../../bytecode/instructions.ts";
import type { Family } from "../ir/nodes.ts";

/** A set with more sources lets the rest escape, which keeps the analysis linear. */
export const MAX_SOURCES = 32;
/** How often a range of integers may grow before it gives up its bounds. */
const MAX_WIDENINGS = 8;

export class AtomSource {
  readonly kind = ATOM;
  constructor(readonly name: string) {}
}

/** A tuple, a cons (head, tail), a record (a part for each of the sorted labels), a map (keys, values) or a set. */
export class DataSource {
  constructor(
    readonly kind: number,
    readonly parts: readonly Flow[],
    readonly labels: readonly string[] = [],
  ) {}
}

export class CellSource {
  readonly content = new Flow();
  /** The part of the content that comes from writes that consult the cell's type. */
  readonly checkedWrites = new Flow();
  constructor(readonly kind: number) {}
}

/** All the objects of one class. */
export class ObjectSource {
  readonly kind = OBJECT;
  readonly fields = new Map<string, Flow>();
  /** By key, each bound to the object. */
  readonly methods = new Map<string, Flow>();
  constructor(readonly definition: ClassDefinition) {}
}

/** A function that waits for the argument that `header` describes. */
export class ClosureSource {
  readonly kind = FUNCTION;
  /** All the arguments; those of them that are given through a closure; those of these that come without proof. */
  readonly given = new Flow();
  readonly indirect = new Flow();
  readonly unproved = new Flow();
  readonly result = new Flow();
  /** `enters` is the code that the argument starts, if it is the last one. */
  constructor(
    readonly header: Header,
    readonly enters: Family | undefined,
  ) {}
}

export type Source = AtomSource | DataSource | CellSource | ObjectSource | ClosureSource;

interface Watcher {
  readonly onSource: (source: Source) => void;
  /** Called again whenever the values without a source may have grown. */
  readonly onPlain: () => void;
}

export class Flow {
  /** The kinds of the values that have no source. Integers among them lie between `low` and `high`. */
  plain = 0;
  low = Number.MAX_SAFE_INTEGER;
  high = Number.MIN_SAFE_INTEGER;
  readonly sources: Source[] = [];
  /** Set if this is the only value that it can hold. */
  constant: { readonly value: Constant } | undefined = undefined;

  // The solver's own.
  readonly targets: Flow[] = [];
  readonly watchers: Watcher[] = [];
  delivered = 0;
  widenings = 0;
  queued = false;

  get kinds(): number {
    return this.sources.reduce((kinds, source) => kinds | source.kind, this.plain);
  }
}

export class FlowGraph {
  readonly unknown = new Flow();
  readonly escaped = new Set<Source>();
  /** What is put here escapes. */
  private readonly outside = new Flow();
  private queue: Flow[] = [];
  private escaping: Source[] = [];

  constructor() {
    this.addPlain(this.unknown, ALL_KINDS);
  }

  addPlain(flow: Flow, given: number, low = Number.MIN_SAFE_INTEGER, high = Number.MAX_SAFE_INTEGER): void {
    const kinds = low > high ? given & ~INT : given;
    const widens = kinds & INT && (low < flow.low || high > flow.high);
    if (!widens && (kinds & ~flow.plain) === 0) return;
    flow.plain |= kinds;
    if (widens) {
      const givesUp = ++flow.widenings > MAX_WIDENINGS;
      if (low < flow.low) flow.low = givesUp ? (low >= 0 ? 0 : Number.MIN_SAFE_INTEGER) : low;
      if (high > flow.high) flow.high = givesUp ? Number.MAX_SAFE_INTEGER : high;
    }
    this.changed(flow);
  }

  addSource(flow: Flow, source: Source): Flow {
    if (flow === this.outside) this.escapeSource(source);
    else if (flow.sources.includes(source)) return flow;
    else if (flow.sources.length < MAX_SOURCES) {
      flow.sources.push(source);
      this.changed(flow);
    } else {
      this.escapeSource(source);
      this.addPlain(flow, source.kind);
    }
    return flow;
  }

  only(source: Source): Flow {
    return this.addSource(new Flow(), source);
  }

  /** From now on `to` holds all that `from` does. */
  connect(from: Flow, to: Flow): void {
    if (from === to || from.targets.at(-1) === to) return;
    from.targets.push(to);
    this.addPlain(to, from.plain, from.low, from.high);
    for (let i = 0; i < from.delivered; i++) this.addSource(to, from.sources[i]);
  }

  /** `onUnknown` is called once, if the flow comes to hold a value of one of these kinds that has no source. */
  forEach(flow: Flow, onSource: Watcher["onSource"], kinds: number, onUnknown: () => void): void {
    let called = false;
    this.watch(flow, onSource, () => {
      if (called || !(flow.plain & kinds)) return;
      called = true;
      onUnknown();
    });
  }

  watch(flow: Flow, onSource: Watcher["onSource"], onPlain: Watcher["onPlain"]): void {
    flow.watchers.push({ onSource, onPlain });
    if (flow.plain) onPlain();
    for (let i = 0; i < flow.delivered; i++) onSource(flow.sources[i]);
  }

  escape(flow: Flow): void {
    this.connect(flow, this.outside);
  }

  solve(): void {
    while (this.queue.length + this.escaping.length > 0) {
      const { queue, escaping } = this;
      this.queue = [];
      this.escaping = [];
      for (const flow of queue) this.deliver(flow);
      for (const source of escaping) this.expose(source);
    }
  }

  private changed(flow: Flow): void {
    if (!flow.queued) this.queue.push(flow);
    flow.queued = true;
  }

  private deliver(flow: Flow): void {
    const { sources, targets, watchers, delivered } = flow;
    const [count, targetCount, watcherCount] = [sources.length, targets.length, watchers.length];
    flow.queued = false;
    flow.delivered = count;
    for (let i = 0; i < targetCount; i++) {
      this.addPlain(targets[i], flow.plain, flow.low, flow.high);
      for (let j = delivered; j < count; j++) this.addSource(targets[i], sources[j]);
    }
    for (let i = 0; i < watcherCount; i++) {
      if (flow.plain) watchers[i].onPlain();
      for (let j = delivered; j < count; j++) watchers[i].onSource(sources[j]);
    }
  }

  private escapeSource(source: Source): void {
    if (this.escaped.has(source)) return;
    this.escaped.add(source);
    this.escaping.push(source);
  }

  private expose(source: Source): void {
    if (source instanceof DataSource) for (const part of source.parts) this.escape(part);
    else if (source instanceof CellSource) {
      this.escape(source.content);
      this.connect(this.unknown, source.content);
    } else if (source instanceof ClosureSource) {
      this.escape(source.result);
      this.connect(this.unknown, source.given);
    } else if (source instanceof ObjectSource) {
      for (const member of [...source.fields.values(), ...source.methods.values()]) this.escape(member);
      for (const { label, mutable } of source.definition.fields) {
        if (mutable) this.connect(this.unknown, source.fields.get(label) as Flow);
      }
    }
  }
}
