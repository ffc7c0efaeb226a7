import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { folderWith, printed, VENN } from "../support/folder.ts";
import { inTerminal } from "../support/terminal.ts";

const session = (lines, files) => folderWith(files).venn("repl", { input: lines.join("\n") });

describe("with piped input", () => {
  it("shows each value with its type, and keeps declarations", async () => {
    const lines = [
      "let inc (n : Int) : Int = n + 1",
      "inc 1",
      "let rec sum (items : List(Int)) : Int =",
      "  match items with",
      "  | [] -> 0",
      "  | first :: rest -> first + sum rest",
      "  end",
      "sum [1, 2]",
      ":type inc",
    ];
    expect(await session(lines)).toEqual(
      printed("inc = <fun> : Int -> Int", "2 : Int", "sum = <fun> : List(Int) -> Int", "3 : Int", "Int -> Int"),
    );
  });

  it("survives each kind of error, and forgets a declaration that failed", async () => {
    const { code, stdout, stderr } = await session([
      "let n : Int = 1",
      ")",
      'let n : Int = "a"',
      "let n : String = raise 0",
      ":laod",
      ":load missing.venn",
      "n",
    ]);
    expect({ code, stdout }).toEqual({ code: 0, stdout: "n = 1 : Int\n1 : Int\n" });
    expect(stderr).toMatch(/syntax error.*type error.*runtime error.*try :load.*cannot read missing\.venn/s);
  });

  it("loads a file with its imports, externs and classes", async () => {
    const { stdout, stderr } = await session([":load lib/a.venn", "(new Box(B.two)).get ()", "three"], {
      "lib/a.venn": `import B from "./b.venn"
extern three : Int = "three" from "./c.mjs"
class Box (content : Int)
  method get () : Int = self.content
end`,
      "lib/b.venn": "export let two = 2",
      "lib/c.mjs": "export const three = 3;",
    });
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^2 : Int\n3 : Int\n$/m);
  });

  it("survives a callback that fails after its entry", async () => {
    const repl = folderWith().start(process.execPath, [VENN, "repl"]);
    repl.child.stdin.write('extern later : (Unit -> Unit) -> Foreign = "setTimeout"\nlater (fun () -> raise `late)\n');
    await repl.sees("`late", "stderr");
    repl.child.stdin.end("20 + 22");
    expect(await repl.ended).toMatchObject({ code: 0, stdout: expect.stringContaining("42 : ") });
  });

  it("ends on :quit and on Sys.exit", async () => {
    expect(await session([":help", ":quit", "raise 1"])).toEqual({
      ...printed(),
      stdout: expect.stringContaining(":type EXPR"),
    });
    expect(await session(["Sys.exit 3", "1"])).toEqual({ ...printed(), code: 3 });
  });
});

describe("in a terminal", () => {
  const CTRL_C = "\x03";
  const CTRL_D = "\x04";
  const UP = "\x1b[A";

  it("continues lines, completes names, survives Ctrl-C and keeps its history", async (context) => {
    const folder = folderWith();
    const env = { VENN_HISTORY: folder.path("history") };
    let repl = inTerminal(context, folder, "repl", env);
    const answers = async (keys, text) => {
      await repl.sees("venn> ");
      repl.child.stdin.write(keys);
      await repl.sees(text);
    };
    await answers("let counter : Int =\r", "... ");
    repl.child.stdin.write("41\r");
    await repl.sees("counter = 41 : Int");
    await answers("List.leng", "List.leng");
    repl.child.stdin.write("\t");
    await repl.sees("th");
    repl.child.stdin.write(" [7, 8]\r");
    await repl.sees("2 : ");
    await answers('print ("spin" ^ "ning"); while true do () done\r', "spinning");
    repl.child.stdin.write(CTRL_C);
    await repl.sees("interrupted");
    await answers("(1 +\r", "... ");
    repl.child.stdin.write(CTRL_C);
    await answers("counter + 1\r", "42 : Int");
    await answers(CTRL_D, "\n");
    const { code, stdout } = await repl.ended;
    expect(code).toBe(0);
    expect(stripVTControlCharacters(stdout)).not.toContain("error");

    repl = inTerminal(context, folder, "repl", env);
    await answers(UP, "counter + 1");
  });
});
