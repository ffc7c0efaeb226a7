// What the checker knows about a class or an interface.
import type { Nominal } from "../../runtime/nominal.ts";
import type { Site } from "../../runtime/program.ts";
import type { ClassDefinition, Expr, Variable } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { ClassDeclaration, InterfaceDeclaration } from "../syntax/tree.ts";
import type { Type } from "../types/index.ts";
import type { FunctionSignature } from "./bindings.ts";
import type { Context } from "./context.ts";
import type { Expected, KnownFunction, Scheme } from "./typed.ts";

export interface FieldInfo extends Expected {
  readonly label: string;
  readonly mutable: boolean;
  /** The field's name, in the last class to declare it. */
  readonly site: Site;
}

/** A method as one class or interface declares it. */
export interface MethodInfo extends Expected {
  readonly name: string;
  readonly owner: NominalInfo;
  /** Its name, in the owner's module. */
  readonly span: Span;
  readonly scheme: Scheme | undefined;
  readonly known: KnownFunction | undefined;
  /** What a call through this signature dispatches on. Signatures with one name and one type share it. */
  readonly key: string;
  /** Absent in an interface. The variable is bound to `fun self -> fun x -> …`. */
  readonly code?: { readonly variable: Variable; readonly signature: FunctionSignature };
}

/** What is directly above a class or an interface, without whatever was reported as an error. */
export interface Lineage {
  readonly nominal: Nominal;
  readonly superclass: NominalInfo | undefined;
  readonly interfaces: readonly { readonly info: NominalInfo; readonly span: Span }[];
}

export interface Members {
  /** A class's own parameters, as `new` takes them. */
  readonly parameters: readonly FieldInfo[];
  /** Inherited ones first. */
  readonly fields: ReadonlyMap<string, FieldInfo>;
  /** The nearest declarations of each method. Only an interface, from several parents, can have more than one. */
  readonly methods: ReadonlyMap<string, readonly MethodInfo[]>;
  readonly ownMethods: readonly MethodInfo[];
}

/** How to make an object of a class. */
export interface Construction {
  readonly definition: ClassDefinition;
  /** A function from the class's parameters to the values of its inherited fields. */
  readonly inherit: Variable;
  /** The superclass's arguments, if each is a constant or a parameter (given by its index): `inherit` need not run. */
  passedUp?: readonly (Expr | number)[];
}

export interface NominalInfo extends Members {
  readonly kind: "class" | "interface";
  readonly name: string;
  readonly declaration: ClassDeclaration | InterfaceDeclaration;
  readonly cx: Context;
  readonly type: Type;
  readonly lineage: Lineage;
  /** Absent until the checker reaches the run of declarations that holds the class. */
  construction?: Construction;
}
