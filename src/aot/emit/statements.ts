// The statements of a function's body, in a form simple enough for resume.ts to rewrite, and their ESTree.
import type * as ES from "estree";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";

/** What a `break` or `continue` refers to. */
export interface Label {
  readonly name: Identifier;
}

/** A call that may unwind, and whose caller has work left. It declares `variable`, unless that is `hoisted`. */
export interface Wait {
  readonly kind: "wait";
  readonly variable: Identifier;
  readonly call: Expression;
  readonly site: Expression;
  readonly unwound: Expression;
  /** Saves the frame. */
  exit: Stmt[];
  readonly hoisted?: boolean;
}

export interface Loop {
  readonly kind: "loop";
  readonly label: Label;
  readonly counter?: { readonly variable: Identifier; readonly from: Expression };
  readonly test: Expression;
  readonly update?: Expression;
  readonly body: Stmt[];
}

export type Stmt =
  | { readonly kind: "const" | "let"; readonly variable: Identifier; readonly value?: Expression }
  | { readonly kind: "assign"; readonly variable: Identifier; readonly value: Expression }
  | { readonly kind: "do" | "return"; readonly value: Expression }
  | { readonly kind: "if"; readonly test: Expression; readonly consequent: Stmt[]; readonly otherwise: Stmt[] }
  | Loop
  | { readonly kind: "block"; readonly label: Label; readonly body: Stmt[] }
  | { readonly kind: "break" | "continue"; readonly label: Label }
  /** `body` ends by jumping. If it throws, `record` notes `thrown`, and the statements after the `try` handle it. */
  | { readonly kind: "try"; readonly body: Stmt[]; readonly thrown: Identifier; readonly record: Stmt }
  | Wait;

export function when(test: Expression, consequent: Stmt[], otherwise: Stmt[] = []): Stmt {
  return { kind: "if", test, consequent, otherwise };
}

export function listsIn(statement: Stmt): Stmt[][] {
  if (statement.kind === "if") return [statement.consequent, statement.otherwise];
  return "body" in statement ? [statement.body] : [];
}

export function eachStatement(list: readonly Stmt[], visit: (statement: Stmt) => void): void {
  for (const statement of list) {
    visit(statement);
    for (const inner of listsIn(statement)) eachStatement(inner, visit);
  }
}

/** The variable that a statement declares, for the statements after it or inside it. */
export function declaredBy(statement: Stmt): Identifier | undefined {
  if (statement.kind === "loop") return statement.counter?.variable;
  const declares = statement.kind === "const" || statement.kind === "let" || statement.kind === "wait";
  return declares ? statement.variable : undefined;
}

/** Whether control surely does not reach the end of the list. */
export function alwaysJumps(list: readonly Stmt[]): boolean {
  const last = list.at(-1);
  if (last?.kind === "if") return alwaysJumps(last.consequent) && alwaysJumps(last.otherwise);
  return last?.kind === "return" || last?.kind === "break" || last?.kind === "continue";
}

export function toESTree(body: readonly Stmt[]): ES.Statement[] {
  const labelled = new Set<Label>();
  let innermostLoop: Label | undefined;

  /** A jump to `next` at the end of the list goes without saying. */
  const list = (statements: readonly Stmt[], next?: Stmt): ES.Statement[] =>
    statements.flatMap((statement, i) => convert(statement, i === statements.length - 1 ? next : undefined));

  const branch = (statements: ES.Statement[]): ES.Statement =>
    statements.length === 1 && /^(Return|Expression|Break|Continue)/.test(statements[0].type)
      ? statements[0]
      : js.block(statements);

  const withLabel = (label: Label, body: ES.Statement): ES.Statement =>
    labelled.has(label) ? { type: "LabeledStatement", label: label.name, body } : body;

  const convertIf = (test: Expression, yes: ES.Statement[], no: ES.Statement[]): ES.Statement => {
    if (yes.length === 0 && no.length > 0) return convertIf(js.not(test), no, yes);
    if (no.length === 0) return { type: "IfStatement", test, consequent: branch(yes) };
    const alternate = no.length === 1 && no[0].type === "IfStatement" ? no[0] : js.block(no);
    return { type: "IfStatement", test, consequent: js.block(yes), alternate };
  };

  const convertLoop = ({ label, counter, test, update, body }: Loop): ES.Statement => {
    const outer = innermostLoop;
    innermostLoop = label;
    const inner = js.block(list(body, { kind: "continue", label }));
    innermostLoop = outer;
    if (!update) return withLabel(label, { type: "WhileStatement", test, body: inner });
    const init = counter && js.declaration("let", counter.variable, counter.from);
    return withLabel(label, { type: "ForStatement", init, test, update, body: inner });
  };

  const convert = (statement: Stmt, next: Stmt | undefined): ES.Statement[] => {
    switch (statement.kind) {
      case "const":
      case "let":
        return [js.declaration(statement.kind, statement.variable, statement.value)];
      case "assign":
        return [js.statement(js.assignment(statement.variable, statement.value))];
      case "do":
        return [js.statement(statement.value)];
      case "return":
        return [js.returning(statement.value)];
      case "if":
        return [convertIf(statement.test, list(statement.consequent, next), list(statement.otherwise, next))];
      case "loop":
        return [convertLoop(statement)];
      case "block": {
        const { label } = statement;
        return [withLabel(label, js.block(list(statement.body, { kind: "break", label })))];
      }
      case "break":
      case "continue": {
        if (next?.kind === statement.kind && next.label === statement.label) return [];
        const label = statement.label === innermostLoop ? null : statement.label.name;
        if (label) labelled.add(statement.label);
        return [{ type: statement.kind === "break" ? "BreakStatement" : "ContinueStatement", label }];
      }
      case "try": {
        const handler: ES.CatchClause = {
          type: "CatchClause",
          param: statement.thrown,
          body: js.block(list([statement.record])),
        };
        return [{ type: "TryStatement", block: js.block(list(statement.body)), handler }];
      }
      case "wait": {
        const { variable, call, unwound, exit, hoisted } = statement;
        return list([{ kind: hoisted ? "assign" : "const", variable, value: call }, when(unwound, exit)]);
      }
    }
  };

  return list(body);
}
