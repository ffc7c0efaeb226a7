// Finding what a name means, and what to say when it means nothing.
import { load, operate, provedCall } from "../cast/build.ts";
import type { Expr } from "../cast/tree.ts";
import { whatToWriteFor } from "../std/other-names.ts";
import type { Span } from "../syntax/source.ts";
import type { Identifier, QualifiedExpression, VariableExpression } from "../syntax/tree.ts";
import { type Context, type ModuleInterface, type Namespace, placeholder, suggestion } from "./context.ts";
import type { Binding, Typed } from "./typed.ts";

export type Name = VariableExpression | QualifiedExpression;

/** Nothing if there is no such module, or it could not be loaded; either has been reported. */
export function findModule(cx: Context, node: Identifier, namespace: Namespace): ModuleInterface | undefined {
  const { library } = cx.compilation;
  const imported = namespace.imports.get(node.name);
  const module = imported ? imported.module : library.module(node.name);
  if (!imported && !module) {
    const candidates = [...namespace.imports.keys(), ...library.moduleNames()];
    cx.error(node, `unknown module ${node.name}${suggestion(node.name, candidates)}`);
  }
  return module;
}

/** Reports a module whose code would be needed before its `import` has run. */
export function requireImported(cx: Context, node: Identifier): void {
  if (cx.namespace.imports.get(node.name)?.ready === false) {
    cx.error(node, `${node.name} is used before it is imported; move its \`import\` up`);
  }
}

export function missingExport(
  cx: Context,
  node: Identifier,
  moduleName: string,
  module: ModuleInterface,
  candidates: readonly string[],
): void {
  const { name } = node;
  const ours = cx.namespace.imports.has(moduleName) ? undefined : whatToWriteFor(`${moduleName}.${name}`);
  if (ours) cx.error(node, `${moduleName} has no \`${name}\`; write \`${ours}\``);
  else if (module.declares(name)) cx.error(node, `${moduleName} does not export \`${name}\`; mark it \`export\` there`);
  else cx.error(node, `${moduleName} has no \`${name}\`${suggestion(name, candidates)}`);
}

/** Nothing if it is unbound, which is reported. */
export function findValue(cx: Context, node: Name): Binding | undefined {
  if (node.kind === "qualified") {
    const module = findModule(cx, node.module, cx.namespace);
    requireImported(cx, node.module);
    const binding = module?.value(node.name.name);
    if (module && !binding) missingExport(cx, node.name, node.module.name, module, module.valueNames());
    return binding;
  }
  const { name } = node;
  const binding = cx.scope.get(name) ?? cx.library?.earlier(name) ?? cx.compilation.library.prelude.value(name);
  if (!binding && !cx.compilation.findings.full) cx.error(node, `unbound name \`${name}\`${adviceOn(cx, name)}`);
  return binding;
}

/** What people bring from other languages. */
const FOREIGN_NAMES: Readonly<Record<string, string>> = {
  null: "write `null, `none or ()",
  undefined: "write ()",
  this: "a method's object is `self`",
  console: "write `print`",
  print_endline: "write `print`",
  print_string: "write `Io.write`",
  print_int: "write `print`",
  println: "write `print`",
  string_of_int: "write `show`",
  int_of_string: "write `String.to_int`",
  float_of_int: "an Int is a Float already",
  failwith: "write `raise`",
  throw: "write `raise`",
  return: "a function's result is the value of its body",
  or: "write `||`",
  break: "a loop cannot be left early; put the test in its condition, or write a `let rec`",
  continue: "put the rest of the loop's body under an `if`",
  test: 'a test is written `test "name" = …`',
};

function adviceOn(cx: Context, name: string): string {
  const { library } = cx.compilation;
  const info = cx.currentClass?.info;
  if (info?.fields.has(name) || info?.methods.has(name)) return `; a member is written \`self.${name}\``;
  if (name === "self") return "; it exists only inside a method";
  if (cx.defining.includes(name)) return "; a function that calls itself needs `let rec`";
  if (cx.isDefinedLater(name))
    return "; it is defined further down, so move it up, or join functions with `let rec … and …`";
  if (Object.hasOwn(FOREIGN_NAMES, name)) return `; ${FOREIGN_NAMES[name]}`;
  const nearby = suggestion(name, [...cx.scope.names(), ...library.prelude.valueNames()]);
  const owners = [...new Set([...cx.namespace.imports.keys(), ...library.moduleNames()])].filter((module) =>
    (cx.namespace.imports.get(module)?.module ?? library.module(module))?.valueNames().includes(name),
  );
  if (owners.length === 0) return nearby;
  return `; did you mean ${owners.map((module) => `\`${module}.${name}\``).join(" or ")}?`;
}

/** A use of a name. It may still be generic. A primitive gets no code if it is given `argumentCount` arguments. */
export function reference(cx: Context, binding: Binding | undefined, span: Span, argumentCount = 0): Typed {
  if (!binding) return placeholder(span);
  const { expr, type, scheme, known, outcomes, library } = binding;
  if (!library) {
    return { expr, type, span, scheme, known, outcomes, path: scheme ? undefined : { root: binding, steps: [] } };
  }
  const inline = library.inline?.({ cx, span });
  if (inline && argumentCount >= inline.arity) {
    return { expr, type, span, scheme, known: { arity: inline.arity, origins: [], inline, library: true } };
  }
  if (library.asValue) return reference(cx, library.asValue(), span);
  return {
    expr: library.takesSite ? provedCall(expr, siteValue(cx, span), cx.site(span)) : expr,
    type,
    span,
    scheme,
    known: { arity: 0, origins: [], ...known, library: true },
  };
}

function siteValue(cx: Context, span: Span): Expr {
  const blame = cx.blame(span);
  return typeof blame === "number" ? operate({ op: "site", site: blame }) : load(blame);
}
