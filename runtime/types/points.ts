// Sets of integers, which also serve for strings and atoms once those are numbered.
//
// A set is the points at which membership flips, kept in a treap (Seidel and Aragon) whose priorities are hashes of
// the points. So a set has just one shape, and adding or removing a literal shares all but a logarithm of the nodes:
// a match with n arms takes n log n in all, where sorted arrays would take n².

export type Range = readonly [low: number, high: number];

export class Points {
  /** Given when the set becomes part of a type. Equal sets that have one are identical. */
  id = 0;
  /** How many flips there are. With none, the set is everything or nothing. */
  readonly size: number;
  readonly hash: number;
  readonly below: Points;
  readonly above: Points;

  /** `first` and `last` say whether the least and the greatest integers are in. `at` is the first point of `above`. */
  constructor(
    readonly first: boolean,
    readonly last: boolean,
    readonly at = 0,
    below?: Points,
    above?: Points,
  ) {
    this.below = below ?? this;
    this.above = above ?? this;
    this.size = below && above ? below.size + 1 + above.size : 0;
    this.hash = below && above ? (below.hash + priority(at) + above.hash) | 0 : 0;
  }
}

export const NO_POINTS = new Points(false, false);
export const ALL_POINTS = new Points(true, true);

function priority(at: number): number {
  let bits = Math.imul(at | 0, 0x9e3779b1) ^ Math.floor(at / 2 ** 32);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 2;
}

function outranks(a: Points, b: Points): boolean {
  return (priority(a.at) - priority(b.at) || a.at - b.at) > 0;
}

/** The root of `like` over these two sides. */
function rooted(like: Points, below: Points, above: Points): Points {
  return below === like.below && above === like.above ? like : flip(like.at, below, above);
}

function flip(at: number, below: Points, above: Points): Points {
  return new Points(below.first, above.last, at, below, above);
}

function flipsBelow(set: Points, at: number): Points {
  if (set.size === 0) return set;
  if (set.at === at) return set.below;
  return set.at > at ? flipsBelow(set.below, at) : rooted(set, set.below, flipsBelow(set.above, at));
}

function flipsAbove(set: Points, at: number): Points {
  if (set.size === 0) return set;
  if (set.at === at) return set.above;
  return set.at < at ? flipsAbove(set.above, at) : rooted(set, flipsAbove(set.below, at), set.above);
}

/** `below` ends as `above` begins. */
function joined(below: Points, above: Points): Points {
  if (below.size === 0) return above;
  if (above.size === 0) return below;
  return outranks(below, above)
    ? rooted(below, below.below, joined(below.above, above))
    : rooted(above, joined(below, above.below), above.above);
}

/** The set with its members turned into `inside` and all the rest into `outside`. */
function relabelled(set: Points, inside: boolean, outside: boolean): Points {
  if (inside === outside) return inside ? ALL_POINTS : NO_POINTS;
  if (inside) return set;
  if (set.size === 0) return set.first ? NO_POINTS : ALL_POINTS;
  return flip(set.at, relabelled(set.below, false, true), relabelled(set.above, false, true));
}

export type Connective = (inFirst: boolean, inSecond: boolean) => boolean;

function merged(a: Points, b: Points, holds: Connective): Points {
  if (a === b) return relabelled(a, holds(true, true), holds(false, false));
  if (b.size === 0) return relabelled(a, holds(true, b.first), holds(false, b.first));
  if (a.size === 0) return relabelled(b, holds(a.first, true), holds(a.first, false));
  const top = outranks(a, b) ? a : b;
  const below = merged(flipsBelow(a, top.at), flipsBelow(b, top.at), holds);
  const above = merged(flipsAbove(a, top.at), flipsAbove(b, top.at), holds);
  return below.last === above.first ? joined(below, above) : rooted(top, below, above);
}

export function combinePoints(a: Points, b: Points, holds: Connective): Points {
  return internPoints(merged(a, b, holds));
}

/** The set that flips at these points, which are in order, and that holds the least integers if `first`. */
function pointsFlippingAt(flips: readonly number[], first: boolean): Points {
  let next = 0;
  const gap = (): Points => (first === (next % 2 === 0) ? ALL_POINTS : NO_POINTS);
  /** Takes points for as long as they rank below `limit`. */
  const under = (limit: number): Points => {
    let set = gap();
    while (next < flips.length && priority(flips[next]) < limit) {
      const at = flips[next++];
      set = flip(at, set, under(priority(at)));
    }
    return set;
  };
  return internPoints(under(Infinity));
}

/** The union of inclusive ranges, in any order. An end that reaches the limit of the safe integers is open. */
function pointsIn(ranges: readonly Range[]): Points {
  const limit = Number.MAX_SAFE_INTEGER;
  const flips: number[] = [];
  for (const [low, high] of ranges.length > 1 ? ranges.toSorted((a, b) => a[0] - b[0]) : ranges) {
    if (low > high || low > limit || high < -limit) continue;
    const last = flips.length - 1;
    if (last >= 0 && low <= flips[last]) flips[last] = Math.max(flips[last], high + 1);
    else flips.push(low + 0, high + 1);
  }
  const first = flips[0] <= -limit;
  if (flips[flips.length - 1] > limit) flips.pop();
  if (first) flips.shift();
  return pointsFlippingAt(flips, first);
}

/** Sets with few ranges, such as literals, are gathered all at once; a large one is shared rather than copied. */
export function unionOfPoints(sets: readonly Points[]): Points {
  const ranges: Range[] = [];
  let large = NO_POINTS;
  for (const set of sets) {
    if (set.size > 2) large = merged(large, set, (a, b) => a || b);
    else if (set !== NO_POINTS) rangesOf(set, ranges);
  }
  return combinePoints(large, pointsIn(ranges), (a, b) => a || b);
}

function samePoints(a: Points, b: Points): boolean {
  return (
    a === b ||
    (a.size > 0 && b.size > 0 && a.at === b.at && samePoints(a.below, b.below) && samePoints(a.above, b.above))
  );
}

const pointsByHash = new Map<number, Points>();

function internPoints(set: Points): Points {
  if (set.id !== 0 || set.size === 0) return set;
  let hash = set.hash & 0x3fffffff;
  for (let known = pointsByHash.get(hash); known; known = pointsByHash.get(++hash)) {
    if (samePoints(known, set)) return known;
  }
  set.id = pointsByHash.set(hash, set).size;
  return set;
}

/** Tells apart the sets that this module returns. */
export function pointsKey(set: Points): number {
  return set === ALL_POINTS ? -1 : set.id;
}

export function pointsBetween(low: number, high: number): Points {
  return pointsIn([[low, high]]);
}

export function complementPoints(set: Points): Points {
  return internPoints(relabelled(set, false, true));
}

export function hasPoint(set: Points, point: number): boolean {
  let node = set;
  while (node.size > 0) node = point < node.at ? node.below : node.above;
  return node.first;
}

/** In order, inclusive, and within the safe integers. They are added to `ranges`. */
export function rangesOf(set: Points, ranges: Range[] = []): Range[] {
  let low = Number.MIN_SAFE_INTEGER;
  const visit = (node: Points): void => {
    if (node.size === 0) return;
    visit(node.below);
    if (node.above.first) low = node.at;
    else ranges.push([low, node.at - 1]);
    visit(node.above);
  };
  visit(set);
  if (set.last) ranges.push([low, Number.MAX_SAFE_INTEGER]);
  return ranges;
}
