// `extern`: a JavaScript value, which the program's own types must be defended from.
import { operate } from "../cast/build.ts";
import type { Extern } from "../cast/tree.ts";
import type { ExternDeclaration } from "../syntax/tree.ts";
import { enforced, type Type } from "../types/index.ts";
import { writtenType } from "./annotations.ts";
import { expecting } from "./coerce.ts";
import type { Context } from "./context.ts";
import { annotatedAt, bindPattern, type Sink } from "./destructure.ts";
import { freshVariables, schemeOf, withVariables } from "./signatures.ts";
import type { Scheme } from "./typed.ts";

export function externSignature(cx: Context, node: ExternDeclaration): { type: Type; scheme: Scheme | undefined } {
  const own = freshVariables(cx, [node.type]);
  return { type: withVariables(cx, own, () => writtenType(cx, node.type)), scheme: schemeOf(cx, own) };
}

export function checkExtern(cx: Context, node: ExternDeclaration, sink: Sink): void {
  const { type, scheme } = externSignature(cx, node);
  const origin = cx.site(node.type);
  const extern: Extern = {
    path: node.target.value,
    module: node.from && { specifier: node.from.value, importer: cx.source.path },
    demand: { type: enforced(type), origin },
    site: cx.site(node),
  };
  cx.compilation.externs.push(extern);
  const value = {
    expr: operate({ op: "extern", extern }),
    type,
    span: node,
    scheme: scheme && { ...scheme, opaque: true },
    known: annotatedAt(expecting(type, origin)),
  };
  bindPattern(cx, { ...node.name, kind: "name" }, value, sink);
}
