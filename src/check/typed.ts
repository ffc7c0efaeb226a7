// What the checker knows about an expression or a name.
import type { Site } from "../../runtime/program.ts";
import type { Expr } from "../cast/tree.ts";
import type { Span } from "../syntax/source.ts";
import type { Type, TypeVariable } from "../types/index.ts";
import type { Context } from "./context.ts";

/** A type that a context asks for, and the annotation that says so (or `NO_SITE`). */
export interface Expected {
  readonly type: Type;
  readonly origin: Site;
  /** For a function: the types of the arguments that it will be given. */
  readonly awaited?: readonly Type[];
  /** For an argument of a generic function: the parameter's type before it had its instance. */
  readonly declared?: Type;
  /** What to suggest if a value of this type comes instead. */
  readonly advice?: (found: Type) => string | undefined;
}

/** A checked expression. */
export interface Typed {
  readonly expr: Expr;
  readonly type: Type;
  readonly span: Span;
  /** Where the value lives, if a test of it can narrow something. */
  readonly path?: Path;
  /** What follows from its being true or false, besides what its type and path say. */
  readonly outcomes?: Outcomes;
  /** Present while a generic value has not been given its instance. */
  readonly scheme?: Scheme;
  readonly known?: KnownFunction;
  /** What to suggest if it does not fit. */
  readonly advice?: (target: Type) => string | undefined;
  /** What its parts must be for the whole to be a `target`. */
  readonly split?: (target: Type) => Split | undefined;
}

/** Lets a cast or an error go to the part of an expression that is responsible for it. */
export interface Split {
  readonly parts: readonly { readonly value: Typed; readonly target: Type }[];
  /** The parts are branches, of which only one runs: it may be cast even if that can only fail. */
  readonly branches?: boolean;
  /** The whole, from its parts once they are cast. Absent if casting them is not the same as casting the whole. */
  readonly rebuild?: (parts: readonly Typed[]) => Expr;
}

/** A variable, or a path from one, whose type changes as tests succeed and fail. */
export interface Narrowable {
  type: Type;
  /** The immutable fields of objects, which a class type has no way to speak of. */
  fields?: Map<string, Narrowable>;
}

/** A label, or an index into a pair. */
export type PathStep = string | 0 | 1;

export interface Path {
  readonly root: Narrowable;
  readonly steps: readonly PathStep[];
}

/** Testable types that variables are known to have. */
export type Facts = ReadonlyMap<Narrowable, Type>;

/** A side that is absent cannot happen. */
export interface Outcomes {
  readonly whenTrue?: Facts;
  readonly whenFalse?: Facts;
}

/** The variables over which a value's type is generic. */
export interface Scheme {
  readonly variables: readonly TypeVariable[];
  /** Part of the standard library, which is taken to be parametric. */
  readonly trusted?: boolean;
  /** Its code cannot be seen, so its results are cast with no mention of it among the program's casts. */
  readonly opaque?: boolean;
  /** Some use has relied on its being parametric. */
  reliedOn?: boolean;
}

export interface KnownFunction {
  /** For this many arguments, the domain in the type is the very one that the code defends. */
  readonly arity: number;
  /** The annotation on each parameter; the last serves all that follow. */
  readonly origins: readonly Site[];
  readonly inline?: Inline;
  /** From the standard library: a cell that it returns may have no type yet. */
  readonly library?: boolean;
}

/** A primitive: an operation once it has all its arguments. */
export interface Inline {
  readonly arity: number;
  build(args: readonly Typed[], result: Type): Expr;
}

/** The library functions that have typing rules of their own. */
export type Intrinsic = "fst" | "snd" | "not" | "ref";

/** What a value name stands for. */
export interface Binding extends Narrowable {
  expr: Expr;
  scheme?: Scheme;
  known?: KnownFunction;
  /** Of a `let`-bound condition. */
  outcomes?: Outcomes;
  /** Set on what the standard library declares. */
  library?: LibraryTraits;
}

interface LibraryTraits {
  /** `expr` is a function from the site that named it. */
  readonly takesSite?: boolean;
  readonly intrinsic?: Intrinsic;
  /** A primitive has no `expr`: this gives the function that stands for it where it is not called outright. */
  readonly asValue?: () => Binding;
  readonly inline?: (naming: Naming) => Inline;
}

/** The place that names a library function. */
export interface Naming {
  readonly cx: Context;
  readonly span: Span;
}
