import { expect, it } from "vitest";
import { gcl, runProgram } from "./support.ts";

/** A body that binds `count` computed variables, and so has a frame of that many slots. */
const wide = (count, rest) => `${Array.from({ length: count }, (_, i) => `let v${i} = n + ${i} in`).join(" ")} ${rest}`;

it("keeps frames intact across the ends of stack segments", () => {
  const text = `let rec sum n = if n then 0 else ${wide(7, "v0 + (sum (n - 1) + v6) - n - 6")} in sum 50000;;`;
  expect(runProgram(gcl(text))).toEqual({ stdout: `${(50000 * 50001) / 2}\n` });
});

it("makes room when a tail call needs a larger frame, even one larger than a segment", () => {
  const text = `
    let large n = ${wide(40000, "v0 + v39999")} in
    let medium n = ${wide(20000, "large v19999")} in
    let rec deep n = if n then medium 1 else 1 + deep (n - 1) in
    (deep 10000, deep 0);;`;
  expect(runProgram(gcl(text))).toEqual({ stdout: "(89999, 79999)\n" });
});

it("keeps operands that wait while others bind variables and branch", () => {
  const text = `
    let id x = x in
    (fun n -> (id n + 1, (let a = n in let b = id 5 in if a then 0 else (let c = b + a in c), (let d = n in d) + id 2))) 3;;`;
  expect(runProgram(gcl(text))).toEqual({ stdout: "(4, (8, 5))\n" });
});
