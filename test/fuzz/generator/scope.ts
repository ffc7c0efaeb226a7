// What is in reach at one point of a program that is being generated, and the choices that hold for all of it.
import { type Annotation, type Code, code, type Expression } from "./code.ts";
import { literal } from "./data.ts";
import type { Dice } from "./dice.ts";
import { RULES, type Rule } from "./rules.ts";
import { cover, holds, isHigherOrder, looseText, nearType, randomType, type Type, text } from "./types.ts";

/** A variable, or a phrase such as `self.f` or `(loop (n - 1))` that may be used like one. */
export interface Entry {
  readonly text: string;
  readonly type: Type;
}

export const UNSOUND = "a variable holds a value outside its type";

/** They come up again and again, so they shadow one another; and they mean something to JavaScript or to the back end. */
const AWKWARD_NAMES = ["x", "y", "k", "d", "x'", "größe", "this", "function", "undefined", "arguments", "result"];

class Style {
  names = 0;
  readonly looseness: number;
  readonly faultiness: number;
  readonly probes: boolean;

  constructor(dice: Dice) {
    this.looseness = dice.pick([0.1, 0.3, 0.5, 0.5, 0.8, 1]);
    this.faultiness = dice.pick([0.01, 0.02, 0.05]);
    this.probes = dice.chance(0.4);
  }
}

export class Scope {
  readonly entries: readonly Entry[] = [];
  readonly rules: readonly Rule[] = RULES;
  /** Classes, interfaces and type variables. */
  readonly named: readonly Type[] = [];
  /** The counters of the loops around. */
  readonly indexes: readonly string[] = [];
  /** Whether a `try` close by would catch what is raised here. */
  readonly handled: boolean = false;
  private readonly style: Style;

  constructor(readonly dice: Dice) {
    this.style = new Style(dice);
  }

  with(changes: Partial<Scope>): Scope {
    return Object.assign(Object.create(Scope.prototype), this, changes);
  }

  bind(...added: Entry[]): Scope {
    const visible = this.entries.filter((old) => !added.some((entry) => entry.text === old.text));
    return this.with({ entries: [...visible, ...added] });
  }

  /** A name that nothing shadows. */
  fresh(stem: string): string {
    return `${stem}${++this.style.names}`;
  }

  variables(types: readonly Type[]): Entry[] {
    const awkward = this.dice.sample(AWKWARD_NAMES, Math.min(types.length, 4));
    return types.map((type, i) => ({ text: (this.dice.chance(0.25) && awkward[i]) || this.fresh("v"), type }));
  }

  type(depth = 2): Type {
    return randomType(this.dice, depth, this.named);
  }

  /** ` : T`. One that is `omissible` may be missing from the loosened program. */
  annotation(type: Type, omissible = false): Annotation {
    const { dice } = this;
    const loosened = dice.chance(this.style.looseness);
    let loose = ` : ${looseText(type, () => loosened && dice.chance(0.4))}`;
    if (loosened && (type.parts.length === 0 || dice.chance(0.6))) loose = omissible && dice.chance(0.5) ? "" : " : ?";
    return { kind: "annotation", precise: ` : ${text(type)}`, loose };
  }

  ascribed(value: Code, type: Type): Code {
    return code`(${value}${this.annotation(type)})`;
  }

  /** Steps that print `UNSOUND` if the variable is not what its annotation says. They see it as an `Any`. */
  probe({ text: name, type }: Entry, { precise, loose }: Annotation): Code {
    if (!this.style.probes || precise !== loose) return "";
    const look = (value, part) =>
      `(fun (seen : Any) -> if not (seen is ${cover(part)}) then print "${UNSOUND}") ${value}; `;
    const content = { Ref: `!${name}`, Array: `${name}.(0)` }[type.kind];
    return { kind: "probe", code: look(name, type) + (content ? look(`(${content})`, type.parts[0]) : "") };
  }

  /** Marks an expression as a place for shrinking, and now and then for a fault. `risk` multiplies the odds of one. */
  expression(type: Type, content: Code, { risk = 1, fault = this.someFault(type, risk) } = {}): Expression {
    const simplest = holds(type, (part) => part.kind === "variable") ? undefined : () => literal(type);
    return { kind: "expression", type, code: content, simplest, fault };
  }

  private someFault(type: Type, risk: number): string | undefined {
    const odds = (this.style.faultiness * risk * (isHigherOrder(type) ? 3 : 1)) / 2;
    return this.impostor(type, odds) ?? this.detour(type, odds);
  }

  /** With these odds, a fault that gives a value of a slightly different type. */
  impostor(type: Type, odds: number): string | undefined {
    const value = this.dice.chance(odds) && literal(nearType(this.dice, type), this.dice);
    return value ? `(${value} : ?)` : undefined;
  }

  /** With these odds, a fault that casts the right value to a slightly different type. */
  detour(type: Type, odds: number): string | undefined {
    const { dice } = this;
    return dice.chance(odds)
      ? `(((# : ?) : ${looseText(nearType(dice, type), () => dice.chance(0.15))}) : ?)`
      : undefined;
  }
}
