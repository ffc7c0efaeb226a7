import { clausesOf } from "../../runtime/types/bdd.ts";
import { anyListType, anyType, boolType, floatType, resolve, type Type, unionOf } from "../../runtime/types/index.ts";
import { listElement } from "../../runtime/types/kinds/lists.ts";
import { NO_POINTS, type Points, rangesOf } from "../../runtime/types/points.ts";
import { ATOMS, INTS, OBJECTS, STRINGS } from "../../runtime/types/type.ts";
import { derivationsOf } from "./rewrite.ts";

export interface Alias {
  readonly name: string;
  readonly args: readonly Type[];
}

/** How many substitutions and the like a name is followed through. */
const MAX_DERIVATION_DEPTH = 3;

/** A range is written as one alternative, but not a run of names. */
function pointCount(set: Points, part: number): number {
  if (part === INTS || set.first) return Math.max(1, Math.ceil(set.size / 2));
  return rangesOf(set).reduce((count, [low, high]) => count + high - low + 1, 0);
}

/** How many alternatives the type would be written with, roughly. */
export function memberCount(type: Type): number {
  const resolved = resolve(type);
  if (resolved.form === "split") return 1 + memberCount(resolved.outside);
  if ([anyType, boolType, floatType].includes(resolved) || listElement(resolved)) return 1;
  const { flags, points, diagrams } = resolved;
  let count = flags.toString(2).replaceAll("0", "").length;
  for (const [part, set] of points.entries()) count += set === NO_POINTS ? 0 : pointCount(set, part);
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
  /** What types have been printed as, since the last new name. */
  readonly texts = new Map<Type, string>();
  private readonly aliases = new Map<Type, Alias>();
  /** Declarations are looked into only when something is printed, by when their forwards are defined. */
  private readonly pending: { readonly type: Type; readonly alias: Alias; readonly always: boolean }[] = [];
  private readonly unions: { readonly type: Type; readonly size: number }[] = [];
  private readonly spellings = new Map<Type, readonly Type[]>();

  /** From now on the type is printed as `name(args)`, unless it has a name already. */
  alias(name: string, type: Type, args: readonly Type[] = []): void {
    this.pending.push({ type, alias: { name, args }, always: true });
    this.texts.clear();
  }

  /** `alias`, unless the type is as plain as its name. */
  declare(name: string, type: Type, args: readonly Type[] = []): void {
    this.pending.push({ type, alias: { name, args }, always: false });
    this.texts.clear();
  }

  /** From now on the union is printed with these members, in this order, unless it has been spelled already. */
  spell(members: readonly Type[]): Type {
    const union = unionOf(members);
    if (!this.spellings.has(union)) this.spellings.set(union, members);
    this.texts.delete(union);
    return union;
  }

  spellingOf(type: Type): readonly Type[] | undefined {
    const members = this.spellings.get(type);
    // After `Int | Nat` or `true | false`, the plain word is still the better one.
    return members && !isPlain(type) && !members.map(resolve).includes(resolve(type)) ? members : undefined;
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

  /** The named unions that a union of this size may be written with, largest first. */
  unionsBelow(size: number): Type[] {
    this.register();
    return size <= 2 ? [] : this.unions.filter((union) => union.size < size).map(({ type }) => type);
  }

  /** The named unions that have a few members more than this, smallest first. */
  unionsJustAbove(size: number): Type[] {
    this.register();
    const near = size < 4 ? [] : this.unions.filter((union) => union.size > size && 4 * (union.size - size) <= size);
    return near.map(({ type }) => type).reverse();
  }

  private register(): void {
    if (this.pending.length === 0) return;
    for (const { type, alias, always } of this.pending.splice(0)) {
      const resolved = resolve(type);
      if (this.aliases.has(resolved) || (!always && isPlain(resolved))) continue;
      this.aliases.set(resolved, alias);
      const size = resolved.form === "leaf" ? memberCount(resolved) : 0;
      if (size > 1) this.unions.push({ type: resolved, size });
    }
    this.unions.sort((a, b) => b.size - a.size);
  }
}
