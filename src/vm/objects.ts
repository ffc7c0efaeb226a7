// Classes and objects. Each place that looks a member up remembers the class or shape that it saw last: an inline cache.
import { cached } from "../../runtime/casts/cached.ts";
import { castValue } from "../../runtime/casts/index.ts";
import { readMember, writeMember } from "../../runtime/members.ts";
import type { Nominal } from "../../runtime/nominal.ts";
import { NO_SITE, type Site } from "../../runtime/program.ts";
import {
  type ClassInfo,
  type FieldInfo,
  type FieldKey,
  type Instance,
  kindOf,
  OBJECT,
  RECORD,
  type RecordValue,
  type Shape,
  type Value,
} from "../../runtime/values.ts";
import type { ClassDefinition, ProgramInfo } from "../bytecode/instructions.ts";
import { Closure, type Routine } from "./closure.ts";
import type { Globals } from "./globals.ts";
import type { Op } from "./op.ts";
import { Opcode } from "./opcodes.ts";

/** Binds a method to an object. */
type Method = (self: Instance) => Closure;

class MachineClass implements ClassInfo {
  readonly nominal: Nominal;
  readonly parameters: readonly string[];
  readonly fields: readonly FieldInfo[];
  private readonly methods = new Map<string, Method | null>();

  constructor(
    private readonly definition: ClassDefinition,
    info: ProgramInfo,
    private readonly globals: Globals,
  ) {
    this.nominal = definition.nominal;
    this.parameters = definition.parameters;
    this.fields = definition.fields.map(({ label, mutable, demand }) => ({
      label,
      mutable,
      check: mutable && demand ? info.checkOf(demand.type) : undefined,
      origin: demand?.origin,
    }));
  }

  get methodNames(): string[] {
    return [...this.definition.methods.keys()].filter((key) => !key.includes("@"));
  }

  method(key: string): Method | null {
    return this.methods.get(key) ?? cached(this.methods, key, () => this.findMethod(key));
  }

  /** A method is `fun self -> fun x -> …`, so binding it is making the inner closure. */
  private findMethod(key: string): Method | null {
    const variable = this.definition.methods.get(key);
    if (!variable) return null;
    let op: Op = (this.globals.cell(variable).value as Closure).routine.entry;
    while (op.code === Opcode.Watch) op = op.next;
    const routine = op.routine as Routine;
    return (self) => new Closure(routine, self, undefined, undefined, null);
  }
}

export class Classes {
  private readonly classes = new Map<ClassDefinition, MachineClass>();

  constructor(
    private readonly info: ProgramInfo,
    private readonly globals: Globals,
  ) {}

  constructorOf(definition: ClassDefinition): (values: Value[]) => Instance {
    const info = cached(this.classes, definition, () => new MachineClass(definition, this.info, this.globals));
    const keys = definition.fields.map(({ label }): FieldKey => `$${label}`);
    return (values) => {
      const object: Instance = { kind: OBJECT, info };
      for (let i = 0; i < keys.length; i++) object[keys[i]] = values[i];
      return object;
    };
  }
}

export function methodBinder(key: string): Method {
  let seen: ClassInfo | undefined;
  let method: Method;
  return (object) => {
    if (object.info !== seen) {
      method = (object.info as MachineClass).method(key) as Method;
      seen = object.info;
    }
    return method(object);
  };
}

function layoutOf(value: Value): ClassInfo | Shape | null {
  const kind = kindOf(value);
  if (kind === OBJECT) return (value as Instance).info;
  return kind === RECORD ? (value as RecordValue).shape : null;
}

export function memberReader(label: string, key: FieldKey): (value: Value, site: Site) => Value {
  let seen: ClassInfo | Shape | null | undefined;
  let method: Method | null = null;
  return (value, site) => {
    const layout = layoutOf(value);
    if (layout !== seen) {
      const found = layout instanceof MachineClass && !label.includes("@") ? layout.method(label) : null;
      // This fails if there is no such field, so only a member that exists is remembered.
      if (!found) readMember(value, label, site);
      method = found;
      seen = layout;
    }
    return method === null ? (value as RecordValue)[key] : method(value as Instance);
  };
}

export function memberWriter(label: string, key: FieldKey): (operands: [Value, Value, Site], site: Site) => undefined {
  let seen: ClassInfo | undefined;
  let field: FieldInfo;
  return (operands, site) => {
    const object = operands[0] as Instance;
    const value = operands[1];
    if (layoutOf(object) === seen) {
      object[key] = field.check ? castValue(value, field.check, operands[2], field.origin ?? NO_SITE) : value;
      return;
    }
    writeMember(object, label, value, site, operands[2]);
    field = object.info.fields.find((candidate) => candidate.label === label) as FieldInfo;
    seen = object.info;
  };
}
