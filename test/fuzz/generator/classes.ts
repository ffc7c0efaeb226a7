// Interfaces, classes and subclasses. A method calls only those before it on `self`, so calls end.
import { type Code, code, joined, optional } from "./code.ts";
import { expression, functionParts } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import type { Declared } from "./steps.ts";
import { arrow, type Member, type Nominal, type Type } from "./types.ts";

function objectType(name: string, above: Type | undefined, own: Pick<Nominal, "parameters" | "methods">): Type {
  const { ancestors = [], fields = [], methods = [] } = above?.nominal ?? {};
  const nominal = {
    ancestors: [name, ...ancestors],
    parameters: own.parameters,
    fields: [...fields, ...own.parameters],
    methods: [...methods, ...own.methods],
    classes: [],
  };
  return { kind: "object", name, parts: [], nominal };
}

function newMethods(scope: Scope, least: number): Member[] {
  const signature = () => arrow(...scope.dice.some(2, 3, () => scope.type(1)));
  return scope.dice.some(least, 2, () => ({ name: scope.fresh("m"), type: signature() }));
}

function classBelow(scope: Scope, above: Type | undefined, size: number): { type: Type; code: Code } {
  const { dice } = scope;
  const parameters = dice.some(0, 2, () => ({
    name: scope.fresh("f"),
    type: scope.type(1),
    mutable: dice.chance(0.5),
  }));
  const type = objectType(scope.fresh("C"), above, { parameters, methods: newMethods(scope, above ? 0 : 1) });
  const parent = above?.nominal.classes[0] === above ? above : undefined;
  const onSelf = ({ name, type }: Member) => ({ text: `(self.${name})`, type });
  const methods = type.nominal.methods.map((method, index) => {
    const isInherited = parent?.nominal.methods.includes(method);
    if (isInherited && dice.chance(0.4)) return "";
    const inner = scope.bind(
      ...[...type.nominal.fields, ...type.nominal.methods.slice(0, index)].map(onSelf),
      ...(isInherited ? [{ text: `(super.${method.name})`, type: method.type }] : []),
    );
    const { params, result, body } = functionParts(inner, method.type, (at, goal) => expression(at, goal, size - 1));
    return code`  method ${method.name} ${params}${result} = ${body}\n`;
  });
  const fields = parameters.map(({ name, type, mutable }) => [
    mutable ? "mutable " : "",
    name,
    scope.annotation(type, true),
  ]);
  const given = scope.bind(...parameters.map(({ name, type }) => ({ text: name, type })));
  const args = parent?.nominal.parameters.map((field) => expression(given, field.type, 1));
  const relation = parent
    ? code` extends ${parent.name}(${joined(args, ", ")})`
    : above
      ? ` implements ${above.name}`
      : "";
  return { type, code: code`class ${type.name} (${joined(fields, ", ")})${relation}\n${methods}end\n` };
}

/** A class or an interface, and some classes below it. */
export function hierarchy(outer: Scope, size: number): Declared {
  const { dice } = outer;
  const declared: Type[] = [];
  const items: Code[] = [];
  if (dice.chance(0.5)) {
    const type = objectType(outer.fresh("I"), undefined, { parameters: [], methods: newMethods(outer, 1) });
    const signatures = type.nominal.methods.map(({ name, type }) => code`  method ${name}${outer.annotation(type)}\n`);
    items.push(optional(code`interface ${type.name}\n${signatures}end\n`));
    declared.push(type);
  }
  for (let count = dice.between(1, 3); count > 0; count--) {
    const { type, code: item } = classBelow(outer, declared.length > 0 ? dice.pick(declared) : undefined, size);
    declared.push(type);
    for (const each of declared) if (type.nominal.ancestors.includes(each.name)) each.nominal.classes.push(type);
    items.push(optional(item));
  }
  const scope = outer.with({ named: [...outer.named, ...declared] });
  const entry = { text: scope.fresh("object"), type: declared[0] };
  items.push(optional(code`let ${entry.text}${scope.annotation(entry.type)} = ${expression(scope, entry.type, 1)}\n`));
  return { code: items, scope: scope.bind(entry) };
}
