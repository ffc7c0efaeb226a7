// Narrowing. The set operations only pile terms up, so a type narrowed arm after arm would grow with each. Tidying
// drops the members that are ruled out, and folds what it can of each other into one term.
import {
  ALWAYS,
  type Bdd,
  bddUnion,
  bddUnionOf,
  type Clause,
  chained,
  clausesOf,
  NEVER,
} from "../../runtime/types/bdd.ts";
import { isEmptyClause } from "../../runtime/types/emptiness.ts";
import {
  anyType,
  consType,
  difference,
  emptyType,
  intersect,
  intersectionOf,
  isDisjoint,
  isEmpty,
  isSubtype,
  resolve,
  type Type,
  tupleType,
  unionOf,
} from "../../runtime/types/index.ts";
import { consProduct } from "../../runtime/types/kinds/lists.ts";
import { leastNominals, nominalType } from "../../runtime/types/kinds/objects.ts";
import { areDisjointBoxes, type Box, type Product } from "../../runtime/types/kinds/products.ts";
import { recordProduct, rowOf, rowType } from "../../runtime/types/kinds/records.ts";
import { tupleProduct } from "../../runtime/types/kinds/tuples.ts";
import { type Term, typeOfTerm } from "../../runtime/types/term.ts";
import {
  CONSES,
  diagramType,
  type Leaf,
  leafOf,
  NO_DIAGRAMS,
  OBJECTS,
  RECORDS,
  type Resolved,
  splitOf,
  TUPLES,
} from "../../runtime/types/type.ts";
import { asking } from "../../runtime/types/work.ts";

export function narrowTo(type: Type, test: Type): Type {
  return test === anyType ? type : tidy(intersect(type, test));
}

export function narrowAway(type: Type, test: Type): Type {
  return tidy(difference(type, test));
}

/** A type with more than this taken from it is what a long match has left, and was tidied at the earlier arms. */
const MAX_FOLDED = 16;

const tidied = new Map<Leaf, Leaf>();

/** An equivalent type, smaller if that is cheap to find. */
export function tidy(type: Type): Resolved {
  const leaf = resolve(type);
  if (leaf.form === "split") return splitOf(leaf.variable, tidy(leaf.inside), tidy(leaf.outside));
  if (leaf.diagrams === NO_DIAGRAMS) return leaf;
  let result = tidied.get(leaf);
  if (result) return result;
  // A recursive type that is met again inside itself stays as it is.
  tidied.set(leaf, leaf);
  try {
    result = leafOf(
      leaf.flags,
      leaf.points,
      asking(() => leaf.diagrams.map(tidyDiagram)),
    );
  } finally {
    tidied.delete(leaf);
  }
  tidied.set(leaf, result).set(result, result);
  return result;
}

/** The members of a union that are single terms with values, and all the members that are not single terms. */
export function inhabitedMembers(diagram: Bdd): { terms: Bdd[]; rest: Bdd } {
  if (diagram === ALWAYS) return { terms: [], rest: ALWAYS };
  const terms: Bdd[] = [];
  const others: Bdd[] = [];
  for (let node = diagram; node !== NEVER; node = node.either) {
    if (node.yes !== ALWAYS || node.no !== NEVER) others.push(node);
    else if (!isEmpty(typeOfTerm(node.term))) terms.push(node);
  }
  return { terms, rest: chained(others, NEVER) };
}

function tidyDiagram(diagram: Bdd, kind: number): Bdd {
  if (diagram === NEVER || diagram === ALWAYS) return diagram;
  const { terms, rest } = inhabitedMembers(diagram);
  const clauses = clausesOf(rest);
  const isTidy = clauses.length === 1 && clauses[0].negative.length > MAX_FOLDED;
  const others = isTidy ? rest : bddUnionOf(clauses.map((clause) => (tidyClause(kind, clause) as Leaf).diagrams[kind]));
  return bddUnion(chained(terms, NEVER), others);
}

function tidyClause(kind: number, clause: Clause): Type {
  const { positive, negative } = clause;
  if (positive.length === 1 && negative.length === 0) {
    const type = typeOfTerm(positive[0]);
    return isEmpty(type) ? emptyType : type;
  }
  if (isEmptyClause(kind, clause)) return emptyType;
  if (kind === CONSES) return tidyProduct(consProduct(clause), negative, ([head, tail]) => consType(head, tail));
  if (kind === RECORDS) {
    const product = recordProduct(clause);
    return tidyProduct(product, negative, (box) => rowType(rowOf(product.labels, box)));
  }
  if (kind === TUPLES && positive.length > 0) {
    // Those of other lengths are not in the clause, since a length is a tag.
    return tidyProduct(tupleProduct(clause, positive[0].parts.length) as Product, negative, tupleType);
  }
  const terms = kind === OBJECTS ? leastNominals(positive).map(nominalType) : positive.map(typeOfTerm);
  const within = intersectionOf([diagramType(kind, ALWAYS), ...terms]);
  return difference(within, unionOf(negative.map(typeOfTerm).filter((type) => !isDisjoint(within, type))));
}

/** A product that is taken away, and that leaves only one side of the box uncovered, is taken from that side. */
function tidyProduct(product: Product, negative: readonly Term[], typeOfBox: (box: Box) => Type): Type {
  let { box } = product;
  const kept: Type[] = [];
  product.without.forEach((other, index) => {
    if (areDisjointBoxes(box, other)) return;
    const uncovered = box.flatMap((side, i) => (isSubtype(side, other[i]) ? [] : [i]));
    const [i] = uncovered;
    if (uncovered.length === 1) box = box.with(i, tidy(difference(box[i], other[i])));
    else kept.push(typeOfTerm(negative[index]));
  });
  return difference(typeOfBox(box), unionOf(kept));
}
