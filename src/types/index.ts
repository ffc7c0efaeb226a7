// Types as the checker sees them: the sets of runtime/types, with `?`, variables, operators and printing.
export * from "../../runtime/types/index.ts";
export {
  argumentsGiving,
  arrowsOf,
  domainOf,
  isProvedCall,
  overloadCases,
  resultOf,
} from "./apply.ts";
export { enforced, testableCover } from "./enforced.ts";
export { counterexample, exampleOf } from "./example.ts";
export { lowerBound, upperBound } from "./extremes.ts";
export { afterCast, fits, guarantees } from "./fit.ts";
export { Inference } from "./infer.ts";
export { narrowAway, narrowTo } from "./narrow.ts";
export { type ArithmeticOperator, intBounds, rangeArithmetic } from "./numbers.ts";
export { printType } from "./print.ts";
export {
  type CellKind,
  cellContents,
  elementOf,
  fieldOf,
  headOf,
  itemOf,
  nominalsOf,
  readOf,
  tailOf,
  writeOf,
} from "./project.ts";
export { labelsOf, withFields } from "./rows.ts";
export { eraseVariables, substitute } from "./substitute.ts";
export { TypeNames } from "./type-names.ts";
export { gradually, isUnknownAtTop, newVariable, unknownType, variableType } from "./variables.ts";
export { widen } from "./widen.ts";
