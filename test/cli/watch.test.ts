import { expect, it } from "vitest";
import { folderWith, VENN } from "../support/folder.ts";

it("runs again when an imported module changes, even in an endless loop or after an error", async () => {
  const folder = folderWith({
    "a.venn": 'import B from "./b.venn"\nIo.eprint (B.word ^ show (Sys.args ()))\nwhile true do Sys.sleep 50 done',
    "b.venn": 'export let word = "first"',
  });
  const watching = folder.start(process.execPath, [VENN, "run", "--watch", "a.venn", "--watch"]);
  await watching.sees('first["--watch"]', "stderr");
  folder.write({ "b.venn": "export let word = (" });
  await watching.sees("syntax error", "stderr");
  folder.write({ "b.venn": 'export let word = "second"' });
  await watching.sees("second", "stderr");
  watching.child.kill("SIGINT");
  // The streams close only once the looping program has gone too.
  expect((await watching.ended).code).toBe(130);
});

it("checks again when a missing import appears", async () => {
  const folder = folderWith({ "a.venn": 'import B from "./b.venn"' });
  const watching = folder.start(process.execPath, [VENN, "check", "a.venn", "--watch"]);
  await watching.sees("[exit 2;", "stderr");
  folder.write({ "b.venn": "" });
  await watching.sees("[exit 0;", "stderr");
});

it("tests again when a file is added", async () => {
  const folder = folderWith({ "a.venn": 'test "a" = ()' });
  const watching = folder.start(process.execPath, [VENN, "test", "--watch"]);
  await watching.sees("1 passed");
  folder.write({ "sub/b.venn": 'test "b" = ()' });
  await watching.sees("2 passed");
});
