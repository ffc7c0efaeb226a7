import type { Span } from "../source.ts";
import type { Identifier, Literal } from "./leaves.ts";
import type { TypeExpression } from "./types.ts";

export type Pattern =
  Literal | WildcardPattern | NamePattern | CollectionPattern | ConsPattern | RecordPattern | OrPattern | TypedPattern;

export interface WildcardPattern extends Span {
  kind: "wildcard";
}

export interface NamePattern extends Span {
  kind: "name";
  name: string;
}

/** A tuple has at least two elements. */
export interface CollectionPattern extends Span {
  kind: "tuple" | "list";
  elements: Pattern[];
}

/** `a :: b :: tail` */
export interface ConsPattern extends Span {
  kind: "cons";
  heads: Pattern[];
  tail: Pattern;
}

export interface RecordPattern extends Span {
  kind: "record";
  fields: FieldPattern[];
}

/** A lone `b` is read as `b = b`, the pattern having the span of the label. */
export interface FieldPattern extends Span {
  label: Identifier;
  pattern: Pattern;
}

export interface OrPattern extends Span {
  kind: "or";
  alternatives: Pattern[];
}

/**
 * `pattern is type` occurs only in arms. `pattern : type` occurs only in bindings and parameters, and its
 * span leaves out the parentheses, which it may share with others.
 */
export interface TypedPattern extends Span {
  kind: "is" | "annotated";
  pattern: Pattern;
  type: TypeExpression;
}
