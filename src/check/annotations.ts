// From type expressions to types.
import type { Span } from "../syntax/source.ts";
import type { IntersectionType, NamedType, TypeExpression, TypeName, VariableType } from "../syntax/tree.ts";
import * as types from "../types/index.ts";
import { guarded, instanceOf, reading, type TypeEnvironment, typeArgument } from "./aliases.ts";
import { expecting } from "./coerce.ts";
import { type Context, counted, type Namespace, suggestion, type TypeEntry } from "./context.ts";
import { findModule, missingExport } from "./names.ts";
import type { Expected } from "./typed.ts";

type Type = types.Type;

interface BuiltIn {
  /** What the name means with no arguments. */
  readonly bare?: Type;
  readonly make?: (...args: Type[]) => Type;
}

const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ["Any", { bare: types.anyType }],
  ["Empty", { bare: types.emptyType }],
  ["Int", { bare: types.intType }],
  ["Nat", { bare: types.natType }],
  ["Float", { bare: types.floatType }],
  ["BigInt", { bare: types.bigIntType }],
  ["String", { bare: types.stringType }],
  ["Bool", { bare: types.boolType }],
  ["Unit", { bare: types.unitType }],
  ["Atom", { bare: types.atomType }],
  ["Foreign", { bare: types.foreignType }],
  ["Function", { bare: types.functionType }],
  ["List", { make: (element) => types.listType(element) }],
  ["Ref", { bare: types.anyRefType, make: (content) => types.refType(content) }],
  ["Array", { bare: types.anyArrayType, make: (content) => types.arrayType(content) }],
  ["Map", { make: (key, value) => types.mapType(key, value) }],
  ["Set", { make: (element) => types.setType(element) }],
]);

/** The names that other languages give to the built-in types. */
const FOREIGN_NAMES: Readonly<Record<string, string>> = {
  Number: "Float",
  Boolean: "Bool",
  Void: "Unit",
  Record: "{..}",
  Object: "{..}",
};

/** The type as written, even in a module whose annotations are being dropped. */
export function writtenType(cx: Context, node: TypeExpression): Type {
  return reading(cx, (environment) => readType(node, environment));
}

export function annotation(cx: Context, node: TypeExpression): Expected {
  return expecting(cx.untyped ? types.unknownType : writtenType(cx, node), cx.site(node));
}

/** The type after `is`. Nothing if it cannot be tested, which is reported. */
export function testedType(cx: Context, node: TypeExpression): Type | undefined {
  const type = writtenType(cx, node);
  if (!requireTestable(cx, node, type, "used after `is`")) return undefined;
  cx.plan(type, node);
  return type;
}

function requireTestable(cx: Context, node: Span, type: Type, use: string): boolean {
  if (types.isTestable(type)) return true;
  let reason = "no test tells function types or cell types apart; use `Function`, `Ref` or `Array`";
  if (types.hasUnknown(type)) reason = "`?` is no set of values; use `Any`, `Function`, `Ref` or `Array`";
  else if (types.hasVariables(type)) reason = "a type variable is not known at run time; use `Any`";
  cx.error(node, `${cx.print(type)} is not testable, so it cannot be ${use}: ${reason}`);
  return false;
}

export function readType(node: TypeExpression, environment: TypeEnvironment): Type {
  const inner = (part: TypeExpression): Type => guarded(environment, () => readType(part, environment));
  switch (node.kind) {
    case "string":
      return types.stringLiteral(node.value);
    case "atom":
      return types.atomLiteral(node.name);
    case "bool":
      return node.value ? types.trueType : types.falseType;
    case "unknown":
      return types.unknownType;
    case "nil":
      return types.nilType;
    case "range":
      return types.rangeType(node.low ?? -Infinity, node.high ?? Infinity);
    case "variable":
      return readVariable(node, environment);
    case "named":
      return readNamed(node, environment);
    case "tuple":
      return types.tupleType(node.elements.map(inner));
    case "cons":
      return node.heads.map(inner).reduceRight((tail, head) => types.consType(head, tail), inner(node.tail));
    case "arrow":
      return node.params.map(inner).reduceRight((result, param) => types.arrowType(param, result), inner(node.result));
    case "record": {
      const fields = node.fields.map(({ label, optional, type }) => ({
        label: label.name,
        optional,
        type: inner(type),
      }));
      return types.recordType(fields, node.open);
    }
    case "union": {
      if (node.members.every((member) => isUndeclared(member, environment))) {
        return environment.cx.error(node, "none of these types is declared", VARIANTS).type;
      }
      const { library, compilation } = environment.cx;
      const members = node.members.map((member) => readType(member, environment));
      return library ? types.unionOf(members) : compilation.typeNames.spell(members);
    }
    case "intersection":
      return readIntersection(node, environment);
    case "complement":
      return readComplement(node.operand, environment, "complemented");
  }
}

const VARIANTS = { message: "variants are atoms and tuples that start with one, as in `dot | (`circle, Float)" };

function isUndeclared(node: TypeExpression, { cx, namespace }: TypeEnvironment): boolean {
  if (node.kind !== "named" || node.module) return false;
  const { name } = node;
  const isKnown = BUILT_IN.has(name) || namespace.types.has(name) || Object.hasOwn(FOREIGN_NAMES, name);
  return !isKnown && !cx.compilation.library.prelude.type(name);
}

function readIntersection({ first, rest }: IntersectionType, environment: TypeEnvironment): Type {
  const operands = rest.map(({ operator, operand }) =>
    operator === "&" ? readType(operand, environment) : readComplement(operand, environment, "subtracted"),
  );
  return types.intersectionOf([readType(first, environment), ...operands]);
}

function readComplement(node: TypeExpression, environment: TypeEnvironment, use: string): Type {
  const { cx, parameters, pending } = environment;
  const type = readType(node, environment);
  if (!parameters) return requireTestable(cx, node, type, use) ? types.complement(type) : types.unknownType;
  // Inside an alias the operand may have parts that are not defined yet.
  pending.push(() => requireTestable(cx, node, type, use));
  return types.complement(type);
}

function readVariable(node: VariableType, { cx, parameters }: TypeEnvironment): Type {
  if (parameters) {
    const argument = parameters.get(node.name);
    return argument ? argument.get() : cx.error(node, `'${node.name} is not a parameter of this type`).type;
  }
  const variable = cx.typeVariables.get(node.name);
  if (variable) return types.variableType(variable);
  // The `?` may have replaced the annotation that brought the variable into scope.
  if (cx.untyped || cx.inGradualFunction) return types.unknownType;
  const message = `the type variable '${node.name} is not in scope: it must come from the signature of a function or other syntactic value`;
  return cx.error(node, message, { message: "a value that is computed cannot be generic; give it a parameter" }).type;
}

function readNamed(node: NamedType, environment: TypeEnvironment): Type {
  const { cx, namespace, parameters } = environment;
  const wrongCount = (count: number): Type => {
    const takes = count === 0 ? "no arguments" : counted(count, "argument");
    return cx.error(node, `the type ${node.name} takes ${takes}, but has ${node.args.length} here`).type;
  };
  const builtIn = node.module || namespace.types.has(node.name) ? undefined : BUILT_IN.get(node.name);
  if (builtIn) {
    const { bare, make } = builtIn;
    if (bare && node.args.length === 0) return bare;
    if (!make || make.length !== node.args.length) return wrongCount(make?.length ?? 0);
    return make(...node.args.map((arg) => guarded(environment, () => readType(arg, environment))));
  }
  const entry = findType(cx, node, namespace);
  if (!entry) return types.unknownType;
  const count = entry.kind === "alias" ? entry.declaration.params.length : 0;
  if (count !== node.args.length) return wrongCount(count);
  if (entry.kind !== "alias") return entry.type;
  const args = node.args.map(
    (arg) => (arg.kind === "variable" && parameters?.get(arg.name)) || typeArgument(() => readType(arg, environment)),
  );
  return instanceOf(entry, args, environment, node);
}

/** A declared type. Nothing if there is none, which is reported. */
export function findType(cx: Context, node: TypeName, namespace: Namespace = cx.namespace): TypeEntry | undefined {
  const { name } = node;
  if (node.module) {
    const module = findModule(cx, node.module, namespace);
    const entry = module?.type(name);
    if (module && !entry) missingExport(cx, node, node.module.name, module, module.typeNames());
    return entry;
  }
  const entry = namespace.types.get(name) ?? cx.compilation.library.prelude.type(name);
  if (entry) return entry;
  if (BUILT_IN.has(name)) cx.error(node, `${name} is a built-in type, not a class or an interface`);
  else if (Object.hasOwn(FOREIGN_NAMES, name)) cx.error(node, `unknown type ${name}; write ${FOREIGN_NAMES[name]}`);
  else {
    const candidates = [...namespace.types.keys(), ...BUILT_IN.keys(), ...cx.compilation.library.prelude.typeNames()];
    cx.error(node, `unknown type ${name}${suggestion(name, candidates)}`);
  }
  return undefined;
}
