// Which variables a frame must save at each call that it waits for.
import { type Expression, eachIdentifier, type Identifier } from "./js.ts";
import { declaredBy, eachStatement, type Label, type Stmt, type Wait } from "./statements.ts";

type Live = ReadonlySet<Identifier>;

function expressionsOf(statement: Stmt): (Expression | undefined)[] {
  if (statement.kind === "loop") return [statement.counter?.from, statement.test, statement.update];
  if (statement.kind === "if") return [statement.test];
  if (statement.kind === "wait") return [statement.call];
  return "value" in statement ? [statement.value] : [];
}

export function liveAtWaits(body: readonly Stmt[], isVariable: (name: Identifier) => boolean): Map<Wait, Identifier[]> {
  const found = new Map<Wait, Identifier[]>();
  const jumps = { break: new Map<Label, Live>(), continue: new Map<Label, Live>() };
  /** What the handlers of the enclosing `try`s need. */
  let handled: Live = new Set();

  const addReads = (statement: Stmt, live: Set<Identifier>): void => {
    for (const expression of expressionsOf(statement)) {
      if (expression) eachIdentifier(expression, (name) => isVariable(name) && live.add(name));
    }
  };

  /** A backward walk. A loop needs all that it reads and does not declare, which spares a second round. */
  const before = (list: readonly Stmt[], after: Live): Set<Identifier> => {
    let live = new Set(after);
    for (const statement of list.toReversed()) {
      switch (statement.kind) {
        case "const":
        case "let":
        case "assign":
          live.delete(statement.variable);
          break;
        case "wait":
          live.delete(statement.variable);
          found.set(statement, [...new Set([...live, ...handled])]);
          break;
        case "return":
          live.clear();
          break;
        case "break":
        case "continue":
          live = new Set(jumps[statement.kind].get(statement.label));
          break;
        case "if": {
          const taken = before(statement.consequent, live);
          if (statement.otherwise.length > 0) live = before(statement.otherwise, live);
          for (const variable of taken) live.add(variable);
          break;
        }
        case "block":
          jumps.break.set(statement.label, live);
          live = before(statement.body, live);
          break;
        case "try": {
          const outer = handled;
          const caught = "variable" in statement.record ? statement.record.variable : undefined;
          const needed = [...live].filter((variable) => variable !== caught);
          handled = new Set([...outer, ...needed]);
          live = new Set([...before(statement.body, new Set()), ...needed]);
          handled = outer;
          break;
        }
        case "loop": {
          const head = new Set(live);
          const declared: (Identifier | undefined)[] = [];
          addReads({ ...statement, counter: undefined }, head);
          eachStatement(statement.body, (inner) => {
            addReads(inner, head);
            declared.push(declaredBy(inner));
            if (inner.kind !== "break" && inner.kind !== "continue") return;
            for (const variable of jumps[inner.kind].get(inner.label) ?? []) head.add(variable);
          });
          for (const variable of declared) if (variable) head.delete(variable);
          jumps.break.set(statement.label, live);
          jumps.continue.set(statement.label, head);
          before(statement.body, head);
          live = new Set(head);
          break;
        }
      }
      addReads(statement, live);
      if (statement.kind === "loop" && statement.counter) live.delete(statement.counter.variable);
    }
    return live;
  };

  before(body, new Set());
  return found;
}
