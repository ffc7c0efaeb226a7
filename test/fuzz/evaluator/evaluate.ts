// A definitional evaluator of the cast language. It shares the layout of values, the first-order primitives and
// subtyping with the engines, and nothing of their casts, bytecode or calling conventions.
//
// It also watches the checker: whatever is said to need no check is checked here, and a lie is thrown as `Unsound`.
import { Failure, fail, isCatchable } from "../../../runtime/failure.ts";
import { Fn } from "../../../runtime/functions.ts";
import { preview, render } from "../../../runtime/primitives/show.ts";
import { isTestable } from "../../../runtime/types/index.ts";
import * as values from "../../../runtime/values.ts";
import type { Blame, Expr, Operation, Program, Step, Variable } from "../../../src/cast/tree.ts";
import { primitives } from "../../../src/std/primitives.ts";
import { Casts, Closure, castError, holdsHigherOrder, Wrapper } from "./casts.ts";
import { burn, fuel, isIn, NoVerdict } from "./membership.ts";

export class Unsound extends Error {}

const FUEL = 300_000;
const MAX_TEXT = 4000;
/** These take time in proportion to a value's text, which sharing can make exponential. */
const WALKS_VALUES = /^(print|show|toText|equal|compare|append|listConcat|concat|multiply|mixedMultiply)/;
/** These make a value as large as a number says. */
const GROWS_BY_NUMBER = /Range|Make|Repeat|Pad|Pow/;

interface Scope {
  readonly variable: Variable;
  value: values.Value;
  readonly outer: Scope | undefined;
}

function require(holds: boolean, value, claim: string) {
  if (!holds) throw new Unsound(`${preview(value)} is not ${claim}`);
  return value;
}

const ofKind = (value, kinds: number) => require((values.kindOf(value) & kinds) !== 0, value, "of the proved kind");

export class Evaluator {
  readonly casts: Casts;
  /** The failures that a `try` saw. */
  readonly caught: Failure[] = [];
  private readonly globals = new Map<Variable, values.Value>();

  constructor(private readonly program: Program) {
    this.casts = new Casts(program.info.lazyCasts);
  }

  run() {
    fuel.left = FUEL;
    try {
      this.steps(this.program.steps, undefined);
    } catch (thrown) {
      throw thrown instanceof RangeError ? new NoVerdict("too deep") : thrown;
    }
  }

  private bind(variable: Variable, value, outer: Scope | undefined): Scope | undefined {
    if (!variable.global) return { variable, value, outer };
    this.globals.set(variable, value);
    return outer;
  }

  private lookUp(variable: Variable, scope: Scope | undefined) {
    for (let link = scope; link; link = link.outer) if (link.variable === variable) return link.value;
    if (!this.globals.has(variable)) throw new Unsound(`${variable.name} is not bound`);
    return this.globals.get(variable);
  }

  private site(blame: Blame, scope): number {
    return typeof blame === "number" ? blame : this.lookUp(blame, scope);
  }

  private steps(steps: readonly Step[], outer: Scope | undefined) {
    let scope = outer;
    for (const step of steps) {
      if (step.kind === "do") this.evaluate(step.value, scope);
      else if (step.kind === "let") scope = this.bind(step.variable, this.evaluate(step.value, scope), scope);
      else {
        const closures = step.bindings.map(({ value }) => new Closure(value, undefined));
        scope = step.bindings.reduce((inner, { variable }, i) => this.bind(variable, closures[i], inner), scope);
        for (const closure of closures) Object.assign(closure, { scope });
      }
    }
    return scope;
  }

  private holds(condition: Expr, scope): boolean {
    return ofKind(this.evaluate(condition, scope), values.TRUE | values.FALSE);
  }

  private evaluate(expr: Expr, scope: Scope | undefined) {
    burn();
    switch (expr.kind) {
      case "constant":
        return expr.value;
      case "variable":
        return this.lookUp(expr.variable, scope);
      case "lambda":
        return new Closure(expr, scope);
      case "apply": {
        const callee = this.evaluate(expr.callee, scope);
        const argument = this.evaluate(expr.argument, scope);
        if (expr.proved) ofKind(callee, values.FUNCTION);
        if (!(callee instanceof Fn)) throw castError(this.site(expr.calleeBlame, scope));
        return this.call(callee, argument, this.site(expr.blame, scope), expr.proved);
      }
      case "cast":
        return this.casts.cast(this.evaluate(expr.value, scope), expr.demand.type, this.site(expr.blame, scope));
      case "operation": {
        const operands = expr.operands.map((operand) => this.evaluate(operand, scope));
        return this.operate(expr.operation, operands, (blame) => this.site(blame, scope));
      }
      case "block":
        return this.evaluate(expr.result, this.steps(expr.steps, scope));
      case "if": {
        const taken = expr.clauses.find(({ condition }) => this.holds(condition, scope));
        return this.evaluate(taken?.body ?? expr.otherwise, scope);
      }
      case "while":
        while (this.holds(expr.condition, scope)) this.evaluate(expr.body, scope);
        return undefined;
      case "for": {
        const [from, to] = [expr.from, expr.to].map((bound) => ofKind(this.evaluate(bound, scope), values.INT));
        const step = expr.downward ? -1 : 1;
        for (let i = from; (to - i) * step >= 0; i += step)
          this.evaluate(expr.body, this.bind(expr.variable, i, scope));
        return undefined;
      }
      case "try":
        try {
          return this.evaluate(expr.body, scope);
        } catch (thrown) {
          if (thrown instanceof RangeError || !isCatchable(thrown)) throw thrown;
          if (thrown instanceof Failure) this.caught.push(thrown);
          return this.evaluate(expr.handler, this.bind(expr.caught, thrown, scope));
        }
    }
  }

  private call(callee, given, site: number, proved: boolean) {
    const argument = proved && callee instanceof Closure ? given : this.casts.cast(given, callee.domain, site);
    const { arrows } = callee;
    const promised = arrows.filter(({ domain }) => arrows.length === 1 || isIn(argument, domain));
    if (promised.length > 1 && holdsHigherOrder(argument) && !promised.every(({ domain }) => isTestable(domain))) {
      throw new NoVerdict("a choice among higher-order overloads");
    }
    if (callee instanceof Wrapper) {
      const returned = this.call(callee.inner, argument, site, false);
      return promised.reduce((value, { result }) => this.casts.cast(value, result, callee.site), returned);
    }
    const { header, parameter, body } = callee.lambda;
    require(isIn(argument, callee.domain, true), argument, `in the domain of ${header.name}`);
    const returned = this.evaluate(body, this.bind(parameter, argument, callee.scope));
    const kept = promised.every(({ result }) => isIn(returned, result, true));
    return require(kept, returned, `in the result type of ${header.name}`);
  }

  private operate(operation: Operation, operands, siteOf: (blame: Blame) => number) {
    const [first, second] = operands;
    const storable = (value) =>
      operation.valueBlame === undefined ? value : this.casts.storable(value, first, siteOf(operation.valueBlame));
    switch (operation.op) {
      case "primitive":
        return this.primitive(operation, operands, siteOf(operation.blame));
      case "site":
        return operation.site;
      case "test":
        return isIn(first, operation.type);
      case "tuple":
        return values.tupleOf(operands);
      case "item":
        return require(first?.items?.length === operation.size, first, "a tuple of that size").items[operation.index];
      case "list":
        return values.listOf(operands.slice(0, -1), ofKind(operands.at(-1), values.NIL | values.CONS));
      case "head":
      case "tail":
        return ofKind(first, values.CONS)[operation.op];
      case "record":
        return record(operation.labels, operands);
      case "update": {
        const { labels, keys } = ofKind(first, values.RECORD).shape;
        return record([...labels, ...operation.labels], [...keys.map((key) => first[key]), ...operands.slice(1)]);
      }
      case "field":
        return require(hasField(first, operation.label), first, "known to have the field")[`$${operation.label}`];
      case "member":
        if (first?.info?.methods.has(operation.label)) return this.method(first, operation.label);
        return hasField(first, operation.label)
          ? first[`$${operation.label}`]
          : fail("no member", siteOf(operation.blame));
      case "method":
        return this.method(ofKind(first, values.OBJECT), operation.key);
      case "setField":
        return setField(first, operation.label, second);
      case "setMember": {
        const field = first?.info?.fields.find(({ label }) => label === operation.label);
        if (!field?.mutable) fail("no mutable field", siteOf(operation.blame));
        const value = field.demand ? this.casts.cast(second, field.demand.type, siteOf(operation.valueBlame)) : second;
        return setField(first, operation.label, value);
      }
      case "new": {
        const object = { kind: values.OBJECT, info: operation.definition };
        for (const [i, { label }] of operation.definition.fields.entries()) setField(object, label, operands[i]);
        return object;
      }
      case "ref":
        return this.casts.adopt(new values.Ref(first), operation.cell?.type);
      case "array":
        return this.casts.adopt(operands, operation.cell?.type);
      case "adopt":
        return this.casts.adopt(first, operation.cell.type);
      case "read":
        return ofKind(first, values.REF).value;
      case "write":
        ofKind(first, values.REF).value = storable(second);
        return undefined;
      case "index":
        return first[inBounds(first, second, siteOf(operation.blame))];
      case "setIndex":
        first[inBounds(first, second, siteOf(operation.blame))] = storable(operands[2]);
        return undefined;
      case "extern":
        throw new NoVerdict("an extern");
    }
  }

  private method(object, key: string) {
    const variable = require(object.info.methods.has(key), object, `known to have ${key}`).info.methods.get(key);
    const { lambda, scope } = this.lookUp(variable, undefined);
    return this.evaluate(lambda.body, this.bind(lambda.parameter, object, scope));
  }

  private primitive({ name, result }, operands, site: number) {
    if (WALKS_VALUES.test(name) && operands.some((operand) => render(operand, MAX_TEXT, "").length > MAX_TEXT)) {
      throw new NoVerdict("a huge value");
    }
    if (
      GROWS_BY_NUMBER.test(name) &&
      operands.some((operand) => typeof operand === "number" && Math.abs(operand) > MAX_TEXT)
    ) {
      throw new NoVerdict("a huge value");
    }
    const given = name === "arrayPush" ? operands.with(0, this.casts.storable(...operands, site)) : operands;
    const value = primitives[name].run(...given, site);
    return require(isIn(value, result), value, `in the result type of ${name}`);
  }
}

function record(labels: readonly string[], fields) {
  const byLabel = new Map(labels.map((label, i) => [label, fields[i]]));
  const shape = values.shapeOf([...byLabel.keys()].sort());
  return values.recordOf(
    shape,
    shape.labels.map((label) => byLabel.get(label)),
  );
}

function hasField(value, label: string): boolean {
  return (values.kindOf(value) & (values.RECORD | values.OBJECT)) !== 0 && `$${label}` in value;
}

function setField(object, label: string, value): undefined {
  const { demand } = ofKind(object, values.OBJECT).info.fields.find((field) => field.label === label);
  object[`$${label}`] = require(!demand || isIn(value, demand.type, true), value, `in the type of the field ${label}`);
}

function inBounds(array, index, site: number): number {
  if (ofKind(index, values.INT) < 0 || index >= ofKind(array, values.ARRAY).length) fail("out of bounds", site);
  return index;
}
