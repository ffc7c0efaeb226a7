// A class for each function that is used as a value. See runtime/compiled/closures.ts for the methods.
import type * as ES from "estree";
import { ALL_KINDS } from "../../../runtime/values.ts";
import type { Header } from "../../bytecode/instructions.ts";
import { type Fun, type Local, MAX_CALL_ARGUMENTS } from "../ir/nodes.ts";
import { castFunctionName, castParts, type Demanded } from "./casts.ts";
import type { Frame } from "./frame.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { Scope } from "./names.ts";
import type { Output } from "./output.ts";

export class Closures {
  private readonly classNames = new Map<Fun, Identifier>();
  private readonly globalClosures = new Map<Fun, Identifier>();
  private readonly fields = new Map<Fun, Map<Local, string>>();

  constructor(private readonly output: Output) {}

  /** The property of the closure that holds each captured variable. */
  fieldsOf(fun: Fun): ReadonlyMap<Local, string> {
    let fields = this.fields.get(fun);
    if (!fields) {
      const { captures } = this.output.capturingOf(fun);
      const scope = new Scope();
      const names = captures.map((local) => scope.declare(`_${local.name}`));
      scope.chooseNames((name) => name.startsWith("__") && name in Object.prototype);
      fields = new Map(captures.map((local, i) => [local, names[i].name]));
      this.fields.set(fun, fields);
    }
    return fields;
  }

  private classOf(fun: Fun): Identifier {
    const name = this.classNames.get(fun) ?? this.output.globals.declare(`${this.output.codeOf(fun).name}$Closure`);
    this.classNames.set(fun, name);
    return name;
  }

  /** The top level runs once and captures nothing, so its closures are made before it starts. */
  ofGlobal(fun: Fun): Identifier {
    const name = this.globalClosures.get(fun) ?? this.output.globals.declare(`${this.output.codeOf(fun).name}$value`);
    this.globalClosures.set(fun, name);
    this.classOf(fun);
    return name;
  }

  /** Makes the closures of functions that may capture each other. */
  create(frame: Frame, group: readonly Fun[]): void {
    const funs = group.filter(
      (fun) => this.output.capturingOf(fun).isValue && !this.output.globalLocals.has(fun.local),
    );
    const unmade = new Set(funs.map((fun) => fun.local));
    const patches: [Fun, Local, string][] = [];
    for (const fun of funs) {
      const captured = [...this.fieldsOf(fun)].map(([local, field]) => {
        if (!unmade.has(local)) return frame.read(local);
        patches.push([fun, local, field]);
        return js.UNDEFINED;
      });
      frame.emit({
        kind: "const",
        variable: frame.declare(fun.local),
        value: construction(this.classOf(fun), captured),
      });
      unmade.delete(fun.local);
    }
    for (const [fun, local, field] of patches) {
      frame.emit({ kind: "do", value: js.assignment(js.member(frame.read(fun.local), field), frame.read(local)) });
    }
  }

  /** What the checked entry asks of each argument. */
  demandsOf(fun: Fun): (Demanded | undefined)[] {
    const { info, uses, unit } = this.output;
    return fun.headers.map((header) => {
      const { domain } = header;
      if (!domain || !uses.checkedEntries || unit.trusted.has(header)) return undefined;
      return { check: info.checkOf(domain.type), origin: domain.origin, defends: true, known: ALL_KINDS };
    });
  }

  /** A method that calls the function's code. `given` are the arguments that come before the method's own. */
  entry(name: string, fun: Fun, given: readonly Expression[], checked: boolean): ES.MethodDefinition {
    const { output } = this;
    const scope = output.newScope();
    const [site, d] = [scope.declare("site"), scope.declare("d")];
    const parameters = fun.parameters
      .slice(given.length, fun.headers.length)
      .map((parameter) => scope.declare(parameter.name));
    const demands = checked ? this.demandsOf(fun).slice(given.length) : [];
    const values = parameters.map((value, i) => {
      const demanded = demands[i];
      if (!demanded) return value;
      const [passes, slow] = castParts(
        output,
        value,
        demanded,
        i === 0 ? site : js.binary(site, "+", js.number(2 * i)),
      );
      return js.conditional(passes, value, slow);
    });
    return js.method(name, [...parameters, site, d], [js.returning(this.enter(fun, [...given, ...values], d))]);
  }

  private enter(fun: Fun, values: Expression[], d: Identifier): Expression {
    const { output } = this;
    const closure = output.capturingOf(fun).boxed ? [js.THIS] : [];
    return js.call(output.codeOf(fun), [
      ...closure,
      ...values,
      ...(fun.takesCast ? [js.NULL] : []),
      ...(output.isDeep(fun) ? [d] : []),
    ]);
  }

  /** Declares the checks of the checked entries, which can be what makes a program cast functions. */
  declareDomains(): void {
    for (const fun of this.classNames.keys()) {
      for (const demanded of this.demandsOf(fun)) if (demanded) this.output.constants.check(demanded.check);
    }
  }

  declarations(withTypes: boolean): ES.Statement[] {
    const classes = [...this.classNames].map(([fun, name]) => {
      const demands = this.demandsOf(fun);
      const signatures = fun.headers.map((header, i) =>
        this.signature(header, demands[i], withTypes && !this.output.unit.uncast.has(header)),
      );
      const saysSomething = signatures.some((signature) => Object.values(signature).some(Boolean));
      const described = saysSomething ? [js.array(signatures.map(js.objectOf))] : [];
      const made = js.classOf([...this.constructorOf(fun), ...this.methodsOf(fun, demands.some(Boolean))]);
      return js.declaration(
        "const",
        name,
        this.output.call("closureClass", [made, js.number(fun.headers.length), ...described]),
      );
    });
    const globals = [...this.globalClosures].map(([fun, name]) =>
      js.declaration("const", name, js.construct(this.classOf(fun), [])),
    );
    return [...classes, ...globals];
  }

  private constructorOf(fun: Fun): ES.MethodDefinition[] {
    const fields = [...this.fieldsOf(fun)];
    return fields.length === 0
      ? []
      : [
          constructorOf(
            this.output,
            fields.map(([local, field]) => [local.name, field]),
          ),
        ];
  }

  private methodsOf(fun: Fun, defends: boolean): ES.MethodDefinition[] {
    const arity = fun.headers.length;
    if (arity > MAX_CALL_ARGUMENTS) {
      const scope = this.output.newScope();
      const [values, d] = [scope.declare("values"), scope.declare("d")];
      const spread = fun.headers.map((_, i) => js.element(values, js.number(i)));
      return [js.method("enter", [values, d], [js.returning(this.enter(fun, spread, d))])];
    }
    const checked = this.output.uses.checkedEntries ? [this.entry(`checked${arity}`, fun, [], defends)] : [];
    return [this.entry(`call${arity}`, fun, [], false), ...checked];
  }

  private signature(
    header: Header,
    demanded: Demanded | undefined,
    withType: boolean,
  ): Record<string, Expression | undefined> {
    const { output } = this;
    const { constants, info, sites } = output;
    return {
      type: withType ? constants.check(info.checkOf(header.type)) : undefined,
      domain: demanded && constants.check(demanded.check),
      origin: demanded && sites.origin(demanded.origin),
      defend: demanded && output.runtime(castFunctionName(output, demanded)),
      claim: header.claim && constants.check(info.checkOf(header.claim.type)),
      claimSite: header.claim && sites.origin(header.claim.origin),
      identity: header.identity === undefined ? undefined : js.string(header.identity),
    };
  }
}

/** More are passed in an array, since JavaScript limits the number of parameters. */
const MAX_CONSTRUCTOR_ARGUMENTS = 1000;

/** A constructor that stores each of its arguments in a property. */
export function constructorOf(
  output: Output,
  fields: readonly (readonly [hint: string, property: string])[],
): ES.MethodDefinition {
  const scope = output.newScope();
  const packed = fields.length > MAX_CONSTRUCTOR_ARGUMENTS;
  const parameters = packed ? [scope.declare("values")] : fields.map(([hint]) => scope.declare(hint));
  const stores = fields.map(([, property], i) =>
    js.statement(
      js.assignment(js.member(js.THIS, property), packed ? js.element(parameters[0], js.number(i)) : parameters[i]),
    ),
  );
  return js.method("constructor", parameters, stores);
}

export function construction(made: Identifier, values: Expression[]): Expression {
  return js.construct(made, values.length > MAX_CONSTRUCTOR_ARGUMENTS ? [js.array(values)] : values);
}
