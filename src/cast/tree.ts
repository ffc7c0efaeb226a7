// The cast language: what both front ends produce. It is the calculus of Castagna, Duboc, Lanvin and Siek
// (functions of one argument, explicit casts) with data, cells, objects, loops and exceptions added.
//
// Patterns, overloads and operators are gone: they have become tests, projections and primitives chosen by type.
// Every `Type` here is an enforced type (see src/types/enforced.ts): it holds no `?` and no variable.
// Trees are only as deep as the source is nested. Chains are flat lists, or are cut up with `let`s.
import type { Check } from "../../runtime/casts/check.ts";
import type { Nominal } from "../../runtime/nominal.ts";
import type { Site } from "../../runtime/program.ts";
import type { Place } from "../../runtime/report.ts";
import type { Type } from "../../runtime/types/index.ts";
import type { Constant } from "../../runtime/values.ts";
import type { PrimitiveName } from "../std/primitives.ts";

/** Compared by identity. Each is bound in exactly one place, and never assigned. */
export interface Variable {
  /** As in the source, or a hint; not unique. */
  readonly name: string;
  /** Bound by a step of the program itself, so closures need not capture it. */
  readonly global: boolean;
}

/**
 * Where a failure is reported. A library function that can fail takes the site that named it as a hidden first
 * parameter, and its blame is that variable.
 */
export type Blame = Site | Variable;

/** A type that something must have, and the annotation that asks for it (or `NO_SITE`). */
export interface Demand {
  readonly type: Type;
  readonly origin: Site;
}

/** What a function says about itself; the runtime's `Signature` is made from it. */
export interface Header {
  /** For generated code and traces. */
  readonly name: string;
  readonly site: Site;
  readonly type: Type;
  /** What the checked entry asks of the argument. Absent if anything will do. */
  readonly domain?: Demand;
  /** In `.gcl`: the unchecked annotation. */
  readonly claim?: Demand;
  /** See `Signature.identity`. */
  readonly identity?: string;
}

export interface Lambda {
  readonly kind: "lambda";
  readonly header: Header;
  readonly parameter: Variable;
  readonly body: Expr;
}

export type Step =
  | { readonly kind: "let"; readonly variable: Variable; readonly value: Expr }
  | { readonly kind: "rec"; readonly bindings: readonly { readonly variable: Variable; readonly value: Lambda }[] }
  | { readonly kind: "do"; readonly value: Expr };

/**
 * What takes its operands' values, left to right, and gives a value without calling anything.
 * The bytecode uses these as they are. Operands are listed in each comment.
 */
export type Operation =
  /** Its arguments. `result` is what the primitive can return here. */
  | { readonly op: "primitive"; readonly name: PrimitiveName; readonly blame: Blame; readonly result: Type }
  /** No operands. The site as a value: the hidden argument of a library function. */
  | { readonly op: "site"; readonly site: Site }
  /** value. Whether it has a testable type. */
  | { readonly op: "test"; readonly type: Type }
  /** Two or more items. */
  | { readonly op: "tuple" }
  /** tuple, known to have `size` items. */
  | { readonly op: "item"; readonly index: number; readonly size: number }
  /** One or more items, then the tail, known to be a list. */
  | { readonly op: "list" }
  /** list, known not to be empty. */
  | { readonly op: "head" | "tail" }
  /** A value for each label, in source order. */
  | { readonly op: "record"; readonly labels: readonly string[] }
  /** record, then a value for each label. Labels that the record lacks are added. */
  | { readonly op: "update"; readonly labels: readonly string[] }
  /** record or object, known to have the field. */
  | { readonly op: "field"; readonly label: string }
  /** object, value; the field is known to be mutable and to accept the value. Gives `()`. */
  | { readonly op: "setField"; readonly label: string }
  /** Any value. Its field, or its method under the key `label` bound to it; else a runtime error. */
  | { readonly op: "member"; readonly label: string; readonly blame: Blame }
  /** Any value, value. Looks the field up and casts the value to its type, blaming `valueBlame`. Gives `()`. */
  | { readonly op: "setMember"; readonly label: string; readonly blame: Blame; readonly valueBlame: Blame }
  /** object, whose class has this key. The method, bound to the object. */
  | { readonly op: "method"; readonly key: string }
  /** A value for each of the class's fields, in order. */
  | { readonly op: "new"; readonly definition: ClassDefinition }
  /** The content, or the items. `cell` is the type of the new cell itself; absent if it may hold anything. */
  | { readonly op: "ref" | "array"; readonly cell?: Demand }
  /** A ref or array that the library has made, whose content is known to fit. Gives it this type if it has none. */
  | { readonly op: "adopt"; readonly cell: Demand }
  /** ref. */
  | { readonly op: "read" }
  /** ref, value. With `valueBlame`, the value is cast to the cell's own type. Gives `()`. */
  | { readonly op: "write"; readonly valueBlame?: Blame }
  /** array, Int. Checks the bounds. */
  | { readonly op: "index"; readonly blame: Blame }
  /** array, Int, value. Checks the bounds, then goes on as `write`. */
  | { readonly op: "setIndex"; readonly blame: Blame; readonly valueBlame?: Blame }
  /** No operands. The JavaScript value, converted and checked. */
  | { readonly op: "extern"; readonly extern: Extern };

export type Expr =
  | { readonly kind: "constant"; readonly value: Constant }
  | { readonly kind: "variable"; readonly variable: Variable }
  | Lambda
  /**
   * `proved`: the callee is a function that accepts the argument. Otherwise the callee may be anything (what is
   * no function is a cast error at `calleeBlame`, once the argument has its value) and the call takes the checked
   * entry. `blame` is the argument's place; a proved call needs it too, for a function that has taken on casts.
   */
  | {
      readonly kind: "apply";
      readonly callee: Expr;
      readonly argument: Expr;
      readonly proved: boolean;
      readonly blame: Blame;
      readonly calleeBlame: Blame;
    }
  | { readonly kind: "cast"; readonly value: Expr; readonly demand: Demand; readonly blame: Blame }
  | { readonly kind: "operation"; readonly operation: Operation; readonly operands: readonly Expr[] }
  | { readonly kind: "block"; readonly steps: readonly Step[]; readonly result: Expr }
  /** Conditions are known to be `Bool`s. What a condition binds is not visible outside it. */
  | {
      readonly kind: "if";
      readonly clauses: readonly { readonly condition: Expr; readonly body: Expr }[];
      readonly otherwise: Expr;
    }
  | { readonly kind: "while"; readonly condition: Expr; readonly body: Expr }
  /** The bounds are `Int`s, inclusive, evaluated once. */
  | {
      readonly kind: "for";
      readonly variable: Variable;
      readonly from: Expr;
      readonly to: Expr;
      readonly downward: boolean;
      readonly body: Expr;
    }
  /** `caught` holds what was thrown, for the primitives `caughtValue` and `rethrow` alone. `Exit` is not caught. */
  | { readonly kind: "try"; readonly body: Expr; readonly caught: Variable; readonly handler: Expr };

export interface ClassDefinition {
  readonly nominal: Nominal;
  /** Every field, inherited ones first. `demand` is absent for `?`. */
  readonly fields: readonly { readonly label: string; readonly mutable: boolean; readonly demand?: Demand }[];
  /** The labels of the class's own parameters. */
  readonly parameters: readonly string[];
  /**
   * Dispatch keys, inherited ones included, each with a global bound to `fun self -> fun x -> …`: two lambdas, so
   * binding a method runs nothing. A method's name is the key of its own code. Every other key holds an `@`, and
   * serves the calls made through one signature above the method.
   */
  readonly methods: Map<string, Variable>;
}

export interface Extern {
  /** An export of `module`, or a global; dots lead into it. */
  readonly path: string;
  /** As written, with the source file that a relative one is relative to. */
  readonly module?: { readonly specifier: string; readonly importer: string };
  readonly demand: Demand;
  readonly site: Site;
}

export interface Export {
  readonly name: string;
  readonly variable: Variable;
  readonly demand: Demand;
  readonly site: Site;
  /** The names of a function's parameters, as far as the source gives them. */
  readonly parameters: readonly string[];
}

/** All that a program has besides its code. Later stages pass it on unchanged. */
export interface ProgramInfo {
  readonly classes: readonly ClassDefinition[];
  readonly externs: readonly Extern[];
  /** The values that the entry module exports. */
  readonly exports: readonly Export[];
  /** Whether a function cast that can never succeed waits for a call. */
  readonly lazyCasts: boolean;
  /** Nothing for `NO_SITE` and for the standard library. */
  locate(site: Site): Place | undefined;
  /** Memoised; its texts use the program's own type names. */
  checkOf(type: Type): Check;
}

/** All the modules and the library code that they reach, in the order in which they run. */
export interface Program {
  readonly steps: readonly Step[];
  readonly info: ProgramInfo;
}
