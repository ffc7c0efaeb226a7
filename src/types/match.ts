// Lays a type over a pattern, a type with variables, and reports what each variable meets.
import { nodesOf } from "../../runtime/types/bdd.ts";
import {
  anyType,
  complement,
  emptyType,
  hasVariables,
  isDisjoint,
  isTestable,
  resolve,
  type Type,
  type TypeVariable,
  union,
} from "../../runtime/types/index.ts";
import { listElement } from "../../runtime/types/kinds/lists.ts";
import { type Term, termType } from "../../runtime/types/term.ts";
import { ARRAYS, ARROWS, CONSES, RECORDS, REFS, type Split, TUPLES, UNKNOWN } from "../../runtime/types/type.ts";
import { spendOperation } from "../../runtime/types/work.ts";
import { arrowsOf, domainOf, resultOf } from "./apply.ts";
import { testableCover } from "./enforced.ts";
import { narrowAway, narrowTo } from "./narrow.ts";
import { cellContents, elementOf, entrySideOf, fieldOf, headOf, itemOf, tailOf } from "./project.ts";
import { isUnknownAtTop, unknownType, widestLeaf } from "./variables.ts";
import { CONTRAVARIANT, flipped, IN_CELL } from "./variance.ts";

/** The variable is above `type` if the position is `COVARIANT`, below it if `CONTRAVARIANT`, and else is it. */
export type Report = (variable: TypeVariable, type: Type, position: number) => void;

export class Matcher {
  private readonly seen = new Set<string>();
  /** What an overloaded function returns depends on its argument, so that waits until more is known. */
  private readonly waiting: ((instance: (pattern: Type) => Type) => void)[] = [];

  constructor(private readonly report: Report) {}

  /** `COVARIANT` when `actual` has to be below the pattern, `CONTRAVARIANT` when above it. */
  match(actual: Type, given: Type, position: number): void {
    const pattern = resolve(given);
    const key = `${resolve(actual).id},${pattern.id},${position}`;
    if (!hasVariables(pattern) || this.seen.has(key)) return;
    this.seen.add(key);
    spendOperation();
    const element = listElement(pattern);
    if (pattern.form === "split") this.matchSplit(actual, pattern, position);
    else if (element) this.matchPart(elementOf(actual), element, position);
    else {
      for (const { term } of pattern.diagrams.flatMap(nodesOf)) {
        if (term.parts.some(hasVariables)) this.matchTerm(actual, term, position);
      }
    }
  }

  /** `instance` gives a pattern with what is known by now in place of its variables. */
  finish(instance: (pattern: Type) => Type): void {
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) next(instance);
  }

  private matchSplit(actual: Type, { variable, inside, outside }: Split, position: number): void {
    if (variable !== UNKNOWN) {
      // In `'a | Int`, the variable need not hold the `Int`s; in `'a & Int`, only its `Int`s matter.
      const rest = outside === emptyType ? actual : narrowAway(actual, testableCover(outside));
      const allowed = isTestable(inside) ? union(actual, complement(inside)) : actual;
      this.report(variable, position === CONTRAVARIANT ? allowed : rest, position);
    }
    this.match(actual, outside, position);
    // Under a variable, `inside` repeats `outside` or holds the next variable of an intersection.
    this.match(actual, inside, position);
  }

  /** A part that the actual type lacks says nothing, except of a cell's content. */
  private matchPart(actual: Type, pattern: Type, position: number): void {
    if (actual !== emptyType || position === IN_CELL) this.match(actual, pattern, position);
  }

  private matchTerm(whole: Type, term: Term, position: number): void {
    const { kind, parts, detail } = term;
    if (kind === ARROWS) this.matchArrow(whole, parts[0], parts[1], position);
    else if (kind === REFS || kind === ARRAYS) {
      const contents = cellContents(whole, kind === REFS ? "ref" : "array");
      const unknown = contents.length === 0 && isUnknownAtTop(whole);
      for (const content of unknown ? [unknownType] : contents) this.match(content, parts[1], IN_CELL);
    } else if (kind === CONSES) {
      this.matchPart(headOf(whole), parts[0], position);
      this.matchPart(tailOf(whole), parts[1], position);
    } else if (kind === TUPLES || kind === RECORDS) {
      // Only the members with this term's tags.
      const tags = parts.map((part) => (isTestable(part) ? part : anyType));
      const actual = narrowTo(whole, termType(kind, tags, { ...detail, ...(kind === RECORDS && { open: true }) }));
      parts.forEach((part, i) => {
        if (!hasVariables(part)) return;
        const side = detail.labels ? fieldOf(actual, detail.labels[i]) : itemOf(actual, i, parts.length);
        this.matchPart(side, part, position);
      });
    } else {
      for (const [i, part] of parts.entries()) this.matchPart(entrySideOf(whole, kind, i), part, position);
    }
  }

  private matchArrow(actual: Type, domain: Type, result: Type, position: number): void {
    const members = arrowsOf(actual);
    if (members.length === 0 || members.some((arrows) => arrows.length === 0)) {
      if (!isUnknownAtTop(actual)) return;
      this.match(unknownType, domain, flipped(position));
      this.match(unknownType, result, position);
      return;
    }
    // Under a `?`, the arrows are still the best guide.
    const functions = widestLeaf(actual);
    const accepted = domainOf(functions);
    this.match(accepted, domain, flipped(position));
    if (members.every((arrows) => arrows.length === 1)) {
      this.match(resultOf(functions, accepted), result, position);
      return;
    }
    this.waiting.push((instance) => {
      const argument = instance(domain);
      this.match(resultOf(functions, isDisjoint(argument, accepted) ? accepted : argument), result, position);
    });
  }
}
