// The operations that the engines do not implement themselves. Each is first-order: it never calls a Venn function.
// Generated code calls `run` by the name that it has here, which is its name in runtime/primitives/index.ts.
import * as run from "../../runtime/primitives/index.ts";
import type { Value } from "../../runtime/values.ts";

export interface Primitive {
  // biome-ignore lint/suspicious/noExplicitAny: the checker, not TypeScript, proves the types of the arguments
  readonly run: (...operands: any[]) => Value;
  /** Without the site. A `Unit` counts like any other argument. */
  readonly arity: number;
  /** "read": it looks at a cell or makes one. "write": it changes a cell, or deals with the world. */
  readonly effect: "pure" | "read" | "write";
  /** It takes the site as one more, last argument. */
  readonly fails: boolean;
  /** It stores or returns its arguments or their parts, other than numbers and strings of a declared type. */
  readonly keeps: boolean;
}

const FAILS = 1;
const KEEPS = 2;

function withEffect(effect: Primitive["effect"]): (run: Primitive["run"], traits?: number) => Primitive {
  return (run, traits = 0) => {
    const fails = (traits & FAILS) !== 0;
    return { run, arity: run.length - Number(fails), effect, fails, keeps: (traits & KEEPS) !== 0 };
  };
}

const pure = withEffect("pure");
const read = withEffect("read");
const write = withEffect("write");

export const primitives = {
  add: pure(run.add),
  subtract: pure(run.subtract),
  multiply: pure(run.multiply),
  negate: pure(run.negate),
  divide: pure(run.divide),
  intAdd: pure(run.intAdd, FAILS),
  intSubtract: pure(run.intSubtract, FAILS),
  intMultiply: pure(run.intMultiply, FAILS),
  intDiv: pure(run.intDiv, FAILS),
  intMod: pure(run.intMod, FAILS),
  bigDiv: pure(run.bigDiv, FAILS),
  bigMod: pure(run.bigMod, FAILS),
  mixedAdd: pure(run.mixedAdd, FAILS),
  mixedSubtract: pure(run.mixedSubtract, FAILS),
  mixedMultiply: pure(run.mixedMultiply, FAILS),
  mixedDiv: pure(run.mixedDiv, FAILS),
  mixedMod: pure(run.mixedMod, FAILS),
  mixedLess: pure(run.mixedLess, FAILS),
  mixedLessEqual: pure(run.mixedLessEqual, FAILS),
  mixedGreater: pure(run.mixedGreater, FAILS),
  mixedGreaterEqual: pure(run.mixedGreaterEqual, FAILS),
  less: pure(run.less),
  lessEqual: pure(run.lessEqual),
  greater: pure(run.greater),
  greaterEqual: pure(run.greaterEqual),
  equal: pure(run.equal),
  identical: pure(run.identical),
  not: pure(run.not),
  concat: pure(run.concat),
  append: pure(run.append, KEEPS),
  makeRef: read(run.makeRef, KEEPS),

  noMatch: read(run.noMatch, FAILS),
  raise: write(run.raise, FAILS | KEEPS),
  runtimeError: pure(run.runtimeError, FAILS),
  caughtValue: read(run.caughtValue, KEEPS),
  rethrow: write(run.rethrow, KEEPS),
  assert: pure(run.assert, FAILS),
  assertEqual: read(run.assertEqual, FAILS),
  testStarted: write(run.testStarted),
  testPassed: write(run.testPassed),
  testFailed: write(run.testFailed),

  show: read(run.show),
  toText: read(run.toText),
  print: write(run.print),
  printText: write(run.printText),
  ioWrite: write(run.ioWrite),
  ioPrintError: write(run.ioPrintError),

  compare: pure(run.compare),
  absolute: pure(run.absolute),

  listLength: pure(run.listLength),
  listReverse: pure(run.listReverse, KEEPS),
  listRange: pure(run.listRange),
  listConcat: pure(run.listConcat, KEEPS),
  listDrop: pure(run.listDrop, KEEPS),
  listGet: pure(run.listGet, KEEPS),
  listSum: pure(run.listSum, FAILS),
  listUnique: pure(run.listUnique, KEEPS),
  listSortByKeys: pure(run.listSortByKeys, KEEPS),

  // A sorter only rearranges its array, and gives out positions alone.
  sorterOf: write(run.sorterOf),
  sorterIsAsking: read(run.sorterIsAsking),
  sorterLeft: read(run.sorterLeft),
  sorterRight: read(run.sorterRight),
  sorterAnswer: write(run.sorterAnswer),

  arrayMake: read(run.arrayMake, FAILS | KEEPS),
  arrayLength: read(run.arrayLength),
  arrayPush: write(run.arrayPush, FAILS | KEEPS),
  arrayPop: write(run.arrayPop, KEEPS),
  arrayOfList: read(run.arrayOfList, KEEPS),
  arrayToList: read(run.arrayToList, KEEPS),
  arrayCopy: read(run.arrayCopy, KEEPS),
  arraySlice: read(run.arraySlice, KEEPS),
  arrayAppend: read(run.arrayAppend, FAILS | KEEPS),

  collectionSize: pure(run.collectionSize),
  collectionHas: pure(run.collectionHas),
  collectionRemove: pure(run.collectionRemove, KEEPS),
  collectionToList: pure(run.collectionToList, KEEPS),
  collectionUnion: pure(run.collectionUnion, KEEPS),
  mapSet: pure(run.mapSet, KEEPS),
  mapGet: pure(run.mapGet, KEEPS),
  mapGetOr: pure(run.mapGetOr, KEEPS),
  mapOfList: pure(run.mapOfList, KEEPS),
  mapOfGroups: pure(run.mapOfGroups, KEEPS),
  mapOfCounts: pure(run.mapOfCounts, KEEPS),
  mapOfRecord: pure(run.mapOfRecord, KEEPS),
  mapToRecord: pure(run.mapToRecord, KEEPS),
  setAdd: pure(run.setAdd, KEEPS),
  setOfList: pure(run.setOfList, KEEPS),
  setIntersection: pure(run.setIntersection, KEEPS),
  setWithout: pure(run.setWithout, KEEPS),

  stringLength: pure(run.stringLength),
  stringSlice: pure(run.stringSlice),
  stringGet: pure(run.stringGet, FAILS),
  stringCodeAt: pure(run.stringCodeAt, FAILS),
  stringOfCode: pure(run.stringOfCode, FAILS),
  stringSplit: pure(run.stringSplit),
  stringJoin: pure(run.stringJoin),
  stringLines: pure(run.stringLines),
  stringWords: pure(run.stringWords),
  stringTrim: pure(run.stringTrim),
  stringTrimStart: pure(run.stringTrimStart),
  stringTrimEnd: pure(run.stringTrimEnd),
  stringUpper: pure(run.stringUpper),
  stringLower: pure(run.stringLower),
  stringNormalize: pure(run.stringNormalize),
  stringContains: pure(run.stringContains),
  stringStartsWith: pure(run.stringStartsWith),
  stringEndsWith: pure(run.stringEndsWith),
  stringIndexOf: pure(run.stringIndexOf),
  stringLastIndexOf: pure(run.stringLastIndexOf),
  stringReplace: pure(run.stringReplace),
  stringRepeat: pure(run.stringRepeat, FAILS),
  stringPadLeft: pure(run.stringPadLeft, FAILS),
  stringPadRight: pure(run.stringPadRight, FAILS),
  stringToInt: pure(run.stringToInt, FAILS),
  stringToIntOption: pure(run.stringToIntOption),
  stringToFloat: pure(run.stringToFloat, FAILS),
  stringToFloatOption: pure(run.stringToFloatOption),

  regexMatches: pure(run.regexMatches, FAILS),
  regexFind: pure(run.regexFind, FAILS),
  regexFindAll: pure(run.regexFindAll, FAILS),
  regexReplace: pure(run.regexReplace, FAILS),
  regexSplit: pure(run.regexSplit, FAILS),
  regexEscape: pure(run.regexEscape),

  mathSqrt: pure(run.mathSqrt),
  mathExp: pure(run.mathExp),
  mathLog: pure(run.mathLog),
  mathLog2: pure(run.mathLog2),
  mathLog10: pure(run.mathLog10),
  mathSin: pure(run.mathSin),
  mathCos: pure(run.mathCos),
  mathTan: pure(run.mathTan),
  mathAsin: pure(run.mathAsin),
  mathAcos: pure(run.mathAcos),
  mathAtan: pure(run.mathAtan),
  mathAtan2: pure(run.mathAtan2),
  mathPow: pure(run.mathPow),
  mathIsFinite: pure(run.mathIsFinite),
  mathRandom: write(run.mathRandom),
  mathRandomInt: write(run.mathRandomInt, FAILS),
  mathFloor: pure(run.mathFloor, FAILS),
  mathCeil: pure(run.mathCeil, FAILS),
  mathRound: pure(run.mathRound, FAILS),
  mathTrunc: pure(run.mathTrunc, FAILS),
  floatToFixed: pure(run.floatToFixed, FAILS),
  floatToGrouped: pure(run.floatToGrouped, FAILS),

  bitAnd: pure(run.bitAnd),
  bitOr: pure(run.bitOr),
  bitXor: pure(run.bitXor),
  bitShiftLeft: pure(run.bitShiftLeft),
  bitShiftRight: pure(run.bitShiftRight),
  bitShiftRightUnsigned: pure(run.bitShiftRightUnsigned),
  intMultiply32: pure(run.intMultiply32),
  intPow: pure(run.intPow, FAILS),
  intToBase: pure(run.intToBase, FAILS),
  intOfBase: pure(run.intOfBase, FAILS),
  bigOfInt: pure(run.bigOfInt),
  bigOfString: pure(run.bigOfString, FAILS),
  bigToInt: pure(run.bigToInt, FAILS),
  bigToFloat: pure(run.bigToFloat),
  bigPow: pure(run.bigPow, FAILS),

  timeToIso: pure(run.timeToIso, FAILS),
  timeOfIso: pure(run.timeOfIso, FAILS),

  jsonParse: pure(run.jsonParse, FAILS),
  jsonStringify: read(run.jsonStringify, FAILS),
  jsonPretty: read(run.jsonPretty, FAILS),

  ioFlush: write(run.ioFlush),
  ioReadStdin: write(run.ioReadStdin, FAILS),
  ioReadLine: write(run.ioReadLine, FAILS),
  ioReadFile: write(run.ioReadFile, FAILS),
  ioReadFileAs: write(run.ioReadFileAs, FAILS),
  ioWriteFile: write(run.ioWriteFile, FAILS),
  ioAppendFile: write(run.ioAppendFile, FAILS),
  ioRemoveFile: write(run.ioRemoveFile, FAILS),
  ioExists: write(run.ioExists),
  ioIsDirectory: write(run.ioIsDirectory, FAILS),
  ioListDirectory: write(run.ioListDirectory, FAILS),
  ioMakeDirectory: write(run.ioMakeDirectory, FAILS),
  sysArgs: write(run.sysArgs),
  sysEnv: write(run.sysEnv),
  sysExit: write(run.sysExit),
  sysNow: write(run.sysNow),
  sysClock: write(run.sysClock),
  sysSleep: write(run.sysSleep),

  // These four run JavaScript, which may call the Venn functions that it has been given.
  jsGet: write(run.jsGet, FAILS | KEEPS),
  jsSet: write(run.jsSet, FAILS | KEEPS),
  jsCall: write(run.jsCall, FAILS | KEEPS),
  jsNew: write(run.jsNew, FAILS | KEEPS),

  gclAdd: pure(run.gclAdd, FAILS),
  gclSubtract: pure(run.gclSubtract, FAILS),
  gclMultiply: pure(run.gclMultiply, FAILS),
  gclDivide: pure(run.gclDivide, FAILS),
  gclModulo: pure(run.gclModulo, FAILS),
  gclEqual: pure(run.gclEqual),
  gclIsZero: pure(run.gclIsZero),
  gclFirst: pure(run.gclFirst, FAILS | KEEPS),
  gclSecond: pure(run.gclSecond, FAILS | KEEPS),
  gclPrint: write(run.gclPrint),
} satisfies Record<string, Primitive>;

export type PrimitiveName = keyof typeof primitives;
