// What generated code refers to and is made once, before the program starts: atoms, shapes, nominal types, checks
// and casts. Each is declared when it is first asked for, after what it is made from.
import type * as ES from "estree";
import type { CellCheck, Check, CheckParts, NameSet } from "../../../runtime/casts/check.ts";
import type { Nominal } from "../../../runtime/nominal.ts";
import type { Site } from "../../../runtime/program.ts";
import { Atom, type Constant } from "../../../runtime/values.ts";
import type { OwedCast } from "../ir/nodes.ts";
import { Copiers } from "./copiers.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { hintFrom } from "./names.ts";
import type { Output } from "./output.ts";

export class Constants {
  private readonly statements: ES.Statement[] = [];
  private readonly known = new Map<unknown, Identifier>();
  /** Declared, but without their parts so far, since checks may be cyclic. */
  private readonly unfilled: Check[] = [];
  private readonly fills: ES.Statement[] = [];
  private functionChecks = 0;
  /** What needs complete checks. */
  private readonly derived: ES.Statement[] = [];

  readonly copiers: Copiers;

  constructor(private readonly output: Output) {
    this.copiers = new Copiers(output);
  }

  private once(key: unknown, hint: string, make: () => Expression, into = this.statements): Identifier {
    let name = this.known.get(key);
    if (!name) {
      const value = make();
      name = this.output.globals.declare(hint);
      this.known.set(key, name);
      into.push(js.declaration("const", name, value));
    }
    return name;
  }

  value(constant: Constant): Expression {
    if (constant instanceof Atom) return this.atom(constant.name);
    if (typeof constant === "number") return js.number(constant);
    if (typeof constant === "bigint") return js.bigint(constant);
    if (typeof constant === "string") return js.string(constant);
    if (typeof constant === "boolean") return js.boolean(constant);
    return constant === null ? js.NULL : js.UNDEFINED;
  }

  atom(name: string): Identifier {
    return this.once(`atom ${name}`, `$${name}`, () => this.output.call("atom", [js.string(name)]));
  }

  shape(sortedLabels: readonly string[]): Identifier {
    const make = (): Expression => this.output.call("shapeOf", [js.array(sortedLabels.map(js.string))]);
    return this.once(`shape ${JSON.stringify(sortedLabels)}`, `${hintFrom(sortedLabels.join(" "))}$shape`, make);
  }

  nominal(nominal: Nominal): Identifier {
    // Declaring ancestors from the top down keeps a long line of classes from recursing.
    const above = [...nominal.ancestors].filter((ancestor) => ancestor !== nominal);
    if (!this.known.has(nominal)) {
      above.sort((a, b) => a.ancestors.size - b.ancestors.size);
      for (const ancestor of above) this.nominal(ancestor);
    }
    return this.once(nominal, `${nominal.name}$nominal`, () => {
      const parents = js.array(above.map((ancestor) => this.nominal(ancestor)));
      return this.output.call("defineNominal", [js.string(nominal.name), js.boolean(nominal.isClass), parents]);
    });
  }

  check(check: Check): Identifier {
    return this.once(check, `${hintFrom(check.text)}$type`, () => {
      this.unfilled.push(check);
      return this.output.call("newCheck", [js.string(check.text), js.number(check.kinds)]);
    });
  }

  /** Whether a cast to one of the checks so far could give a function a cast to hold. */
  get mentionsFunctions(): boolean {
    this.fill();
    return this.functionChecks > 0;
  }

  cellType(check: Check, origin: Site): Identifier {
    const make = (): Expression =>
      this.output.call("cellTypeOf", [this.check(check), this.output.sites.origin(origin)]);
    return this.once(`cell ${check.id} ${origin}`, `${hintFrom(check.text)}$cell`, make, this.derived);
  }

  /** The casts, innermost first, merged into one. */
  cast(casts: readonly OwedCast[]): Identifier {
    const { output } = this;
    for (const { check } of casts) this.copiers.request(check);
    const single = ({ check, site, origin }: OwedCast): Expression =>
      output.call("castOf", [this.check(check), output.sites.blame(site), output.sites.origin(origin)]);
    const make = (): Expression =>
      casts.map(single).reduce((inner, outer) => output.call("mergeCasts", [inner, outer]));
    const key = `cast ${casts.map(({ check, site, origin }) => [check.id, site, origin])}`;
    return this.once(key, `${hintFrom(casts[0].check.text)}$cast`, make, this.derived);
  }

  /** Call this last. */
  declarations(): ES.Statement[] {
    this.fill();
    return [...this.statements, ...this.fills, ...this.derived];
  }

  private fill(): void {
    for (let check = this.unfilled.pop(); check; check = this.unfilled.pop()) {
      if (check.functions) this.functionChecks++;
      const parts = this.partsOf(check);
      if (Object.values(parts).some(Boolean)) {
        this.fills.push(js.statement(js.builtIn("Object", "assign", [this.check(check), js.objectOf(parts)])));
      }
    }
  }

  private partsOf(check: Check): Record<Exclude<keyof CheckParts, "kinds">, Expression | undefined> {
    const each = <T>(items: readonly T[] | undefined, write: (item: T) => Expression): Expression | undefined =>
      items && js.array(items.map(write));
    const one = (part: Check): Expression => this.check(part);
    const row = (parts: readonly Check[]): Expression => js.array(parts.map(one));
    const nominals = (all: readonly Nominal[]): Expression => js.array(all.map((nominal) => this.nominal(nominal)));
    const cell = ({ content, exact }: CellCheck): Expression =>
      js.objectOf({ content: one(content), exact: js.boolean(exact) });
    const names = (set: NameSet | undefined): Expression | undefined =>
      set &&
      js.objectOf({
        names: js.construct(js.identifier("Set"), [js.array([...set.names].map(js.string))]),
        excluded: js.boolean(set.excluded),
      });
    return {
      ints: each(check.ints, (range) => js.array(range.map(js.number))),
      strings: names(check.strings),
      atoms: names(check.atoms),
      tuples: each(check.tuples, row),
      tuplesExcept: each(check.tuplesExcept, js.number),
      conses: each(check.conses, row),
      records: each(check.records, ({ fields, others }) =>
        js.objectOf({
          fields: each(fields, (field) =>
            js.objectOf({
              label: js.string(field.label),
              check: one(field.check),
              optional: js.boolean(field.optional),
            }),
          ),
          others: js.string(others),
        }),
      ),
      functions: each(check.functions, ({ arrows, domain }) =>
        js.objectOf({
          arrows: each(arrows, (arrow) =>
            js.objectOf({ domain: one(arrow.domain), result: one(arrow.result), partial: js.boolean(arrow.partial) }),
          ),
          domain: one(domain),
        }),
      ),
      refs: each(check.refs, cell),
      arrays: each(check.arrays, cell),
      maps: each(check.maps, row),
      sets: each(check.sets, one),
      differences: each(check.differences, row),
      objects: each(check.objects, ({ all, none }) => js.objectOf({ all: nominals(all), none: nominals(none) })),
      higherOrder: check.higherOrder ? js.TRUE : undefined,
    };
  }
}
