// A module, and what stands at its top level.
import type { Span } from "../source.ts";
import type { Expression, ExpressionStep, FunctionBinding, LetRecStep, LetStep } from "./expressions.ts";
import type { Identifier, StringLiteral, TypeName } from "./leaves.ts";
import type { TypeExpression, VariableType } from "./types.ts";

export interface Module extends Span {
  items: Item[];
  /** Every comment, with its delimiters, in order. `docComment` finds the one above an item. */
  comments: Span[];
}

export type Item = Declaration | ImportItem | TestItem | ExpressionItem;

/** The span of an exported declaration starts at `export`. */
export type Declaration =
  LetDeclaration | LetRecDeclaration | TypeDeclaration | ClassDeclaration | InterfaceDeclaration | ExternDeclaration;

export interface LetDeclaration extends LetStep {
  exported: boolean;
}

export interface LetRecDeclaration extends LetRecStep {
  exported: boolean;
}

export interface TypeDeclaration extends Span {
  kind: "type";
  exported: boolean;
  name: Identifier;
  params: VariableType[];
  type: TypeExpression;
}

export interface ClassDeclaration extends Span {
  kind: "class";
  exported: boolean;
  name: Identifier;
  fields: ClassField[];
  parent: ParentClass | undefined;
  interfaces: TypeName[];
  /** In their bodies `self` is an ordinary `variable`, for the checker to bind. */
  methods: FunctionBinding[];
}

export interface ClassField extends Span {
  mutable: boolean;
  name: Identifier;
  type: TypeExpression | undefined;
}

/** The `Name(args)` after `extends`. */
export interface ParentClass extends Span {
  name: TypeName;
  args: Expression[];
}

export interface InterfaceDeclaration extends Span {
  kind: "interface";
  exported: boolean;
  name: Identifier;
  parents: TypeName[];
  methods: MethodSignature[];
}

export interface MethodSignature extends Span {
  name: Identifier;
  type: TypeExpression;
}

/** `extern name : type = "target" from "module"`; without `from` the target is a global. */
export interface ExternDeclaration extends Span {
  kind: "extern";
  exported: boolean;
  name: Identifier;
  type: TypeExpression;
  target: StringLiteral;
  from: StringLiteral | undefined;
}

export interface ImportItem extends Span {
  kind: "import";
  name: Identifier;
  from: StringLiteral;
}

export interface TestItem extends Span {
  kind: "test";
  name: StringLiteral;
  body: Expression;
}

export type ExpressionItem = ExpressionStep;
