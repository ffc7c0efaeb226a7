// Reads types from their source text, so that tests can be written in it.
import { defineNominal } from "../../runtime/nominal.ts";
import { parseType } from "../../src/syntax/parse.ts";
import { Source } from "../../src/syntax/source.ts";
import type { TypeExpression } from "../../src/syntax/tree.ts";
import * as T from "../../src/types/index.ts";

const shape = defineNominal("Shape", false, []);
const named = defineNominal("Named", false, []);
const circle = defineNominal("Circle", true, [shape]);
export const NOMINALS = [
  shape,
  named,
  circle,
  defineNominal("Ring", true, [circle, named]),
  defineNominal("Dog", true, []),
];

const WORDS = {
  Any: T.anyType,
  Empty: T.emptyType,
  Int: T.intType,
  Nat: T.natType,
  Float: T.floatType,
  BigInt: T.bigIntType,
  String: T.stringType,
  Bool: T.boolType,
  Unit: T.unitType,
  Atom: T.atomType,
  Foreign: T.foreignType,
  Function: T.functionType,
  Ref: T.anyRefType,
  Array: T.anyArrayType,
  ...Object.fromEntries(NOMINALS.map((nominal) => [nominal.name, T.nominalType(nominal)])),
};

const CONSTRUCTORS = { List: T.listType, Ref: T.refType, Array: T.arrayType, Map: T.mapType, Set: T.setType };

export const variables = { a: T.newVariable("'a"), b: T.newVariable("'b"), c: T.newVariable("'c") };

/** An alias that mentions `'a` takes it as a parameter. With `spells`, unions are remembered as they are written. */
export function notation(aliases: Record<string, string> = {}, spells = false) {
  const names = new T.TypeNames();
  const bodies = new Map(Object.entries(aliases).map(([name, text]) => [name, T.deferred(() => type(text))]));
  for (const [name, body] of bodies) {
    names.declare(name, body, aliases[name].includes("'a") ? [T.variableType(variables.a)] : []);
  }

  function alias(name: string, [argument]: T.Type[]): T.Type {
    const body = bodies.get(name);
    if (!body) throw new Error(`no type ${name}`);
    const isBody = !argument || argument === T.variableType(variables.a);
    return isBody ? body : T.substitute(body, new Map([[variables.a, argument]]));
  }

  function read(node: TypeExpression): T.Type {
    switch (node.kind) {
      case "unknown":
        return T.unknownType;
      case "string":
      case "bool":
        return T.constantType(node.value);
      case "atom":
        return T.atomLiteral(node.name);
      case "variable":
        return T.variableType(variables[node.name]);
      case "range":
        return T.rangeType(node.low ?? -Infinity, node.high ?? Infinity);
      case "nil":
        return T.nilType;
      case "tuple":
        return T.tupleType(node.elements.map(read));
      case "cons":
        return node.heads.reduceRight((tail, head) => T.consType(read(head), tail), read(node.tail));
      case "record":
        return T.recordType(
          node.fields.map(({ label, optional, type }) => ({ label: label.name, optional, type: read(type) })),
          node.open,
        );
      case "arrow":
        return node.params.map(read).reduceRight((result, domain) => T.arrowType(domain, result), read(node.result));
      case "union":
        return spells ? names.spell(node.members.map(read)) : T.unionOf(node.members.map(read));
      case "intersection":
        return node.rest.reduce(
          (left, { operator, operand }) => (operator === "&" ? T.intersect : T.difference)(left, read(operand)),
          read(node.first),
        );
      case "complement":
        return T.complement(read(node.operand));
      case "named": {
        const [name, args] = [node.name, node.args.map(read)];
        return (args.length === 0 ? WORDS[name] : CONSTRUCTORS[name]?.(...args)) ?? alias(name, args);
      }
    }
  }

  function type(text: string): T.Type {
    return T.resolve(read(parseType(new Source("type.venn", text))));
  }

  return { type, print: (shown: T.Type) => T.printType(shown, names) };
}
