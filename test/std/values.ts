// Random Venn values, and the way a primitive fails.
import fc from "fast-check";
import { Failure } from "../../runtime/failure.ts";
import { mapOfList, setOfList } from "../../runtime/primitives/collections.ts";
import { atom, listOf, Pair, Ref, recordOf, shapeOf, tupleOf } from "../../runtime/values.ts";

export const SITE = 7;

const leaves = [
  0,
  -0,
  1,
  1.5,
  2 ** 40,
  Number.NaN,
  1n,
  "",
  "a",
  true,
  false,
  undefined,
  null,
  atom("a"),
  new Ref(1),
  [1],
];

export const mapOf = (entries) => mapOfList(listOf([...entries].map(([key, value]) => new Pair(key, value))));

/** From few leaves, so that equal values are common. */
export const anyValue = fc.letrec((tie) => {
  const parts = (minLength) => fc.array(tie("value"), { minLength, maxLength: 4 });
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      fc.nat(leaves.length - 1).map((index) => leaves[index]),
      parts(0).map((items) => listOf(items)),
      parts(2).map(tupleOf),
      parts(0).map((items) => recordOf(shapeOf(["a", "b", "c", "d"].slice(0, items.length)), items)),
      parts(0).map((items) => setOfList(listOf(items))),
      parts(0).map((items) => mapOf(items.map((item, i) => [item, i]))),
    ),
  };
}).value;

/** The message of the runtime error that `action` must end in, at `SITE`. */
export function failureMessage(action) {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof Failure && thrown.tag === "runtime_error" && thrown.site === SITE) return thrown.message;
    throw thrown;
  }
  throw new Error("it did not fail");
}
