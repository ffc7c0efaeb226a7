// Types as sets of values: what running programs need of them. The representation is described in type.ts.
export { complement, difference, intersect, intersectionOf, union, unionOf } from "./algebra.ts";
export * from "./basic.ts";
export { isDisjoint, isEmpty, isEquivalent, isSubtype } from "./emptiness.ts";
export { type Arrow, arrowType } from "./kinds/arrows.ts";
export { arrayType, refType } from "./kinds/cells.ts";
export { mapType, setType } from "./kinds/collections.ts";
export { consType, listType } from "./kinds/lists.ts";
export { nominalType } from "./kinds/objects.ts";
export { type Field, recordType } from "./kinds/records.ts";
export { tupleType } from "./kinds/tuples.ts";
export {
  hasAnyPart,
  hasUnknown,
  hasVariables,
  isGround,
  isStatic,
  isTestable,
  nodeCount,
  variablesOf,
} from "./traits.ts";
export { deferred, define, forward, resolve, type Type, type TypeVariable } from "./type.ts";
export { TypeTooComplex, typeOperationCount } from "./work.ts";
