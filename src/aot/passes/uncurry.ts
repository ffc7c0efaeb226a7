// Joins the applications in `f a b` into one call, where nobody can tell: when nothing noticeable happens between
// them, or when the first only collects an argument. A call of a known function does that function's checks itself
// and so always has proof. Needs exact use counts.
import { effectOf } from "../ir/effects.ts";
import {
  type Block,
  bind,
  type CallNode,
  calledFun,
  castOf,
  type Fun,
  type Local,
  MAX_CALL_ARGUMENTS,
  type Node,
  type Step,
  type Unit,
} from "../ir/nodes.ts";
import { eachBlockDeep } from "../ir/walk.ts";

export function uncurry(unit: Unit): void {
  eachBlockDeep(unit.main, (block) => uncurryBlock(block, unit));
}

/** Gives an unproved call of `fun` its proof, by casting the arguments from number `from` on in `steps`. */
export function defendArguments(call: CallNode, fun: Fun, from: number, steps: Step[], unit: Unit): void {
  for (let i = from; i < call.operands.length - 1; i++) {
    const { domain } = fun.headers[i];
    if (!domain || unit.trusted.has(fun.headers[i])) continue;
    const cast = castOf(call.operands[i + 1], unit.info.checkOf(domain.type), call.blames[2 * i], domain.origin, true);
    call.operands[i + 1] = bind(steps, cast);
  }
  call.proved = true;
}

function uncurryBlock(block: Block, unit: Unit): void {
  const steps: Step[] = [];
  const joined = new Set<Step>();
  /** The calls whose results are used once, and how many noticeable steps had run before each ended. */
  const open = new Map<Local, { step: Step; call: CallNode; effects: number }>();
  let effects = 0;

  const visit = (call: Node): void => {
    if (call.kind !== "call" || call.method !== undefined) return;
    const callee = call.operands[0];
    const earlier = callee.kind === "local" ? open.get(callee) : undefined;
    const given = earlier ? earlier.call.operands.length - 1 : 0;
    const total = given + call.operands.length - 1;
    const known = calledFun(earlier?.call ?? call);
    const direct = known !== undefined && total <= known.headers.length;
    if (earlier && (direct || (!known && canJoin(earlier.call, call, total, earlier.effects === effects)))) {
      joined.add(earlier.step);
      call.operands = [...earlier.call.operands, ...call.operands.slice(1)];
      call.blames = [...earlier.call.blames, ...call.blames];
      call.method = earlier.call.method;
      const [first, second] = [earlier.call.facts, call.facts];
      call.facts = first &&
        second && { targets: [...first.targets, ...second.targets], collects: second.collects && first.collects };
    }
    if (direct && !call.proved) defendArguments(call, known, given, steps, unit);
  };

  for (const step of block.steps) {
    const { target, value } = step;
    const before = steps.length;
    visit(value);
    if (steps.length > before || effectOf(value) !== "pure") effects++;
    steps.push(step);
    if (value.kind === "call" && target?.uses === 1) open.set(target, { step, call: value, effects });
  }
  visit(block.last);
  block.steps = joined.size > 0 ? steps.filter((step) => !joined.has(step)) : steps;
}

function canJoin(first: CallNode, second: CallNode, total: number, adjacent: boolean): boolean {
  // A method call is made with just the arguments that the method takes.
  if (first.method !== undefined || total > MAX_CALL_ARGUMENTS || first.proved !== second.proved) return false;
  // The joined call is given one site, or one variable that holds a site.
  const [blame, ...others] = [...first.blames, ...second.blames];
  if (others.some((other) => other !== blame && (other.kind === "local" || blame.kind === "local"))) return false;
  return adjacent || first.facts?.collects === true;
}
