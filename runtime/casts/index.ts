export { applyCast, castValue, castWrite, defend } from "./apply.ts";
export { castData, defendData, notAFunction, wrongKind } from "./blame.ts";
export { castArgument, deriveArgumentCast, deriveResultCast, resultCast } from "./calls.ts";
export { Cast, castOf, deriveMerge, domainOfCast, mergeCasts, type Step, typeOfCast } from "./cast.ts";
export { CellType, cellTypeOf } from "./cells.ts";
export { type Check, newCheck } from "./check.ts";
export { castFunction, deriveCastFunction } from "./functions.ts";
export { hasPassed, withPassed } from "./passed.ts";
export { passes } from "./passes.ts";
