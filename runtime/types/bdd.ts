// Boolean combinations of terms, as hash-consed lazy binary decision diagrams (Frisch's thesis; CDuce and Elixir).
//
// A node stands for `(term & yes) | either | (~term & no)`. The third branch keeps a union a chain: in a plain BDD
// each member would also be negated under all those before it. Diagrams are not canonical, and know nothing of what
// terms mean, except that two terms with different tags are disjoint. That alone keeps tagged unions small.
import { PairMemo } from "./memo.ts";
import type { Term } from "./term.ts";
import { spend, spendOperation } from "./work.ts";

export interface Bdd {
  readonly id: number;
  /** Terms are in the order of their ids, from the root down. */
  readonly term: Term;
  readonly yes: Bdd;
  readonly either: Bdd;
  readonly no: Bdd;
}

// The two ends have no term and no branches: test for them first.
export const NEVER = { id: 0 } as Bdd;
export const ALWAYS = { id: 1 } as Bdd;

/** An intersection of terms and of complements of terms. A diagram is a union of these. */
export interface Clause {
  readonly positive: readonly Term[];
  readonly negative: readonly Term[];
}

const bddNodes = new Map<string, Bdd>();

function bddNode(term: Term, yes: Bdd, either: Bdd, no: Bdd): Bdd {
  if (either === ALWAYS) return ALWAYS;
  if (yes === no) return bddUnion(yes, either);
  if (either !== NEVER && yes === either) return bddNode(term, NEVER, either, no);
  if (either !== NEVER && no === either) return bddNode(term, yes, either, NEVER);
  const key = `${term.id},${yes.id},${either.id},${no.id}`;
  let node = bddNodes.get(key);
  if (!node) {
    node = { id: bddNodes.size + 2, term, yes, either, no };
    bddNodes.set(key, node);
  }
  return node;
}

export function bddOfTerm(term: Term): Bdd {
  return bddNode(term, ALWAYS, NEVER, NEVER);
}

/** Whether the two have different tags in the same place. */
export function areApart(a: Term, b: Term): boolean {
  for (let i = 0; i < a.tags.length; i++) {
    const { place, value } = a.tags[i];
    for (let j = 0; j < b.tags.length; j++) if (b.tags[j].place === place && b.tags[j].value !== value) return true;
  }
  return false;
}

/** A diagram that agrees with `bdd` on the values of `term`, without the terms that are apart from it. */
function assuming(term: Term, bdd: Bdd, done = new Map<Bdd, Bdd>()): Bdd {
  if (term.tags.length === 0) return bdd;
  let node = bdd;
  // A tagged union, or its complement, is a chain that mostly falls away.
  while (node.id > ALWAYS.id && (node.no === NEVER || node.either === NEVER) && areApart(term, node.term)) {
    spend(1);
    node = node.no === NEVER ? node.either : node.no;
  }
  if (node.id <= ALWAYS.id) return node;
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
  if (a.term.id > b.term.id) return bddUnion(b, a);
  const known = bddUnions.get(a, b);
  if (known) return known;
  spendOperation();
  const result =
    a.term === b.term
      ? bddNode(a.term, bddUnion(a.yes, b.yes), bddUnion(a.either, b.either), bddUnion(a.no, b.no))
      : bddNode(a.term, a.yes, bddUnion(a.either, b), a.no);
  return bddUnions.set(a, b, result);
}

const bddIntersections = new PairMemo<Bdd>();

export function bddIntersection(a: Bdd, b: Bdd): Bdd {
  if (a === b || a === NEVER || b === ALWAYS) return a;
  if (b === NEVER || a === ALWAYS) return b;
  if (a.term.id > b.term.id) return bddIntersection(b, a);
  const known = bddIntersections.get(a, b);
  if (known) return known;
  spendOperation();
  const { term } = a;
  if (term !== b.term) {
    const yes = a.yes === NEVER ? NEVER : bddIntersection(a.yes, assuming(term, b));
    return bddIntersections.set(a, b, bddNode(term, yes, bddIntersection(a.either, b), bddIntersection(a.no, b)));
  }
  // What both have in `either` stays there, so the intersection of two unions is still lazy.
  const side = (ofA: Bdd, ofB: Bdd): Bdd =>
    ofA === ALWAYS && ofB === ALWAYS
      ? ALWAYS
      : bddUnion(bddIntersection(ofA, bddUnion(ofB, b.either)), bddIntersection(a.either, ofB));
  const yes = assuming(term, side(a.yes, b.yes));
  return bddIntersections.set(a, b, bddNode(term, yes, bddIntersection(a.either, b.either), side(a.no, b.no)));
}

const bddDifferences = new PairMemo<Bdd>();

export function bddDifference(a: Bdd, b: Bdd): Bdd {
  if (a === b || a === NEVER || b === ALWAYS) return NEVER;
  if (b === NEVER) return a;
  const known = bddDifferences.get(a, b);
  if (known) return known;
  spendOperation();
  if (a !== ALWAYS && a.term.id < b.term.id) {
    const yes = a.yes === NEVER ? NEVER : bddDifference(a.yes, assuming(a.term, b));
    return bddDifferences.set(a, b, bddNode(a.term, yes, bddDifference(a.either, b), bddDifference(a.no, b)));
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
  return bddDifferences.set(a, b, bddNode(term, yes, NEVER, no));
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
        return test({ positive: [...positive], negative: relevant });
      }
      spend(1);
      if (under(positive, node.term, node.yes) || under(negative, node.term, node.no)) return true;
    }
    return false;
  };
  return visit(bdd);
}

export function clausesOf(bdd: Bdd): Clause[] {
  const clauses: Clause[] = [];
  someClause(bdd, (clause) => {
    spendOperation();
    clauses.push(clause);
    return false;
  });
  return clauses;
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
