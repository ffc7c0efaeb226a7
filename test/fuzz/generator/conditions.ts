// Tests of what is in scope. The checker narrows by them and decides some of them, differently in each variant, so a
// wrong inference shows as a change in the output.
import { type Code, code, filled } from "./code.ts";
import { literalsOf } from "./data.ts";
import { type Body, expression, recent, usesIn } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { Bool, cover, Float, isSubtype, nearType, of, type Type } from "./types.ts";

/** A test of one of the last variables or of a part of one, so that the same one tends to be tested again. */
export function test(scope: Scope, size: number): Code | undefined {
  const { dice } = scope;
  const uses = usesIn(scope, size < 0 ? 0 : 2);
  if (uses.length === 0) return undefined;
  const { type, write } = recent(scope, uses);
  // A call's argument can be a test again, so it must be smaller.
  const operandSize = Math.min(size, 1) - 1;
  const literals = literalsOf(type.kind === "union" ? dice.pick(type.parts) : type);
  const compared = (operators) => code`(${write(operandSize)} ${dice.pick(operators)} ${dice.pick(literals)})`;
  const combined = (form, count) =>
    filled(
      form,
      dice.some(count, count, () => test(scope, size - 1)),
    );
  const room = size > 0 ? 1 : 0;
  return dice.weighted(
    [4, () => code`(${write(operandSize)} is ${dice.chance(0.2) ? "~" : ""}${cover(nearType(dice, type))})`],
    [literals ? 2 : 0, () => compared(["=", "<>"])],
    [isSubtype(type, Float) ? 3 : 0, () => compared(["<", "<=", ">", ">="])],
    [3 * room, () => combined(dice.pick(["(# && #)", "(# || #)", "(not # && #)"]), 2)],
    [room, () => combined("(if # then # else #)", 3)],
  );
}

/** A branch on which member of a union a variable, or a part of one, is. Each side uses it as what is left. */
export function narrowing(scope: Scope, body: Body, other: Body): Code | undefined {
  const { dice } = scope;
  const paths = scope.entries
    .filter(({ text }) => /^[\w']+$/.test(text))
    .flatMap(({ text, type }) => {
      if (type.kind === "tuple" && type.parts.length === 2) return [{ text: `(fst ${text})`, type: type.parts[0] }];
      return [type.kind === "record" ? { text: `(${text}.${type.labels[0]})`, type: type.parts[0] } : { text, type }];
    })
    .filter(({ type }) => type.kind === "union");
  if (paths.length === 0) return undefined;
  const { text, type } = recent(scope, paths);
  const [member, ...rest] = dice.sample(type.parts, type.parts.length);
  const knowing = (known: Type, make: Body) => {
    const entry = { text: scope.fresh("known"), type: known };
    return code`(let ${entry.text}${scope.annotation(known, true)} = ${text} in ${make(scope.bind(entry))})`;
  };
  const [inside, outside] = [knowing(member, body), knowing(rest.length > 1 ? of("union", ...rest) : rest[0], other)];
  const [is, name] = [`${text} is ${cover(member)}`, scope.fresh("is")];
  const predicate = `(${cover(member)} -> true) & (~${cover(member)} -> false)`;
  return dice.weighted(
    [2, () => code`(if ${is} then ${inside} else ${outside})`],
    [1, () => code`(if not (${is}) then ${outside} else ${inside})`],
    [1, () => code`(let ${name} = ${is} in if ${name} then ${inside} else ${outside})`],
    [1, () => code`(if ${is} && ${expression(scope, Bool, 1)} || ${is} then ${inside} else ${outside})`],
    [
      1,
      () =>
        code`(let ${name} : ${predicate} = fun v -> v is ${cover(member)} in if ${name} ${text} then ${inside} else ${outside})`,
    ],
  );
}
