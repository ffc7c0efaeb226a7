import { onPath, VENN } from "./folder.ts";

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Starts `venn` in a pseudo-terminal made by util-linux's `script`, or skips the test. All its output is `stdout`. */
export function inTerminal({ skip }, folder, line, env = {}) {
  if (process.platform !== "linux" || !onPath("script")) {
    console.warn("A terminal test is skipped: it needs `script` from util-linux.");
    skip();
  }
  const command = `exec ${quoted(process.execPath)} ${quoted(VENN)} ${line}`;
  return folder.start("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    env: { PATH: process.env.PATH, TERM: "xterm", ...env },
  });
}
