// Which values of a type have a member, and what to say when some do not.
import type { Nominal } from "../../../runtime/nominal.ts";
import { whatToWriteFor } from "../../std/other-names.ts";
import type { FieldExpression } from "../../syntax/tree.ts";
import * as types from "../../types/index.ts";
import type { FieldInfo, MethodInfo, NominalInfo } from "../class-model.ts";
import { type Context, suggestion } from "../context.ts";
import { NAME_IT_FIRST } from "../misfit.ts";
import type { Typed } from "../typed.ts";

type Type = types.Type;

/** Some of a type's objects, which all have the member in the same way. */
export interface Holder {
  /** An intersection of classes and interfaces. */
  readonly type: Type;
  /** They are in the type only for some choices of its `?`. */
  readonly gradual: boolean;
  readonly field: FieldInfo | undefined;
  /** The signatures that the method has all of. Empty for a field. */
  readonly methods: readonly MethodInfo[];
}

export interface Lookup {
  /** `possible`: for some choice of each `?`. */
  readonly presence: "certain" | "possible" | "missing";
  readonly holders: readonly Holder[];
  readonly hasRecords: boolean;
  /** No value of the type is an object. */
  readonly onlyRecords: boolean;
  /** The values that are known to have the member. */
  readonly having: Type;
}

function infosOf(cx: Context, nominals: readonly Nominal[]): NominalInfo[] {
  return nominals.map((nominal) => cx.compilation.nominals.get(nominal) as NominalInfo);
}

/** As a union of intersections. In `Circle | ?`, the `?` must not swallow the class. */
function objectsOf(type: Type): Nominal[][] {
  const certain = types.isUnknownAtTop(type) ? types.nominalsOf(types.lowerBound(type)) : [];
  return [...certain, ...types.nominalsOf(type)];
}

export function lookUp(cx: Context, type: Type, label: string): Lookup {
  const members = objectsOf(type);
  const holders = members.flatMap((nominals) => holderOf(infosOf(cx, nominals), type, label) ?? []);
  const records = types.recordType([{ label, type: types.anyType }], true);
  const having = types.unionOf([records, ...holders.map((holder) => holder.type)]);
  const isPossible = (): boolean =>
    types.isSubtype(types.lowerBound(type), having) &&
    !types.isDisjoint(types.upperBound(type), types.union(records, types.anyObjectType));
  return {
    presence: types.isSubtype(type, having) ? "certain" : isPossible() ? "possible" : "missing",
    holders,
    hasRecords: !types.isDisjoint(type, types.anyRecordType),
    onlyRecords: members.length === 0,
    having,
  };
}

function holderOf(infos: readonly NominalInfo[], whole: Type, label: string): Holder | undefined {
  const field = infos.map((info) => info.fields.get(label)).find((found) => found !== undefined);
  const methods = field ? [] : mostExact(infos.flatMap((info) => info.methods.get(label) ?? []));
  if (!field && methods.length === 0) return undefined;
  const type = types.intersectionOf(infos.map((info) => info.type));
  return {
    type,
    gradual: types.isUnknownAtTop(whole) && types.isDisjoint(types.lowerBound(whole), type),
    field,
    methods,
  };
}

/** One signature, if it says all that the others do. Generic ones cannot be combined. */
function mostExact(methods: readonly MethodInfo[]): readonly MethodInfo[] {
  const best =
    methods.find(({ type }) => methods.every((other) => types.guarantees(type, other.type))) ??
    methods.find(({ scheme }) => scheme);
  return best ? [best] : methods;
}

/** The library modules that hold what other languages make members of these values. */
const MODULES: readonly (readonly [Type, string])[] = [
  [types.anyListType, "List"],
  [types.anyArrayType, "Array"],
  [types.stringType, "String"],
  [types.anyMapType, "Map"],
  [types.anySetType, "Set"],
];

export function reportMissing(cx: Context, { type, path }: Typed, node: FieldExpression, lookup: Lookup): Typed {
  const { name } = node.label;
  const printed = cx.print(type);
  const noun = lookup.hasRecords && lookup.onlyRecords ? "field" : "member";
  const labels = types.labelsOf(type);
  const nearest = suggestion(name, labels);
  const mayHaveIt = !nearest && !types.isDisjoint(type, types.recordType([{ label: name, type: types.anyType }], true));
  if (lookup.holders.length > 0 || labels.includes(name) || (lookup.onlyRecords && mayHaveIt)) {
    const lacking = types.narrowAway(type, lookup.having);
    const example = lookup.onlyRecords ? types.exampleOf(lacking) : undefined;
    const test = lookup.onlyRecords ? `\`is {${name} : Any, ..}\`` : "`is`";
    const advice = path ? `test with ${test} or \`match\` first` : `${NAME_IT_FIRST} with ${test} or \`match\``;
    const note = { message: `${example ? `for example, ${example}` : cx.print(lacking)} has none; ${advice}` };
    return { ...cx.error(node.label, `not every ${printed} has a ${noun} \`${name}\``, note), span: node };
  }
  const infos = infosOf(cx, objectsOf(type).flat());
  const names = [
    ...new Set([...labels, ...infos.flatMap((info) => [...info.fields.keys(), ...info.methods.keys()])]),
  ].sort();
  const module = MODULES.find(([all]) => types.isSubtype(type, all))?.[1];
  const advice = (module && inLibrary(cx, module, name)) || suggestion(name, names);
  const note = infos.length > 0 && names.length > 0 ? { message: `it has ${names.join(", ")}` } : undefined;
  return { ...cx.error(node.label, `${printed} has no ${noun} \`${name}\`${advice}`, note), span: node };
}

/** For a function of the library that was written as a method. */
function inLibrary(cx: Context, module: string, name: string): string | undefined {
  const qualified = `${module}.${name}`;
  if (cx.compilation.library.module(module)?.valueNames().includes(name)) {
    return `; did you mean the function \`${qualified}\`?`;
  }
  const ours = whatToWriteFor(qualified);
  return ours && `; write \`${ours}\``;
}
