// The least and the greatest static type that a gradual type can stand for, from Lanvin's "Gradual Set-Theoretic
// Types". A `?` is `Empty` or `Any` according to the side of the arrows and cells that it is on.
import { anyType, arrowType, emptyType, hasUnknown, isStatic, type Type } from "../../runtime/types/index.ts";
import { cellType } from "../../runtime/types/kinds/cells.ts";
import { ARRAYS, ARROWS, REFS, UNKNOWN } from "../../runtime/types/type.ts";
import { Rewrite } from "./rewrite.ts";
import { variableType } from "./variables.ts";

function extreme(unknown: Type, same: (type: Type) => Type, opposite: (type: Type) => Type): Rewrite {
  return new Rewrite({
    keeps: isStatic,
    variable: (variable) => (variable === UNKNOWN ? unknown : variableType(variable)),
    term: ({ kind, parts, detail }) => {
      if (kind === ARROWS) return arrowType(opposite(parts[0]), same(parts[1]), detail.partial);
      if ((kind !== REFS && kind !== ARRAYS) || !parts.some(hasUnknown)) return undefined;
      return cellType(kind, opposite(parts[0]), same(parts[1]), unknown === emptyType);
    },
  });
}

const upper = extreme(anyType, upperBound, lowerBound);
const lower = extreme(emptyType, lowerBound, upperBound);

export function upperBound(type: Type): Type {
  return upper.apply(type);
}

export function lowerBound(type: Type): Type {
  return lower.apply(type);
}
