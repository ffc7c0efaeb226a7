// What the REPL does with a whole entry. Entries run on the VM, whose globals last from one run to the next.
import { runInNewContext } from "node:vm";
import { execute, type Outcome } from "../../../runtime/execute.ts";
import { nearestName } from "../../../runtime/nearest.ts";
import { show } from "../../../runtime/primitives/show.ts";
import { embed, system } from "../../../runtime/system.ts";
import { compileBytecode } from "../../bytecode/compile.ts";
import type { Extern } from "../../cast/tree.ts";
import { Session } from "../../check/index.ts";
import { isStackOverflow } from "../../pipeline.ts";
import { Source } from "../../syntax/source.ts";
import { Machine } from "../../vm/index.ts";
import { loadExterns } from "../externs.ts";
import { isRefusal, Refusal } from "../refusal.ts";
import { readSource, Sources } from "../sources.ts";
import { printDiagnostics, printError, printLine, printRefusal } from "../terminal.ts";

export const COMMANDS = [":help", ":load", ":quit", ":type"];

const HELP = `Type an expression or a declaration. An unfinished one goes on in the next line.
  :type EXPR   show its type without running it
  :load FILE   run a file and keep its declarations
  :help        show this
  :quit        leave (also Ctrl-D)
Tab completes names, Up and Down recall lines, and Ctrl-C stops a program or drops an entry.`;

const SOURCE_NAME = "<repl>";

export class Evaluator {
  readonly session: Session;
  private readonly machine: Machine;
  private readonly modules = new Map<Extern, unknown>();

  constructor(lazyCasts: boolean | undefined) {
    this.session = new Session({ load: new Sources().load, lazyCasts });
    this.machine = new Machine(this.session.info, { modules: this.modules });
    // With a standard error of its own, a callback that fails later throws instead of ending the process.
    embed({ args: [], stderr: (text) => process.stderr.write(text) });
  }

  /** Gives an exit code if the entry ends the session. */
  async enter(text: string): Promise<number | undefined> {
    try {
      const [, command, argument] = /^\s*(:\w*)\s*(.*?)\s*$/s.exec(text) ?? [];
      return await (command ? this.command(command, argument) : this.run(new Source(SOURCE_NAME, text)));
    } catch (error) {
      if (isRefusal(error)) printRefusal(error);
      else if (isStackOverflow(error)) printError("venn: this is nested too deeply for the REPL; use `venn run`");
      else throw error;
      return undefined;
    }
  }

  private async command(word: string, argument: string): Promise<number | undefined> {
    const command = word.length > 1 ? COMMANDS.find((name) => name.startsWith(word)) : ":help";
    if (command === ":quit") return 0;
    if (command === ":help") printLine(HELP);
    else if (!command) throw new Refusal(`unknown command ${word}; try ${nearestName(word, COMMANDS) ?? ":help"}`);
    else if (!argument) throw new Refusal(`${command} needs ${command === ":load" ? "a file" : "an expression"}`);
    else if (command === ":load") return this.run(readSource(argument.replace(/^"(.*)"$/, "$1")));
    else {
      const { type, diagnostics } = this.session.typeOf(new Source(SOURCE_NAME, argument));
      if (type === undefined) printDiagnostics(diagnostics);
      else printLine(type);
    }
    return undefined;
  }

  private async run(source: Source): Promise<number | undefined> {
    const { info } = this.session;
    const { steps, diagnostics, results } = this.session.feed(source);
    printDiagnostics(diagnostics);
    if (!steps) return undefined;
    const fresh = info.externs.filter((extern) => !this.modules.has(extern));
    for (const [index, module] of (await loadExterns(fresh)).entries()) this.modules.set(fresh[index], module);
    const { main } = compileBytecode({ steps, info });
    let finished = false;
    const outcome = interruptibly(() => {
      this.machine.run(main);
      for (const { name, variable, type } of results) {
        system.write(`${name ? `${name} = ` : ""}${show(this.machine.read(variable))} : ${type}\n`);
      }
      finished = true;
    });
    if (finished) return undefined;
    this.session.rollBack();
    if (!outcome) printError("\ninterrupted");
    else if (outcome.diagnostic) printDiagnostics([outcome.diagnostic]);
    else return outcome.exitCode;
    return undefined;
  }
}

/** Nothing if Ctrl-C ended it. A signal handler could not run during a loop, but V8 can be told to stop one. */
function interruptibly(action: () => void): Outcome | undefined {
  try {
    return runInNewContext("run()", { run: () => execute(action) }, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    return undefined;
  }
}
