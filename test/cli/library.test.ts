// `compile --lib`, as a TypeScript project uses its output.
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, printed, ROOT } from "../support/folder.ts";

const SHOP = `export type Item = {name : String, price : Float, note? : String}
export type Size = \`small | \`large

export let total (items : List(Item)) : Float = List.fold (fun sum (item : Item) -> sum + item.price) 0 items
export let size (limit : Int) (count : Int) : Size = if count > limit then \`large else \`small
export let twice (f : Int -> Int) (n : Int) : Int = f (f n)
export let origin : (Int, String) = (0, "zero")
let hidden = 1
`;

it("writes declarations that a strict TypeScript project accepts, and that refuse wrong calls", async () => {
  const folder = folderWith({
    "shop.venn": SHOP,
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", types: [] } }),
    "use.mts": `import * as shop from "./shop.mjs";
const sum: number = shop.total([{ name: "tea", price: 2.5 }, { name: "jam", price: 4, note: "fig" }]);
const size: "small" | "large" = shop.size(1, 2);
const origin: readonly [number, string] = shop.origin;
console.log(JSON.stringify([sum, size, origin, shop.twice((n) => n * 3, 1)]));
export function wrong() {
  // @ts-expect-error
  shop.total([{ name: "tea" }]);
  // @ts-expect-error
  shop.size("1", 2);
  // @ts-expect-error
  shop.hidden;
}`,
  });
  expect(await folder.venn("compile shop.venn --lib -o shop.mjs")).toEqual(printed());
  expect(await folder.node([join(ROOT, "node_modules/typescript/bin/tsc")])).toEqual(printed());
  expect(await folder.node("use.mjs")).toEqual(printed('[6.5,"large",[0,"zero"],9]'));
});

it("throws a TypeError that names the parameter and the path", async () => {
  const folder = folderWith({
    "shop.venn": SHOP,
    "use.mjs": `import { total } from "./shop.mjs";
try {
  total([{ name: "tea", price: 1 }, { name: "jam", price: "4" }]);
} catch (error) {
  console.log(error instanceof TypeError, error.message);
}`,
  });
  expect(await folder.venn("compile shop.venn --lib --minify -o shop.mjs")).toEqual(printed());
  const { stdout } = await folder.node("use.mjs");
  expect(stdout).toMatch(/^true .*\bitems\b/);
  expect(stdout).toContain("[1].price");
});
