import { renderDiagnostic } from "../../runtime/report.ts";
import { checkProgram } from "../../src/check/index.ts";
import { acceptedProgram, prepare } from "../../src/pipeline.ts";
import { Source } from "../../src/syntax/source.ts";

/** Serves imports from texts by their names. */
export function loader(files) {
  const sources = new Map(Object.entries(files).map(([path, text]) => [path, new Source(path, text)]));
  return (path) => {
    if (!sources.has(path)) throw new Error(`there is no ${path}`);
    return sources.get(path);
  };
}

export function check(text, options = {}) {
  return checkProgram(new Source("main.venn", text), options);
}

export function rendered(diagnostics) {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, false)).join("\n");
}

/** What the program prints on the VM, then the message of its failure. */
export function output(result, embedding = {}) {
  let printed = "";
  const start = prepare(acceptedProgram(result), { name: "vm" }, []);
  const { diagnostic } = start({ args: [], stdout: (text) => (printed += text), ...embedding });
  return printed + (diagnostic?.message ?? "");
}
