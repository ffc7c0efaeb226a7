import { execute } from "../../runtime/execute.ts";
import { renderDiagnostic } from "../../runtime/report.ts";
import { embed } from "../../runtime/system.ts";
import { compileBytecode } from "../../src/bytecode/compile.ts";
import { readGcl } from "../../src/gcl/index.ts";
import { Source } from "../../src/syntax/source.ts";
import { Machine, Stats } from "../../src/vm/index.ts";

export const MODES = ["direct", "symbolic", "symbolic-cap", "memo"];

export function runProgram(program, options = {}, args = []) {
  let stdout = "";
  embed({ args, stdout: (text) => (stdout += text) });
  const { diagnostic } = execute(() => new Machine(program.info, options).run(compileBytecode(program).main));
  return { stdout, error: diagnostic && renderDiagnostic(diagnostic, false) };
}

export function gcl(text, untyped = false) {
  return readGcl(new Source("main.gcl", text), untyped);
}

export function measure(program, castOps = "memo") {
  const stats = new Stats();
  return { ...runProgram(program, { castOps, stats }), stats };
}

export const oddEven = (n) => `
  let odd : Int -> ? = fun n ->
    let even : Int -> Bool = fun m -> if m then \`true else (odd (m - 1)) % Bool in
    if n then \`false else (even (n - 1)) % ?
  in odd ${n};;`;
