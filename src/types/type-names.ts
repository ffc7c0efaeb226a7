import { clausesOf } from "../../runtime/types/bdd.ts";
import { anyListType, anyType, boolType, floatType, resolve, type Type } from "../../runtime/types/index.ts";
import { listElement } from "../../runtime/types/kinds/lists.ts";
import { NO_POINTS } from "../../runtime/types/points.ts";
import { ATOMS, INTS, OBJECTS, STRINGS } from "../../runtime/types/type.ts";
import { derivationsOf } from "./rewrite.ts";

export interface Alias {
  readonly name: string;
  readonly args: readonly Type[];
}

/** How many substitutions and the like a name is followed through. */
const MAX_DERIVATION_DEPTH = 3;

/** How many alternatives the type would be written with, roughly. */
export function memberCount(type: Type): number {
  const resolved = resolve(type);
  if (resolved.form === "split") return 1 + memberCount(resolved.outside);
  if ([anyType, boolType, floatType].includes(resolved) || listElement(resolved)) return 1;
  const { flags, points, diagrams } = resolved;
  let count = flags.toString(2).replaceAll("0", "").length;
  for (const set of points) count += set === NO_POINTS ? 0 : Math.max(1, Math.ceil(set.size / 2));
  for (const diagram of diagrams) count += clausesOf(diagram).length;
  return count;
}

/** After `type Age = Int`, not every `Int` is an `Age`. */
function isPlain(type: Type): boolean {
  const resolved = resolve(type);
  if (resolved.form === "split") return isPlain(resolved.inside) && isPlain(resolved.outside);
  if (resolved === anyListType) return true;
  if (resolved.diagrams.some((diagram, kind) => kind !== OBJECTS && diagram.term !== undefined)) return false;
  const isEnumeration = [STRINGS, ATOMS].some((part) => resolved.points[part].size > 0) && !resolved.isLiteral;
  const isBounded = resolved.points[INTS].size > 1 && !resolved.isLiteral;
  return !isEnumeration && !isBounded && memberCount(resolved) <= 1;
}

/** The names that one program gives to types. */
export class TypeNames {
  private readonly aliases = new Map<Type, Alias>();
  /** Declarations are looked into only when something is printed, by when their forwards are defined. */
  private readonly pending: { readonly type: Type; readonly alias: Alias; readonly always: boolean }[] = [];
  private readonly unions: Type[] = [];

  /** From now on the type is printed as `name(args)`, unless it has a name already. */
  alias(name: string, type: Type, args: readonly Type[] = []): void {
    this.pending.push({ type, alias: { name, args }, always: true });
  }

  /** `alias`, unless the type is as plain as its name. */
  declare(name: string, type: Type, args: readonly Type[] = []): void {
    this.pending.push({ type, alias: { name, args }, always: false });
  }

  aliasOf(type: Type, depth = 0): Alias | undefined {
    this.register();
    const known = this.aliases.get(resolve(type));
    if (known || depth === MAX_DERIVATION_DEPTH || isPlain(type)) return known;
    for (const { source, rewrite } of derivationsOf(resolve(type))) {
      const alias = this.aliasOf(source, depth + 1);
      if (alias) return { name: alias.name, args: alias.args.map((arg) => rewrite.apply(arg)) };
    }
    return undefined;
  }

  /** The named unions, largest first: a larger union may be written with them. */
  namedUnions(): readonly Type[] {
    this.register();
    return this.unions;
  }

  private register(): void {
    if (this.pending.length === 0) return;
    for (const { type, alias, always } of this.pending.splice(0)) {
      const resolved = resolve(type);
      if (this.aliases.has(resolved) || (!always && isPlain(resolved))) continue;
      this.aliases.set(resolved, alias);
      if (resolved.form === "leaf" && memberCount(resolved) > 1) this.unions.push(resolved);
    }
    const sizes = new Map(this.unions.map((type) => [type, memberCount(type)]));
    this.unions.sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  }
}
