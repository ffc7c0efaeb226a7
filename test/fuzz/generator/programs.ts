// Whole programs, as fast-check arbitraries.
import fc from "fast-check";
import { hierarchy } from "./classes.ts";
import { type Code, code, joined, optional, simplerPrograms } from "./code.ts";
import { Dice } from "./dice.ts";
import { expression, instanceOf } from "./expressions.ts";
import { relay } from "./relays.ts";
import { Scope } from "./scope.ts";
import { binding, observation, statement } from "./steps.ts";
import { arrow, Int, of, Unit } from "./types.ts";

export interface Program {
  readonly code: Code;
  /** Whether the faulty variant is run with `--lazy-casts`. */
  readonly lazyCasts: boolean;
}

class Programs extends fc.Arbitrary<Program> {
  constructor(private readonly make: (scope: Scope) => Code) {
    super();
  }
  generate(random: fc.Random) {
    const dice = new Dice(random);
    return new fc.Value({ code: this.make(new Scope(dice)), lazyCasts: dice.chance(0.25) }, 0);
  }
  canShrinkWithoutContext() {
    return false;
  }
  shrink(program: Program, position: number) {
    return new fc.Stream(simplerPrograms(program.code, position)).map(
      ([code, next]) => new fc.Value({ ...program, code }, next),
    );
  }
}

/** Declarations, each followed by statements that use it. */
export const programs = new Programs((start) => {
  const { dice } = start;
  const size = dice.pick([1, 2, 2, 3]);
  const survives = dice.chance(0.3) ? " | (`cast_error, _) -> print `cast_error" : "";
  const item = (bare: Code) => {
    const content = start.expression(Unit, bare, { risk: 0 });
    const arms = ` | (\`oops, raised) -> print raised | (\`runtime_error, _) -> print \`runtime_error${survives}`;
    return optional([
      start.expression(Unit, dice.chance(0.4) ? code`try ${content} with${arms} end` : content, { risk: 0 }),
      "\n",
    ]);
  };
  const items: Code[] = [];
  let scope = start;
  const isRelay = dice.chance(0.3);
  for (let count = isRelay ? 1 : dice.pick([1, 1, 2, 2, 3]); count > 0; count--) {
    const before = scope;
    const isClasses = !isRelay && dice.chance(0.12);
    const declared = (isRelay ? relay : isClasses ? hierarchy : binding)(scope, size);
    scope = declared.scope;
    items.push(
      isClasses ? declared.code : optional([declared.code, "\n", declared.probe ? [declared.probe, "()\n"] : ""]),
    );
    const added = scope.entries.filter((entry) => !before.entries.includes(entry));
    for (const { text, type } of added) items.push(item(observation(scope, text, type, 1)));
    if (scope.rules !== before.rules) {
      const use = instanceOf(scope, scope.rules.at(-1), new Map(), 1);
      items.push(item(observation(scope, use.code, use.type, 1)));
    }
    if (dice.chance(0.4)) items.push(item(statement(scope, size)));
  }
  return items;
});

export const ROUNDS = "rounds";

/** Tail calls that only cast a value, pass it through a cell and hand it on, `ROUNDS` times. That is left unbound. */
export const spinningPrograms = new Programs((scope) => {
  const { dice } = scope;
  const type = dice.chance(0.5) ? arrow(scope.type(1), scope.type(1)) : scope.type();
  const recast = (value: Code) => dice.some(0, 3, () => type).reduce((inner) => scope.ascribed(inner, type), value);
  const names = dice.some(1, 3, () => scope.fresh("spin"));
  const definitions = names.map((name, index) => {
    const next = names[(index + 1) % names.length];
    const call = dice.weighted(
      [3, () => code`${next} (n - 1) ${recast("value")}`],
      [1, () => code`(cell := ${recast("value")}; ${next} (n - 1) ${recast("(!cell)")})`],
      [1, () => code`${scope.ascribed(next, arrow(Int, type, type))} (n - 1) ${recast("value")}`],
    );
    const head = code`${name} (n${scope.annotation(Int, true)}) (value${scope.annotation(type, true)})`;
    return code`${head}${scope.annotation(type, true)} = if n <= 0 then value else ${recast(call)}`;
  });
  return [
    code`let cell${scope.annotation(of("Ref", type), true)} = ref ${expression(scope, type, 1)}\n`,
    code`let rec ${joined(definitions, "\nand ")}\n`,
    observation(scope, `(${names[0]} ${ROUNDS} !cell)`, type, 1),
  ];
});
