import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished, vi } from "vitest";
import { folderWith, onPath, printed } from "../support/folder.ts";

const PROGRAM = `extern encode : String -> String = "btoa"
let rec depth (n : Int) : Int = if n = 0 then 0 else 1 + depth (n - 1)
let rec even (n : Int) : Bool = if n = 0 then true else odd (n - 1)
and odd n = if n = 0 then false else even (n - 1)
let rec build n = if n = 0 then [] else n :: build (n - 1)
print (depth 1000000, even 1000001, List.length (build 1000000))
print (encode "venn", Json.parse "{\\"a\\": [1]}")
print (depth (Json.parse "null"))
`;

/** Serves a page that loads the module, on this machine only. */
async function serve(code) {
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", url === "/a.mjs" ? "text/javascript" : "text/html");
    response.end(url === "/a.mjs" ? code : '<script type="module" src="/a.mjs"></script>');
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

it("runs compiled output unchanged in Chromium, a million calls deep", async ({ skip }) => {
  const executablePath = process.env.CHROMIUM ?? ["chromium", "chromium-browser"].map(onPath).find(Boolean);
  if (!executablePath) {
    console.warn("The browser test is skipped: install Chromium, or set CHROMIUM to its path.");
    skip();
  }
  const folder = folderWith({ "a.venn": PROGRAM });
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());

  for (const flags of ["", "--minify"]) {
    expect(await folder.venn(`compile a.venn -o a.mjs ${flags}`)).toEqual(printed());
    const shown = { log: "", error: "" };
    const page = await browser.newPage();
    page.on("console", (message) => (shown[message.type()] += `${message.text()}\n`));
    page.on("pageerror", (error) => (shown.error += error.stack));
    await page.goto(await serve(folder.read("a.mjs")), { timeout: 90_000 });
    await vi.waitFor(() => expect(shown.error).not.toBe(""), { timeout: 60_000 });
    expect(shown.log).toBe('(1000000, false, 1000000)\n("dmVubg==", {a = [1]})\n');
    expect(shown.error).toMatch(/^a\.venn:8:\d+: cast error: /);
  }
});
