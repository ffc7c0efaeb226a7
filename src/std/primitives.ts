// The operations that the engines do not implement themselves. Each is first-order: it never calls a Venn function.
// Generated code calls `run` by the name that it has here, which is its name in runtime/primitives/index.ts.
import * as run from "../../runtime/primitives/index.ts";
import type { Value } from "../../runtime/values.ts";

export interface Primitive {
  // biome-ignore lint/suspicious/noExplicitAny: the checker, not TypeScript, proves the types of the arguments
  readonly run: (...operands: any[]) => Value;
  /** Without the site. */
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
