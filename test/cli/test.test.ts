import { describe, expect, it } from "vitest";
import { folderWith, printed } from "../support/folder.ts";

const MATHS = `export let double n = n * 2
test "doubles" = assert (double 2 = 4)
test "is wrong" = assert (double 21 = 43)
test "goes on" = assert true
`;

describe.each(["test", "test --vm"])("venn %s", (test) => {
  it("reports a failure with its place and both values, and goes on", async () => {
    const { code, stdout, stderr } = await folderWith({ "m.venn": MATHS, "script.venn": "print 1" }).venn(test);
    expect(code).toBe(1);
    const lines = ["ok    m.venn: doubles", "FAIL  m.venn: is wrong", "ok    m.venn: goes on"];
    expect(stdout).toBe(printed(...lines, "", "2 passed, 1 failed").stdout);
    expect(stderr).toMatch(/^m\.venn:3:\d+: runtime error: /);
    expect(stderr.replace(/^ +\d* \| .*$/gm, "")).toMatch(/\b42\b.*\b43\b/s);
  });

  it("counts a program that exits in a test as a failure", async () => {
    const folder = folderWith({ "a.venn": 'test "leaves" = Sys.exit 0\ntest "never runs" = ()' });
    const { code, stdout } = await folder.venn(test);
    expect(code).toBe(1);
    expect(stdout).toContain("FAIL  a.venn: leaves: the program exited with code 0");
  });
});

it("runs only the tests that --filter names, and an imported module's once", async () => {
  const folder = folderWith({
    "m.venn": MATHS,
    "user.venn": 'import M from "./m.venn"\ntest "doubles again" = assert (M.double 1 = 2)',
  });
  expect(await folder.venn("test --filter doubles")).toEqual(
    printed("ok    m.venn: doubles", "ok    user.venn: doubles again", "", "2 passed, 0 failed, 2 filtered out"),
  );
});

it("leaves tests out of `run`", async () => {
  expect(await folderWith({ "m.venn": MATHS }).venn("run m.venn")).toEqual(printed());
});

it("fails when it finds no test, or none that the filter names", async () => {
  const folder = folderWith({ "a.venn": "print 1", "sub/m.venn": MATHS });
  const none = (text) => ({ code: 1, stdout: "", stderr: expect.stringContaining(text) });
  expect(await folder.venn("test a.venn")).toEqual(none("found no tests in a.venn"));
  expect(await folder.venn("test --filter triples")).toEqual(none('no test has "triples" in its name'));
});

it("runs the other files when one does not compile", async () => {
  const folder = folderWith({ "a.venn": 'test "a" = (1 : String)', "b.venn": 'test "b" = ()' });
  expect(await folder.venn("test")).toEqual({
    ...printed("ok    b.venn: b", "", "1 passed, 0 failed, 1 file did not compile"),
    code: 2,
    stderr: expect.stringMatching(/^a\.venn:1:\d+: type error/),
  });
});
