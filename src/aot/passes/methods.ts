// Turns looking a method up and then calling it into one method call, which binds no closure.
import { ALL_KINDS, OBJECT } from "../../../runtime/values.ts";
import { append } from "../ir/graph.ts";
import { BOOL } from "../ir/kinds.ts";
import {
  type Block,
  type CallNode,
  copyOf,
  ifOf,
  Local,
  type Node,
  type Operand,
  type OperationNode,
  operate,
  type Step,
  UNIT_VALUE,
  type Unit,
} from "../ir/nodes.ts";
import { eachBlockDeep } from "../ir/walk.ts";

/** Needs exact use counts. */
export function lowerMethods(unit: Unit): void {
  const implementations = new Map<string, Local[]>();
  for (const methods of unit.methods.values()) for (const [key, local] of methods) append(implementations, key, local);
  eachBlockDeep(unit.main, (block) => lowerBlock(block, implementations));
}

const only = (last: Node): Block => ({ steps: [], last });

function choose(condition: Operand, yes: Node, no: Node): Node {
  return ifOf([{ condition: only(copyOf(condition)), body: only(yes) }], only(no));
}

function lowerBlock(block: Block, implementations: ReadonlyMap<string, readonly Local[]>): void {
  const all: Step[] = [...block.steps, { target: null, value: block.last }];
  const callers = new Map<Operand, Step>();
  for (const step of all) {
    if (step.value.kind === "call" && step.value.method === undefined) callers.set(step.value.operands[0], step);
  }
  const steps: Step[] = [];
  for (const step of all) {
    const { target, value } = step;
    const operation = value.kind === "operation" ? value.operation : undefined;
    const caller = target?.uses === 1 ? callers.get(target) : undefined;
    const [object] = value.operands;
    if (operation?.op === "method" && caller) {
      caller.value = invoke(caller.value as CallNode, object, operation.key, implementations);
      continue;
    }
    if (operation?.op === "member") {
      const { label } = operation;
      const field: OperationNode = { ...(value as OperationNode), operation: { op: "anyField", label } };
      step.value = field;
      if (implementations.has(label) && field.known & OBJECT) {
        const isMethod = Object.assign(new Local(), { kinds: BOOL, uses: 2 });
        steps.push({ target: isMethod, value: operate({ op: "hasMethod", label }, [object]) });
        step.value = choose(
          isMethod,
          caller ? copyOf(UNIT_VALUE) : operate({ op: "method", key: label }, [object]),
          field,
        );
        if (caller && target) {
          target.kinds = ALL_KINDS;
          caller.value = choose(
            isMethod,
            invoke(caller.value as CallNode, object, label, implementations),
            caller.value,
          );
        }
      }
    }
    steps.push(step);
  }
  block.last = (steps.pop() as Step).value;
  block.steps = steps;
}

/** Where only one function can be meant, the call names it, and the object is its first argument. */
function invoke(
  call: CallNode,
  object: Operand,
  key: string,
  implementations: ReadonlyMap<string, readonly Local[]>,
): CallNode {
  const operands = [object, ...call.operands.slice(1)];
  const entered = call.facts?.collects ? undefined : call.facts?.targets;
  const [sole, other] = new Set(
    implementations.get(key)?.filter(({ fun }) => !entered || !fun || entered.includes(fun.family)),
  );
  const allFit = implementations.get(key)?.every(({ fun }) => fun?.headers.length === operands.length);
  if (!sole || other || !allFit) return { ...call, operands, blames: [...call.blames], method: key };
  return {
    ...call,
    operands: [sole, ...operands],
    blames: [...call.blames.slice(0, 2), ...call.blames],
    facts: undefined,
  };
}
