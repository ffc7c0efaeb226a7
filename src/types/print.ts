// Prints a type as its user would write it: by name where it has one, and as a complement where it is one.
import { cached } from "../../runtime/casts/cached.ts";
import { showLabel } from "../../runtime/primitives/show.ts";
import { ALWAYS, type Clause, clausesOf, NEVER } from "../../runtime/types/bdd.ts";
import {
  anyType,
  complement,
  difference,
  emptyType,
  isEmpty,
  isTestable,
  listType,
  resolve,
  type Type,
  TypeTooComplex,
} from "../../runtime/types/index.ts";
import { listElement } from "../../runtime/types/kinds/lists.ts";
import { nominalOf } from "../../runtime/types/kinds/objects.ts";
import { fieldsOfTerm } from "../../runtime/types/kinds/records.ts";
import { type Term, typeOfTerm } from "../../runtime/types/term.ts";
import {
  ARRAYS,
  ARROWS,
  CONSES,
  type Leaf,
  MAPS,
  RECORDS,
  REFS,
  type Resolved,
  SETS,
  type Split,
  TUPLES,
} from "../../runtime/types/type.ts";
import { asking } from "../../runtime/types/work.ts";
import { NIL } from "../../runtime/values.ts";
import { narrowAway, tidy } from "./narrow.ts";
import {
  ARROW_LEVEL,
  allOf,
  anyOf,
  applied,
  CONS_LEVEL,
  INTERSECTION_LEVEL,
  listed,
  type Phrase,
  textAt,
  UNION_LEVEL,
  WORD_LEVEL,
  without,
  word,
} from "./phrase.ts";
import { abridged, basicPhrases } from "./print-basic.ts";
import { isComplement, isUnionOfTerms, testableAndRest, withoutRepeats, withPlainLists } from "./simplify.ts";
import { memberCount, TypeNames } from "./type-names.ts";
import { gradually } from "./variables.ts";

/** A type can be exponentially longer than its representation, so only this many of its parts are written. */
const MAX_PARTS = 200;
const MAX_DEPTH = 16;

/** All the values of each kind of diagram. Programs have no way to write the first and the last. */
const WHOLE_KINDS: readonly Phrase[] = [
  word("(Any, Any, ..)"),
  { text: "Any :: List(Any)", level: CONS_LEVEL },
  ...["{..}", "Function", "Ref", "Array", "Map(Any, Any)", "Set(Any)", "<object>"].map(word),
];

export function printType(type: Type, names = new TypeNames()): string {
  try {
    return cached(names.texts, type, () => asking(() => new Printer(names).print(type).text));
  } catch (thrown) {
    if (!(thrown instanceof TypeTooComplex)) throw thrown;
    return "<a type too complex to print>";
  }
}

class Printer {
  private partsLeft = MAX_PARTS;
  private readonly open = new Set<Resolved>();

  constructor(private readonly names: TypeNames) {}

  print(given: Type): Phrase {
    const type = resolve(given);
    if (this.partsLeft-- <= 0 || this.open.size === MAX_DEPTH || this.open.has(type)) return word("…");
    const alias = this.names.aliasOf(type);
    if (alias && alias.args.length === 0) return word(alias.name);
    this.open.add(type);
    const phrase = alias ? this.applied(alias.name, alias.args) : this.unnamed(type);
    this.open.delete(type);
    return phrase;
  }

  private applied(name: string, args: readonly Type[]): Phrase {
    return applied(
      name,
      args.map((arg) => this.print(arg)),
    );
  }

  private unnamed(type: Resolved): Phrase {
    if (type === anyType) return word("Any");
    const element = listElement(type);
    if (element) return this.applied("List", [element]);
    const spelling = this.names.spellingOf(type);
    if (spelling) return anyOf(abridged(spelling, (member) => this.print(member)));
    if (type.form === "split") return this.split(type);
    if (isComplement(type)) return this.complement(type);
    const plain = withoutRepeats(isUnionOfTerms(type) ? type : (tidy(withPlainLists(type)) as Leaf));
    const hasName = plain !== type && (this.names.aliasOf(plain) || listElement(plain));
    return hasName ? this.print(plain) : (this.remainder(plain) ?? this.members(plain));
  }

  private complement(type: Leaf): Phrase {
    const [testable, rest] = testableAndRest(type);
    const lacking = tidy(complement(testable));
    if (isEmpty(lacking)) return word("Any");
    const phrase = word(`~${textAt(WORD_LEVEL, this.print(lacking))}`);
    return rest === emptyType ? phrase : anyOf([phrase, this.print(rest)]);
  }

  /** What narrowing has left of a large union is told by what it took. */
  private remainder(type: Leaf): Phrase | undefined {
    for (const whole of this.names.unionsJustAbove(memberCount(type))) {
      if (this.open.has(whole as Leaf) || difference(type, whole) !== emptyType) continue;
      const taken = narrowAway(whole, type);
      if (taken !== emptyType && isTestable(taken)) return without(this.print(whole), [this.print(taken)]);
    }
    return undefined;
  }

  private split({ variable, inside, outside }: Split): Phrase {
    const added = outside === emptyType || isComplement(inside) ? inside : narrowAway(inside, outside);
    const bound = memberCount(added) < memberCount(inside) ? added : inside;
    const chosen = allOf(bound === anyType ? [word(variable.name)] : [word(variable.name), this.print(bound)]);
    return outside === emptyType ? chosen : anyOf([this.print(outside), chosen]);
  }

  private members(type: Leaf): Phrase {
    const named: Phrase[] = [];
    let rest = type;
    for (const part of [...this.names.unionsBelow(memberCount(type)), ...listsIn(type)]) {
      if (part === type || !isSpelledIn(part as Leaf, listElement(part) ? type : rest)) continue;
      const left = difference(rest, part) as Leaf;
      if (left === rest) continue;
      named.push(this.print(part));
      rest = tidy(left) as Leaf;
    }
    const clauses = rest.diagrams.flatMap((diagram, kind) => clausesOf(diagram).map((clause) => ({ kind, clause })));
    const [basic, terms] = [basicPhrases(rest), abridged(clauses, ({ kind, clause }) => this.clause(kind, clause))];
    return anyOf([...basic, ...named, ...terms]);
  }

  private clause(kind: number, { positive, negative }: Clause): Phrase {
    const within = positive.length === 0 ? WHOLE_KINDS[kind] : allOf(abridged(positive, (term) => this.term(term)));
    return without(
      within,
      abridged(negative, (term) => this.term(term)),
    );
  }

  private term(term: Term): Phrase {
    const { kind, parts, detail } = term;
    const alias = this.names.aliasOf(typeOfTerm(term));
    if (alias) return this.applied(alias.name, alias.args);
    switch (kind) {
      case TUPLES:
        return this.applied("", parts);
      case CONSES: {
        const [head, tail] = parts.map((part) => this.print(part));
        return { text: `${textAt(INTERSECTION_LEVEL, head)} :: ${textAt(CONS_LEVEL, tail)}`, level: CONS_LEVEL };
      }
      case RECORDS: {
        const fields = fieldsOfTerm(term).map(
          ({ label, type, optional }) => `${showLabel(label)}${optional ? "?" : ""} : ${this.print(type).text}`,
        );
        return word(`{${listed([...fields, ...(detail.open ? [".."] : [])])}}`);
      }
      case ARROWS: {
        // Only an enforced type has partial arrows, or cells that are not exact. There `Any` was written `?`.
        const domain = detail.partial && resolve(parts[0]) === anyType ? word("?") : this.print(parts[0]);
        return { text: `${textAt(UNION_LEVEL, domain)} -> ${this.print(parts[1]).text}`, level: ARROW_LEVEL };
      }
      case REFS:
      case ARRAYS: {
        const [write, read] = parts.map(resolve);
        return this.applied(kind === REFS ? "Ref" : "Array", [write === read ? read : gradually(read)]);
      }
      case MAPS:
      case SETS:
        return this.applied(kind === MAPS ? "Map" : "Set", parts);
      default:
        return word(nominalOf(term).name);
    }
  }
}

/** Whether `part` is some of the members of `type`, going by their form alone. */
function isSpelledIn(part: Leaf, type: Leaf): boolean {
  if (part.flags & ~type.flags) return false;
  // `Int` is not to be written as `Digit | Int \ Digit`.
  const swallowed =
    part.points.some(
      (set, i) => set.size > 0 && type.points[i] !== set && (type.points[i].first || type.points[i].last),
    ) ||
    part.diagrams.some(
      (diagram, kind) => diagram !== NEVER && (type.diagrams[kind] === ALWAYS) !== (diagram === ALWAYS),
    );
  return !swallowed && difference(part, type) === emptyType;
}

/** The list types that may be among the type's members. */
function listsIn(type: Leaf): Type[] {
  if (!(type.flags & NIL)) return [];
  if (type.diagrams[CONSES] === ALWAYS) return [listType(anyType)];
  return clausesOf(type.diagrams[CONSES]).flatMap(({ positive }) => positive.map(({ parts }) => listType(parts[0])));
}
