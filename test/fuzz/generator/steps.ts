// Bindings and statements: what a block and a whole program are made of.
import { type Code, code, joined, optional } from "./code.ts";
import { casesOf } from "./data.ts";
import { arm, expression, functionParts, instanceOf, recent, stepsFrom, usesIn } from "./expressions.ts";
import { recursion } from "./recursion.ts";
import { relay } from "./relays.ts";
import type { Scope } from "./scope.ts";
import { arrow, Bool, Digit, Int, isHigherOrder, Nat, of, type Type, Unit } from "./types.ts";

/** Some code, and what is in scope after it. `probe` is steps to run right after it. */
export interface Declared {
  readonly code: Code;
  readonly scope: Scope;
  readonly probe?: Code;
}

/** `afterBinding` and `afterStatement` are what separates it from the next step. */
export function step(scope: Scope, size: number, afterBinding: string, afterStatement: string): Declared {
  if (scope.dice.chance(0.4)) return { code: optional([statement(scope, size), afterStatement]), scope };
  const declared = binding(scope, size);
  return { code: optional([declared.code, afterBinding, declared.probe ?? ""]), scope: declared.scope };
}

export function named(scope: Scope, type: Type, value: Code): Declared {
  const [entry] = scope.variables([type]);
  const annotation = scope.annotation(type, true);
  const probe = scope.probe(entry, annotation);
  return { code: code`let ${entry.text}${annotation} = ${value}`, scope: scope.bind(entry), probe };
}

export function binding(scope: Scope, size: number): Declared {
  const { dice } = scope;
  const made = (type: Type) => named(scope, type, expression(scope, type, size));
  const used = () => {
    const uses = usesIn(scope, 3);
    const use = uses.length > 0 ? recent(scope, uses) : undefined;
    return use && named(scope, use.type, scope.expression(use.type, use.write(size)));
  };
  const applied = () => {
    const value = instanceOf(scope, recent(scope, scope.rules), new Map(), size);
    return named(scope, value.type, value.code);
  };
  return dice.weighted(
    [4, () => made(scope.type())],
    [2, () => made(of("Ref", scope.type(1)))],
    [4, used],
    [size, () => relay(scope)],
    [2, applied],
    [1, () => destructuring(scope, size)],
    [4, () => functionBinding(scope, size)],
    [size > 0 ? 2 * size : 0, () => recursion(scope, size)],
    [size > 1 ? 2 : 0, () => genericFunction(scope, size)],
  );
}

function destructuring(scope: Scope, size: number): Declared {
  const type = of("tuple", scope.type(1), scope.type(1));
  const entries = scope.variables(type.parts);
  const pattern = joined(
    entries.map((entry) => [entry.text, scope.annotation(entry.type)]),
    ", ",
  );
  return { code: code`let (${pattern}) = ${expression(scope, type, size)}`, scope: scope.bind(...entries) };
}

function functionBinding(scope: Scope, size: number): Declared {
  const [entry] = scope.variables([arrow(...scope.dice.some(2, 4, () => scope.type(scope.dice.between(0, 2))))]);
  const { params, result, body } = functionParts(scope, entry.type, (inner, goal) => expression(inner, goal, size));
  return { code: code`let ${entry.text} ${params}${result} = ${body}`, scope: scope.bind(entry) };
}

/** Its first parameters are of its type variables, so that the body can always make a value of one. */
function genericFunction(scope: Scope, size: number): Declared {
  const { dice } = scope;
  const name = scope.fresh("generic");
  const variables = dice.some(1, 2, () => ({
    kind: "variable",
    name: scope.fresh("'t"),
    parts: [],
    erased: dice.chance(0.3),
  }));
  const seeds = variables.map((type) => ({ text: scope.fresh("seed"), type }));
  const inner = scope.with({ named: [...scope.named, ...variables, ...variables] }).bind(...seeds);
  const others = dice.some(1, 2, () => inner.type());
  const result = dice.chance(0.4) ? variables[0] : inner.type();
  const parts = functionParts(
    inner,
    arrow(...others, result),
    (body, goal) => expression(body, goal, size),
    others.length,
  );
  const seeded = seeds.map(({ text, type }) => {
    const precise = ` : ${type.name}`;
    return code`(${text}${{ kind: "annotation", precise, loose: type.erased ? "" : precise }}) `;
  });
  const params = [...variables, ...others];
  const rule = { form: `(${name}${" #".repeat(params.length)})`, params, result, variables, seeds: seeds.length };
  return {
    code: code`let ${name} ${seeded}${parts.params}${parts.result} = ${parts.body}`,
    scope: scope.with({ rules: [...scope.rules, rule, rule, rule] }),
  };
}

export function statement(scope: Scope, size: number): Code {
  const { dice } = scope;
  const uses = usesIn(scope, 3);
  const among = (options, make) => (options.length > 0 ? make(recent(scope, options)) : undefined);
  const assignment = ({ assign, type }) => code`(${assign(size - 1)}${expression(scope, type, size)})`;
  const push = ({ write, type }) => code`(Array.push ${expression(scope, type.parts[0], size)} ${write(size - 1)})`;
  const room = size > 0 ? 1 : 0;
  const content = dice.weighted(
    [4, () => among(uses, (use) => observation(scope, use.write(size - 1), use.type, 1))],
    [
      8,
      () =>
        among(
          uses.filter((use) => use.assign),
          assignment,
        ),
    ],
    [
      2,
      () =>
        among(
          uses.filter((use) => use.type.kind === "Array"),
          push,
        ),
    ],
    [1, () => code`(print ${expression(scope, scope.type(1), size)})`],
    [room, () => code`(if ${expression(scope, Bool, size)} then ${statement(scope, size - 1)})`],
    [2 * room, () => loop(scope, (inner) => statements(inner, size - 1))],
    [room, () => closuresInLoop(scope, size - 1)],
  );
  return scope.expression(Unit, content, { risk: 0 });
}

function statements(scope: Scope, size: number): Code {
  const first = step(scope, size, " in ", "; ");
  return [first.code, statement(first.scope, size)];
}

function loop(scope: Scope, body: (scope: Scope) => Code): Code {
  const name = scope.fresh("i");
  if (scope.dice.chance(0.6)) {
    const arrays = scope.entries.filter(({ type }) => type.kind === "Array");
    const whole = arrays.map(({ text }) => `0 to Array.length ${text} - 1`);
    const range = scope.dice.pick(["0 to 2", "3 downto 1", "1 to 1", "1 to 0", "1 to 4", ...whole, ...whole, ...whole]);
    const inner = scope
      .with({ indexes: [name, name, name] })
      .bind({ text: name, type: whole.includes(range) ? Nat : Digit });
    return code`(for ${name} = ${range} do ${body(inner)} done)`;
  }
  const counter = code`let ${name}${scope.annotation(of("Ref", Int), true)} = ref 0`;
  const inner = scope.bind({ text: `(!${name})`, type: Int });
  return code`(${counter} in while !${name} < 3 do ${name} := !${name} + 1; ${body(inner)} done)`;
}

/** Each closure must keep the values of its own round, and share the cells. */
function closuresInLoop(scope: Scope, size: number): Code {
  const name = scope.fresh("kept");
  const closure = arrow(Unit, scope.dice.chance(0.6) ? Int : scope.type(1));
  const rounds = loop(scope, (outer) => {
    const { code: first, scope: inner } = step(outer, size, " in ", "; ");
    return code`${first}${name} := (fun () -> ${expression(inner, closure.parts[1], size + 1)}) :: !${name}`;
  });
  const kept = code`let ${name}${scope.annotation(of("Ref", of("List", closure)), true)} = ref []`;
  return code`(${kept} in ${rounds}; List.iter (fun (f${scope.annotation(closure, true)}) -> print (f ())) !${name})`;
}

/** Prints the value, and goes on to call, read and write what is in it: that is when a cast on those is tried. */
export function observation(scope: Scope, value: Code, type: Type, depth: number): Code {
  if (depth < 0 || !(isHigherOrder(type) || type.nominal)) return code`(print ${value})`;
  const name = scope.fresh("o");
  const look = (inner, bound) =>
    joined(["()", ...bound.map((part) => observation(inner, part.text, part.type, depth - 1))], "; ");
  const stored = (content) =>
    scope.expression(content, expression(scope, content, 1), { fault: scope.impostor(content, 0.3) });
  const cases = casesOf(type);
  const further = stepsFrom(scope, { type, write: () => name }).map((use) => {
    const write = use.assign && scope.dice.chance(0.5) ? [use.assign(0), stored(use.type), "; "] : "";
    return optional([write, observation(scope, use.write(1), use.type, depth - (type.kind === "arrow" ? 0 : 1)), "; "]);
  });
  const last = cases ? code`match ${name} with${cases.map((each) => arm(scope, each, look))} end` : `print ${name}`;
  return code`(let ${name}${scope.annotation(type, true)} = ${value} in ${cases ? "" : further}${last})`;
}
