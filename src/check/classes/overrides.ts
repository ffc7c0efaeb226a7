// Whether a method fits a signature above it, and what to say when it does not.
import type { Span } from "../../syntax/source.ts";
import * as types from "../../types/index.ts";
import type { MethodInfo, NominalInfo } from "../class-model.ts";
import type { Context } from "../context.ts";
import { requiredArrows } from "../functions.ts";

type Type = types.Type;

/** A signature that something above declares, and the name in the declaration that leads to it. */
export interface Obligation {
  readonly signature: MethodInfo;
  readonly via: Span;
}

/** All the signatures above, except that those of the superclass are left out where its method is inherited. */
export function obligationsOf(info: NominalInfo): Obligation[] {
  const { superclass, interfaces } = info.lineage;
  const { nominals } = info.cx.compilation;
  const signaturesOf = (parent: NominalInfo): MethodInfo[] =>
    [...parent.lineage.nominal.ancestors].flatMap((nominal) => (nominals.get(nominal) as NominalInfo).ownMethods);
  const inherited = new Set(superclass && signaturesOf(superclass));
  const obligations = new Map<MethodInfo, Span>();
  for (const signature of inherited) {
    if (info.methods.get(signature.name)?.[0].owner === info) obligations.set(signature, info.declaration.name);
  }
  for (const { info: parent, span } of interfaces) {
    for (const signature of signaturesOf(parent)) {
      if (!inherited.has(signature) && !obligations.has(signature)) obligations.set(signature, span);
    }
  }
  return [...obligations].map(([signature, via]) => ({ signature, via }));
}

/** Reports it at `span` if not. */
export function requireFit(cx: Context, method: MethodInfo, signature: MethodInfo, span: Span): boolean {
  const actual = instanceFor(method, signature.type);
  const reason = misfit(cx, actual, signature.type, 1);
  if (reason === undefined) return true;
  cx.error(
    span,
    `the method \`${method.name}\` of ${method.owner.name} does not fit its signature in ${signature.owner.name}: ${reason}`,
    { message: `it has type ${cx.print(method.type)}` },
    cx.note(signature.origin, `${signature.owner.name} asks for ${cx.print(signature.type)}`),
  );
  return false;
}

/** A method that an interface declares again must fit what it declared before. */
export function checkInterface(info: NominalInfo): void {
  for (const { signature } of obligationsOf(info)) {
    const method = info.methods.get(signature.name)?.[0];
    if (method?.owner === info) requireFit(info.cx, method, signature, method.span);
  }
}

export function soleArrow(type: Type): types.Arrow | undefined {
  const arrows = types.isSubtype(type, types.functionType) ? requiredArrows(type) : [];
  return arrows.length === 1 ? arrows[0] : undefined;
}

function instanceFor({ type, scheme }: MethodInfo, expected: Type): Type {
  if (!scheme) return type;
  const inference = new types.Inference(scheme.variables, type);
  inference.expect(type, expected);
  return types.substitute(type, inference.solve(type));
}

/** Arrow by arrow, since every function fits `? -> Int` as a whole, even one that returns only strings. */
function misfit(cx: Context, actual: Type, expected: Type, position: number): string | undefined {
  const [own, asked] = [soleArrow(actual), soleArrow(expected)];
  if (own && asked) {
    if (types.fits(asked.domain, own.domain)) return misfit(cx, own.result, asked.result, position + 1);
    return `parameter ${position} must accept ${cx.print(asked.domain)}, but takes ${cx.print(own.domain)}`;
  }
  if (types.fits(actual, expected)) return undefined;
  return `expected ${position > 1 ? "the result " : ""}${cx.print(expected)}, found ${cx.print(actual)}`;
}
