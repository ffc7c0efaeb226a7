// The order of the passes.
import { followFlows } from "./flow/index.ts";
import type { Unit } from "./ir/nodes.ts";
import { passCoercions } from "./passes/coercions.ts";
import { makeLoops } from "./passes/loops.ts";
import { lowerMethods } from "./passes/methods.ts";
import { prune } from "./passes/prune.ts";
import { useRanges } from "./passes/ranges.ts";
import { simplify } from "./passes/simplify.ts";
import { unboxRefs } from "./passes/unbox.ts";
import { uncurry } from "./passes/uncurry.ts";

type Pass = (unit: Unit) => void;

/** `prune` also recounts uses, which `uncurry`, `lowerMethods` and the emitter rely on. */
const TIDY: readonly Pass[] = [uncurry, makeLoops, simplify, prune];

const PASSES: readonly Pass[] = [
  prune,
  ...TIDY,
  followFlows,
  prune,
  uncurry,
  prune,
  lowerMethods,
  prune,
  ...TIDY,
  passCoercions,
  makeLoops,
  unboxRefs,
  useRanges,
  prune,
];

export function optimise(unit: Unit): void {
  for (const pass of PASSES) pass(unit);
}
