// Fields of a value whose type is not known until it runs. Methods belong to the engines, which look for one first.
import { castValue } from "./casts/index.ts";
import { Failure, fail } from "./failure.ts";
import { nearestName } from "./nearest.ts";
import { NO_SITE, type Site } from "./program.ts";
import { type FieldKey, type Instance, kindOf, OBJECT, RECORD, type RecordValue, type Value } from "./values.ts";

/** In the order of the kinds' bits. */
const KIND_PHRASES =
  "an Int,a Float,a BigInt,a string,a Bool,a Bool,(),a list,an atom,a tuple,a list,a record,a function,a ref,an array,a map,a set,an object,a Foreign value";

export function readMember(value: Value, label: string, site: Site): Value {
  const key: FieldKey = `$${label}`;
  if (kindOf(value) & (RECORD | OBJECT) && Object.hasOwn(value as RecordValue, key)) return (value as RecordValue)[key];
  return missingMember(value, label, site);
}

export function writeMember(object: Value, label: string, value: Value, site: Site, valueSite: Site): undefined {
  const kind = kindOf(object);
  if (kind === RECORD) fail(`cannot write \`${label}\`: a record is immutable; use {r with ${label} = …}`, site);
  if (kind !== OBJECT) missingMember(object, label, site);
  const instance = object as Instance;
  const { fields, methodNames, nominal } = instance.info;
  for (const field of fields) {
    if (field.label !== label) continue;
    if (!field.mutable) fail(`the field \`${label}\` of ${nominal.name} is immutable; declare it \`mutable\``, site);
    instance[`$${label}`] = field.check ? castValue(value, field.check, valueSite, field.origin ?? NO_SITE) : value;
    return;
  }
  if (methodNames.includes(label)) fail(`cannot write \`${label}\`: it is a method of ${nominal.name}`, site);
  missingMember(object, label, site);
}

function missingMember(value: Value, label: string, site: Site): never {
  const kind = kindOf(value);
  let message = `${KIND_PHRASES.split(",")[31 - Math.clz32(kind)]} has no member`;
  let members: readonly string[] = [];
  if (kind === RECORD) {
    message = "this record has no field";
    members = (value as RecordValue).shape.labels;
  } else if (kind === OBJECT) {
    const { nominal, fields, methodNames } = (value as Instance).info;
    message = `${nominal.name} has no member`;
    members = [...fields.map((field) => field.label), ...methodNames].filter((name) => !name.includes("@")).sort();
  }
  const nearest = nearestName(label, members);
  const hint = nearest === undefined ? "" : `; did you mean \`${nearest}\`?`;
  const listed = members.slice(0, 12).join(", ") + (members.length > 12 ? ", …" : "");
  const notes = members.length > 0 ? [{ message: `it has ${listed}` }] : [];
  throw new Failure("runtime_error", `${message} \`${label}\`${hint}`, site, notes);
}
