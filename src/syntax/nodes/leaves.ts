// The nodes that expressions, patterns and types share.
import type { Span } from "../source.ts";

/** A name that is not an expression: one being declared, a module, or a label (quoted or not). */
export interface Identifier extends Span {
  name: string;
}

/** `Name` or `Module.Name`: a type, class or interface. */
export interface TypeName extends Span {
  module: Identifier | undefined;
  name: string;
}

// Literals: the same nodes serve as expressions and as patterns. A minus directly before a number is part of it.

export type Literal = NumberLiteral | BigIntLiteral | StringLiteral | AtomLiteral | BoolLiteral | UnitLiteral;

/** An `int` is a safe integer and never `-0`. A `float` was written with a point or an exponent. */
export interface NumberLiteral extends Span {
  kind: "int" | "float";
  value: number;
}

export interface BigIntLiteral extends Span {
  kind: "bigint";
  value: bigint;
}

export interface StringLiteral extends Span {
  kind: "string";
  value: string;
}

export interface AtomLiteral extends Span {
  kind: "atom";
  /** Without the backquote. */
  name: string;
}

export interface BoolLiteral extends Span {
  kind: "bool";
  value: boolean;
}

export interface UnitLiteral extends Span {
  kind: "unit";
}
