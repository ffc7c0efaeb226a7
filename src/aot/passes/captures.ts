// Decides how each function gets at the variables around it. All functions end up at the top level. One that is only
// ever called by name is handed those variables as more arguments (lambda lifting). Any other is handed its closure,
// a flat object that holds them. What the program's own top level binds is global, and is never captured.
import { directTarget, type Fun, type Local, type Node, type Unit } from "../ir/nodes.ts";
import { bindersOf, eachNode } from "../ir/walk.ts";

/** Longer lists would be passed along from caller to caller, which can be quadratic. */
const MAX_LIFTED = 6;

export interface Capturing {
  readonly captures: readonly Local[];
  /** Whether the captures are in its closure rather than among its arguments. */
  readonly boxed: boolean;
  /** Whether it has a closure, as a boxed function always does. */
  readonly isValue: boolean;
}

/** For each variable from outside a function, whether the function does more than call it. */
type Mentions = Map<Local, boolean>;

export function globalsOf(unit: Unit): Set<Local> {
  const globals = new Set<Local>();
  for (const { target, value } of unit.main.steps) {
    if (target) globals.add(target);
    if (value.kind === "functions") for (const fun of value.funs) globals.add(fun.local);
  }
  return globals;
}

export function planCaptures(unit: Unit, globals: ReadonlySet<Local>): Map<Fun, Capturing> {
  const values = new Set<Local>();
  const free = new Map<Fun, Mentions>();
  /** Outer ones first. */
  const groups: Fun[][] = [];

  const mentionsIn = (body: Fun["body"], parameters: readonly Local[]): Mentions => {
    const mentions: Mentions = new Map();
    const bound = [...parameters];
    const mention = (local: Local, asValue: boolean): void => {
      if (asValue) values.add(local);
      if (!globals.has(local)) mentions.set(local, asValue || mentions.get(local) === true);
    };
    eachNode(body, (node: Node, target) => {
      if (target) bound.push(target);
      bound.push(...bindersOf(node));
      const called = node.kind === "call" && directTarget(node);
      for (const [i, operand] of [...node.operands, ...node.blames].entries()) {
        if (operand.kind === "local") mention(operand, !(called && i === 0));
      }
      if (node.kind !== "functions") return;
      groups.push(node.funs);
      for (const fun of node.funs) {
        bound.push(fun.local);
        const inner = mentionsIn(fun.body, fun.parameters);
        free.set(fun, inner);
        for (const [local, asValue] of inner) mention(local, asValue);
      }
    });
    for (const local of bound) mentions.delete(local);
    return mentions;
  };
  mentionsIn(unit.main, []);

  const plans = new Map<Fun, Capturing>();
  /** To call a lifted function is to need what it captures. Calls within `lifted` need nothing more. */
  const needsOf = (funs: readonly Fun[], lifted: ReadonlySet<Fun>): Local[] => {
    const needs = new Set<Local>();
    for (const fun of funs) {
      for (const [local, asValue] of free.get(fun) ?? []) {
        if (!asValue && local.fun && lifted.has(local.fun)) continue;
        const plan = local.fun && plans.get(local.fun);
        if (asValue || !plan || plan.boxed) needs.add(local);
        else for (const captured of plan.captures) needs.add(captured);
      }
    }
    return [...needs];
  };
  for (const group of groups) {
    const shared = needsOf(group, new Set(group));
    const boxed = shared.length > MAX_LIFTED || (shared.length > 0 && group.some((fun) => values.has(fun.local)));
    for (const fun of group) {
      const captures = boxed ? needsOf([fun], new Set()).filter((local) => local !== fun.local) : shared;
      plans.set(fun, { captures, boxed, isValue: boxed || values.has(fun.local) });
    }
  }
  return plans;
}
