import { createColors } from "picocolors";
import type { Diagnostic } from "../../../runtime/report.ts";
import type { TestEvent } from "../../../runtime/system.ts";
import { acceptedProgram, type Runnable } from "../../pipeline.ts";
import { parseModule } from "../../syntax/parse.ts";
import { CompileFailure, type Source } from "../../syntax/source.ts";
import { findSources } from "../discover.ts";
import { analyseFile, type EngineFlags, engineOf, type LanguageFlags, link } from "../launch.ts";
import { isRefusal, type Refused } from "../refusal.ts";
import { Sources } from "../sources.ts";
import { counted, hasColour, printDiagnostics, printError, printLine, printRefusal, STDOUT } from "../terminal.ts";

interface TestFlags extends LanguageFlags, EngineFlags {
  readonly filter?: string;
}

interface Suite {
  readonly file: string;
  /** How many of its tests are to run. */
  readonly size: number;
  readonly start: Runnable;
}

export async function test(paths: string[], flags: TestFlags): Promise<number> {
  const wanted = (name: string): boolean => name.includes(flags.filter ?? "");
  const suites: Suite[] = [];
  const refusals: Refused[] = [];
  const sources = new Sources();
  let filteredOut = 0;
  for (const file of findSources(paths)) {
    try {
      const names = testNames(sources.open(file), paths.includes(file));
      filteredOut += names.filter((name) => !wanted(name)).length;
      if (!names.some(wanted)) continue;
      const program = acceptedProgram(analyseFile(file, { ...flags, tests: wanted }, sources));
      suites.push({ file, size: names.filter(wanted).length, start: await link(program, engineOf(flags)) });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusals.push(error);
    }
  }
  if (suites.length + refusals.length === 0) {
    const where = paths.join(", ") || "this folder";
    if (filteredOut > 0) printError(`venn: no test has ${JSON.stringify(flags.filter)} in its name`);
    else printError(`venn: found no tests in ${where}; a test is \`test "name" = expression\``);
    return 1;
  }

  const tally = { passed: 0, failed: 0 };
  for (const suite of suites) runSuite(suite, tally);
  refusals.forEach(printRefusal);
  const summary = [`${tally.passed} passed`, `${tally.failed} failed`];
  if (filteredOut > 0) summary.push(`${filteredOut} filtered out`);
  if (refusals.length > 0) summary.push(`${counted(refusals.length, "file")} did not compile`);
  printLine(`\n${summary.join(", ")}`);
  if (refusals.length > 0) return 2;
  return tally.failed > 0 ? 1 : 0;
}

/** A file that does not parse is reported only if it was asked for or seems to have tests. */
function testNames(source: Source, named: boolean): string[] {
  if (source.path.endsWith(".gcl")) return [];
  const { module, diagnostics } = parseModule(source);
  if (diagnostics.length > 0 && (named || /^\s*test\s*"/m.test(source.text))) throw new CompileFailure(diagnostics);
  return module.items.flatMap((item) => (item.kind === "test" ? [item.name.value] : []));
}

function runSuite({ file, size, start }: Suite, tally: { passed: number; failed: number }): void {
  const { green, red } = createColors(hasColour(STDOUT));
  const fail = (name: string, diagnostic?: Diagnostic): void => {
    tally.failed++;
    printLine(`${red("FAIL")}  ${name}`);
    if (diagnostic) printDiagnostics([diagnostic]);
  };
  let running: string | undefined;
  let finished = 0;
  const onTest = (event: TestEvent): void => {
    running = event.kind === "started" ? event.name : undefined;
    if (event.kind !== "started") finished++;
    if (event.kind === "failed") fail(`${file}: ${event.name}`, event.diagnostic);
    else if (event.kind === "passed") {
      tally.passed++;
      printLine(`${green("ok")}    ${file}: ${event.name}`);
    }
  };
  const { exitCode, diagnostic } = start({ args: [], onTest });
  const where = `${file}: ${running ?? "outside its tests"}`;
  if (diagnostic) fail(where, diagnostic);
  else if (exitCode !== 0 || finished < size) fail(`${where}: the program exited with code ${exitCode}`);
}
