import { describe, expect, it } from "vitest";
import { folderWith, printed, refused, VENN } from "../support/folder.ts";
import { inTerminal } from "../support/terminal.ts";

const WRONG_CAST = 'let inc (n : Int) = n + 1\nlet same x = x\nprint "before"\nprint (inc (same "a"))\n';
const NESTED = `let id x = x\nprint "once"\nprint (${"id (".repeat(995)}1${")".repeat(995)})`;

describe.each(["run", "run --vm"])("venn %s", (run) => {
  it("gives the program all that follows the file, its input, and the exit code", async () => {
    const folder = folderWith({ "a.venn": "print (Sys.args ())\nprint (Io.read_stdin ())\nSys.exit 7" });
    expect(await folder.venn(`${run} a.venn --vm 007 -- --help`, { input: "in" })).toEqual({
      ...printed('["--vm", "007", "--", "--help"]', "in"),
      code: 7,
    });
  });

  it("reports a failure after the output, with a code frame and exit code 1", async () => {
    const { code, stdout, stderr } = await folderWith({ "a.venn": WRONG_CAST }).venn(`${run} a.venn`);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "before\n" });
    expect(stderr).toMatch(/^a\.venn:4:\d+: cast error: .*\n {2}4 \| print \(inc .*\n {4}\| +\^+\n/);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(stderr).not.toContain("\x1b");
  });

  it("ends quietly when its output is closed", async () => {
    const folder = folderWith({ "a.venn": 'while true do print "again" done' });
    const running = folder.start(process.execPath, [VENN, ...run.split(" "), "a.venn"]);
    await running.sees("again");
    running.child.stdout.destroy();
    expect(await running.ended).toMatchObject({ code: 0, stderr: "" });
  });

  it("runs a program that is nested almost to the limit", async () => {
    expect(await folderWith({ "a.venn": NESTED }).venn(`${run} a.venn`)).toEqual(printed("once", "1"));
  });
});

it("runs nothing of a program with a type error, unless it is --untyped", async () => {
  const folder = folderWith({ "a.venn": 'print "ran"\nlet n : Int = "a"' });
  expect(await folder.venn("run a.venn")).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/^a\.venn:2:15: type error: /),
  });
  expect(await folder.venn("run --untyped a.venn")).toEqual(printed("ran"));
});

it("runs a program from a pipe, also when it has to start again on a larger stack", async () => {
  const script = 'cat a.venn | "$0" "$1" run /dev/stdin';
  const result = await folderWith({ "a.venn": NESTED }).run("sh", ["-c", script, process.execPath, VENN]);
  expect(result).toEqual(printed("once", "1"));
});

it("runs an empty file", async () => {
  expect(await folderWith({ "a.venn": "" }).venn("run a.venn")).toEqual(printed());
});

it("says why a file cannot be read", async () => {
  const folder = folderWith({ "folder/a.venn": "" });
  expect(await folder.venn("run no.venn")).toEqual(refused("cannot read no.venn: there is no such file"));
  expect(await folder.venn("run folder")).toEqual(refused("cannot read folder: it is a directory"));
});

it.each([
  ["an unterminated string", { "a.venn": 'print "abc' }, /^a\.venn:1:7: syntax error: .*string/],
  ["an unterminated comment", { "a.venn": "print 1\n(* abc" }, /^a\.venn:2:1: syntax error: .*comment/],
  ["a file that is not text", { "a.venn": Buffer.from([0x70, 0xe9, 0x20]) }, /^a\.venn:1:2: syntax error: .*UTF-8/],
  ["a file over the limit", { "a.venn": Buffer.alloc(2 ** 24 + 1, " ") }, /^a\.venn:1:1: syntax error: .*16 MB/],
  ["nesting over the limit", { "a.venn": "(".repeat(5000) }, /^a\.venn:1:\d+: syntax error: nesting too deep/],
  ["a missing import", { "a.venn": 'import B from "./b.venn"' }, /^a\.venn:1:\d+: type error: .*b\.venn.*no such file/],
  [
    "an import cycle",
    { "a.venn": 'import B from "./b.venn"', "b.venn": 'import A from "./a.venn"' },
    /^b\.venn:1:\d+: type error: .*a\.venn.*b\.venn.*a\.venn/,
  ],
])("reports %s", async (_, files, message) => {
  const result = await folderWith(files).venn("run a.venn");
  expect(result).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

it("writes --stats and --trace to standard error", async () => {
  const folder = folderWith({ "a.gcl": "let f x = if x then 0 else f (pred x) in f 10 ;;" });
  const stats = await folder.venn("run --vm --stats --cast-ops symbolic a.gcl");
  expect(stats.stdout).toBe("0\n");
  expect(stats.stderr).toMatch(/^([a-z ]+: \d+\n)+$/);
  for (const name of ["app", "tap", "tca", "max dump", "max cast size"]) expect(stats.stderr).toContain(`${name}: `);
  const trace = await folder.venn("run --vm --trace a.gcl");
  expect(trace.stdout).toBe("0\n");
  expect(trace.stderr.match(/\btap\b/g).length).toBeGreaterThanOrEqual(10);
});

describe("venn eval", () => {
  it.each([
    [["List.map (fun x -> x * 2) [1, 2]"], "[2, 4]"],
    [["--vm", '"a" ^ "b"'], '"ab"'],
    [["-1"], "-1"],
    [["let n = 2 in (n, ())"], "(2, ())"],
  ])("shows the value of %j", async (words, value) => {
    expect(await folderWith().venn(["eval", ...words])).toEqual(printed(value));
  });

  it.each([
    ["1 +", 2, /^<eval>:1:\d: syntax error/],
    ["raise 1", 1, /^<eval>:1:1: runtime error/],
  ])("fails on %s as a program does", async (expression, code, message) => {
    const result = await folderWith().venn(["eval", expression]);
    expect(result).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
  });
});

it("colours diagnostics on a terminal, but not under NO_COLOR", async (context) => {
  const folder = folderWith({ "a.venn": WRONG_CAST });
  const shown = async (env) => (await inTerminal(context, folder, "run a.venn", env).ended).stdout;
  expect(await shown({})).toContain("\x1b[1;31mcast error:");
  expect(await shown({ NO_COLOR: "1" })).toMatch(/\d: cast error: /);
});
