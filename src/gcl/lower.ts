// From the syntax of `.gcl` to the cast language. Nothing is proved, so every call takes the checked entry and every
// primitive checks its operands.
import { nearestName } from "../../runtime/nearest.ts";
import type { Site } from "../../runtime/program.ts";
import type { Diagnostic } from "../../runtime/report.ts";
import type { Demand, Expr, Lambda, Step, Variable } from "../cast/tree.ts";
import type { PrimitiveName } from "../std/primitives.ts";
import type { Source, Span } from "../syntax/source.ts";
import { anyType, bigIntType, boolType, enforced, functionType, intType, type Type, union } from "../types/index.ts";
import type { Annotation, Arithmetic, Binding, FunctionTerm, Link, Term } from "./tree.ts";

const ARITHMETIC: Record<Arithmetic, PrimitiveName> = {
  "+": "gclAdd",
  "-": "gclSubtract",
  "*": "gclMultiply",
  "/": "gclDivide",
  mod: "gclModulo",
  "=": "gclEqual",
};

/** A chain is cut with a `let` after this many links. Casts wait longer: a cut would take a call out of tail position. */
const LINKS_PER_LET = 8;
const CASTS_PER_LET = 200;
const MAX_ERRORS = 20;

export class Lowering {
  /** The span of each site. */
  readonly spans: Span[] = [];
  readonly errors: Diagnostic[] = [];
  /** For each name, its bindings in scope, innermost last. */
  private readonly scope = new Map<string, Variable[]>();
  private readonly integer = union(intType, bigIntType);

  constructor(
    private readonly source: Source,
    private readonly untyped: boolean,
  ) {}

  /** The `let`s that open an expression of the file become globals, which no closure needs to capture. */
  file(terms: readonly Term[]): Step[] {
    const steps: Step[] = [];
    for (const term of terms) {
      const value = term.kind === "let" ? this.lets(term.bindings, term.body, true, steps) : this.term(term);
      steps.push({ kind: "do", value: this.primitive("gclPrint", [value], term, anyType) });
    }
    return steps;
  }

  private term(term: Term): Expr {
    switch (term.kind) {
      case "constant":
        return { kind: "constant", value: term.value };
      case "name":
        return this.lookUp(term.name, term);
      case "function":
        return this.lambda(term, "fun");
      case "pair":
        return {
          kind: "operation",
          operation: { op: "tuple" },
          operands: [this.term(term.first), this.term(term.second)],
        };
      case "prefix": {
        const { operator } = term;
        const operand = this.term(term.operand);
        if (operator === "fst" || operator === "snd") {
          return this.primitive(operator === "fst" ? "gclFirst" : "gclSecond", [operand], term.operand, anyType);
        }
        const name = operator === "succ" ? "gclAdd" : "gclSubtract";
        return this.primitive(name, [operand, { kind: "constant", value: 1 }], term.operand, this.integer);
      }
      case "chain":
        return this.chain(term.first, term.links, term.start);
      case "let": {
        const steps: Step[] = [];
        return { kind: "block", steps, result: this.lets(term.bindings, term.body, false, steps) };
      }
      case "if": {
        const clauses = term.clauses.map(({ condition, body }) => ({
          condition: this.primitive("gclIsZero", [this.term(condition)], condition, boolType),
          body: this.term(body),
        }));
        return { kind: "if", clauses, otherwise: this.term(term.otherwise) };
      }
    }
  }

  private chain(first: Term, links: readonly Link[], start: number): Expr {
    const steps: Step[] = [];
    let value = this.term(first);
    let span: Span = first;
    let length = 0;
    for (const link of links) {
      if (link.operator === "%" && this.untyped) continue;
      if (length++ >= (link.operator === "%" ? CASTS_PER_LET : LINKS_PER_LET)) {
        value = this.temporary(value, false, steps);
        length = 1;
      }
      const whole = { start, end: link.end };
      if (link.operator === "%") {
        value = { kind: "cast", value, demand: this.demand(link.annotation), blame: this.site(span) };
      } else if (link.operator === "apply") {
        const argument = this.term(link.operand);
        const [blame, calleeBlame] = [this.site(link.operand), this.site(span)];
        value = { kind: "apply", callee: value, argument, proved: false, blame, calleeBlame };
      } else {
        value = this.primitive(ARITHMETIC[link.operator], [value, this.term(link.operand)], whole, this.integer);
      }
      span = whole;
    }
    return steps.length > 0 ? { kind: "block", steps, result: value } : value;
  }

  /** Adds the bindings to `steps`, and gives the body. */
  private lets(bindings: readonly Binding[], body: Term, global: boolean, steps: Step[]): Expr {
    const bound: Variable[] = [];
    const bind = (name: string): Variable => {
      const variable = this.declare(name, global);
      bound.push(variable);
      return variable;
    };
    for (const binding of bindings) {
      if (binding.kind === "recursive") {
        const variable = bind(binding.name);
        steps.push({ kind: "rec", bindings: [{ variable, value: this.lambda(binding.value, binding.name) }] });
      } else if (binding.kind === "value") {
        const { name, value: term } = binding;
        const value = term.kind === "function" ? this.lambda(term, name) : this.term(term);
        steps.push({ kind: "let", value, variable: bind(name) });
      } else if (binding.kind === "unit") {
        steps.push({ kind: "do", value: this.term(binding.value) });
      } else {
        const pair = this.temporary(this.term(binding.value), global, steps);
        binding.names.forEach((name, index) => {
          const value = this.primitive(index === 0 ? "gclFirst" : "gclSecond", [pair], binding.value, anyType);
          steps.push({ kind: "let", value, variable: bind(name) });
        });
      }
    }
    const result = this.term(body);
    for (const variable of bound) this.forget(variable);
    return result;
  }

  private lambda(term: FunctionTerm, name: string): Lambda {
    const claim = term.claim && !this.untyped ? this.demand(term.claim) : undefined;
    const header = { name, site: this.site(term), type: functionType, claim };
    const parameter = this.declare(term.parameter, false);
    const body = term.body.kind === "function" ? this.lambda(term.body, name) : this.term(term.body);
    this.forget(parameter);
    return { kind: "lambda", header, parameter, body };
  }

  private temporary(value: Expr, global: boolean, steps: Step[]): Expr {
    const variable = { name: "part", global };
    steps.push({ kind: "let", variable, value });
    return { kind: "variable", variable };
  }

  private primitive(name: PrimitiveName, operands: Expr[], blamed: Span, result: Type): Expr {
    return { kind: "operation", operation: { op: "primitive", name, blame: this.site(blamed), result }, operands };
  }

  private demand(annotation: Annotation): Demand {
    return { type: enforced(annotation.type), origin: this.site(annotation) };
  }

  private site({ start, end }: Span): Site {
    return this.spans.push({ start, end }) - 1;
  }

  private declare(name: string, global: boolean): Variable {
    const variable = { name, global };
    const namesakes = this.scope.get(name);
    if (namesakes) namesakes.push(variable);
    else this.scope.set(name, [variable]);
    return variable;
  }

  private forget({ name }: Variable): void {
    const namesakes = this.scope.get(name);
    namesakes?.pop();
    if (namesakes?.length === 0) this.scope.delete(name);
  }

  private lookUp(name: string, span: Span): Expr {
    const variable = this.scope.get(name)?.at(-1);
    if (variable) return { kind: "variable", variable };
    if (this.errors.length < MAX_ERRORS) {
      const meant = name === "true" || name === "false" ? `\`${name}` : nearestName(name, this.scope.keys());
      const message = `unknown name \`${name}\`${meant === undefined ? "" : `; did you mean ${meant}?`}`;
      this.errors.push({ kind: "type error", message, place: this.source.place(span), notes: [] });
    }
    return { kind: "constant", value: undefined };
  }
}
