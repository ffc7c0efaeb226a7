// Expressions, and the bindings inside them.
import type { Span } from "../source.ts";
import type { Identifier, Literal, TypeName } from "./leaves.ts";
import type { NamePattern, Pattern, WildcardPattern } from "./patterns.ts";
import type { TypeExpression } from "./types.ts";

// Bindings

/**
 * `pattern : type = value`. The form `f a b : R = body` is read as `f = fun a b : R -> body`: the binding
 * has no `type`, and its value is a `fun` marked `shorthand`.
 */
export interface Binding extends Span {
  pattern: Pattern;
  type: TypeExpression | undefined;
  value: Expression;
}

/** What `let rec` and `method` bind. */
export interface FunctionBinding extends Binding {
  pattern: NamePattern;
  value: FunExpression;
}

export type Step = LetStep | LetRecStep | ExpressionStep;

export interface LetStep extends Span {
  kind: "let";
  binding: Binding;
}

export interface LetRecStep extends Span {
  kind: "letRec";
  bindings: FunctionBinding[];
}

/** An expression whose value is dropped. */
export interface ExpressionStep extends Span {
  kind: "expression";
  expression: Expression;
}

// Expressions

export type Expression =
  | Literal
  | InterpolationExpression
  | VariableExpression
  | QualifiedExpression
  | BlockExpression
  | FunExpression
  | IfExpression
  | MatchExpression
  | WhileExpression
  | ForExpression
  | ApplyExpression
  | OperatorsExpression
  | PipelineExpression
  | UnaryExpression
  | AnnotatedExpression
  | CollectionExpression
  | RecordExpression
  | FieldExpression
  | IndexExpression
  | NewExpression
  | SuperExpression;

/** A string with at least one `${…}`. Its text is in the parts that are JavaScript strings, none of them empty. */
export interface InterpolationExpression extends Span {
  kind: "interpolation";
  parts: (string | Expression)[];
}

export interface VariableExpression extends Span {
  kind: "variable";
  name: string;
}

/** `Module.name` */
export interface QualifiedExpression extends Span {
  kind: "qualified";
  module: Identifier;
  name: Identifier;
}

/** A run of `let … in` and `;` in any mix. It has at least one step. */
export interface BlockExpression extends Span {
  kind: "block";
  steps: Step[];
  result: Expression;
}

export interface FunExpression extends Span {
  kind: "fun";
  /** At least one. `(x : T)` is an `annotated` pattern and `()` a `unit`. */
  params: Pattern[];
  resultType: TypeExpression | undefined;
  body: Expression;
  /** Written as `f a b = …`; the span then starts at the first parameter. */
  shorthand: boolean;
}

/** `if … then … else if … then … else …` */
export interface IfExpression extends Span {
  kind: "if";
  clauses: IfClause[];
  otherwise: Expression | undefined;
}

export interface IfClause extends Span {
  condition: Expression;
  body: Expression;
}

/** For `try`, the subject is the protected expression and the arms see what it raises. */
export interface MatchExpression extends Span {
  kind: "match" | "try";
  subject: Expression;
  arms: Arm[];
}

export interface Arm extends Span {
  pattern: Pattern;
  guard: Expression | undefined;
  body: Expression;
}

export interface WhileExpression extends Span {
  kind: "while";
  condition: Expression;
  body: Expression;
}

export interface ForExpression extends Span {
  kind: "for";
  variable: NamePattern | WildcardPattern;
  from: Expression;
  direction: "to" | "downto";
  to: Expression;
  body: Expression;
}

/** `callee a b`, with at least one argument. */
export interface ApplyExpression extends Span {
  kind: "apply";
  callee: Expression;
  args: Expression[];
}

/**
 * | level     | operators                  | groups to the |
 * |-----------|----------------------------|---------------|
 * | `assign`  | `:=` `<-`                  | right         |
 * | `or`      | `\|\|`                     | right         |
 * | `and`     | `&&`                       | right         |
 * | `compare` | `=` `<>` `<` `<=` `>` `>=` | left          |
 * | `join`    | `::` `@` `^`               | right         |
 * | `sum`     | `+` `-`                    | left          |
 * | `product` | `*` `/` `div` `mod`        | left          |
 */
export type OperatorLevel = "assign" | "or" | "and" | "compare" | "join" | "sum" | "product";

// biome-ignore format: one level a line
export type BinaryOperator =
  | ":=" | "<-"
  | "||"
  | "&&"
  | "=" | "<>" | "<" | "<=" | ">" | ">="
  | "::" | "@" | "^"
  | "+" | "-"
  | "*" | "/" | "div" | "mod";

/** A run of one or more operators of one level. The operand before a `<-` is always a `field` or an `index`. */
export interface OperatorsExpression extends Span {
  kind: "operators";
  level: OperatorLevel;
  first: Expression;
  rest: OperatorLink[];
}

export interface OperatorLink {
  operator: BinaryOperator;
  operatorSpan: Span;
  operand: Expression;
}

/** A run of one or more of `|> f`, `is T` and `as T`, which share a level and group to the left. */
export interface PipelineExpression extends Span {
  kind: "pipeline";
  first: Expression;
  rest: PipelineLink[];
}

export type PipelineLink =
  | { operator: "|>"; operatorSpan: Span; operand: Expression }
  | { operator: "is" | "as"; operatorSpan: Span; type: TypeExpression };

/** `-operand` and `!operand` */
export interface UnaryExpression extends Span {
  kind: "negate" | "deref";
  operand: Expression;
}

/** `(expression : type)`, parentheses included. */
export interface AnnotatedExpression extends Span {
  kind: "annotated";
  expression: Expression;
  type: TypeExpression;
}

/** A tuple has at least two elements. */
export interface CollectionExpression extends Span {
  kind: "tuple" | "list" | "array";
  elements: Expression[];
}

/** `{base with a = 1, b}`. Here, in patterns and in types, no label comes twice. */
export interface RecordExpression extends Span {
  kind: "record";
  base: Expression | undefined;
  fields: RecordField[];
}

/** A lone `b` is read as `b = b`, the value having the span of the label. */
export interface RecordField extends Span {
  label: Identifier;
  value: Expression;
}

/** `target.label` */
export interface FieldExpression extends Span {
  kind: "field";
  target: Expression;
  label: Identifier;
}

/** `target.(index)` */
export interface IndexExpression extends Span {
  kind: "index";
  target: Expression;
  index: Expression;
}

export interface NewExpression extends Span {
  kind: "new";
  class: TypeName;
  args: Expression[];
}

/** `super.label`, inside a method. Anywhere else `super` is an ordinary name. */
export interface SuperExpression extends Span {
  kind: "super";
  label: Identifier;
}
