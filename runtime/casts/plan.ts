// Lays types out as checks: diagrams become lists of members, with their complements worked out.
import { intersectionOf, unionOf } from "../types/algebra.ts";
import { ALWAYS, type Clause, clausesOf, NEVER } from "../types/bdd.ts";
import { inhabitedClauses, isEmpty, isSubtype } from "../types/emptiness.ts";
import { arrowOf } from "../types/kinds/arrows.ts";
import { readType, writeType } from "../types/kinds/cells.ts";
import { entryBox } from "../types/kinds/collections.ts";
import { consBoxes } from "../types/kinds/lists.ts";
import { leastNominals, nominalOf } from "../types/kinds/objects.ts";
import { recordRows } from "../types/kinds/records.ts";
import { sizesIn, tupleBoxes } from "../types/kinds/tuples.ts";
import { listedNames } from "../types/names.ts";
import { ALL_POINTS, NO_POINTS, type Points, rangesOf } from "../types/points.ts";
import { typeOfTerm } from "../types/term.ts";
import { isTestable } from "../types/traits.ts";
import {
  ARRAYS,
  ARROWS,
  CONSES,
  diagramType,
  INTS,
  type Leaf,
  MAPS,
  RECORDS,
  REFS,
  resolve,
  SETS,
  STRINGS,
  TUPLES,
  type Type,
} from "../types/type.ts";
import { asking, TypeTooComplex } from "../types/work.ts";
import { cached } from "./cached.ts";
import { type CellCheck, type Check, type FunctionCheck, type NameSet, newCheck } from "./check.ts";
import { DIAGRAM_KINDS, POINT_KINDS } from "./type-of.ts";

export class Planner {
  private readonly checks = new Map<Leaf, Check>();
  /** The types whose checks the current call has made. */
  private fresh: Leaf[] = [];

  constructor(private readonly describe: (type: Type) => string) {}

  /** The type holds no `?` and no variable. */
  checkOf(type: Type): Check {
    try {
      const check = this.reserve(type);
      for (const leaf of this.fresh) asking(() => this.fill(this.reserve(leaf), leaf));
      markHigherOrder(this.fresh.map((leaf) => this.reserve(leaf)));
      return check;
    } catch (thrown) {
      for (const leaf of this.fresh) this.checks.delete(leaf);
      if (!(thrown instanceof TypeTooComplex)) throw thrown;
      throw new TypeTooComplex(`the type ${this.describe(type)} is too complex to test at run time`);
    } finally {
      this.fresh = [];
    }
  }

  /** The type's check, which may not have its parts yet. */
  private reserve(type: Type): Check {
    const leaf = resolve(type);
    if (leaf.form !== "leaf") throw new Error(`a check was asked for ${this.describe(leaf)}, which is not enforced`);
    return cached(this.checks, leaf, () => {
      this.fresh.push(leaf);
      return newCheck(this.describe(leaf));
    });
  }

  private fill(check: Check, leaf: Leaf): void {
    check.kinds = leaf.flags;
    leaf.points.forEach((points, part) => {
      if (points === NO_POINTS) return;
      if (points === ALL_POINTS) check.kinds |= POINT_KINDS[part];
      else if (part === INTS) check.ints = rangesOf(points);
      else check[part === STRINGS ? "strings" : "atoms"] = nameSetOf(points);
    });
    leaf.diagrams.forEach((diagram, kind) => {
      if (diagram === NEVER) return;
      const part = diagramType(kind, diagram);
      // Even `? -> ?` keeps its arrow, since JavaScript is passed one argument for each.
      const whole = kind === ARROWS ? diagram === ALWAYS : isSubtype(diagramType(kind, ALWAYS), part);
      if (whole) check.kinds |= DIAGRAM_KINDS[kind];
      else if (!isEmpty(part)) this.fillKind(check, leaf, kind);
    });
  }

  private fillKind(check: Check, leaf: Leaf, kind: number): void {
    const diagram = leaf.diagrams[kind];
    switch (kind) {
      case TUPLES: {
        const sizes = sizesIn(diagram);
        const boxes = sizes.flatMap((size) => tupleBoxes(diagram, size));
        if (boxes.length > 0) check.tuples = boxes.map((box) => box.map((item) => this.reserve(item)));
        if (clausesOf(diagram).some(({ positive }) => positive.length === 0)) check.tuplesExcept = sizes;
        break;
      }
      case CONSES:
        check.conses = consBoxes(diagram).map(([head, tail]) => [this.reserve(head), this.reserve(tail)]);
        break;
      case RECORDS:
        check.records = recordRows(diagram).map(({ fields, others }) => ({
          fields: fields.map(({ label, type, optional }) => ({ label, check: this.reserve(type), optional })),
          others,
        }));
        break;
      case ARROWS:
        check.functions = inhabitedClauses(leaf, kind).map((clause) => this.functionCheck(clause));
        break;
      case REFS:
      case ARRAYS:
        check[kind === REFS ? "refs" : "arrays"] = inhabitedClauses(leaf, kind).map((clause) => this.cellCheck(clause));
        break;
      case MAPS:
      case SETS:
        for (const clause of inhabitedClauses(leaf, kind)) this.addCollection(check, kind, clause);
        break;
      default:
        check.objects = inhabitedClauses(leaf, kind).map(({ positive, negative }) => ({
          all: leastNominals(positive),
          none: negative.map(nominalOf),
        }));
    }
  }

  /** Programs cannot complement an arrow or a cell type, so only the positive terms of those count. */
  private functionCheck({ positive }: Clause): FunctionCheck {
    const arrows = positive.map(arrowOf);
    return {
      arrows: arrows.map(({ domain, result, partial }) => ({
        domain: this.reserve(domain),
        result: this.reserve(result),
        partial,
      })),
      domain: this.reserve(unionOf(arrows.map(({ domain }) => domain))),
    };
  }

  private cellCheck({ positive }: Clause): CellCheck {
    const [write, read] = [writeType(positive), readType(positive)];
    const exact = isSubtype(read, write);
    return { content: this.reserve(exact ? write : read), exact };
  }

  private addCollection(check: Check, kind: number, { positive, negative }: Clause): void {
    const within = intersectionOf([diagramType(kind, ALWAYS), ...positive.map(typeOfTerm)]);
    const without = unionOf(negative.map(typeOfTerm));
    if (negative.length > 0 && isTestable(within)) {
      check.differences = [...(check.differences ?? []), [this.reserve(within), this.reserve(without)]];
      return;
    }
    const [key, value] = entryBox(kind, positive).map((side) => this.reserve(side));
    if (kind === MAPS) check.maps = [...(check.maps ?? []), [key, value]];
    else check.sets = [...(check.sets ?? []), key];
  }
}

function nameSetOf(points: Points): NameSet {
  return { names: new Set(listedNames(points)), excluded: points.first };
}

function checksOfData({ tuples = [], conses = [], records = [], maps = [], sets = [] }: Check): Check[] {
  const fields = records.flatMap((record) => record.fields.map((field) => field.check));
  return [...tuples.flat(), ...conses.flat(), ...fields, ...maps.flat(), ...sets];
}

/** Spreads the mark from functions and cells to the data that holds them. */
function markHigherOrder(checks: readonly Check[]): void {
  const holders = new Map<Check, Check[]>();
  const marked = new Set<Check>();
  for (const check of checks) {
    if (check.functions || check.refs || check.arrays) marked.add(check);
    for (const inner of checksOfData(check)) {
      if (inner.higherOrder) marked.add(check);
      else cached(holders, inner, () => []).push(check);
    }
  }
  for (const check of marked) {
    check.higherOrder = true;
    for (const holder of holders.get(check) ?? []) marked.add(holder);
  }
}
