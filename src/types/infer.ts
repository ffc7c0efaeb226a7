// Local type inference, after Pierce and Turner: the instance of a generic is chosen at each use, from bounds that
// the arguments and the expected type put on its variables. The choice need not be right. The checker goes on to
// check the arguments against it, so a poor choice is a type error and never unsound.
import { cached } from "../../runtime/casts/cached.ts";
import {
  anyType,
  emptyType,
  functionType,
  hasAnyPart,
  hasUnknown,
  intersectionOf,
  isSubtype,
  type Type,
  type TypeVariable,
  unionOf,
  variablesOf,
} from "../../runtime/types/index.ts";
import { asking } from "../../runtime/types/work.ts";
import { fits } from "./fit.ts";
import { Matcher } from "./match.ts";
import { type Substitution, substitute } from "./substitute.ts";
import { isUnknownAtTop, unknownType } from "./variables.ts";
import { CONTRAVARIANT, COVARIANT, IN_CELL, positionsIn } from "./variance.ts";
import { widen } from "./widen.ts";

/** What one source of information says about one variable. */
class Bounds {
  readonly lower: Type[] = [];
  readonly upper: Type[] = [];
  /** The content types of cells. */
  readonly exact: Type[] = [];
  /** The positions in which it met a `?`. */
  metUnknown = 0;

  add(type: Type, position: number): void {
    if (position === IN_CELL) this.exact.push(type);
    else if (isUnknownAtTop(type)) this.metUnknown |= position;
    else if (position === COVARIANT && type !== emptyType) this.lower.push(type);
    else if (position === CONTRAVARIANT && type !== anyType) this.upper.push(type);
  }
}

class Evidence {
  private readonly bounds = new Map<TypeVariable, Bounds>();
  readonly matcher = new Matcher((variable, type, position) => this.about(variable).add(type, position));

  about(variable: TypeVariable): Bounds {
    return cached(this.bounds, variable, () => new Bounds());
  }
}

export class Inference {
  private readonly given = new Evidence();
  private readonly expected = new Evidence();
  private readonly settled = new Map<TypeVariable, Type>();
  private readonly positions: ReadonlyMap<TypeVariable, number>;

  constructor(
    private readonly variables: readonly TypeVariable[],
    generic: Type,
  ) {
    this.positions = positionsIn(generic);
  }

  argument(argument: Type, parameter: Type): void {
    asking(() => this.given.matcher.match(argument, parameter, COVARIANT));
  }

  /** `result` is what is left of the generic's type after the arguments. */
  expect(result: Type, expected: Type): void {
    asking(() => this.expected.matcher.match(expected, result, CONTRAVARIANT));
  }

  /** Settles the variables that a `fun` needs for its unannotated parameters. Returns all that are settled. */
  prepareFun(parameters: readonly Type[], result: Type): Substitution {
    this.finishMatching();
    const returned = variablesOf(result);
    for (const variable of parameters.flatMap(variablesOf)) {
      if (!this.variables.includes(variable) || this.settled.has(variable)) continue;
      // An accumulator also holds what the `fun` will return, so its first value is no guide.
      const type = returned.includes(variable) ? this.accumulator(variable) : this.choose(variable, COVARIANT);
      this.settled.set(variable, type ?? unknownType);
    }
    return new Map(this.settled);
  }

  /** The type as a context for an argument that has yet to be checked. */
  hint(type: Type): Type {
    // In `List.map fst pairs`, the list is checked first, and says what the generic `fst` will be given.
    const positions = isSubtype(type, functionType) ? positionsIn(type) : undefined;
    const passed = (variable: TypeVariable): Type | undefined => {
      const { lower } = this.given.about(variable);
      const isOnlyPassed = positions?.get(variable) === CONTRAVARIANT && !this.isInCell(variable);
      return isOnlyPassed && lower.length > 0 ? unionOf([...lower, ...this.expected.about(variable).lower]) : undefined;
    };
    return this.instance(type, (variable) => this.decided(variable) ?? passed(variable) ?? this.room(variable));
  }

  /** Code that is `parametric` cannot return a value of a variable that it was given none of, whatever is expected. */
  solve(result: Type, parametric = false): Substitution {
    this.finishMatching();
    const positions = positionsIn(result);
    return new Map(
      this.variables.map((variable) => {
        const position = positions.get(variable) ?? COVARIANT;
        if (parametric && position === COVARIANT && this.isNeverGiven(variable)) return [variable, emptyType];
        return [variable, this.choose(variable, position) ?? this.unconstrained(variable, position)];
      }),
    );
  }

  private instance(type: Type, choose: (variable: TypeVariable) => Type | undefined): Type {
    return substitute(type, new Map(this.variables.map((variable) => [variable, choose(variable) ?? unknownType])));
  }

  private finishMatching(): void {
    const instance = (pattern: Type): Type => this.instance(pattern, (variable) => this.choose(variable, COVARIANT));
    for (const { matcher } of [this.given, this.expected]) asking(() => matcher.finish(instance));
  }

  private isInCell(variable: TypeVariable): boolean {
    return ((this.positions.get(variable) ?? 0) & IN_CELL) !== 0;
  }

  private isNeverGiven(variable: TypeVariable): boolean {
    const { lower, upper } = this.given.about(variable);
    const bounds = lower.length + upper.length + this.expected.about(variable).lower.length;
    return bounds === 0 && !this.isInCell(variable) && !this.decided(variable);
  }

  /** What no further bound could change. */
  private decided(variable: TypeVariable): Type | undefined {
    const { exact, metUnknown } = this.given.about(variable);
    const known = this.settled.get(variable) ?? exact.find((type) => !isUnknownAtTop(type)) ?? exact[0];
    if (known) return known;
    if (this.isInCell(variable)) return this.fromExpected(variable);
    return metUnknown ? unknownType : undefined;
  }

  private fromExpected(variable: TypeVariable): Type | undefined {
    const { exact, upper, lower } = this.expected.about(variable);
    if (exact.length > 0) return exact.every((type) => type === exact[0]) ? exact[0] : unknownType;
    if (upper.length > 0) return intersectionOf(upper);
    return lower.length > 0 ? unionOf(lower) : undefined;
  }

  /** The expected type, or what a function accepts if that says more. Their intersection could be an overload. */
  private room(variable: TypeVariable): Type | undefined {
    const { upper } = this.given.about(variable);
    const expected = this.fromExpected(variable);
    if (upper.length !== 1 || this.isInCell(variable) || hasUnknown(upper[0])) return expected;
    return !expected || fits(upper[0], expected) ? upper[0] : expected;
  }

  /** `Map.keys` expects a `Map(?, Any)`, which must not keep a fold under it from using its values. */
  private accumulator(variable: TypeVariable): Type | undefined {
    const expected = this.fromExpected(variable);
    const isVague = expected && hasUnknown(expected) && hasAnyPart(expected);
    return this.decided(variable) ?? (isVague ? undefined : expected);
  }

  /** `position` is where the variable is in the result. Nothing if no bound says anything. */
  private choose(variable: TypeVariable, position: number): Type | undefined {
    const decided = this.decided(variable);
    if (decided || this.isInCell(variable)) return decided;
    const [given, expected] = [this.given.about(variable), this.expected.about(variable)];
    const awaitsArgument = (position & CONTRAVARIANT) !== 0;
    // A context that takes any result says nothing. One that may pass any argument does.
    if (awaitsArgument && expected.metUnknown & COVARIANT) return unknownType;
    const lowers = [...given.lower, ...expected.lower];
    const [lower, upper] = [unionOf(lowers), intersectionOf(given.upper)];
    // The error is then reported at the value that is wrong, not at the function that was to take it.
    if (!fits(lower, upper)) return upper;
    if (!awaitsArgument && lowers.length > 0) return lower;
    if (!awaitsArgument && given.upper.length === 0) return this.fromExpected(variable);
    // Leave as much room as there is for the arguments that are still to come.
    const uppers = [...given.upper, ...expected.upper];
    if (uppers.length > 0 && fits(lower, intersectionOf(uppers))) return intersectionOf(uppers);
    if (given.upper.length > 0) return upper;
    if (lowers.length === 0) return undefined;
    return expected.lower.length > 0 ? lower : widen(lower);
  }

  private unconstrained(variable: TypeVariable, position: number): Type {
    if (this.isInCell(variable)) return unknownType;
    if (position === COVARIANT) return emptyType;
    return position === CONTRAVARIANT ? anyType : unknownType;
  }
}
