// A JavaScript class for each Venn class that is constructed. It has a method for each way in which the program calls
// one of its own, so that V8's inline caches do the dispatch, and a mark for each type that it is tested for.
import type * as ES from "estree";
import { ALL_KINDS } from "../../../runtime/values.ts";
import type { ClassDefinition } from "../../bytecode/instructions.ts";
import type { Local } from "../ir/nodes.ts";
import { constructorOf } from "./closures.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import type { Output } from "./output.ts";

interface Entry {
  readonly key: string;
  readonly count: number;
  readonly proved: boolean;
}

export class Classes {
  private readonly names = new Map<ClassDefinition, Identifier>();
  private readonly entries = new Map<string, Entry>();
  /** The keys that are looked for, those whose methods are used as values, and the labels written through `?`. */
  private readonly sought = new Set<string>();
  private readonly boundKeys = new Set<string>();
  private readonly written = new Set<string>();

  constructor(private readonly output: Output) {}

  nameOf(definition: ClassDefinition): Identifier {
    const name = this.names.get(definition) ?? this.output.globals.declare(definition.nominal.name);
    this.names.set(definition, name);
    return name;
  }

  // Every name that these give holds a `$`, and none starts with one: so they clash with no field and nothing built in.
  entryName(key: string, count: number, proved: boolean): string {
    const name = `${key.replace("@", "$as$")}$${proved ? "call" : "checked"}${count}`;
    this.entries.set(name, { key, count, proved });
    return name;
  }

  hasMethod(value: Expression, key: string): Expression {
    this.sought.add(key);
    return js.same(js.optionalMember(value, `${key}$exists`), js.TRUE);
  }

  bound(object: Expression, key: string): Expression {
    this.boundKeys.add(key);
    return js.construct(this.output.runtime("Partial"), [js.member(object, `${key}$method`), object]);
  }

  /** Whether `object` has a mutable field with this label that can hold the value as it is. */
  accepts(object: Expression, label: string, value: Expression): Expression {
    this.written.add(label);
    const method = js.optionalMember(object, `${label}$accepts`) as ES.ChainExpression;
    return {
      ...method,
      expression: { type: "CallExpression", callee: method.expression, arguments: [value], optional: true },
    };
  }

  /** The classes, then what can be said of them only once closures and checks exist. */
  declarations(): { classes: ES.Statement[]; describe: () => ES.Statement[] } {
    const { output } = this;
    const classes = [...this.names].map(([definition, name]) => {
      const fields = constructorOf(
        output,
        definition.fields.map(({ label }) => [label, `$${label}`]),
      );
      return js.declaration(
        "const",
        name,
        js.classOf([fields, ...this.methodsOf(definition), ...this.acceptorsOf(definition)]),
      );
    });
    const parts = [...this.names].map(([definition, name]) => ({
      definition,
      name,
      info: this.infoOf(definition),
      shared: this.sharedBy(definition),
    }));
    const describe = (): ES.Statement[] =>
      parts.map(({ definition, name, info, shared }) => {
        const marks = [...definition.nominal.ancestors].flatMap((nominal) => output.tests.marks.get(nominal) ?? []);
        const properties = js.object([...marks.map((mark) => [mark, js.TRUE] as const), ...shared]);
        return js.statement(output.call("objectClass", [name, info, properties]));
      });
    return { classes, describe };
  }

  private methodOf(definition: ClassDefinition, key: string): Local | undefined {
    return this.output.unit.methods.get(definition)?.get(key);
  }

  private valueOf(method: Local): Expression {
    if (!method.fun) throw new Error(`the method ${method.name} is not bound to a function`);
    return this.output.closures.ofGlobal(method.fun);
  }

  private methodsOf(definition: ClassDefinition): ES.MethodDefinition[] {
    const { output } = this;
    return [...this.entries].flatMap(([name, { key, count, proved }]) => {
      const method = this.methodOf(definition, key);
      if (!method) return [];
      if (method.fun?.headers.length === count + 1) return output.closures.entry(name, method.fun, [js.THIS], !proved);
      const scope = output.newScope();
      const parameters = [
        ...Array.from({ length: count }, () => scope.declare("")),
        scope.declare("site"),
        scope.declare("d"),
      ];
      const bound = js.construct(output.runtime("Partial"), [this.valueOf(method), js.THIS]);
      return js.method(name, parameters, [
        js.returning(js.call(js.member(bound, `${proved ? "call" : "checked"}${count}`), parameters)),
      ]);
    });
  }

  private acceptorsOf({ fields }: ClassDefinition): ES.MethodDefinition[] {
    const { output } = this;
    return fields.flatMap(({ label, mutable, demand }) => {
      if (!mutable || !this.written.has(label)) return [];
      const value = output.newScope().declare("value");
      const check = demand && output.info.checkOf(demand.type);
      const passes = !check ? js.TRUE : check.higherOrder ? js.FALSE : output.tests.test(value, check, ALL_KINDS);
      return js.method(`${label}$accepts`, [value], [js.returning(passes)]);
    });
  }

  private sharedBy(definition: ClassDefinition): (readonly [string, Expression])[] {
    return [...(this.output.unit.methods.get(definition) ?? [])].flatMap(([key, method]) => [
      ...(this.sought.has(key) ? [[`${key}$exists`, js.TRUE] as const] : []),
      ...(this.boundKeys.has(key) ? [[`${key}$method`, this.valueOf(method)] as const] : []),
    ]);
  }

  private infoOf({ nominal, fields, parameters, methods }: ClassDefinition): Expression {
    const { constants, info, sites } = this.output;
    const described = fields.map(({ label, mutable, demand }) => {
      const guard = mutable && this.written.has(label) ? demand : undefined;
      return js.objectOf({
        label: js.string(label),
        mutable: js.boolean(mutable),
        check: guard && constants.check(info.checkOf(guard.type)),
        origin: guard && sites.origin(guard.origin),
      });
    });
    return js.objectOf({
      nominal: constants.nominal(nominal),
      fields: js.array(described),
      parameters: js.array(parameters.map(js.string)),
      methodNames: js.array([...methods.keys()].filter((key) => !key.includes("@")).map(js.string)),
    });
  }
}
