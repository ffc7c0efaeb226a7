// The syntax tree of a `.gcl` file. Chains are lists, so it is only as deep as the source is nested.
import type { Constant } from "../../runtime/values.ts";
import type { Span } from "../syntax/source.ts";
import type { Type } from "../types/index.ts";

export interface Annotation extends Span {
  /** As written: it may hold `?`. */
  readonly type: Type;
}

export type Arithmetic = "+" | "-" | "=" | "/" | "*" | "mod";
export type Prefix = "succ" | "pred" | "fst" | "snd";

/** What is done to the value so far. `end` is where the chain ends once this link is part of it. */
export type Link = { readonly end: number } & (
  | { readonly operator: Arithmetic | "apply"; readonly operand: Term }
  | { readonly operator: "%"; readonly annotation: Annotation }
);

export type Binding =
  | { readonly kind: "value"; readonly name: string; readonly value: Term }
  | { readonly kind: "recursive"; readonly name: string; readonly value: FunctionTerm }
  | { readonly kind: "pair"; readonly names: readonly [string, string]; readonly value: Term }
  | { readonly kind: "unit"; readonly value: Term };

export interface FunctionTerm extends Span {
  readonly kind: "function";
  /** `()` is a parameter with a name that nothing can mention. */
  readonly parameter: string;
  readonly claim?: Annotation;
  readonly body: Term;
}

export type Term =
  | FunctionTerm
  | (Span &
      (
        | { readonly kind: "constant"; readonly value: Constant }
        | { readonly kind: "name"; readonly name: string }
        | { readonly kind: "pair"; readonly first: Term; readonly second: Term }
        | { readonly kind: "prefix"; readonly operator: Prefix; readonly operand: Term }
        | { readonly kind: "chain"; readonly first: Term; readonly links: readonly Link[] }
        | { readonly kind: "let"; readonly bindings: readonly Binding[]; readonly body: Term }
        | {
            readonly kind: "if";
            readonly clauses: readonly { readonly condition: Term; readonly body: Term }[];
            readonly otherwise: Term;
          }
      ));
