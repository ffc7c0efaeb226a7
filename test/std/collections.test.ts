import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hashOf } from "../../runtime/primitives/hash.ts";
import * as run from "../../runtime/primitives/index.ts";
import { itemsOf, listOf, Pair, recordOf, shapeOf, Triple } from "../../runtime/values.ts";
import { anyValue, mapOf } from "./values.ts";

const setOf = (...members) => run.setOfList(listOf(members));
const pairsOf = (map) => itemsOf(run.collectionToList(map)).map(({ first, second }) => [first, second]);

describe("the order on values", () => {
  it("is total, and agrees with equality and hashing", () => {
    fc.assert(
      fc.property(fc.array(anyValue, { minLength: 12, maxLength: 12 }), (values) => {
        // Boxed, because JavaScript's sort puts `undefined` last without asking.
        const sorted = values
          .map((value) => [value])
          .sort(([a], [b]) => run.compare(a, b))
          .map(([value]) => value);
        return sorted.every((a, i) =>
          sorted.slice(i).every((b) => {
            const order = run.compare(a, b);
            if (run.compare(b, a) !== -order) return false;
            return run.sameData(a, b) ? order === 0 && hashOf(a) === hashOf(b) : order === -1;
          }),
        );
      }),
    );
  });

  it("treats a copy like its original", () => {
    fc.assert(fc.property(fc.clone(anyValue, 2), ([a, b]) => run.compare(a, b) === 0 && hashOf(a) === hashOf(b)));
  });
});

describe("a map", () => {
  // Hashing stops short of what tells these apart.
  const colliding = [0, 1, 2, 3, 4].map((n) => [1, 2, 3, 4, 5, 6].reduce((inner) => mapOf([[0, inner]]), n));
  const keys = [...Array.from({ length: 60 }, (_, i) => i), ...colliding];

  it("has keys to test collisions with", () => {
    expect(new Set(colliding.map(hashOf)).size).toBe(1);
  });

  it("follows a model, keeps its old versions, and is equal to any map with its contents", () => {
    const key = fc.oneof(fc.nat(keys.length - 1), fc.integer({ min: 60, max: keys.length - 1 }));
    const change = fc.tuple(key, fc.option(fc.nat(), { freq: 3 }));
    fc.assert(
      fc.property(fc.array(change, { maxLength: 80, size: "max" }), (changes) => {
        const versions = [[mapOf([]), new Map()]];
        for (const [index, value] of changes) {
          const [map, old] = versions.at(-1);
          const model = new Map(old).set(index, value);
          if (value === null) model.delete(index);
          versions.push([
            value === null ? run.collectionRemove(keys[index], map) : run.mapSet(keys[index], value, map),
            model,
          ]);
        }
        return versions.every(([map, model]) => {
          const entries = [...model].sort(([a], [b]) => a - b).map(([index, value]) => [keys[index], value]);
          return (
            map.size === model.size &&
            keys.every((key, index) => run.mapGetOr(undefined, key, map) === model.get(index)) &&
            pairsOf(map).every(([key, value], i) => key === entries[i][0] && value === entries[i][1]) &&
            run.equal(map, mapOf(entries))
          );
        });
      }),
      { numRuns: 50 },
    );
  });

  // Long runs of changes to the newest version go into a journal; this reads and changes the others too, in any order.
  it.each([1, 2, 3, 4, 5, 6])("keeps every version through long runs of changes (seed %i)", (seed) => {
    const keyOf = (index) => (index < 5 ? colliding[index] : index % 2 ? `key ${index}` : new Pair(index, 0));
    const keyCount = [20, 200, 2000][seed % 3];
    const change = fc.record({ key: fc.nat(keyCount - 1), value: fc.nat(3), odds: fc.nat(999), pick: fc.nat() });
    const versions = [{ map: mapOf([]) }];
    const modelOf = (version) => {
      const model = new Map();
      for (let step = version; step.parent; step = step.parent)
        if (!model.has(step.key)) model.set(step.key, step.value);
      return new Map([...model].filter(([, value]) => value !== 0));
    };
    const expectVersion = (version, key) => {
      const model = modelOf(version);
      const expected = mapOf([...model].map(([index, value]) => [keyOf(index), value]));
      expect([version.map.size, run.mapGetOr(0, keyOf(key), version.map)]).toEqual([model.size, model.get(key) ?? 0]);
      expect(run.show(version.map)).toBe(run.show(expected));
      expect(run.equal(version.map, expected)).toBe(true);
    };
    for (const { key, value, odds, pick } of fc.sample(fc.noBias(change), { seed, numRuns: 2500 })) {
      const other = versions[pick % versions.length];
      if (odds < 6) expectVersion(odds < 3 ? other : versions.at(-1), key);
      const parent = odds === 999 ? other : versions.at(-1);
      const map =
        value === 0 ? run.collectionRemove(keyOf(key), parent.map) : run.mapSet(keyOf(key), value, parent.map);
      expect(run.mapGetOr(0, keyOf(key), map)).toBe(value);
      versions.push({ map, parent, key, value });
    }
    expect(versions.filter(({ map }) => map.journal).length).toBeGreaterThan(1000);
    for (let i = versions.length - 1; i >= 0; i -= 125) expectVersion(versions[i], versions[i].key ?? 0);
  });

  it("holds on to few of the values and keys that it has dropped", () => {
    let [counter, queue] = [mapOf([]), mapOf([])];
    for (let i = 0; i < 10_000; i++) {
      counter = run.mapSet(i % 10, i, counter);
      queue = run.collectionRemove(i - 10, run.mapSet(i, i, queue));
      if ((counter.journal?.values.length ?? 0) + (queue.journal?.keys.length ?? 0) > 500) expect.fail(`at ${i}`);
    }
    expect([counter.size, queue.size, run.mapGetOr(0, 9_990, queue)]).toEqual([10, 10, 9_990]);
  });

  it("spreads keys that differ only a little", () => {
    const prefix = Array.from({ length: 200 }, () => 0);
    const families = [
      (i) => i * 1024,
      (i) => i / 8,
      (i) => `key${i}`,
      (i) => new Pair(i % 100, Math.floor(i / 100)),
      (i) => new Triple(i % 20, Math.floor(i / 20) % 20, Math.floor(i / 400)),
      (i) => listOf([...prefix, i]),
      (i) => listOf([...i.toString(2)].map((bit) => bit === "1")),
    ];
    for (const keyOf of families) {
      expect(new Set(Array.from({ length: 10_000 }, (_, i) => hashOf(keyOf(i)))).size).toBeGreaterThan(9_990);
    }
  });
});

describe("values nested 100,000 deep", () => {
  const wrappers = {
    lists: (inner) => listOf([inner, 0]),
    tuples: (inner) => new Pair(inner, 0),
    records: (inner) => recordOf(shapeOf(["a"]), [inner]),
    "the values of maps": (inner) => mapOf([[0, inner]]),
  };
  const nest = (wrap, leaf, depth) => Array.from({ length: depth }).reduce((inner, _, i) => wrap(inner, i), leaf);

  function expectToCope(wrap, depth) {
    const [a, copy, b] = [1, 1, 2].map((leaf) => nest(wrap, leaf, depth));
    expect([run.equal(a, copy), run.equal(a, b)]).toEqual([true, false]);
    expect([run.compare(a, copy), run.compare(a, b)]).toEqual([0, -1]);
    expect(hashOf(a)).toBe(hashOf(copy));
    expect(run.show(a).length).toBeGreaterThan(depth);
  }

  it.each(Object.keys(wrappers))("can be compared, hashed and shown: %s", (name) =>
    expectToCope(wrappers[name], 100_000),
  );
  it("sorts sets whose members are sets, which must be sorted first", () =>
    expectToCope((inner, i) => (i === 0 ? setOf(inner) : setOf(inner, setOf(-i))), 10_000));
});
