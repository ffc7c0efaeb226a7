import { NO_SITE } from "../../../runtime/program.ts";
import { primitive } from "../../cast/build.ts";
import type { Expr, Step } from "../../cast/tree.ts";
import { Session } from "../../check/index.ts";
import { CompileFailure, Source } from "../../syntax/source.ts";
import { anyType } from "../../types/index.ts";
import { type EngineFlags, engineOf, type LanguageFlags, link, reportOutcome } from "../launch.ts";
import { Refusal } from "../refusal.ts";
import { Sources } from "../sources.ts";

export async function evaluate([text]: string[], flags: LanguageFlags & EngineFlags): Promise<number> {
  const session = new Session({ load: new Sources().load, untyped: flags.untyped, lazyCasts: flags.lazyCasts });
  const { steps, diagnostics, results } = session.feed(new Source("<eval>", text));
  if (!steps) throw new CompileFailure(diagnostics);
  const printing = results
    .filter(({ name }) => name === undefined)
    .map(({ variable }): Step => ({ kind: "do", value: call("print", call("show", { kind: "variable", variable })) }));
  if (printing.length === 0) throw new Refusal("`venn eval` needs an expression, such as 'let n = 2 in n + 1'");
  const start = await link({ steps: [...steps, ...printing], info: session.info }, engineOf(flags));
  return reportOutcome(start({ args: [] }));
}

function call(name: "print" | "show", operand: Expr): Expr {
  return primitive(name, NO_SITE, anyType, operand);
}
