// A value that is handed on several times, as its own type. Each step is likely to be a cast in the loosened program
// and a cast to a slightly different type in the faulty one, so casts pile up, merge, and fail more than one at a time.
import { type Code, code } from "./code.ts";
import { expression } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { type Declared, named } from "./steps.ts";
import { arrow, Int, isHigherOrder, of, type Type, Unit } from "./types.ts";

function handedOn(scope: Scope, value: Code, type: Type): Code {
  const { dice } = scope;
  const [name, as] = [scope.fresh("hop"), (whole = type) => scope.annotation(whole, true)];
  const marked = (content: Code, odds: number) => scope.expression(type, content, { fault: scope.detour(type, odds) });
  const tailCalls = () => {
    const [other, again] = [scope.fresh("hop"), (callee) => marked(scope.ascribed(`${callee} (n - 1)`, type), 0.5)];
    const first = code`${name} (n${as(Int)})${as()} = if n <= 0 then ${value} else ${again(other)}`;
    return code`(let rec ${first} and ${other} (n${as(Int)})${as()} = ${again(name)} in ${name} ${`${dice.between(1, 5)}`})`;
  };
  const record = { ...of("record", type), labels: ["a"] };
  return marked(
    dice.weighted(
      [4, () => scope.ascribed(value, type)],
      [8, tailCalls],
      [2, () => code`(let ${name} (passed${as()})${as()} = passed in ${name} ${value})`],
      [2, () => code`(let ${name}${as(arrow(Unit, type))} = fun () -> ${value} in ${name} ())`],
      [
        1,
        () =>
          code`(let ${name}${as(arrow(arrow(type, type), type))} = fun next -> next ${value} in ${name} (fun v -> v))`,
      ],
      [1, () => code`(let ${name}${as(of("Ref", type))} = ref ${value} in !${name})`],
      [1, () => code`(let ${name}${as(record)} = {a = ${value}} in ${name}.a)`],
    ),
    0.15,
  );
}

export function relay(scope: Scope): Declared {
  const { dice } = scope;
  const candidates = [scope.type(1), scope.type(), arrow(scope.type(1), scope.type(1)), of("Ref", scope.type(1))];
  const type = dice.pick(dice.chance(0.3) ? candidates : candidates.filter(isHigherOrder));
  let value: Code = scope.expression(type, expression(scope, type, 1), { fault: scope.impostor(type, 0.4) });
  for (let hops = dice.pick([1, 1, 2, 3]); hops > 0; hops--) value = handedOn(scope, value, type);
  return named(scope, type, value);
}
