// Boolean combinations of terms, as hash-consed lazy binary decision diagrams (Frisch's thesis; CDuce and Elixir).
//
// A node stands for `(term & yes) | either | (~term & no)`. The third branch keeps a union a chain: in a plain BDD
// each member would also be negated under all those before it. Diagrams are not canonical, and know nothing of what
// terms mean, except what tags.ts can tell at a glance. That alone keeps tagged unions small.
import { mixed, PairMemo } from "./memo.ts";
import { areApart, passesAtGlance } from "./tags.ts";
import type { Term } from "./term.ts";
import type { Traits } from "./traits.ts";
import { spend, spendOperation } from "./work.ts";

export interface Bdd {
  readonly id: number;
  /** Terms are in the order of their ranks, from the root down. */
  readonly term: Term;
  readonly yes: Bdd;
  readonly either: Bdd;
  readonly no: Bdd;
  /** Belongs to traits.ts. */
  traits: Traits | undefined;
}

// The two ends have no term and no branches: test for them first.
export const NEVER = { id: 0 } as Bdd;
export const ALWAYS = { id: 1 } as Bdd;

/** An intersection of terms and of complements of terms. A diagram is a union of these. */
export interface Clause {
  readonly positive: readonly Term[];
  readonly negative: readonly Term[];
}

const bddNodes = new Map<number, Bdd>();

function bddNode(term: Term, yes: Bdd, either: Bdd, no: Bdd): Bdd {
  if (either === ALWAYS) return ALWAYS;
  if (yes === no) return bddUnion(yes, either);
  if (either !== NEVER && yes === either) return bddNode(term, NEVER, either, no);
  if (either !== NEVER && no === either) return bddNode(term, yes, either, NEVER);
  let hash = mixed(mixed(mixed(mixed(1, term.id), yes.id), either.id), no.id);
  for (let known = bddNodes.get(hash); known; known = bddNodes.get(++hash)) {
    if (known.term === term && known.yes === yes && known.either === either && known.no === no) return known;
  }
  const node = { id: bddNodes.size + 2, term, yes, either, no, traits: undefined };
  bddNodes.set(hash, node);
  return node;
}

/** One member of a union: a node, whose `either` does not count. */
type Link = Bdd | (Pick<Bdd, "term" | "yes" | "no"> & { readonly either?: undefined });

/** The union of `links` and `rest`. Their terms are in order. */
export function chained(links: readonly Link[], rest: Bdd): Bdd {
  let chain = rest;
  for (let i = links.length - 1; i >= 0; i--) {
    const link = links[i];
    chain = link.either === chain ? (link as Bdd) : bddNode(link.term, link.yes, chain, link.no);
  }
  return chain;
}

export function bddOfTerm(term: Term): Bdd {
  return bddNode(term, ALWAYS, NEVER, NEVER);
}

function isTerm({ yes, either, no }: Bdd): boolean {
  return yes === ALWAYS && either === NEVER && no === NEVER;
}

/** Goes past the first terms, if they are apart from `term`: a tagged union, or its complement, mostly falls away. */
function skipApart(term: Term, bdd: Bdd): Bdd {
  let node = bdd;
  let steps = 0;
  for (; node.id > ALWAYS.id && (node.no === NEVER || node.either === NEVER) && areApart(term, node.term); steps++) {
    node = node.no === NEVER ? node.either : node.no;
  }
  spend(steps);
  return node;
}

/** What of `bdd` matters to the values of `other`, as far as that is quick to tell. */
function near(other: Bdd, bdd: Bdd): Bdd {
  return other.either === NEVER && other.no === NEVER ? skipApart(other.term, bdd) : bdd;
}

/** A diagram that agrees with `bdd` on the values of `term`, without the terms that are apart from it. */
function assuming(term: Term, bdd: Bdd, before?: Map<Bdd, Bdd>): Bdd {
  if (term.tags.length === 0) return bdd;
  const node = skipApart(term, bdd);
  if (node.id <= ALWAYS.id || isTerm(node)) return node;
  const done = before ?? new Map<Bdd, Bdd>();
  let result = done.get(node);
  if (!result) {
    spendOperation();
    const either = assuming(term, node.either, done);
    const no = assuming(term, node.no, done);
    result = areApart(term, node.term)
      ? bddUnion(either, no)
      : bddNode(node.term, assuming(term, node.yes, done), either, no);
    done.set(node, result);
  }
  return result;
}

const bddUnions = new PairMemo<Bdd>();

export function bddUnion(a: Bdd, b: Bdd): Bdd {
  if (a === b || a === ALWAYS || b === NEVER) return a;
  if (b === ALWAYS || a === NEVER) return b;
  if (a.term.rank > b.term.rank) return bddUnion(b, a);
  const known = bddUnions.get(a, b);
  if (known) return known;
  const links: Link[] = [];
  let [x, y] = [a, b];
  while (x !== y && x.id > ALWAYS.id && y.id > ALWAYS.id) {
    if (x.term.rank > y.term.rank) [x, y] = [y, x];
    if (x.term === y.term) {
      links.push({ term: x.term, yes: bddUnion(x.yes, y.yes), no: bddUnion(x.no, y.no) });
      y = y.either;
    } else links.push(x);
    x = x.either;
  }
  spendOperation();
  spend(links.length);
  return bddUnions.set(a, b, chained(links, bddUnion(x, y)));
}

/** By halves, so that no operand is rebuilt more than a logarithm of times. */
export function byHalves<T>(items: readonly T[], combine: (a: T, b: T) => T, from = 0, to = items.length): T {
  if (to - from === 1) return items[from];
  const middle = (from + to) >> 1;
  return combine(byHalves(items, combine, from, middle), byHalves(items, combine, middle, to));
}

export function bddUnionOf(diagrams: readonly Bdd[]): Bdd {
  const terms = [...new Set(diagrams.filter(isTerm))].sort((a, b) => a.term.rank - b.term.rank);
  return byHalves(
    [chained(terms, NEVER), ...diagrams.filter((diagram) => diagram !== NEVER && !isTerm(diagram))],
    bddUnion,
  );
}

/**
 * Intersects a union with one term, or takes one from it, member by member. This is a step of a `match`, so it keeps
 * the members as they are wherever it can. Nothing if it can tell nothing of any member.
 */
function sifted(members: Bdd, test: Bdd, keepsInside: boolean): Bdd | undefined {
  const { term } = test;
  if (!isTerm(test) || term.tags.length + (term.wildcards?.length ?? 0) === 0) return undefined;
  const kept: Bdd[] = [];
  const open: Bdd[] = [];
  let count = 0;
  for (let node = members; node !== NEVER; node = node.either, count++) {
    const passes = node.no === NEVER ? passesAtGlance(node.term, term) : undefined;
    if (passes === undefined) open.push(node);
    else if (passes === keepsInside) kept.push(node);
  }
  spend(count);
  if (open.length === count) return undefined;
  return bddUnion(chained(kept, NEVER), (keepsInside ? bddIntersection : bddDifference)(chained(open, NEVER), test));
}

const bddIntersections = new PairMemo<Bdd>();

export function bddIntersection(a: Bdd, b: Bdd): Bdd {
  if (a === b || a === NEVER || b === ALWAYS) return a;
  if (b === NEVER || a === ALWAYS) return b;
  const known = bddIntersections.get(a, b);
  if (known) return known;
  spendOperation();
  const quick = sifted(a, b, true) ?? sifted(b, a, true);
  return bddIntersections.set(a, b, quick ?? (a.term.rank > b.term.rank ? meetDiagrams(b, a) : meetDiagrams(a, b)));
}

/** The term of `a` is the first. */
function meetDiagrams(a: Bdd, b: Bdd): Bdd {
  const relevant = near(b, a);
  if (relevant !== a) return bddIntersection(relevant, b);
  const { term } = a;
  if (term !== b.term) {
    const yes = a.yes === NEVER ? NEVER : bddIntersection(a.yes, assuming(term, b));
    return bddNode(term, yes, bddIntersection(a.either, b), bddIntersection(a.no, b));
  }
  // What both have in `either` stays there, so the intersection of two unions is still lazy.
  const side = (ofA: Bdd, ofB: Bdd): Bdd =>
    ofA === ALWAYS && ofB === ALWAYS
      ? ALWAYS
      : bddUnion(bddIntersection(ofA, bddUnion(ofB, b.either)), bddIntersection(a.either, ofB));
  const yes = assuming(term, side(a.yes, b.yes));
  return bddNode(term, yes, bddIntersection(a.either, b.either), side(a.no, b.no));
}

const bddDifferences = new PairMemo<Bdd>();

export function bddDifference(a: Bdd, b: Bdd): Bdd {
  if (a === b || a === NEVER || b === ALWAYS) return NEVER;
  if (b === NEVER) return a;
  const known = bddDifferences.get(a, b);
  if (known) return known;
  spendOperation();
  return bddDifferences.set(a, b, (a === ALWAYS ? undefined : sifted(a, b, false)) ?? subtractDiagrams(a, b));
}

function subtractDiagrams(a: Bdd, b: Bdd): Bdd {
  const relevant = near(a, b);
  if (relevant !== b) return bddDifference(a, relevant);
  if (a !== ALWAYS && a.term.rank < b.term.rank) {
    const yes = a.yes === NEVER ? NEVER : bddDifference(a.yes, assuming(a.term, b));
    return bddNode(a.term, yes, bddDifference(a.either, b), bddDifference(a.no, b));
  }
  const { term } = b;
  const shared = a.term === term;
  const yes =
    b.yes === ALWAYS
      ? NEVER
      : bddDifference(
          assuming(term, shared ? bddUnion(a.yes, a.either) : a),
          assuming(term, bddUnion(b.yes, b.either)),
        );
  const no = bddDifference(shared ? bddUnion(a.no, a.either) : a, bddUnion(b.no, b.either));
  return bddNode(term, yes, NEVER, no);
}

function byAge(a: Term, b: Term): number {
  return a.id - b.id;
}

/** Tries the clauses in turn. Complements that a clause's tags already imply are left out of it. */
export function someClause(bdd: Bdd, test: (clause: Clause) => boolean): boolean {
  const positive: Term[] = [];
  const negative: Term[] = [];
  const under = (terms: Term[], term: Term, branch: Bdd): boolean => {
    if (branch === NEVER) return false;
    terms.push(term);
    const found = visit(branch);
    terms.pop();
    return found;
  };
  const visit = (root: Bdd): boolean => {
    for (let node = root; node !== NEVER; node = node.either) {
      if (node === ALWAYS) {
        spend(positive.length + negative.length);
        const relevant = negative.filter((term) => !positive.some((other) => areApart(term, other)));
        return test({ positive: positive.toSorted(byAge), negative: relevant.sort(byAge) });
      }
      spend(1);
      if (under(positive, node.term, node.yes) || under(negative, node.term, node.no)) return true;
    }
    return false;
  };
  return visit(bdd);
}

/** In the order in which their terms were made, which is mostly that in which they were written. */
export function clausesOf(bdd: Bdd): Clause[] {
  const clauses: Clause[] = [];
  if (bdd === NEVER) return clauses;
  someClause(bdd, (clause) => {
    spendOperation();
    clauses.push(clause);
    return false;
  });
  return clauses.sort((a, b) => (a.positive[0]?.id ?? -1) - (b.positive[0]?.id ?? -1));
}

/** Each node once, the ends left out. */
export function nodesOf(bdd: Bdd): Bdd[] {
  if (bdd.id <= ALWAYS.id) return [];
  const nodes = new Set([bdd]);
  for (const { yes, either, no } of nodes) {
    for (const branch of [yes, either, no]) if (branch.id > ALWAYS.id) nodes.add(branch);
  }
  return [...nodes];
}
