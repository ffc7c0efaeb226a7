// Recursive functions. Each call counts down or goes into a part of its argument, so they end.
import { type Code, code, filled, joined } from "./code.ts";
import { casesOf } from "./data.ts";
import { arm, around, type Body, expression, functionParts, guarded } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import type { Declared } from "./steps.ts";
import { arrow, Bool, Int, of, type Type } from "./types.ts";

/** Faults are this much more likely around recursive calls, which is where casts merge. */
const RISK = 6;

/** Only tail calls; calls of any sort; or calls under `try`, the deepest of which raises. */
type Shape = "tail" | "any" | "raising";

export function recursion(scope: Scope, size: number): Declared {
  return scope.dice.chance(0.75) ? countingDown(scope, size) : structural(scope, size);
}

/** Makes the call one way or another. */
function recursiveStep(scope: Scope, result: Type, size: number, call: Body, shape: Shape): Code {
  const { dice } = scope;
  const plain: Body = (inner) => expression(inner, result, size - 1);
  const marked: Body = (inner) => inner.expression(result, call(inner), { risk: RISK });
  const cast: Body = (inner) => inner.expression(result, inner.ascribed(marked(inner), result), { risk: RISK });
  const bound = () => {
    const entry = { text: scope.fresh("r"), type: result };
    const value = code`let ${entry.text}${scope.annotation(result, true)} = ${marked(scope)}`;
    return code`(${value} in ${expression(scope.bind(entry), result, size)})`;
  };
  const consed = () => code`(${expression(scope, result.parts[0], size - 1)} :: ${dice.pick([marked, cast])(scope)})`;
  const pending = shape === "tail" ? 0 : 1;
  return dice.weighted(
    [3, () => marked(scope)],
    [4, () => cast(scope)],
    [3, () => around(scope, result, size - 1, cast, dice.chance(0.7) ? marked : plain)],
    [result === Bool ? 6 : 0, () => code`(${expression(scope, Bool, 1)} ${dice.pick(["&&", "||"])} ${marked(scope)})`],
    [4 * pending, bound],
    [shape === "raising" ? 12 : pending, () => guarded(scope, result, 0, marked)],
    [result === Int ? 6 * pending : 0, () => code`(${expression(scope, Int, size - 1)} + ${marked(scope)})`],
    [result.kind === "List" ? 20 * pending : 0, consed],
  );
}

function resultType(scope: Scope): Type {
  return scope.dice.weighted(
    [3, () => Int],
    [1, () => Bool],
    [3, () => of("List", scope.type(1))],
    [4, () => scope.type()],
  );
}

function countingDown(scope: Scope, size: number): Declared {
  const { dice } = scope;
  const result = resultType(scope);
  const carried = () => dice.weighted([2, () => result], [2, () => arrow(result, result)], [3, () => scope.type()]);
  const group = dice.some(1, dice.chance(0.5) ? 1 : 3, () => ({
    name: scope.fresh("loop"),
    params: dice.some(0, 2, carried),
  }));
  const shape = dice.pick<Shape>(["tail", "tail", "any", "any", "raising"]);
  const definitions = group.map(({ name, params }, index) => {
    const n = scope.fresh("n");
    const next = group[(index + 1) % group.length];
    const call: Body = (inner) =>
      code`(${next.name} (${n} - 1)${next.params.map((param) => [" ", expression(inner, param, size - 1)])})`;
    const makeBody = (inner: Scope) => {
      const value = inner.expression(result, expression(inner, result, size - 1), { risk: RISK });
      const base = shape === "raising" ? code`(if ${n} = 0 then raise (\`oops, ${value}) else ${value})` : value;
      return code`if ${n} <= 0 then ${base} else ${recursiveStep(inner, result, size - 1, call, shape)}`;
    };
    const parts = functionParts(scope.bind({ text: n, type: Int }), arrow(...params, result), makeBody, params.length);
    return code`${name} (${n}${scope.annotation(Int, true)}) ${parts.params}${parts.result} = ${parts.body}`;
  });
  const entries = group.map(({ name, params }) => ({
    text: `(${name} ${dice.pick([1, 2, 3, 4, 7, size > 1 ? 40 : 5])})`,
    type: arrow(...params, result),
  }));
  return { code: code`let rec ${joined(definitions, " and ")}`, scope: scope.bind(...entries) };
}

function structural(scope: Scope, size: number): Declared {
  const name = scope.fresh("walk");
  const subject = {
    text: scope.fresh("v"),
    type: of(scope.dice.pick(["List", "List", "Tree", "Stream"]), scope.type(1)),
  };
  const result = resultType(scope);
  const body = (inner: Scope, bound) => {
    const smaller = bound.flatMap(({ text, type }) => {
      if (type === subject.type) return [text];
      return type.parts[1] === subject.type ? [`(${text} ())`] : [];
    });
    if (smaller.length === 0) return expression(inner, result, size - 1);
    // The parts get names that nothing shadows.
    const parts = smaller.map(() => inner.fresh("part"));
    const calls = parts.map((part) => ({ text: `(${name} ${part})`, type: result }));
    const rest = recursiveStep(inner.bind(...calls.slice(1)), result, size - 1, () => calls[0].text, "any");
    return [parts.map((part, i) => filled("let # = # in ", [part, smaller[i]])), rest];
  };
  const arms = casesOf(subject.type).map((each) => arm(scope.bind(subject), each, body));
  const head = code`${name} (${subject.text}${scope.annotation(subject.type, true)})${scope.annotation(result, true)}`;
  return {
    code: code`let rec ${head} = match ${subject.text} with${arms} end`,
    scope: scope.bind({ text: name, type: arrow(subject.type, result) }),
  };
}
