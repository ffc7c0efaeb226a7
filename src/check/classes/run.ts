// A run of declarations between which no code runs. All its functions are bound by one recursive step, so its
// classes can construct each other, and no object exists before all of its methods do.
import { load, local } from "../../cast/build.ts";
import type { Step } from "../../cast/tree.ts";
import type { ClassDeclaration, Item } from "../../syntax/tree.ts";
import { checkFunctionBody } from "../bindings.ts";
import type { MethodInfo, NominalInfo } from "../class-model.ts";
import { demandOf } from "../coerce.ts";
import { inheritFunction, requireConstructible } from "../construction.ts";
import type { Context } from "../context.ts";
import { declareNominal } from "./declare.ts";
import { fillTable, type GlobalFunction, takingSelf } from "./dispatch.ts";

function runsNothing(item: Item): boolean {
  if (item.kind === "let") return item.binding.value.kind === "fun" && item.binding.pattern.kind === "name";
  return item.kind === "class" || item.kind === "interface" || item.kind === "type" || item.kind === "letRec";
}

/** From the class at `start` to the last class that follows it with nothing run in between. */
export function classRunAt(items: readonly Item[], start: number): Item[] {
  let last = start;
  for (let index = start; index < items.length && runsNothing(items[index]); index++) {
    if (items[index].kind === "class") last = index;
  }
  return items.slice(start, last + 1);
}

/** `checkOther` is given the items that are not classes. */
export function checkClassRun(
  cx: Context,
  run: readonly Item[],
  steps: Step[],
  checkOther: (item: Item, steps: Step[]) => void,
): void {
  const classes = new Map<Item, NominalInfo>();
  for (const item of run) if (item.kind === "class") classes.set(item, openClass(cx, item));
  const depth = (info: NominalInfo): number => info.lineage.nominal.ancestors.size;
  const bindings = [...classes.values()].sort((a, b) => depth(a) - depth(b)).flatMap(fillTable);
  const others: Step[] = [];
  for (const item of run) {
    const info = classes.get(item);
    if (info) for (const binding of checkClass(cx, info, item as ClassDeclaration)) bindings.push(binding);
    else checkOther(item, others);
  }
  const rest = others.filter((step) => {
    if (step.kind === "rec") for (const binding of step.bindings) bindings.push(binding);
    else if (step.kind === "let" && step.value.kind === "lambda")
      bindings.push({ variable: step.variable, value: step.value });
    else return true;
    return false;
  });
  if (bindings.length > 0) steps.push({ kind: "rec", bindings });
  for (const step of rest) steps.push(step);
}

/** From here on the class can be constructed. */
function openClass(cx: Context, node: ClassDeclaration): NominalInfo {
  const named = cx.namespace.types.get(node.name.name);
  // The second of two declarations with one name has been reported, and is not in the namespace.
  const info = named?.kind === "class" && named.declaration === node ? named : declareNominal(cx, node);
  const definition = {
    nominal: info.lineage.nominal,
    fields: [...info.fields.values()].map((field) => ({
      label: field.label,
      mutable: field.mutable,
      demand: demandOf(field),
    })),
    parameters: info.parameters.map(({ label }) => label),
    methods: new Map(),
  };
  info.construction = { definition, inherit: { name: `${info.name}.inherited`, global: true } };
  cx.compilation.classes.push(definition);
  return info;
}

function checkClass(cx: Context, info: NominalInfo, { parent }: ClassDeclaration): GlobalFunction[] {
  const { superclass } = info.lineage;
  const inherits = parent && superclass && requireConstructible(cx, superclass, parent.name);
  const inherit = inherits ? [inheritFunction(info, superclass, parent)] : [];
  return [...inherit, ...info.ownMethods.map((method) => checkMethod(cx, info, method))];
}

function checkMethod(cx: Context, info: NominalInfo, { code, span }: MethodInfo): GlobalFunction {
  const { variable, signature } = code as NonNullable<MethodInfo["code"]>;
  const self = local("self");
  cx.currentClass = { info, self };
  try {
    const inner = cx.scoped(() => {
      cx.scope.bind("self", { expr: load(self), type: info.type });
      return checkFunctionBody(cx, signature, variable.name);
    });
    return { variable, value: takingSelf(info, span, self, inner) };
  } finally {
    cx.currentClass = undefined;
  }
}
