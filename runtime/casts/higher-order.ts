// Casts data that holds functions or cells. Functions take on casts, the data around them is rebuilt, and cells are
// tightened in place. quick.ts does the small, common cases; a `Walk` does all the rest, and all failures.
//
// Inside data, a function that already holds a check is left alone. So casting data again changes nothing, and
// marks can say so.
import type { Fn } from "../functions.ts";
import { preview } from "../primitives/show.ts";
import type { Site } from "../program.ts";
import {
  ARRAY,
  Branch,
  Collection,
  Cons,
  FUNCTION,
  type List,
  REF,
  type RecordValue,
  Ref,
  recordOf,
  TUPLE,
  tupleOf,
  type Value,
} from "../values.ts";
import { findMismatch, Mismatch, mismatchOf, pathStep } from "./blame.ts";
import { castOf } from "./cast.ts";
import { type Cell, cellMembers, cellMismatch, cellVerdict, contentsOf, tighten } from "./cell-types.ts";
import type { Check } from "./check.ts";
import { Refusal, tryCastFunction } from "./functions.ts";
import { closeJournal, isProvisional, markPassed, recordChange } from "./journal.ts";
import { HIGHER_KINDS, Judge } from "./judge.ts";
import { type Container, kindOfPart, type Member, membersFor, type Part } from "./members.ts";
import { type Nested, runNested } from "./nested.ts";
import { castQuickly, copied, UNDECIDED } from "./quick.ts";
import { AMBIGUOUS, ambiguity, askingTypes, chooseMember, FAILS, NO_MEMBER, SATISFIED } from "./verdict.ts";

type Quick = Part | typeof UNDECIDED;
type Outcome = Part | Mismatch;

/** How many containers are tried quickly in each part of a value. */
const GLANCED_CONTAINERS = 3;

/** Of a list that is rebuilt, one cell in this many is remembered. A cast of any of its tails soon meets one. */
const REMEMBERED_CELLS = 16;

/** The value as cast, or what is wrong with it. */
export function castHigherOrder(value: Value, check: Check, site: Site, origin: Site): Value | Mismatch {
  let succeeded = false;
  try {
    const walk = new Walk(site, origin);
    const glanced = walk.glance(value, check);
    const outcome = glanced === UNDECIDED ? askingTypes(site, () => runNested(walk.cast(value, check))) : glanced;
    succeeded = !(outcome instanceof Mismatch);
    return outcome as Value | Mismatch;
  } finally {
    closeJournal(succeeded);
  }
}

function rebuild(container: Container, items: readonly Part[]): Container {
  const values = items as readonly Value[];
  if (container instanceof Cons) return new Cons(values[0], values[1] as List);
  if (container instanceof Branch) return new Branch(container.bitmap, items);
  return kindOfPart(container) === TUPLE ? tupleOf(values) : recordOf((container as RecordValue).shape, values);
}

function within(mismatch: Mismatch, step: string): Mismatch {
  mismatch.path.push(step);
  return mismatch;
}

class Walk {
  private judge: Judge | undefined;

  constructor(
    private readonly site: Site,
    private readonly origin: Site,
  ) {}

  /** For a part that `castQuickly` left undecided. */
  *cast(part: Part, check: Check): Nested<Outcome> {
    const kind = kindOfPart(part);
    if (!check.higherOrder || !(kind & HIGHER_KINDS)) return findMismatch(part as Value, check);
    if (kind === FUNCTION) {
      const outcome = tryCastFunction(part as Fn, castOf(check, this.site, this.origin));
      return outcome instanceof Refusal ? outcome.mismatch : outcome;
    }
    if (kind & (REF | ARRAY)) return yield* this.castCell(part as Cell, check);
    if (part instanceof Cons) return yield* this.castList(part, check);
    const known = this.recall(part, check);
    if (known !== UNDECIDED) return known;
    const member = this.choose(part, check);
    if (member instanceof Mismatch) return member;
    const { items, checks } = member;
    let changed: Part[] | undefined;
    for (let i = 0; i < checks.length; i++) {
      const itemCheck = checks[i];
      if (!itemCheck) continue;
      let item: Quick | Mismatch = this.glance(items[i], itemCheck);
      if (item === UNDECIDED) item = yield this.cast(items[i], itemCheck);
      if (item instanceof Mismatch) return within(item, pathStep(part, i));
      if (!Object.is(item, items[i])) {
        changed ??= [...items];
        changed[i] = item;
      }
    }
    if (!(part instanceof Collection)) return this.finish(part as Container, check, changed);
    return changed ? new Collection(part.kind, changed[0] as Branch, part.size) : part;
  }

  glance(part: Part, check: Check): Quick {
    return castQuickly(part, check, this.site, this.origin, GLANCED_CONTAINERS);
  }

  /** What this very cast made of the container before, if it had to rebuild it. */
  private recall(part: Part, check: Check): Quick {
    return castOf(check, this.site, this.origin).rebuilt?.get(part as object)?.copy ?? UNDECIDED;
  }

  /** The one member of the union to cast to. It has no checks if the container satisfies a member as it is. */
  private choose(part: Part, check: Check): Member | Mismatch {
    const members = membersFor(part, check);
    if (members.length === 1) return members[0];
    const verdicts = members.map((member) => this.theJudge().ofMember(member));
    const index = chooseMember(verdicts);
    if (index === NO_MEMBER) return mismatchOf(part as Value, check);
    if (index === AMBIGUOUS) return ambiguity(check, preview(part as Value), "annotate the functions and cells in it");
    return verdicts[index] === SATISFIED ? { items: members[index].items, checks: [] } : members[index];
  }

  private theJudge(): Judge {
    this.judge ??= new Judge();
    return this.judge;
  }

  private finish(container: Container, check: Check, changed: readonly Part[] | undefined, remember = true): Container {
    if (!changed) return markPassed(container, check);
    const copy = copied(rebuild(container, changed), container.passed, check);
    if (!remember) return copy;
    const cast = castOf(check, this.site, this.origin);
    const memo: { copy: Part | undefined } = { copy };
    cast.rebuilt ??= new WeakMap();
    cast.rebuilt.set(container, memo);
    if (isProvisional()) recordChange(memo, "copy", undefined);
    return copy;
  }

  private *castList(list: Cons, check: Check): Nested<Outcome> {
    const cells: Cons[] = [];
    const cellChecks: Check[] = [];
    const heads: Part[] = [];
    let rest: List = list;
    let restCheck = check;
    let tail = this.recall(list, check);
    while (tail === UNDECIDED) {
      const member: Member | Mismatch = rest ? this.choose(rest, restCheck) : mismatchOf(list, check);
      if (rest === null || member instanceof Mismatch) return member as Mismatch;
      const [headCheck, tailCheck] = member.checks;
      if (!headCheck || !tailCheck) {
        tail = this.finish(rest, restCheck, undefined);
        break;
      }
      let head: Quick | Mismatch = this.glance(rest.head, headCheck);
      if (head === UNDECIDED) head = yield this.cast(rest.head, headCheck);
      if (head instanceof Mismatch) return within(head, `[${cells.length}]`);
      cells.push(rest);
      cellChecks.push(restCheck);
      heads.push(head);
      rest = rest.tail;
      restCheck = tailCheck;
      tail = castQuickly(rest, restCheck, this.site, this.origin, 0);
      if (tail === UNDECIDED && rest) tail = this.recall(rest, restCheck);
    }
    for (let i = cells.length - 1; i >= 0; i--) {
      const same: boolean = Object.is(heads[i], cells[i].head) && tail === cells[i].tail;
      tail = this.finish(cells[i], cellChecks[i], same ? undefined : [heads[i], tail], i % REMEMBERED_CELLS === 0);
    }
    return tail;
  }

  private *castCell(cell: Cell, check: Check): Nested<Outcome> {
    const members = cellMembers(cell, check) ?? [];
    const verdicts = members.map((member) => cellVerdict(cell.type, member));
    if (verdicts.includes(SATISFIED)) return cell;
    const open = members.filter((_, i) => verdicts[i] !== FAILS);
    if (open.length === 0) return members.length > 0 ? cellMismatch(cell, check) : mismatchOf(cell, check);
    const index = open.length === 1 ? 0 : chooseMember(open.map((member) => this.theJudge().ofCell(cell, member)));
    if (index === NO_MEMBER) return mismatchOf(cell, check);
    if (index === AMBIGUOUS) return ambiguity(check, preview(cell), "annotate its type where it is made");

    // The type comes first, so that a cycle back to this cell finds nothing left to do.
    tighten(cell, open[index], this.origin);
    const { content } = open[index];
    const count = contentsOf(cell).length;
    for (let i = 0; i < count; ) {
      const before = readCell(cell, i);
      let item: Quick | Mismatch = this.glance(before, content);
      if (item === UNDECIDED) item = yield this.cast(before, content);
      if (item instanceof Mismatch) return within(item, cell instanceof Ref ? ".<content>" : `.(${i})`);
      // A cycle may have cast this cell to a second type meanwhile; what that wrote must be cast in its turn.
      if (!Object.is(readCell(cell, i), before)) continue;
      if (!Object.is(item, before)) replaceContent(cell, i, item as Value);
      i++;
    }
    return cell;
  }
}

function readCell(cell: Cell, index: number): Value {
  return cell instanceof Ref ? cell.value : cell[index];
}

function replaceContent(cell: Cell, index: number, value: Value): void {
  if (cell instanceof Ref) {
    recordChange(cell, "value", cell.value);
    cell.value = value;
  } else {
    recordChange(cell, index, cell[index]);
    cell[index] = value;
  }
}
