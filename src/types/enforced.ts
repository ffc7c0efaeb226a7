// What is known at run time of a value that has a gradual type. A cast to the type establishes just this.
//
// The upper extreme will not do: that of `? -> Int` is every function, yet a call must still return an `Int`. So
// `?` becomes `Any` on both sides of an arrow, and the arrow becomes partial: it no longer says that the argument
// will be accepted. A cell whose content type is gradual may have any content type below a bound.

import { ALWAYS } from "../../runtime/types/bdd.ts";
import {
  anyType,
  arrowType,
  emptyType,
  functionType,
  isGround,
  isStatic,
  isTestable,
  type Type,
  type TypeVariable,
} from "../../runtime/types/index.ts";
import { cellType } from "../../runtime/types/kinds/cells.ts";
import type { Term } from "../../runtime/types/term.ts";
import { ARRAYS, ARROWS, diagramType, REFS, UNKNOWN } from "../../runtime/types/type.ts";
import { Rewrite } from "./rewrite.ts";
import { variableType } from "./variables.ts";

function enforcement(keepsVariables: boolean): Rewrite {
  const keeps = keepsVariables ? isStatic : isGround;
  const variable = (variable: TypeVariable): Type =>
    keepsVariables && variable !== UNKNOWN ? variableType(variable) : anyType;
  const cell = ({ kind, parts }: Term): Type | undefined =>
    (kind === REFS || kind === ARRAYS) && !parts.every(keeps)
      ? cellType(kind, emptyType, bound.apply(parts[1]))
      : undefined;
  // The bound is above the upper extreme. That of `List(?) -> Int` is `[] -> Int`, and a function cast to it would
  // refuse every other list.
  const bound: Rewrite = new Rewrite({
    keeps,
    variable,
    term: (term) => (term.kind === ARROWS && !keeps(term.parts[0]) ? functionType : cell(term)),
  });
  const arrow = ({ parts: [domain, result], detail }: Term): Type =>
    arrowType(rewrite.apply(domain), rewrite.apply(result), detail.partial || !keeps(domain));
  const rewrite: Rewrite = new Rewrite(
    { keeps, variable, term: (term) => (term.kind === ARROWS ? arrow(term) : cell(term)) },
    !keepsVariables,
  );
  return rewrite;
}

const withoutVariables = enforcement(false);
const withVariables = enforcement(true);

/** It holds no `?` and no variable. */
export function enforced(type: Type): Type {
  return withoutVariables.apply(type);
}

/** `enforced` as the body of a generic function sees it: variables stay. */
export function promised(type: Type): Type {
  return withVariables.apply(type);
}

const cover = new Rewrite({
  keeps: isTestable,
  variable: () => anyType,
  term: ({ kind }) => (kind === ARROWS || kind === REFS || kind === ARRAYS ? diagramType(kind, ALWAYS) : undefined),
});

/** All that a test can see of the type. */
export function testableCover(type: Type): Type {
  return cover.apply(type);
}
