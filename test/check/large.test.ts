// Long programs must not need a deep stack, nor more than about their share of type operations.
import { expect, it } from "vitest";
import { typeOperationCount } from "../../runtime/types/index.ts";
import { check, rendered } from "./support.ts";

/** Each run has numbers and names of its own, so that it finds nothing memoised by the one before. */
let base = 0;
const times = (count, write, separator = "\n") =>
  Array.from({ length: count }, (_, i) => write(base + i)).join(separator);

const SHAPES = [
  [
    "functions",
    10_000,
    (n) => `let f${base} (x : Int) = x\n${times(n, (i) => `let f${i + 1} (x : Int) : Int = f${i} x`)}`,
  ],
  ["lets in one body", 5000, (n) => `let x${base} = 0 in ${times(n, (i) => `let x${i + 1} = x${i} + 1 in`)} ()`],
  ["elements", 50_000, (n) => `let list : List(Int) = [${times(n, (i) => i, ",")}]`],
  ["operators", 10_000, (n) => `fun (x : Int) -> ${times(n, () => "x", " + ")}`],
  ["conjuncts", 3000, (n) => `fun (x : Int) -> ${times(n, (i) => `x <> ${2 * i}`, " && ")}`],
  ["else-ifs", 3000, (n) => `fun (x : Int) -> ${times(n, (i) => `if x = ${2 * i} then "s${i}" else`)} ""`],
  [
    "tags with their arms",
    200,
    (n) => `type T = ${times(n, (i) => `| (\`t${i}, Int)`)}
fun (x : T) -> match x with ${times(n, (i) => `| (\`t${i}, n) -> n`)} end`,
  ],
  [
    "overloads",
    30,
    (n) => `let f : ${times(n, (i) => `(\`t${i} -> ${i})`, " & ")} =
  fun x -> match x with ${times(n, (i) => `| \`t${i} -> ${i}`)} end`,
    // The body is checked once for each arrow.
    2,
  ],
];

function work(program, size) {
  base += 100_000;
  const before = typeOperationCount();
  expect(rendered(check(program(size)).diagnostics)).toBe("");
  return typeOperationCount() - before;
}

for (const [name, size, program, degree = 1] of SHAPES) {
  it(`checks ${size} ${name}`, () => {
    const small = work(program, size / 10);
    expect(work(program, size)).toBeLessThan(2 * 10 ** degree * (small + 20));
  });
}

it("reports a question that is past the work budget, and goes on", () => {
  const arrows = times(30, (i) => `({a${i} : Int, ..} -> {b${i} : Int, ..})`, " & ");
  const { diagnostics } = check(`let f : ${arrows} = fun x -> raise x\nf 1\nunbound`);
  expect(diagnostics.map(({ place }) => place.line)).toEqual([1, 3]);
  expect(diagnostics[0].message).toContain("too complex");
});
