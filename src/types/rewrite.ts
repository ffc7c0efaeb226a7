// The one traversal behind substitution and all the gradual operations: it rebuilds a type, cycles included.
import { cached } from "../../runtime/casts/cached.ts";
import { ALWAYS, type Bdd, bddDifference, bddIntersection, bddUnion, NEVER } from "../../runtime/types/bdd.ts";
import {
  consType,
  intersect,
  listType,
  mapType,
  resolve,
  setType,
  type Type,
  type TypeVariable,
  union,
} from "../../runtime/types/index.ts";
import { cellType } from "../../runtime/types/kinds/cells.ts";
import { listElement } from "../../runtime/types/kinds/lists.ts";
import { type Term, termType } from "../../runtime/types/term.ts";
import { ARRAYS, CONSES, Knots, type Leaf, leafOf, MAPS, REFS, type Resolved, SETS } from "../../runtime/types/type.ts";
import { asking, spendOperation } from "../../runtime/types/work.ts";

interface Rules {
  /** Whether the type comes out as it is. This must hold for testable types if any may be complemented. */
  keeps(type: Type): boolean;
  variable(variable: TypeVariable): Type;
  /**
   * A type of the term's kind, or nothing to have each part rewritten. What `apply` returns meanwhile may be a
   * forward, so it can only go into a constructor.
   */
  term?(term: Term): Type | undefined;
}

/** One way in which a type came about. The printer follows these back to a type that has a name. */
interface Derivation {
  readonly source: Type;
  readonly rewrite: Rewrite;
}

const derivations = new Map<Type, Derivation[]>();
/** A common type is derived again and again, and the latest derivations are those of the program at hand. */
const MAX_DERIVATIONS = 4;

export function derivationsOf(type: Type): readonly Derivation[] {
  return derivations.get(type) ?? [];
}

/** Goes through the constructors, which know when a term is its whole kind. */
function termWith({ kind, detail }: Term, parts: readonly Type[]): Type {
  if (kind === CONSES) return consType(parts[0], parts[1]);
  if (kind === MAPS) return mapType(parts[0], parts[1]);
  if (kind === SETS) return setType(parts[0]);
  if (kind === REFS || kind === ARRAYS) return cellType(kind, parts[0], parts[1], detail.phantom);
  return termType(kind, parts, detail);
}

export class Rewrite {
  private readonly results = new Knots<Resolved>();

  /** With `keepsNames`, what comes of `Name(A)` is printed as `Name` of what comes of `A`. */
  constructor(
    private readonly rules: Rules,
    private readonly keepsNames = false,
  ) {}

  apply(type: Type): Type {
    const source = resolve(type);
    if (this.rules.keeps(source)) return source;
    return this.results.typeFor(source, () => {
      const result = asking(() => this.rebuild(source));
      if (this.keepsNames && result !== source) {
        derivations.set(result, [{ source, rewrite: this }, ...derivationsOf(result).slice(0, MAX_DERIVATIONS - 1)]);
      }
      return result;
    });
  }

  /** Never a forward: cycles are tied only inside terms. */
  private rebuild(type: Resolved): Type {
    if (this.rules.keeps(type)) return type;
    if (type.form === "split") {
      const inside = intersect(this.rules.variable(type.variable), this.rebuild(type.inside));
      return union(inside, this.rebuild(type.outside));
    }
    const element = listElement(type);
    if (element) return listType(this.apply(element));
    const done = new Map<Bdd, Bdd>();
    return leafOf(
      type.flags,
      type.points,
      type.diagrams.map((diagram) => this.rebuildDiagram(diagram, done)),
    );
  }

  private rebuildDiagram(node: Bdd, done: Map<Bdd, Bdd>): Bdd {
    if (node === NEVER || node === ALWAYS) return node;
    return cached(done, node, () => {
      spendOperation();
      const { term } = node;
      const type =
        this.rules.term?.(term) ??
        termWith(
          term,
          term.parts.map((part) => this.apply(part)),
        );
      const diagram = (type as Leaf).diagrams[term.kind];
      const yes = bddIntersection(diagram, this.rebuildDiagram(node.yes, done));
      const no = bddDifference(this.rebuildDiagram(node.no, done), diagram);
      return bddUnion(bddUnion(yes, no), this.rebuildDiagram(node.either, done));
    });
  }
}
