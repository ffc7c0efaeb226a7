// Makes a function able to leave the stack and come back. Each call that it waits for is a numbered point. The
// function's twin, `f$resume(at, result, d)`, is a copy that skips all code until it is at point `at`, then sets `at`
// to 0 and runs on as usual. So it is linear in the size of the function, loops and `try` included.
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { liveAtWaits } from "./liveness.ts";
import type { Scope } from "./names.ts";
import type { Output } from "./output.ts";
import { alwaysJumps, declaredBy, eachStatement, listsIn, type Stmt, type Wait, when } from "./statements.ts";

export interface Routine {
  readonly name: Identifier;
  readonly parameters: Identifier[];
  readonly body: Stmt[];
}

/** Beyond this many points times variables, listing the live variables at each point could be quadratic. */
const MAX_LISTED = 20_000;

/** Gives the function and its twin, if it needs one. `d` is the last parameter of both. */
export function makeResumable(routine: Routine, scope: Scope, output: Output): Routine[] {
  const resumer = new Resumer(routine, scope, output);
  if (resumer.points.size === 0) return [routine];
  return resumer.points.size * scope.variables.size > MAX_LISTED ? resumer.withOneExit() : resumer.withTwin();
}

class Resumer {
  /** As they are saved: negative inside a `try`. */
  readonly points = new Map<Wait, number>();
  /** The last point inside each statement that has any. */
  private readonly lastPoints = new Map<Stmt, number>();
  private readonly hoisted = new Set<Identifier>();
  private readonly at: Identifier;
  private readonly result: Identifier;
  private readonly d: Identifier;

  constructor(
    private readonly routine: Routine,
    private readonly scope: Scope,
    private readonly output: Output,
  ) {
    this.number(routine.body, 1);
    this.at = scope.declare("at");
    this.result = scope.declare("result");
    this.d = routine.parameters[routine.parameters.length - 1];
  }

  private number(list: readonly Stmt[], sign: number): void {
    for (const statement of list) {
      const before = this.points.size;
      if (statement.kind === "wait") this.points.set(statement, sign * (before + 1));
      for (const inner of listsIn(statement)) this.number(inner, statement.kind === "try" ? -1 : sign);
      if (this.points.size > before) this.lastPoints.set(statement, this.points.size);
    }
  }

  withTwin(): Routine[] {
    const { routine, output, at, d } = this;
    const name = output.globals.declare(`${routine.name.name}$resume`);
    const live = liveAtWaits(routine.body, (variable) => variable !== d && this.scope.variables.has(variable));
    const restoring: Stmt[] = [];
    for (const [wait, point] of this.points) {
      const saved = live.get(wait) ?? [];
      wait.exit = [{ kind: "return", value: output.call("save", [name, js.number(point), wait.site, ...saved]) }];
      const restores = saved.map((variable): Stmt => ({ kind: "assign", variable, value: output.call("restore", []) }));
      if (this.points.size === 1) restoring.push(...restores);
      else if (saved.length > 0) restoring.push(when(js.same(at, js.number(Math.abs(point))), restores));
    }
    const body = [...restoring, ...this.resumeList(routine.body, true)];
    for (const parameter of routine.parameters) if (parameter !== d) this.hoisted.add(parameter);
    return [routine, { name, parameters: [at, this.result, d], body: this.declaringHoisted(body) }];
  }

  /** For a huge function: the twin is its only copy, and saves all its variables in one place. */
  withOneExit(): Routine[] {
    const { routine, output, scope, at, result, d } = this;
    const name = output.globals.declare(`${routine.name.name}$resume`);
    const [site, label] = [scope.declare("site"), { name: js.identifier("running") }];
    for (const [wait, point] of this.points) {
      wait.exit = [
        { kind: "assign", variable: at, value: js.number(point) },
        { kind: "assign", variable: site, value: wait.site },
        { kind: "break", label },
      ];
    }
    const given = routine.parameters.slice(0, -1);
    for (const parameter of given) this.hoisted.add(parameter);
    const running = this.resumeList(routine.body, false);
    const saved = [...this.hoisted];
    const slots = scope.declare("slots");
    const body: Stmt[] = [
      { kind: "let", variable: site },
      { kind: "const", variable: slots, value: js.conditional(this.isRunning(), result, output.call("restore", [])) },
      ...saved.map((variable, i): Stmt => ({ kind: "let", variable, value: js.element(slots, js.number(i)) })),
      { kind: "block", label, body: running },
      { kind: "return", value: output.call("save", [name, at, site, js.array(saved)]) },
    ];
    const start: Stmt = { kind: "return", value: js.call(name, [js.number(0), js.array(given), d]) };
    return [
      { ...routine, body: [start] },
      { name, parameters: [at, result, d], body },
    ];
  }

  private declaringHoisted(body: Stmt[]): Stmt[] {
    const mentioned = new Set<Identifier>();
    const note = (value: unknown): void => {
      if ((value as Expression | undefined)?.type)
        js.eachIdentifier(value as Expression, (name) => mentioned.add(name));
    };
    eachStatement(body, (statement) => {
      Object.values(statement).forEach(note);
      if (statement.kind === "try") Object.values(statement.record).forEach(note);
    });
    const needed = [...this.hoisted].filter((variable) => mentioned.has(variable));
    return [...needed.map((variable): Stmt => ({ kind: "let", variable })), ...body];
  }

  private isRunning(): Expression {
    return js.same(this.at, js.number(0));
  }

  /** True too while running. Only the points from here on can still be sought. */
  private seeksUpTo(statement: Stmt | undefined): Expression {
    return js.binary(this.at, "<=", js.number(this.lastPoints.get(statement as Stmt) ?? 0));
  }

  private lastWithPoints(list: readonly Stmt[]): Stmt | undefined {
    return list.findLast((statement) => this.lastPoints.has(statement));
  }

  /** On entry `at` is a point in the list, or, unless `seeking`, 0. */
  private resumeList(list: readonly Stmt[], seekingAtFirst: boolean): Stmt[] {
    const last = this.lastWithPoints(list);
    if (!last) return [...list];
    const out: Stmt[] = [];
    let seeking = seekingAtFirst;
    let skippable: Stmt[] = [];
    for (const [i, statement] of list.entries()) {
      if (!this.lastPoints.has(statement)) {
        const plain = this.hoist(statement);
        if (!seeking) skippable.push(...plain);
        continue;
      }
      if (skippable.length > 0) out.push(when(this.isRunning(), skippable));
      skippable = [];
      const resumed = this.resume(statement, seeking);
      if (statement === last) return [...out, ...resumed, ...(alwaysJumps(resumed) ? [] : list.slice(i + 1))];
      out.push(when(this.seeksUpTo(statement), resumed));
      seeking &&= alwaysJumps(resumed);
    }
    return out;
  }

  /** A variable that is declared before a point is declared at the top instead, where it can be restored. */
  private hoist(statement: Stmt): Stmt[] {
    if (statement.kind !== "const" && statement.kind !== "let") return [statement];
    const { variable, value } = statement;
    this.hoisted.add(variable);
    return value ? [{ kind: "assign", variable, value }] : [];
  }

  private resume(statement: Stmt, seeking: boolean): Stmt[] {
    const declared = declaredBy(statement);
    if (declared) this.hoisted.add(declared);
    switch (statement.kind) {
      case "wait": {
        const inTry = (this.points.get(statement) as number) < 0;
        const value = inTry ? this.output.call("returned", [this.result]) : this.result;
        const arrive: Stmt[] = [
          { kind: "assign", variable: this.at, value: js.number(0) },
          { kind: "assign", variable: statement.variable, value },
        ];
        return seeking ? arrive : [when(this.isRunning(), [{ ...statement, hoisted: true }], arrive)];
      }
      case "if":
        return this.resumeIf(statement.test, statement.consequent, statement.otherwise, seeking);
      case "loop": {
        const { counter, test } = statement;
        const start: Stmt[] = counter ? [{ kind: "assign", variable: counter.variable, value: counter.from }] : [];
        const body = this.resumeList(statement.body, false);
        const goesOn = test === js.TRUE ? test : js.or(js.not(this.isRunning()), test);
        const loop: Stmt = { ...statement, counter: undefined, test: goesOn, body };
        return seeking || !counter ? [loop] : [when(this.isRunning(), start), loop];
      }
      case "block":
      case "try":
        return [{ ...statement, body: this.resumeList(statement.body, seeking) }];
      default:
        return [statement];
    }
  }

  private resumeIf(test: Expression, consequent: Stmt[], otherwise: Stmt[], seeking: boolean): Stmt[] {
    const [yes, no] = [this.resumeList(consequent, seeking), this.resumeList(otherwise, seeking)];
    const [inYes, inNo] = [this.lastWithPoints(consequent), this.lastWithPoints(otherwise)];
    if (seeking && !(inYes && inNo)) return inYes ? yes : no;
    const sought = inYes && inNo ? this.seeksUpTo(inYes) : js.boolean(!!inYes);
    if (seeking) return [when(sought, yes, no)];
    return [when(js.conditional(this.isRunning(), test, sought), yes, no)];
  }
}
