// Where flows meet checks: which members of a union a source can be, what passes or fails a test, and the values
// that a check describes.
import { cached } from "../../../runtime/casts/cached.ts";
import { type Check, newCheck, type RecordCheck } from "../../../runtime/casts/check.ts";
import { passes } from "../../../runtime/casts/index.ts";
import { layoutOf } from "../../../runtime/casts/members.ts";
import {
  ALL_KINDS,
  ATOM,
  Atom,
  atom,
  CONS,
  type Constant,
  INT,
  kindOf,
  MAP,
  NIL,
  RECORD,
  SET,
  shapeOf,
  TUPLE,
} from "../../../runtime/values.ts";
import { possibleKinds } from "../ir/kinds.ts";
import { AtomSource, DataSource, Flow, type FlowGraph, MAX_SOURCES, ObjectSource, type Source } from "./graph.ts";

/** Below this, the parts of a described value are known only by their kinds. */
const MAX_DESCRIBED_DEPTH = 12;

/** A check for each part of a source. A part that has none may be anything. */
export type Member = readonly (Check | undefined)[];

/** Those of the right size and labels that no constant part rules out. */
export function membersOf({ kind, parts, labels }: DataSource, check: Check): Member[] {
  // A collection may be empty, so its parts rule nothing out.
  if (kind === MAP) return [...(check.maps ?? [])];
  if (kind === SET) return (check.sets ?? []).map((element) => [element]);
  let members: readonly Member[] = check.conses ?? [];
  if (kind === TUPLE) {
    if (check.tuplesExcept && !check.tuplesExcept.includes(parts.length)) return [[]];
    members = (check.tuples ?? []).filter((items) => items.length === parts.length);
  } else if (kind === RECORD) {
    const shape = shapeOf(labels);
    const layouts = (check.records ?? []).map((record) => layoutOf(record, shape));
    members = layouts.filter((layout) => layout.fits).map((layout) => layout.checks);
  }
  const allows = (part: Check | undefined, i: number): boolean => {
    const { constant } = parts[i];
    return !part || !constant || passes(constant.value, part);
  };
  return members.filter((member) => member.every(allows));
}

/** Whether all the source's values pass, or none does; nothing if that takes more than a glance. */
export function glance(source: Source, check: Check): boolean | undefined {
  if (source.kind & check.kinds) return true;
  if (!(source.kind & possibleKinds(check))) return false;
  if (source instanceof AtomSource) return passes(atom(source.name), check);
  if (source instanceof ObjectSource) {
    const { ancestors } = source.definition.nominal;
    return (check.objects ?? []).some(
      ({ all, none }) => all.every((above) => ancestors.has(above)) && !none.some((above) => ancestors.has(above)),
    );
  }
  if (!(source instanceof DataSource) || source.kind & (MAP | SET)) return undefined;
  const members = membersOf(source, check);
  if (members.length === 0) return false;
  const isSure = (part: Check | undefined, i: number): boolean =>
    !part || part.kinds === ALL_KINDS || source.parts[i].constant !== undefined;
  return (!check.higherOrder && members.some((member) => member.every(isSure))) || undefined;
}

export class CheckedFlows {
  private readonly constants = new Map<Constant, Flow>();
  private readonly atoms = new Map<string, AtomSource>();
  private readonly singletons = new Map<Constant, Check>();
  private readonly descriptions = new Map<Check, Flow>();

  constructor(private readonly graph: FlowGraph) {}

  constant(value: Constant): Flow {
    let flow = this.constants.get(value);
    if (!flow) {
      flow = new Flow();
      flow.constant = { value };
      if (value instanceof Atom) this.graph.addSource(flow, this.atom(value.name));
      else if (kindOf(value) === INT) this.graph.addPlain(flow, INT, value as number, value as number);
      else this.graph.addPlain(flow, kindOf(value));
      this.constants.set(value, flow);
    }
    return flow;
  }

  /** The check that only this constant passes, for those that flows tell apart from all others. */
  exactly(value: Constant): Check | undefined {
    if (value !== null && !(value instanceof Atom)) return undefined;
    return cached(this.singletons, value, () =>
      value
        ? Object.assign(newCheck(""), { atoms: { names: new Set([value.name]), excluded: false } })
        : newCheck("", NIL),
    );
  }

  /** The values of `flow` that can pass. Of one that has no source, all that the check says is then known. */
  passing(flow: Flow, check: Check): Flow {
    if (flow.constant) return passes(flow.constant.value, check) ? flow : new Flow();
    const { graph } = this;
    const passed = new Flow();
    graph.watch(
      flow,
      (source) => glance(source, check) !== false && graph.addSource(passed, source),
      () => {
        const { plain, low, high, sources } = this.described(check);
        graph.addPlain(passed, flow.plain & plain, Math.max(flow.low, low), Math.min(flow.high, high));
        for (const source of sources) if (source.kind & flow.plain) graph.addSource(passed, source);
      },
    );
    return passed;
  }

  failing(flow: Flow, check: Check): Flow {
    const { graph } = this;
    const failed = new Flow();
    graph.watch(
      flow,
      (source) => glance(source, check) !== true && graph.addSource(failed, source),
      () => graph.addPlain(failed, flow.plain & ~check.kinds, flow.low, flow.high),
    );
    return failed;
  }

  /** All the values that pass. It is complete at once, and never grows. */
  described(check: Check, depth = 0): Flow {
    const known = this.descriptions.get(check);
    if (known) return known;
    const { ints, atoms } = check;
    const kinds = possibleKinds(check);
    if (kinds === ATOM && atoms?.names.size === 1 && !atoms.excluded) return this.constant(atom([...atoms.names][0]));
    const flow = new Flow();
    this.descriptions.set(check, flow);
    const sources = depth < MAX_DESCRIBED_DEPTH ? this.sourcesIn(check, depth) : [];
    for (const source of sources) this.graph.addSource(flow, source);
    this.graph.addPlain(flow, kinds & ~flow.kinds, ints?.[0][0], ints?.at(-1)?.[1]);
    return flow;
  }

  /** For each kind, either all its values or none. */
  private sourcesIn(check: Check, depth: number): Source[] {
    const { atoms, conses = [] } = check;
    const names = atoms && !atoms.excluded ? [...atoms.names] : [];
    const tuples = (!check.tuplesExcept && check.tuples) || [];
    const hasOneShape = ({ fields, others }: RecordCheck): boolean =>
      others === "none" && fields.every((field) => !field.optional);
    const records = check.records?.every(hasOneShape) ? check.records : [];
    if (names.length + tuples.length + conses.length + records.length > MAX_SOURCES) return [];
    const part = (inner: Check): Flow => this.described(inner, depth + 1);
    return [
      ...names.map((name) => this.atom(name)),
      ...tuples.map((items) => new DataSource(TUPLE, items.map(part))),
      ...conses.map((items) => new DataSource(CONS, items.map(part))),
      ...records.map(({ fields }) => {
        const parts = fields.map((field) => part(field.check));
        const labels = fields.map((field) => field.label);
        return new DataSource(RECORD, parts, labels);
      }),
    ];
  }

  private atom(name: string): AtomSource {
    return cached(this.atoms, name, () => new AtomSource(name));
  }
}
