import { generateJavaScript } from "../../src/aot/index.ts";
import { compileBytecode } from "../../src/bytecode/compile.ts";
import { acceptedProgram } from "../../src/pipeline.ts";
import { check } from "../check/support.ts";

/** Gives `n` a value that the optimiser cannot know. */
const OPAQUE_INPUT = "let n : Int = List.length (Sys.args ())\n";

/** The script for a program, in its two parts. The table of source lines is left out. */
export function compiled(text) {
  const bytecode = compileBytecode(acceptedProgram(check(OPAQUE_INPUT + text)));
  const [runtime, rest] = generateJavaScript(bytecode, { target: "script" }).code.split("\nrunMain(");
  return { runtime, program: rest.split("function sourcePlaces")[0] };
}
