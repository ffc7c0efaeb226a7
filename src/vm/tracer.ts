// `--trace`: a line for each transition, with its name in figure 1, the instruction, and the state that it starts from.
import { Cast, type Check } from "../../runtime/casts/index.ts";
import { CastFn } from "../../runtime/functions.ts";
import { preview } from "../../runtime/primitives/show.ts";
import type { Value } from "../../runtime/values.ts";
import type { Instruction, ProgramInfo } from "../bytecode/instructions.ts";
import { BytecodePrinter } from "../bytecode/print.ts";
import { Closure } from "./closure.ts";
import { type Owed, SymbolicResult } from "./symbolic.ts";

export const SHOWN_OPERANDS = 3;

const VALUE_LENGTH = 24;

/** What figure 1 does not have is named for its instruction. */
const RULES: Partial<Record<Instruction["op"], string>> = {
  push: "SP",
  load: "SP",
  closure: "SP",
  rec: "LET",
  operate: "OP",
};

/** For each call, its first rule on a ★ closure and on a □ closure, each with the rules that then follow. */
const CALL_RULES = {
  app: [["β★"], ["β□", "β★"]],
  tap: [["tβ★"], ["tβ□", "cβ★", "tβ★"]],
  tca: [
    ["cβ★", "tβ★"],
    ["cβ□", "cβ★", "tβ★"],
  ],
};

const INSTRUCTION_OF: Record<string, string> = { "β★": "app", "cβ★": "tca", "tβ★": "tap", "R★": "ret" };

export class Tracer {
  private readonly printer: BytecodePrinter;
  /** The rules that follow from the last instruction, unless a cast fails first. */
  private following: readonly string[] = [];
  /** The state before a `cast` instruction, whose rule is not known until it has run. */
  private stateAtCast = "";

  constructor(
    info: ProgramInfo,
    private readonly write: (line: string) => void,
  ) {
    this.printer = new BytecodePrinter(info);
  }

  /** `operands` are the newest, top last. `height` is that of the dump, and `owed` its top if that is a cast. */
  transition(instruction: Instruction, onCastFn: boolean, operands: Value[], height: number, owed: Owed | null): void {
    this.flush();
    const stack = operands.toReversed().map((value, age) => (age < SHOWN_OPERANDS ? valueText(value) : "…"));
    const state = `stack [${stack.join(", ")}]  dump ${height}${owed ? ` <${castText(owed)}>` : ""}`;
    const { op } = instruction;
    if (op === "cast") {
      this.stateAtCast = state;
      return;
    }
    let rules = [RULES[op] ?? op.toUpperCase()];
    if (op === "app" || op === "tap" || op === "tca") rules = CALL_RULES[op][Number(onCastFn)];
    else if (op === "ret") rules = owed ? ["R□", "R★"] : ["R★"];
    this.line(rules[0], this.printer.instruction(instruction), state);
    this.following = rules.slice(1);
  }

  cast(value: Value, target: Owed | Check | { domainOf: Cast }, passed: boolean): void {
    let text: string;
    if ("domainOf" in target) text = `dom(${castText(target.domainOf)})`;
    else text = "text" in target ? target.text : castText(target);
    this.line(passed ? "C" : "C⊥", `cast <${text}>`, this.stateAtCast || `stack [${valueText(value)}, …]`);
    this.stateAtCast = "";
    if (!passed) this.following = [];
  }

  flush(): void {
    const rules = this.following;
    this.following = [];
    for (const rule of rules) this.line(rule, INSTRUCTION_OF[rule], "");
  }

  private line(rule: string, instruction: string, state: string): void {
    this.write(`${rule.padEnd(5)} ${instruction.padEnd(32)} ${state}`.trimEnd());
  }
}

function valueText(value: Value): string {
  const original = value instanceof CastFn ? value.target : value;
  if (original instanceof Closure) return `${original.routine.header.name}${original === value ? "★" : "□"}`;
  return preview(value, VALUE_LENGTH);
}

/** `inside` says that the text stands beside an operator. */
function castText(cast: Owed, inside = false): string {
  if (cast instanceof SymbolicResult) return `app(${castText(cast.cast)}, ${valueText(cast.argument)})`;
  if (!(cast instanceof Cast)) return cast.factors.map((factor) => castText(factor, true)).join(" ∘ ");
  const brackets = inside || cast.oldest.length > 1;
  return cast.oldest.map(({ check: { text } }) => (brackets && /->|\|/.test(text) ? `(${text})` : text)).join(" & ");
}
