import type { Span } from "../source.ts";
import type { AtomLiteral, BoolLiteral, Identifier, StringLiteral, TypeName } from "./leaves.ts";

export type TypeExpression =
  | StringLiteral
  | AtomLiteral
  | BoolLiteral
  | UnknownType
  | NamedType
  | VariableType
  | RangeType
  | TupleType
  | NilType
  | ConsType
  | RecordType
  | ArrowType
  | UnionType
  | IntersectionType
  | ComplementType;

/** `?` */
export interface UnknownType extends Span {
  kind: "unknown";
}

/** `Int`, `List(A)`, `Streams.Stream`: the parser knows no type by name. `args` is empty without parentheses. */
export interface NamedType extends TypeName {
  kind: "named";
  args: TypeExpression[];
}

export interface VariableType extends Span {
  kind: "variable";
  /** Without the quote. */
  name: string;
}

/** `0..9`, `0..`, `..-1`, and `3` as `3..3`. Bounds are included; at least one is present. */
export interface RangeType extends Span {
  kind: "range";
  low: number | undefined;
  high: number | undefined;
}

export interface TupleType extends Span {
  kind: "tuple";
  elements: TypeExpression[];
}

/** `[]` */
export interface NilType extends Span {
  kind: "nil";
}

/** `A :: B :: Tail` */
export interface ConsType extends Span {
  kind: "cons";
  heads: TypeExpression[];
  tail: TypeExpression;
}

export interface RecordType extends Span {
  kind: "record";
  fields: FieldType[];
  /** Ends in `..`. */
  open: boolean;
}

export interface FieldType extends Span {
  label: Identifier;
  optional: boolean;
  type: TypeExpression;
}

/** `A -> B -> Result`, which means `A -> (B -> Result)`. */
export interface ArrowType extends Span {
  kind: "arrow";
  params: TypeExpression[];
  result: TypeExpression;
}

export interface UnionType extends Span {
  kind: "union";
  members: TypeExpression[];
}

/** A run of `&` and `\`, which share a level and group to the left. */
export interface IntersectionType extends Span {
  kind: "intersection";
  first: TypeExpression;
  rest: { operator: "&" | "\\"; operand: TypeExpression }[];
}

/** `~operand` */
export interface ComplementType extends Span {
  kind: "complement";
  operand: TypeExpression;
}
