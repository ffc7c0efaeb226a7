import { basename } from "node:path";
import { compileBytecode } from "../../bytecode/compile.ts";
import { printBytecode } from "../../bytecode/print.ts";
import { printProgram } from "../../cast/print.ts";
import type { Extern, Program } from "../../cast/tree.ts";
import { declarationsOf } from "../../declarations/index.ts";
import { acceptedProgram } from "../../pipeline.ts";
import { appendProgram } from "../appended-program.ts";
import { oneOf } from "../arguments.ts";
import { moduleFile } from "../externs.ts";
import type { Installation } from "../installation.ts";
import { analyseFile, type LanguageFlags } from "../launch.ts";
import { launcherExecutable } from "../packages.ts";
import { Refusal } from "../refusal.ts";
import { bundledSpecifier, repack } from "../repack.ts";
import { Sources } from "../sources.ts";
import { type JavaScriptModule, standaloneModule } from "../standalone.ts";
import { printError, printLine } from "../terminal.ts";
import { checkOutputPath, type Output, writeOutputs } from "../write.ts";

interface CompileFlags extends LanguageFlags {
  readonly output?: string;
  readonly emit?: string;
  readonly lib?: boolean;
  readonly exe?: boolean;
  readonly bundle?: boolean;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
}

export async function compile([entry]: string[], flags: CompileFlags, installation: Installation): Promise<number> {
  const stage = flags.emit && oneOf("--emit", flags.emit, ["casts", "bytecode", "js"]);
  checkFlags(entry, flags);
  const sources = new Sources();
  const analysis = analyseFile(entry, flags, sources);
  const program = acceptedProgram(analysis);
  const output = flags.output ?? `${entry}.mjs`;
  const generate = () => javaScript(program, { ...flags, entry, output }, sources, installation);

  if (stage) {
    if (stage === "casts") printLine(printProgram(program).trimEnd());
    else if (stage === "bytecode") printLine(printBytecode(compileBytecode(program)).trimEnd());
    else printLine((await generate()).code.trimEnd());
    if (flags.output) printError(`venn: --emit only prints, so ${output} was not written`);
    return 0;
  }

  const inputs = [...analysis.files, ...program.info.externs.flatMap((extern) => moduleFile(extern.module) ?? [])];
  checkOutputPath(output, inputs);
  const { code, map, inputs: bundled = [] } = await generate();
  const outputs: Output[] = [];
  if (flags.exe) {
    outputs.push({
      path: output,
      contents: appendProgram(await launcherExecutable(installation), code),
      executable: true,
    });
  } else if (map) {
    const link = `//# sourceMappingURL=${encodeURIComponent(basename(output))}.map`;
    outputs.push({ path: output, contents: `${code.trimEnd()}\n${link}\n` }, { path: `${output}.map`, contents: map });
  } else outputs.push({ path: output, contents: code });
  if (flags.lib && analysis.exportTypes) {
    outputs.push({ path: declarationsPath(output), contents: declarationsOf(analysis.exportTypes) });
  }
  for (const { path } of outputs) checkOutputPath(path, [...inputs, ...bundled]);
  writeOutputs(outputs);
  return 0;
}

function checkFlags(entry: string, flags: CompileFlags): void {
  for (const [flag, other] of [
    ["exe", "lib"],
    ["exe", "sourcemap"],
    ["exe", "emit"],
    ["sourcemap", "emit"],
  ] as const) {
    if (flags[flag] && flags[other]) throw new Refusal(`--${flag} and --${other} cannot be used together`);
  }
  if (flags.lib && entry.endsWith(".gcl")) throw new Refusal("--lib needs a .venn file: a .gcl file exports nothing");
  if (flags.output || flags.emit) return;
  const suggestion = basename(entry).replace(/\.\w+$/, "") + (flags.exe ? "" : ".mjs");
  throw new Refusal(`say where to write the output, as in \`-o ${suggestion}\``);
}

async function javaScript(
  program: Program,
  options: CompileFlags & { entry: string; output: string },
  sources: Sources,
  installation: Installation,
): Promise<JavaScriptModule & { inputs?: string[] }> {
  const { info } = program;
  // An executable has no files beside it.
  const bundle = (options.bundle || options.exe) && info.externs.some((extern) => extern.module);
  const module = standaloneModule(program, {
    ...options,
    library: options.lib,
    sourceText: options.sourcemap ? (path) => sources.open(path).text : undefined,
    specifier: bundle ? (extern: Extern) => bundledSpecifier(info, extern) : undefined,
  });
  if (!bundle && !options.minify) return module;
  return repack(module, info, { ...options, bundle, executable: options.exe }, installation);
}

/** Where TypeScript looks for the declarations of a JavaScript file. */
function declarationsPath(output: string): string {
  return output.endsWith(".mjs") ? `${output.slice(0, -4)}.d.mts` : `${output.replace(/\.js$/, "")}.d.ts`;
}
