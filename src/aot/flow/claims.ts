// Decides which checks need not run. A claim says that all the values of a flow pass a check and that nobody could
// tell whether they had been cast. Claims are believed until refuted, which suits recursive types.
//
// A cast leaves traces on a function or a cell, and later casts look at those. So the casts on one source are
// dropped all or none: a cast that stays "marks" the sources that it reaches, which refutes all other claims on them.
import { cached } from "../../../runtime/casts/cached.ts";
import type { Step } from "../../../runtime/casts/cast.ts";
import type { CellCheck, Check } from "../../../runtime/casts/check.ts";
import { conflictOf, isGuaranteed } from "../../../runtime/casts/function-types.ts";
import { passes } from "../../../runtime/casts/index.ts";
import { typeOf } from "../../../runtime/casts/type-of.ts";
import { NO_SITE } from "../../../runtime/program.ts";
import type { Signature } from "../../../runtime/signature.ts";
import { isEquivalent, isSubtype } from "../../../runtime/types/index.ts";
import { INT, REF } from "../../../runtime/values.ts";
import type { Header, ProgramInfo } from "../../bytecode/instructions.ts";
import { glance, membersOf } from "./checks.ts";
import { CellSource, ClosureSource, DataSource, type Flow, type Source } from "./graph.ts";

export class Claim {
  refuted = false;
  /** Whether the check that it is about will be made, for its own sake or as part of another. */
  runs = false;
  readonly parts: Claim[] = [];
  readonly wholes: Claim[] = [];
  /** The sources that running it marks. */
  readonly marks: Source[] = [];
  /** The functions whose own type it asks for. */
  readonly inspects: Header[] = [];
}

/** What is known of a function or a cell that claims are about. */
interface Subject {
  readonly claims: Claim[];
  readonly casts: Check[];
  /** The types that a cell is made with or cast to. */
  readonly cellTypes: CellCheck[];
  /** The one of those that it has from the start. */
  born?: CellCheck;
}

export class Claims {
  /** The sources that a cast may really mark, or whose type a write may consult. */
  readonly marked = new Set<Source>();
  /** The functions that need their type at run time, and those that need their checked entry. */
  readonly typed = new Set<Header>();
  readonly defended = new Set<Header>();
  private readonly known = new Map<Flow, Map<Check, Claim>>();
  private readonly subjects = new Map<Source, Subject>();
  private readonly defences = new Map<Header, Claim>();
  private readonly signatures = new Map<Header, Signature>();
  /** Chains of claims can be long, so new ones and consequences wait in these. */
  private readonly examining: (() => void)[] = [];
  private readonly tasks: (() => void)[] = [];

  constructor(
    private readonly info: ProgramInfo,
    private readonly escaped: ReadonlySet<Source>,
    closures: readonly ClosureSource[],
  ) {
    for (const { header, unproved } of closures) {
      if (!header.domain || unproved.kinds === 0) continue;
      const defence = cached(this.defences, header, () => new Claim());
      this.include(defence, this.about(unproved, info.checkOf(header.domain.type)));
    }
    for (const source of escaped) if (source instanceof ClosureSource) this.inspect(source.header);
  }

  about(flow: Flow, check: Check): Claim {
    const byCheck = cached(this.known, flow, () => new Map<Check, Claim>());
    return cached(byCheck, check, () => {
      const claim = new Claim();
      this.examining.push(() => this.examine(claim, flow, check));
      return claim;
    });
  }

  /** Holds if they all do. */
  all(parts: readonly Claim[]): Claim {
    const claim = new Claim();
    for (const part of parts) this.include(claim, part);
    return claim;
  }

  /** That the cells need not be given this type. `surely` says that they are made with it. */
  birth(cells: Flow, check: Check, surely: boolean): Claim {
    const claim = new Claim();
    const [type] = check.refs ?? check.arrays ?? [];
    if (cells.plain || !type) this.refute(claim);
    for (const source of cells.sources) {
      if (!type || !(source instanceof CellSource)) continue;
      this.include(claim, this.about(source.checkedWrites, type.content));
      const subject = this.involve(claim, source);
      subject.cellTypes.push(type);
      if (surely) subject.born = type;
    }
    return claim;
  }

  settle(): void {
    const { tasks, examining } = this;
    // A claim has all its parts before any consequence is drawn from it.
    for (let task = examining.pop() ?? tasks.pop(); task; task = examining.pop() ?? tasks.pop()) task();
    for (const [header, defence] of this.defences) if (defence.runs) this.defended.add(header);
  }

  private examine(claim: Claim, flow: Flow, check: Check): void {
    if (!plainPasses(flow, check)) this.refute(claim);
    for (const source of flow.sources) {
      const seen = glance(source, check);
      if (seen === false) this.refute(claim);
      else if (seen) continue;
      else if (source instanceof DataSource) this.examineData(claim, source, check);
      else if (source instanceof CellSource) this.examineCell(claim, source, check);
      else this.examineFunction(claim, source as ClosureSource, check);
    }
  }

  private examineData(claim: Claim, source: DataSource, check: Check): void {
    const members = membersOf(source, check);
    if (members.length !== 1) this.refute(claim);
    if (members.length > 1 && !check.higherOrder) return;
    for (const member of members) {
      for (const [i, part] of member.entries()) if (part) this.include(claim, this.about(source.parts[i], part));
    }
  }

  private examineCell(claim: Claim, source: CellSource, check: Check): void {
    const members = (source.kind === REF ? check.refs : check.arrays) ?? [];
    const subject = this.involve(claim, source);
    if (members.length > 1) this.refute(claim);
    for (const type of members) {
      if (subject.born?.content !== type.content) this.include(claim, this.about(source.content, type.content));
      if (subject.casts.includes(check)) continue;
      if (!subject.cellTypes.every((earlier) => agree(earlier, type))) this.refute(claim);
      subject.cellTypes.push(type);
    }
    if (!subject.casts.includes(check)) subject.casts.push(check);
  }

  private examineFunction(claim: Claim, source: ClosureSource, check: Check): void {
    const signature = this.signatureOf(source.header);
    claim.inspects.push(source.header);
    if (isGuaranteed(signature, check)) return;
    const { casts } = this.involve(claim, source);
    // A function that holds a cast is entered through its checked entry, whatever proof its caller has.
    if (signature.domain) this.include(claim, this.about(source.indirect, signature.domain));
    const members = check.functions ?? [];
    for (const { domain, arrows } of members) {
      this.include(claim, this.about(source.indirect, domain));
      for (const { result } of arrows) this.include(claim, this.about(source.result, result));
    }
    if (members.length > 1) this.refute(claim);
    else if (!casts.includes(check)) {
      // If all the casts together leave a call that can return, so does any choice of them: no early error.
      const held = casts.map((earlier): Step => ({ check: earlier, site: NO_SITE, origin: NO_SITE, role: "value" }));
      if (conflictOf(signature, held, check)) this.refute(claim);
      casts.push(check);
    }
  }

  private signatureOf(header: Header): Signature {
    const { info } = this;
    return cached(this.signatures, header, () => ({
      type: info.checkOf(header.type),
      domain: header.domain && info.checkOf(header.domain.type),
    }));
  }

  private involve(claim: Claim, source: Source): Subject {
    const subject = cached(this.subjects, source, (): Subject => ({ claims: [], casts: [], cellTypes: [] }));
    subject.claims.push(claim);
    claim.marks.push(source);
    if (this.marked.has(source) || this.escaped.has(source)) this.refute(claim);
    return subject;
  }

  private include(whole: Claim, part: Claim): void {
    whole.parts.push(part);
    part.wholes.push(whole);
    if (part.refuted) this.refute(whole);
  }

  refute(claim: Claim): void {
    if (claim.refuted) return;
    claim.refuted = true;
    this.run(claim);
    this.tasks.push(() => {
      for (const whole of claim.wholes) this.refute(whole);
    });
  }

  private run(claim: Claim): void {
    if (claim.runs) return;
    claim.runs = true;
    this.tasks.push(() => {
      for (const part of claim.parts) this.run(part);
      for (const header of claim.inspects) this.inspect(header);
      for (const source of claim.marks) this.mark(source);
    });
  }

  /** Its domain is part of what a function says about itself. */
  private inspect(header: Header): void {
    this.typed.add(header);
    this.defended.add(header);
    const defence = this.defences.get(header);
    if (defence) this.run(defence);
  }

  private mark(source: Source): void {
    if (this.marked.has(source)) return;
    this.marked.add(source);
    for (const claim of this.subjects.get(source)?.claims ?? []) this.refute(claim);
  }
}

function plainPasses({ constant, plain, low, high }: Flow, check: Check): boolean {
  if (constant) return passes(constant.value, check);
  const doubtful = plain & ~check.kinds;
  return doubtful === 0 || (doubtful === INT && !!check.ints?.some(([from, to]) => from <= low && high <= to));
}

/** Whether a cell can be given both types, in either order. */
function agree(a: CellCheck, b: CellCheck): boolean {
  if (a.content === b.content || !(a.exact || b.exact)) return true;
  const [exact, other] = a.exact ? [a, b] : [b, a];
  return (other.exact ? isEquivalent : isSubtype)(typeOf(exact.content), typeOf(other.content));
}
