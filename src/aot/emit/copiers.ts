// Casts on a tuple or record that holds functions, such as a stream or an object made of closures. The runtime can do
// these, but only generated code reads and copies a record at full speed. Each becomes its check's `castCompiled`.
import type * as ES from "estree";
import type { Check } from "../../../runtime/casts/check.ts";
import { ALL_KINDS, FUNCTION } from "../../../runtime/values.ts";
import { possibleKinds } from "../ir/kinds.ts";
import type { Expression } from "./js.ts";
import * as js from "./js.ts";
import { returnIf } from "./marking.ts";
import { hintFrom } from "./names.ts";
import type { Output } from "./output.ts";
import { ITEM_NAMES } from "./tests.ts";

const MAX_FIELDS = 24;

/** The one sort of container that a check allows. */
interface Layout {
  readonly fields: readonly { readonly key: string; readonly check: Check }[];
  is(value: Expression): Expression;
  make(values: Expression[]): Expression;
}

export class Copiers {
  private readonly seen = new Set<Check>();

  constructor(private readonly output: Output) {}

  /** For a check that is cast to, and all that such a cast may lead to. */
  request(root: Check): void {
    const pending = [root];
    for (let check = pending.pop(); check; check = pending.pop()) {
      if (!check.higherOrder || this.seen.has(check)) continue;
      this.seen.add(check);
      const layout = this.layoutOf(check);
      if (layout?.fields.every((field) => !field.check.higherOrder || possibleKinds(field.check) === FUNCTION)) {
        this.output.tests.declarations.push(...this.copier(check, layout));
      }
      const { tuples = [], conses = [], records = [], functions = [] } = check;
      for (const items of [...tuples, ...conses]) pending.push(...items);
      for (const { fields } of records) for (const field of fields) pending.push(field.check);
      for (const { arrows } of functions) for (const { domain, result } of arrows) pending.push(domain, result);
    }
  }

  private layoutOf({ tuples = [], records = [] }: Check): Layout | undefined {
    const { output } = this;
    if (tuples.length + records.length !== 1) return undefined;
    if (tuples.length === 1) {
      if (tuples[0].length > ITEM_NAMES.length) return undefined;
      const made = () => output.runtime(tuples[0].length === 2 ? "Pair" : "Triple");
      return {
        fields: tuples[0].map((check, i) => ({ key: ITEM_NAMES[i], check })),
        is: (value) => js.binary(value, "instanceof", made()),
        make: (values) => js.construct(made(), values),
      };
    }
    // Of an open record, or one with optional fields, this is the shape that has just the listed fields.
    const [{ fields, others }] = records;
    if (others === "some" || fields.length > MAX_FIELDS) return undefined;
    const labels = fields.map(({ label }) => label);
    return {
      fields: fields.map(({ label, check }) => ({ key: `$${label}`, check })),
      is: (value) => js.same(js.optionalMember(value, "shape"), output.constants.shape(labels)),
      make: (values) =>
        js.object([
          ["shape", output.constants.shape(labels)],
          ["passed", js.number(0)],
          ...labels.map((label, i) => [`$${label}`, values[i]] as const),
        ]),
    };
  }

  /** It gives `undefined` for what it leaves to the runtime: another shape, marks, or a cast that is new or fails. */
  private copier(check: Check, { fields, is, make }: Layout): ES.Statement[] {
    const { output } = this;
    const { constants, tests } = output;
    const scope = output.newScope();
    const [value, site, origin, result] = ["value", "site", "origin", "result"].map((hint) => scope.declare(hint));
    const parts = fields.map(({ key, check }) => {
      const read = js.member(value, key);
      return { check, read, cast: check.higherOrder ? scope.declare(key.replace("$", "")) : undefined };
    });
    const dataPasses = parts.flatMap(({ check, read, cast }) => (cast ? [] : [tests.test(read, check, ALL_KINDS)]));
    const isFresh = js.same(js.member(value, "passed"), js.number(0));
    const unchanged = parts.flatMap(({ read, cast }) => (cast ? [js.same(cast, read)] : []));
    const name = output.globals.declare(`cast$${hintFrom(check.text)}`);
    const body = [
      ...returnIf(js.not(js.and(is(value), isFresh, ...dataPasses)), js.UNDEFINED),
      ...parts.flatMap(({ check, read, cast }) => {
        if (!cast) return [];
        const call = output.call("castHeldFunction", [read, constants.check(check), site, origin]);
        return [js.declaration("const", cast, call), ...returnIf(js.same(cast, js.UNDEFINED), js.UNDEFINED)];
      }),
      js.declaration(
        "const",
        result,
        js.conditional(js.and(...unchanged), value, make(parts.map(({ read, cast }) => cast ?? read))),
      ),
      js.statement(js.assignment(js.member(result, "passed"), js.member(constants.check(check), "id"))),
      js.returning(result),
    ];
    return [
      js.functionDeclaration(name, [value, site, origin], body),
      js.statement(js.assignment(js.member(constants.check(check), "castCompiled"), name)),
    ];
  }
}
