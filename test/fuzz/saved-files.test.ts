// A program, its module and its data, saved the way editors and other systems save them.
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";

const FILES = {
  "my program.venn": `import Sizes from "./my sizes.venn"
let data = Json.parse (Io.read_file "my data.json")
let lines = String.lines "one
two"
print (lines, data.count, List.length (String.lines (Io.read_stdin ())))
let show_größe () =
  print (Sizes.größe.café, Sizes.twice data.name)
show_größe ()
`,
  "my sizes.venn": "export let größe = {café = 1}\nexport let twice (n : Int) = 2 * n\n",
  "my data.json": '{\n  "count": 3,\n  "name": "x"\n}\n',
};

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["UTF-8 with a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16 with CRLF", (text) => utf16(text.replaceAll("\n", "\r\n"))],
  ["big-endian UTF-16", (text) => utf16(text).swap16()],
  ["decomposed accents, tabs and no final newline", (text) => text.normalize("NFD").replaceAll("  ", "\t\t").trimEnd()],
])("%s", async (_, save) => {
  const folder = folderWith(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)])));
  expect(await folder.venn(["run", "my program.venn"], { input: save("a\nb\n") })).toEqual({
    code: 1,
    stdout: '(["one", "two"], 3, 2)\n',
    stderr: expect.stringMatching(/^my program\.venn:7:40: cast error: expected Int.*, found "x"\n/),
  });
});
