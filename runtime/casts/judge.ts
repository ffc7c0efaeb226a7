// Foresees how a higher-order cast would fare, and changes nothing. Each part is judged once for each check, so
// nested alternatives cost no backtracking. A verdict short of `SATISFIED` is only advice: the cast itself checks.
import { CastFn, type Fn } from "../functions.ts";
import type { Site } from "../program.ts";
import { ARRAY, CONS, FUNCTION, MAP, RECORD, REF, SET, TUPLE, type Value } from "../values.ts";
import { cached } from "./cached.ts";
import { type Cell, cellMembers, cellVerdict, contentsOf, isKnownCell } from "./cell-types.ts";
import type { CellCheck, Check } from "./check.ts";
import { functionMembers, functionVerdict, isSatisfied } from "./function-types.ts";
import { holdsCheck } from "./functions.ts";
import { markPassed } from "./journal.ts";
import { type Container, kindOfPart, type Member, membersFor, type Part } from "./members.ts";
import { type Nested, runNested } from "./nested.ts";
import { hasPassed } from "./passed.ts";
import { passes } from "./passes.ts";
import { askingTypes, FAILS, POSSIBLE, SATISFIED, type Verdict } from "./verdict.ts";

const CONTAINER_KINDS = TUPLE | CONS | RECORD;

/** The kinds that can be, or hold, a function or a cell that a cast reaches. */
export const HIGHER_KINDS = CONTAINER_KINDS | MAP | SET | FUNCTION | REF | ARRAY;

export class Judge {
  private readonly verdicts = new Map<Check, Map<Part, Verdict>>();

  ofPart(part: Part, check: Check): Verdict {
    return this.atOnce(part, check) ?? runNested(this.judge(part, check));
  }

  ofMember(member: Member): Verdict {
    return runNested(this.judgeMember(member));
  }

  ofCell(cell: Cell, member: CellCheck): Verdict {
    return runNested(this.judgeCell(cell, member));
  }

  private atOnce(part: Part, check: Check): Verdict | undefined {
    const kind = kindOfPart(part);
    if (kind & check.kinds) return SATISFIED;
    if (!check.higherOrder || !(kind & HIGHER_KINDS)) return passes(part, check) ? SATISFIED : FAILS;
    if (kind & CONTAINER_KINDS && hasPassed((part as Container).passed, check)) return SATISFIED;
    if (kind !== FUNCTION) return this.verdicts.get(check)?.get(part);
    const held = part instanceof CastFn ? part.cast.oldest : [];
    const { signature } = part as Fn;
    return Math.max(FAILS, ...functionMembers(check).map((member) => functionVerdict(signature, held, member)));
  }

  private *judge(part: Part, check: Check): Nested<Verdict> {
    const known = cached(this.verdicts, check, () => new Map());
    const kind = kindOfPart(part);
    let best = FAILS;
    if (kind & (REF | ARRAY)) {
      const cell = part as Cell;
      if (isKnownCell(cell, check)) return SATISFIED;
      // Only a cell can lead back to itself.
      known.set(cell, POSSIBLE);
      for (const member of cellMembers(cell, check) ?? []) best = Math.max(best, yield this.judgeCell(cell, member));
    } else {
      for (const member of membersFor(part, check)) {
        if (best < SATISFIED) best = Math.max(best, yield this.judgeMember(member));
      }
      if (best === SATISFIED && kind & CONTAINER_KINDS) markPassed(part as Container, check);
    }
    known.set(part, best);
    return best;
  }

  private *judgeMember({ items, checks }: Member): Nested<Verdict> {
    let worst = SATISFIED;
    for (let i = 0; i < checks.length && worst > FAILS; i++) {
      const check = checks[i];
      if (check) worst = Math.min(worst, this.atOnce(items[i], check) ?? (yield this.judge(items[i], check)));
    }
    return worst;
  }

  private *judgeCell(cell: Cell, member: CellCheck): Nested<Verdict> {
    const verdict = cellVerdict(cell.type, member);
    if (verdict !== POSSIBLE) return verdict;
    const items = contentsOf(cell);
    return Math.min(POSSIBLE, yield this.judgeMember({ items, checks: items.map(() => member.content) }));
  }
}

/** Whether the value is known to have the type as it is: by its shape, its own types and the casts that it holds. */
export function satisfies(value: Value, check: Check, site: Site): boolean {
  const kind = kindOfPart(value);
  if (!check.higherOrder || !(kind & HIGHER_KINDS) || kind & check.kinds) return passes(value, check);
  return satisfiesHigherOrder(value, kind, check, site);
}

function satisfiesHigherOrder(value: Value, kind: number, check: Check, site: Site): boolean {
  if (kind !== FUNCTION) return askingTypes(site, () => new Judge().ofPart(value, check) === SATISFIED);
  const fn = value as Fn;
  const held = fn instanceof CastFn ? fn.cast.oldest : [];
  return (
    (fn instanceof CastFn && holdsCheck(fn, check)) || askingTypes(site, () => isSatisfied(fn.signature, held, check))
  );
}
