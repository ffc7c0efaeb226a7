// The harness must notice a contestant that is wrong, and judge figures rightly. Nothing here depends on a timing.
import { expect, it } from "vitest";
import { check, run } from "../../src/index.ts";
import { node } from "./contestants.mjs";
import { geometricMean, largest, ratio, target, verdict } from "./figures.mjs";
import { longProgram } from "./long-program.mjs";
import { race } from "./race.mjs";

const script = (label, code) => node(label, "--eval", code);

it("refuses contestants that print different things", async () => {
  const field = [script("one", "console.log(1)"), script("two", "console.log(2)")];
  await expect(race(field, 1)).rejects.toThrow('one printed "1\\n", but two printed "2\\n"');
});

it("refuses a contestant that fails, and says why", async () => {
  const field = [script("broken", "console.error('no luck'); process.exit(3)")];
  await expect(race(field, 1)).rejects.toThrow("broken stopped with exit code 3:\nno luck");
});

it("gives each contestant its own measurements", async () => {
  const [small, large] = await race([script("small", "0"), script("large", "Buffer.alloc(200 << 20, 1)")], 2);
  expect(large.megabytes - small.megabytes).toBeGreaterThan(150);
});

it("keeps the two clocks apart", () => {
  const figures = [ratio({ wall: 8, cpu: 3 }, { wall: 2, cpu: 3 }), { wall: 1, cpu: 9 }];
  expect(largest(figures)).toEqual({ wall: 4, cpu: 9 });
  expect(geometricMean(figures)).toEqual({ wall: expect.closeTo(2), cpu: expect.closeTo(3) });
});

it("judges a figure by the chosen clock and the strictest limit", () => {
  const judged = target("a ratio", { wall: 1.5, cpu: 1.4 }, 1.4, 2);
  expect(verdict(judged, "cpu")).toBe("met");
  expect(verdict(judged, "wall")).toBe("MISSED, but within 2");
  expect(verdict(target("a ratio", 2.1, 1.4, 2), "wall")).toBe("MISSED");
  expect(verdict(target("a ratio", Number.NaN, 1.4), "wall")).toBe("MISSED");
});

it("generates a long program that checks cleanly and means the same on both engines", async () => {
  const source = longProgram(200);
  expect(source.split("\n").length).toBeGreaterThan(200);
  expect(check(source).diagnostics).toEqual([]);
  const compiled = await run(source);
  expect(compiled.stdout).toMatch(/^\d+\n$/);
  expect(await run(source, { vm: true })).toEqual(compiled);
});
