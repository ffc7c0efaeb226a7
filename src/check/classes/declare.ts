// The names of classes and interfaces, and what stands above each. A module's types can all name each other, so
// each part of a declaration is read when it is first needed.
import { defineNominal } from "../../../runtime/nominal.ts";
import type { ClassDeclaration, InterfaceDeclaration, TypeName } from "../../syntax/tree.ts";
import { nominalType, type Type } from "../../types/index.ts";
import { findType } from "../annotations.ts";
import type { Lineage, Members, NominalInfo } from "../class-model.ts";
import type { Context } from "../context.ts";
import { checkInterface } from "./overrides.ts";
import { readMembers } from "./signatures.ts";

type Declaration = ClassDeclaration | InterfaceDeclaration;

export function declareNominal(cx: Context, declaration: Declaration): NominalInfo {
  return new Declared(cx, declaration);
}

/** Reads the whole declaration, which finds its errors. The module's types must all have been declared. */
export function resolveNominal(info: NominalInfo): void {
  (info as Declared).members();
  if (info.kind === "interface") checkInterface(info);
}

class Declared implements NominalInfo {
  readonly kind: Declaration["kind"];
  readonly name: string;
  private knownLineage: Lineage | undefined;
  private knownMembers: Members | undefined;

  constructor(
    readonly cx: Context,
    readonly declaration: Declaration,
  ) {
    this.kind = declaration.kind;
    this.name = declaration.name.name;
  }

  get type(): Type {
    return nominalType(this.lineage.nominal);
  }

  get lineage(): Lineage {
    return this.knownLineage ?? this.readLineage([]);
  }

  get parameters(): Members["parameters"] {
    return this.members().parameters;
  }

  get fields(): Members["fields"] {
    return this.members().fields;
  }

  get methods(): Members["methods"] {
    return this.members().methods;
  }

  get ownMethods(): Members["ownMethods"] {
    return this.members().ownMethods;
  }

  members(): Members {
    this.knownMembers ??= readMembers(this);
    return this.knownMembers;
  }

  /** Each of `below` extends the next, and the last extends this. */
  private readLineage(below: readonly Declared[]): Lineage {
    const { cx, declaration } = this;
    const chain = [...below, this];
    const isClass = declaration.kind === "class";
    const superclass = isClass && declaration.parent ? this.above(declaration.parent.name, "class", chain) : undefined;
    const interfaces = (isClass ? declaration.interfaces : declaration.parents).flatMap((span) => {
      const info = this.above(span, "interface", chain);
      return info ? [{ info, span }] : [];
    });
    const parents = [...(superclass ? [superclass] : []), ...interfaces.map(({ info }) => info)];
    const nominal = defineNominal(
      this.name,
      isClass,
      parents.map((parent) => parent.lineage.nominal),
    );
    cx.compilation.nominals.set(nominal, this);
    this.knownLineage = { nominal, superclass, interfaces };
    return this.knownLineage;
  }

  private above(node: TypeName, kind: Declaration["kind"], chain: readonly Declared[]): Declared | undefined {
    const found = findType(this.cx, node);
    if (!found) return undefined;
    if (!(found instanceof Declared) || found.kind !== kind) {
      this.cx.error(node, this.wrongKind(node.name, found.kind, kind));
      return undefined;
    }
    if (chain.includes(found)) {
      const cycle = [this, ...chain.slice(chain.indexOf(found))].map(({ name }) => name);
      this.cx.error(node, `inheritance cycle: ${cycle.join(" extends ")}`);
      return undefined;
    }
    if (!found.knownLineage) found.readLineage(chain);
    return found;
  }

  private wrongKind(name: string, found: string, wanted: Declaration["kind"]): string {
    if (found === "alias") return `${name} is a type alias, not ${wanted === "class" ? "a class" : "an interface"}`;
    if (found === "interface") return `${name} is an interface, not a class; write \`implements ${name}\``;
    if (this.kind === "interface") return `${name} is a class; an interface can extend only interfaces`;
    return `${name} is a class, not an interface; write \`extends ${name}(…)\``;
  }
}
