import fc from "fast-check";
import { expect, it } from "vitest";
import * as run from "../../runtime/primitives/index.ts";

/** Sorts `items` in place, and gives the number of comparisons. */
function sortWith(cmp, items) {
  const sorter = run.sorterOf(items);
  let comparisons = 0;
  for (; run.sorterIsAsking(sorter); comparisons++) {
    run.sorterAnswer(cmp(items[run.sorterLeft(sorter)], items[run.sorterRight(sorter)]), sorter);
  }
  return comparisons;
}

it("sorts stably", () => {
  const byKey = (a, b) => a[0] - b[0];
  fc.assert(
    fc.property(fc.array(fc.nat(12), { maxLength: 100, size: "max" }), (keys) => {
      const items = keys.map((key, position) => [key, position]);
      const expected = items.toSorted(byKey);
      sortWith(byKey, items);
      expect(items).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

it("loses nothing to a comparison that is no order", () => {
  fc.assert(
    fc.property(fc.nat(60), fc.infiniteStream(fc.constantFrom(-1, 1, Number.NaN)), (length, answers) => {
      const items = Array.from({ length }, (_, i) => i);
      sortWith(() => answers.next().value, items);
      return items.length === length && items.sort((a, b) => a - b).every((item, i) => item === i);
    }),
  );
});

it.each([
  ["rising", (i) => i, 4096],
  ["falling", (i) => -i, 4096],
  ["scattered", (i) => (i * 2654435761) % 4093, 4096 * 13],
])("compares no more than it should when the input is %s", (_, itemAt, limit) => {
  const items = Array.from({ length: 4096 }, (_, i) => itemAt(i));
  expect(sortWith((a, b) => a - b, items)).toBeLessThan(limit);
});
