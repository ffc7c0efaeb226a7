// The types of a `.gcl` file, read straight into the type engine.
import {
  anyType,
  arrowType,
  atomLiteral,
  bigIntType,
  define,
  emptyType,
  enforced,
  forward,
  intersectionOf,
  intType,
  printType,
  rangeType,
  stringType,
  type Type,
  TypeNames,
  tupleType,
  union,
  unionOf,
  unitType,
  unknownType,
} from "../types/index.ts";
import type { Tokens } from "./tokens.ts";
import type { Annotation } from "./tree.ts";

const TYPE_STARTS = new Set(["?", "[", "(", "-", "integer", "atom"]);

export class TypeReader {
  private readonly names = new TypeNames();
  private readonly streams = new Map<Type, Type>();
  private readonly named = new Map<string, Type>([
    // An integer is a number while it is safe, and a BigInt beyond.
    ["Int", union(intType, bigIntType)],
    ["Bool", union(atomLiteral("true"), atomLiteral("false"))],
    ["String", stringType],
    ["Any", anyType],
    ["Empty", emptyType],
    ["Bottom", emptyType],
  ]);

  constructor(private readonly tokens: Tokens) {
    for (const name of ["Int", "Bool"]) this.names.alias(name, this.named.get(name) as Type);
    this.names.alias("[]", unitType);
  }

  /** A type for a message, under the names that `.gcl` has. */
  describe(type: Type): string {
    return printType(type, this.names);
  }

  annotation(): Annotation {
    const { start } = this.tokens;
    const type = this.arrow();
    return { ...this.tokens.spanFrom(start), type };
  }

  private arrow(): Type {
    const { tokens } = this;
    const alternatives: Type[] = [];
    do {
      const factors: Type[] = [];
      do factors.push(this.product());
      while (tokens.take("&"));
      alternatives.push(intersectionOf(factors));
    } while (tokens.take("|"));
    const left = unionOf(alternatives);
    return tokens.take("->") ? arrowType(left, this.nested()) : left;
  }

  private nested(): Type {
    const depth = this.tokens.enter();
    const type = this.arrow();
    this.tokens.leave(depth);
    return type;
  }

  /** In `x % Int * y` the star multiplies, since `y` is no type. */
  private product(): Type {
    const { tokens } = this;
    let type = this.simple();
    let depth: number | undefined;
    while (tokens.at("*") && tokens.peek(() => this.atType())) {
      const level = tokens.enter();
      depth ??= level;
      tokens.next();
      type = tupleType([type, this.simple()]);
    }
    if (depth !== undefined) tokens.leave(depth);
    return type;
  }

  private atType(): boolean {
    const { kind, value } = this.tokens;
    return TYPE_STARTS.has(kind) || (kind === "name" && (value === "Stream" || this.named.has(value)));
  }

  private simple(): Type {
    const { tokens } = this;
    if (tokens.take("?")) return unknownType;
    if (tokens.at("atom")) return atomLiteral(tokens.next());
    if (tokens.at("-") || tokens.at("integer")) return this.integer();
    if (tokens.take("[")) {
      tokens.expect("]");
      return unitType;
    }
    const stream = tokens.at("name") && tokens.value === "Stream";
    if (stream) tokens.next();
    if (stream || tokens.at("(")) {
      tokens.expect("(");
      const inner = this.nested();
      tokens.expect(")");
      return stream ? this.stream(inner) : inner;
    }
    if (!tokens.at("name")) throw tokens.unexpected("a type");
    const type = this.named.get(tokens.value);
    if (!type) throw tokens.unexpected(`a type (the named ones are ${[...this.named.keys()].join(", ")} and Stream)`);
    tokens.next();
    return type;
  }

  private integer(): Type {
    const { tokens } = this;
    const { start } = tokens;
    const negative = tokens.take("-");
    const size = Number(tokens.expect("integer", "an integer").replaceAll("_", ""));
    if (!Number.isSafeInteger(size)) {
      throw tokens.fault("an integer in a type may be at most 2^53 - 1 in size", tokens.spanFrom(start));
    }
    const value = negative ? 0 - size : size;
    return rangeType(value, value);
  }

  private stream(element: Type): Type {
    let type = this.streams.get(element);
    if (!type) {
      const rest = forward();
      type = tupleType([element, arrowType(unitType, rest)]);
      define(rest, type);
      this.streams.set(element, type);
      this.names.alias("Stream", enforced(type), [enforced(element)]);
    }
    return type;
  }
}
