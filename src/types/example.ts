// A value of a type, in source syntax, for messages such as "this match leaves out (`rect, 0, 0)".
import { show, showLabel } from "../../runtime/primitives/show.ts";
import { type Clause, someClause } from "../../runtime/types/bdd.ts";
import { isEmptyClause } from "../../runtime/types/emptiness.ts";
import {
  constantType,
  difference,
  functionType,
  intersectionOf,
  isEmpty,
  resolve,
  type Type,
  unionOf,
} from "../../runtime/types/index.ts";
import { arrowOf } from "../../runtime/types/kinds/arrows.ts";
import { readType, writeType } from "../../runtime/types/kinds/cells.ts";
import { entryBox } from "../../runtime/types/kinds/collections.ts";
import { consProduct } from "../../runtime/types/kinds/lists.ts";
import { leastNominals } from "../../runtime/types/kinds/objects.ts";
import { type Box, type Product, someBox } from "../../runtime/types/kinds/products.ts";
import { recordProduct, rowOf } from "../../runtime/types/kinds/records.ts";
import { tupleProduct } from "../../runtime/types/kinds/tuples.ts";
import { hasName, listedNames } from "../../runtime/types/names.ts";
import { NO_POINTS, type Points, rangesOf } from "../../runtime/types/points.ts";
import { typeOfTerm } from "../../runtime/types/term.ts";
import {
  ARRAYS,
  ARROWS,
  ATOMS,
  CONSES,
  INTS,
  type Leaf,
  MAPS,
  OBJECTS,
  RECORDS,
  REFS,
  STRINGS,
  TUPLES,
} from "../../runtime/types/type.ts";
import { asking, spendOperation } from "../../runtime/types/work.ts";
import { atom, BIGINT, type Constant, FALSE, FOREIGN, FRACTION, NIL, TRUE, UNIT } from "../../runtime/values.ts";
import { domainOf, resultOf } from "./apply.ts";
import { lowerBound, upperBound } from "./extremes.ts";
import { listed } from "./phrase.ts";
import { widestLeaf } from "./variables.ts";

/** A part of an example that is longer than this is left out. */
const MAX_PART_LENGTH = 120;

const FLAG_EXAMPLES: readonly (readonly [number, string])[] = [
  [FRACTION, "0.5"],
  [TRUE, "true"],
  [FALSE, "false"],
  [UNIT, "()"],
  [NIL, "[]"],
  [BIGINT, "0n"],
  [FOREIGN, "<foreign>"],
];

/** Nothing if the type is empty. */
export function exampleOf(type: Type): string | undefined {
  return asking(() => new Examples().of(type));
}

/** A value that `actual` has and `expected` lacks, for every choice of `?` if there is such a value. */
export function counterexample(actual: Type, expected: Type): string | undefined {
  const allowed = upperBound(expected);
  return exampleOf(difference(lowerBound(actual), allowed)) ?? exampleOf(difference(upperBound(actual), allowed));
}

function otherName(isWanted: (name: string) => boolean): string {
  let name = "other";
  for (let i = 2; !isWanted(name); i++) name = `other${i}`;
  return name;
}

function nameIn(set: Points): string {
  return set.first ? otherName((name) => hasName(set, name)) : listedNames(set)[0];
}

/** The number, string or atom that stands for the type. */
function constantIn(type: Type): Constant {
  const { points } = widestLeaf(type);
  if (points[INTS] !== NO_POINTS) {
    const nearest = rangesOf(points[INTS]).map(([low, high]) => Math.min(Math.max(low, 0), high));
    return nearest.find((int) => int >= 0) ?? nearest.at(-1);
  }
  if (points[STRINGS] !== NO_POINTS) return hasName(points[STRINGS], "a") ? "a" : nameIn(points[STRINGS]);
  return points[ATOMS] === NO_POINTS ? undefined : atom(nameIn(points[ATOMS]));
}

function basicExample(leaf: Leaf): string | undefined {
  const constant = constantIn(leaf);
  return constant === undefined ? FLAG_EXAMPLES.find(([kind]) => leaf.flags & kind)?.[1] : show(constant);
}

function unusedSize({ negative }: Clause): number {
  let size = 2;
  while (negative.some(({ parts }) => parts.length === size)) size++;
  return size;
}

/** A depth-first search that never enters a type inside itself: a least value needs no such detour. */
class Examples {
  private readonly found = new Map<Leaf, string>();
  private readonly open = new Set<Leaf>();

  of(given: Type): string | undefined {
    const type = resolve(given);
    if (type.form === "split") return this.of(type.outside) ?? this.of(type.inside);
    let text = this.found.get(type) ?? basicExample(type);
    if (text !== undefined || this.open.has(type) || isEmpty(type)) return text;
    spendOperation();
    this.open.add(type);
    type.diagrams.some((diagram, kind) =>
      someClause(diagram, (clause) => {
        if (!isEmptyClause(kind, clause)) text = this.ofClause(kind, clause);
        return text !== undefined;
      }),
    );
    this.open.delete(type);
    if (text !== undefined) this.found.set(type, text);
    return text;
  }

  private ofAll(types: readonly Type[]): string[] | undefined {
    const texts: string[] = [];
    for (const type of types) {
      const text = this.of(type);
      if (text === undefined) return undefined;
      texts.push(text.length > MAX_PART_LENGTH ? "…" : text);
    }
    return texts;
  }

  private ofProduct(product: Product, write: (box: Box) => string | undefined): string | undefined {
    let text: string | undefined;
    someBox(product, (box) => {
      text = write(box);
      return text !== undefined;
    });
    return text;
  }

  private ofTuple(box: Box): string | undefined {
    const items = this.ofAll(box);
    return items && (items.length === 1 ? items[0] : `(${listed(items)})`);
  }

  private ofCons(box: Box): string | undefined {
    const [head, tail] = this.ofAll(box) ?? [];
    if (head === undefined) return undefined;
    return tail === "[]" ? `[${head}]` : `[${head}, ${tail === "…" ? "…]" : tail.slice(1)}`;
  }

  private ofRecord(labels: readonly string[], box: Box): string | undefined {
    const { fields, others } = rowOf(labels, box);
    const required = fields.filter(({ optional }) => !optional);
    const texts = this.ofAll(required.map(({ type }) => type))?.map(
      (text, i) => `${showLabel(required[i].label)} = ${text}`,
    );
    if (others === "some") texts?.push(`${otherName((name) => !labels.includes(name))} = 0`);
    return texts && `{${listed(texts)}}`;
  }

  /** An entry for each complement, which that complement does not allow. */
  private ofCollection(kind: number, { positive, negative }: Clause): string | undefined {
    const box = entryBox(kind, positive);
    const entries = new Set<string>();
    const keys: Type[] = [];
    const write = (entry: Box): string | undefined => {
      const key = constantIn(entry[0]);
      if (kind === MAPS && key !== undefined) keys.push(constantType(key));
      return this.ofTuple(entry);
    };
    for (const { parts } of negative) {
      const unused = box.with(0, difference(box[0], unionOf(keys)));
      const entry =
        this.ofProduct({ box: unused, without: [parts] }, write) ?? this.ofProduct({ box, without: [parts] }, write);
      if (entry === undefined) return undefined;
      entries.add(entry);
    }
    return `${kind === MAPS ? "Map" : "Set"}.of_list [${[...entries].join(", ")}]`;
  }

  /** A function has no literal, so it is told by what keeps it out of the first complement. */
  private ofFunction({ positive, negative }: Clause): string {
    if (negative.length === 0) return "<fun>";
    const { domain, result, partial } = arrowOf(negative[0]);
    const callee = intersectionOf([functionType, ...positive.map(typeOfTerm)]);
    const refused = partial ? undefined : this.of(difference(domain, domainOf(callee)));
    if (refused !== undefined) return `<fun that refuses ${refused}>`;
    const returned = this.of(difference(resultOf(callee, domain), result));
    return returned === undefined ? "<fun>" : `<fun that returns ${returned}>`;
  }

  private ofCell(kind: number, { positive, negative }: Clause): string {
    const content = readType(positive);
    const telling = this.of(negative.reduce((type, { parts }) => difference(type, parts[1]), content));
    const refused = negative.length > 0 && !telling && this.of(difference(negative[0].parts[0], writeType(positive)));
    if (refused) return `<${kind === REFS ? "ref" : "array"} that cannot hold ${refused}>`;
    const text = telling ?? this.of(content);
    if (kind === ARRAYS) return `[|${text ?? ""}|]`;
    return `ref ${text !== undefined && /^(ref |Map|Set|-)/.test(text) ? `(${text})` : (text ?? "…")}`;
  }

  private ofClause(kind: number, clause: Clause): string | undefined {
    const { positive } = clause;
    switch (kind) {
      case TUPLES: {
        const product = tupleProduct(clause, positive[0]?.parts.length ?? unusedSize(clause));
        return this.ofProduct(product as Product, (box) => this.ofTuple(box));
      }
      case CONSES:
        return this.ofProduct(consProduct(clause), (box) => this.ofCons(box));
      case RECORDS: {
        const product = recordProduct(clause);
        return this.ofProduct(product, (box) => this.ofRecord(product.labels, box));
      }
      case ARROWS:
        return this.ofFunction(clause);
      case REFS:
      case ARRAYS:
        return this.ofCell(kind, clause);
      case OBJECTS: {
        const nominals = leastNominals(positive);
        if (nominals.length === 1 && nominals[0].isClass) return `${nominals[0].name}(…)`;
        return `<${nominals.map(({ name }) => name).join(" & ") || "object"}>`;
      }
      default:
        return this.ofCollection(kind, clause);
    }
  }
}
