// Expressions of a given type. `size` bounds how far they nest.
import { type Code, code, filled, joined } from "./code.ts";
import { narrowing, test } from "./conditions.ts";
import { casesOf, literalsOf, nestedCase, partialCasesOf } from "./data.ts";
import type { Entry, Scope } from "./scope.ts";
import { step } from "./steps.ts";
import * as types from "./types.ts";
import { Bool, cover, isSubtype, type Type } from "./types.ts";

/** Makes what goes in a tail position, given what is in scope there. */
export type Body = (scope: Scope) => Code;

/** Something that can be got out of what is in scope, by calls, projections and reads. */
export interface Use {
  readonly type: Type;
  readonly write: (size: number) => Code;
  /** Only for what can be assigned to: the code up to the new value. */
  readonly assign?: (size: number) => Code;
}

export function expression(scope: Scope, type: Type, size: number): Code {
  const { dice } = scope;
  const used = () => {
    const fitting = usesIn(scope, size > 0 ? 3 : 0).filter((use) => isSubtype(use.type, type));
    return fitting.length > 0 ? recent(scope, fitting).write(size - 1) : undefined;
  };
  const smaller: Body = (inner) => expression(inner, type, size - 1);
  const room = size > 0 ? 1 : 0;
  const content = dice.weighted(
    [12, used],
    [type === Bool ? 16 : 0, () => test(scope, size)],
    [type.parts.length > 0 ? 8 : 3, () => construction(scope, type, size)],
    [6 * room, () => application(scope, type, size)],
    [8 * room, () => around(scope, type, size - 1, smaller, smaller)],
    [room, () => guarded(scope, type, size - 1, smaller)],
    [scope.handled ? 2 * room : 0, () => raising(scope, size - 1, smaller(scope))],
  );
  return scope.expression(type, content);
}

/** Mostly one of the last, so that a function uses its parameters and a block its variables. */
export function recent<T>({ dice }: Scope, options: readonly T[]): T {
  return dice.pick(dice.chance(0.6) ? options.slice(-4) : options);
}

export function usesIn(scope: Scope, depth: number): Use[] {
  const from = (use: Use, left: number): Use[] =>
    left === 0 ? [use] : [use, ...stepsFrom(scope, use).flatMap((next) => from(next, left - 1))];
  return scope.entries.flatMap(({ text, type }) => from({ type, write: () => text }, depth));
}

export function stepsFrom(scope: Scope, { type, write }: Use): Use[] {
  const via = (result: Type, form: string, assignment?: string): Use => ({
    type: result,
    write: (size) => filled(form, [write(size)]),
    assign: assignment && ((size) => filled(assignment, [write(size)])),
  });
  const call = ({ parts: [domain, result] }: Type): Use => ({
    type: result,
    write: (size) => {
      const [callee, argument] = [write(size), scope.expression(domain, expression(scope, domain, size), { risk: 3 })];
      return scope.dice.chance(0.1) ? code`(${argument} |> ${callee})` : code`(${callee} ${argument})`;
    },
  });
  const { kind, parts, labels, nominal } = type;
  if (kind === "arrow") return [call(type)];
  if (kind === "overload") return parts.map(call);
  if (kind === "Ref") return [via(parts[0], "(!#)", "# := ")];
  if (kind === "Array") {
    const index = scope.dice.pick(["0", "0", "0", "1", ...scope.indexes]);
    return [via(parts[0], `(#.(${index}))`, `#.(${index}) <- `)];
  }
  if (kind === "tuple" && parts.length === 2) return [via(parts[0], "(fst #)"), via(parts[1], "(snd #)")];
  if (kind === "record")
    return labels.flatMap((label, i) => (label.endsWith("?") ? [] : [via(parts[i], `(#.${label})`)]));
  const members = nominal ? [...nominal.fields, ...nominal.methods] : [];
  return members.map(({ name, type, mutable }) => via(type, `(#.${name})`, mutable && `#.${name} <- `));
}

function construction(scope: Scope, type: Type, size: number): Code | undefined {
  const { dice } = scope;
  const all = (parts) => parts.map((part) => expression(scope, part, size - 1));
  const [first, second] = type.parts;
  if (type === types.Any && size > 0) return expression(scope, scope.type(1), size - 1);
  if (literalsOf(type)) return dice.pick(literalsOf(type));
  switch (type.kind) {
    case "variable":
      return undefined;
    case "arrow": {
      const { params, result, body } = functionParts(scope, type, (inner, goal) => expression(inner, goal, size - 1));
      return code`(fun ${params}${result} -> ${body})`;
    }
    case "overload":
      return overloaded(scope, type, size - 1);
    case "Ref":
      return scope.ascribed(filled("ref #", all([first])), type);
    case "Array":
      return scope.ascribed(code`[|${joined(all(dice.some(1, 3, () => first)), ", ")}|]`, type);
    case "Map":
      return filled("(Map.of_list [(#, #), (#, #)])", all([first, second, first, second]));
    case "Set":
      return filled("(Set.of_list [#, #])", all([first, first]));
    case "object": {
      const { classes } = type.nominal;
      const { name, nominal } = size > 0 ? dice.pick(classes) : classes[0];
      return code`(new ${name}(${joined(all(nominal.parameters.map((field) => field.type)), ", ")}))`;
    }
    default: {
      if (type.kind === "record" && size > 0 && dice.chance(0.3)) {
        return filled(`{# with ${type.open && dice.chance(0.5) ? "more" : type.labels[0]} = #}`, all([type, first]));
      }
      const cases = casesOf(type);
      const { form, parts } = size < 0 ? cases.at(-1) : dice.pick([cases[0], ...cases]);
      return filled(form, all(parts));
    }
  }
}

/** A function of the arrow type, taking `count` of its curried parameters at once. */
export function functionParts(scope: Scope, type: Type, makeBody: (scope: Scope, goal: Type) => Code, count?: number) {
  const domains: Type[] = [];
  let goal = type;
  const goesOn = () => (count === undefined ? domains.length === 0 || scope.dice.chance(0.7) : domains.length < count);
  for (; goal.kind === "arrow" && goesOn(); goal = goal.parts[1]) domains.push(goal.parts[0]);
  const entries = scope.variables(domains);
  const annotations = domains.map((domain) => scope.annotation(domain, true));
  return {
    params: joined(
      entries.map(({ text }, i) => code`(${text}${annotations[i]})`),
      " ",
    ),
    result: scope.annotation(goal, true),
    body: [entries.map((entry, i) => scope.probe(entry, annotations[i])), makeBody(scope.bind(...entries), goal)],
  };
}

function overloaded(scope: Scope, type: Type, size: number): Code {
  const name = scope.fresh("v");
  const branches = type.parts.map(({ parts: [domain, result] }, i) => {
    const body = expression(scope.bind({ text: name, type: domain }), result, size);
    return i < type.parts.length - 1 ? code`if ${name} is ${cover(domain)} then ${body} else ` : body;
  });
  return scope.ascribed(code`(fun ${name} -> ${branches})`, type);
}

/** An operator, a library function or a generic function, at an instance that gives the type. */
function application(scope: Scope, type: Type, size: number): Code | undefined {
  const candidates = scope.rules.flatMap((rule) => {
    if (rule.result.kind !== type.kind && rule.result.kind !== "variable") return [];
    const instance = new Map(rule.variables.map((variable) => [variable, undefined]));
    return types.unify(rule.result, type, instance) ? [{ rule, instance }] : [];
  });
  // Those that can give any type, such as the folds, would crowd out all else.
  const preferred = scope.dice.chance(0.2)
    ? candidates
    : candidates.filter(({ rule }) => rule.result.kind !== "variable");
  if (preferred.length === 0) return undefined;
  const { rule, instance } = scope.dice.pick(preferred);
  return instanceOf(scope, rule, instance, size - 1).code;
}

export function instanceOf(scope: Scope, rule, instance: Map<Type, Type | undefined>, size: number) {
  for (const variable of rule.variables) instance.set(variable, instance.get(variable) ?? scope.type(1));
  const call = filled(
    rule.form,
    rule.params.map((param, i) => {
      const type = types.substitute(param, instance);
      const argument = expression(scope, type, size);
      return i < (rule.seeds ?? 0) ? scope.ascribed(argument, type) : argument;
    }),
  );
  const type = types.substitute(rule.result, instance);
  // Such a result is not covariant, so the smallest instance that the arguments allow may not do.
  return { type, code: types.isHigherOrder(rule.result) ? scope.ascribed(call, type) : call };
}

/** A construct that has `body` in a tail position, and `other` in any other that it has. */
export function around(scope: Scope, type: Type, size: number, body: Body, other: Body): Code {
  const { dice } = scope;
  const isGeneric = types.holds(type, (part) => part.kind === "variable");
  const conditional = () => {
    const [first, second] = dice.sample([body, other], 2);
    return code`(if ${expression(scope, Bool, Math.max(size, 1))} then ${first(scope)} else ${second(scope)})`;
  };
  const block = () => {
    const next = step(scope, size, " in ", "; ");
    return code`(${next.code}${body(next.scope)})`;
  };
  return dice.weighted(
    [5, block],
    [3, conditional],
    [5, () => narrowing(scope, body, other)],
    [4, () => match(scope, size, body, other)],
    [4, () => scope.ascribed(body(scope), type)],
    [1, () => (isGeneric ? undefined : code`((${body(scope)} : Any) as ${types.text(type)})`)],
  );
}

export function arm(scope: Scope, { pattern, parts }, body: (scope: Scope, bound: Entry[]) => Code, hasGuard = false) {
  const bound = scope.variables(parts);
  const inner = scope.bind(...bound);
  const guard = hasGuard ? code` when ${expression(inner, Bool, 1)}` : "";
  return code` | ${filled(
    pattern,
    bound.map(({ text }) => text),
  )}${guard} -> ${body(inner, bound)}`;
}

function match(scope: Scope, size: number, body: Body, other: Body): Code {
  const { dice } = scope;
  const uses = usesIn(scope, 2).filter((use) => casesOf(use.type) || partialCasesOf(use.type).length > 1);
  const use = uses.length > 0 && dice.chance(0.8) ? recent(scope, uses) : undefined;
  let type = use?.type ?? scope.type();
  let subject = use ? use.write(size) : scope.ascribed(expression(scope, type, size), type);
  if (use && dice.chance(0.25)) {
    const second = recent(scope, uses);
    [type, subject] = [types.of("tuple", type, second.type), code`(${subject}, ${second.write(size)})`];
  }
  const cases = casesOf(type) ?? [{ pattern: "#", parts: [type] }];
  const partial = partialCasesOf(type);
  const chosen = dice.between(0, cases.length - 1);
  return code`(match ${subject} with${[
    partial.length > 0 && dice.chance(0.7) ? arm(scope, dice.pick(partial), other) : "",
    dice.chance(0.5) ? arm(scope, nestedCase(dice, dice.pick(cases)), other) : "",
    dice.chance(0.2) ? arm(scope, dice.pick(cases), other, true) : "",
    cases.map((each, i) => arm(scope, each, i === chosen ? body : other)),
  ]} end)`;
}

function raising(scope: Scope, size: number, otherwise: Code): Code {
  return code`(if ${expression(scope, Bool, size)} then raise (\`oops, ${expression(scope, types.Any, size)}) else ${otherwise})`;
}

/** No arm binds a failure's message, which the evaluator does not write. */
export function guarded(scope: Scope, type: Type, size: number, body: Body): Code {
  const { dice } = scope;
  const failures = dice.sample(["cast_error", "runtime_error"], dice.between(0, 2));
  const arms = [
    code` | (\`oops, raised) -> print raised; ${expression(scope, type, size)}`,
    failures.map((tag) => code` | (\`${tag}, _) -> print \`${tag}; ${expression(scope, type, 0)}`),
  ];
  return code`(try ${body(scope.with({ handled: true }))} with${arms} end)`;
}
