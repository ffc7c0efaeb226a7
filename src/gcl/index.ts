// `.gcl`: the cast language as the artifact of Castagna, Duboc, Lanvin and Siek writes it, read into ours.
import { Planner } from "../../runtime/casts/plan.ts";
import type { Program } from "../cast/tree.ts";
import { CompileFailure, type Source } from "../syntax/source.ts";
import { Lowering } from "./lower.ts";
import { Parser } from "./parse.ts";
import { Tokens } from "./tokens.ts";
import { TypeReader } from "./types.ts";

/** Throws a `CompileFailure` on a syntax error or on unknown names. `untyped` drops every cast and claim. */
export function readGcl(source: Source, untyped = false): Program {
  const tokens = new Tokens(source);
  const types = new TypeReader(tokens);
  const lowering = new Lowering(source, untyped);
  const steps = lowering.file(new Parser(tokens, types).file());
  if (lowering.errors.length > 0) throw new CompileFailure(lowering.errors);
  const { spans } = lowering;
  const planner = new Planner((type) => types.describe(type));
  return {
    steps,
    info: {
      classes: [],
      externs: [],
      exports: [],
      lazyCasts: true,
      locate: (site) => spans[site] && source.place(spans[site]),
      checkOf: (type) => planner.checkOf(type),
    },
  };
}
