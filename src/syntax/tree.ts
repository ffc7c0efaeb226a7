// The syntax tree.
//
// Chains are flat. A run of `let … in` and `;`, of `else if`, of arguments, or of operators of one level is
// one node holding an array, so a stage that loops over arrays and recurses into children only goes as
// deep as the program nests, which the parser limits.
//
// Parentheses leave no node. A node's span leaves out the parentheses around it and takes in those around
// its children: in `(a + b) * c` the sum is `a + b` and the product is the whole text.
//
// Names, atoms and unquoted labels are in NFC. Strings and quoted labels are as written.

import type { Span } from "./source.ts";

export interface Module extends Span {
  items: Item[];
  /** Every comment, with its delimiters, in order. `docComment` finds the one above an item. */
  comments: Span[];
}

/** A name that is not an expression: one being declared, a module, or a label (quoted or not). */
export interface Identifier extends Span {
  name: string;
}

/** `Name` or `Module.Name`: a type, class or interface. */
export interface TypeName extends Span {
  module: Identifier | undefined;
  name: string;
}

// Items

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

// Patterns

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

// Types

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
