// Writes types as TypeScript sees their values once they have crossed to JavaScript. Where TypeScript cannot say a
// type, such as a range or a difference, it is given a wider one, and the check at run time does the rest.
import type { Clause } from "../../runtime/types/bdd.ts";
import { inhabitedClauses } from "../../runtime/types/emptiness.ts";
import { arrowOf } from "../../runtime/types/kinds/arrows.ts";
import { readType } from "../../runtime/types/kinds/cells.ts";
import { entryBox } from "../../runtime/types/kinds/collections.ts";
import { consBoxes, listElement } from "../../runtime/types/kinds/lists.ts";
import { leastNominals } from "../../runtime/types/kinds/objects.ts";
import { fieldsOfTerm } from "../../runtime/types/kinds/records.ts";
import { type Term, typeOfTerm } from "../../runtime/types/term.ts";
import {
  ARRAYS,
  ARROWS,
  CONSES,
  diagramType,
  type Leaf,
  MAPS,
  RECORDS,
  REFS,
  type Resolved,
  SETS,
  TUPLES,
  UNKNOWN,
} from "../../runtime/types/type.ts";
import { NIL } from "../../runtime/values.ts";
import {
  anyType,
  elementOf,
  emptyType,
  nilType,
  resolve,
  type Type,
  type TypeVariable,
  unitType,
  unknownType,
  variablesOf,
} from "../types/index.ts";
import { ARROW_LEVEL, allOf, anyOf, type Phrase, textAt, UNION_LEVEL, WORD_LEVEL, word } from "../types/phrase.ts";
import { type Call, callsOf } from "./calls.ts";
import { constantsIn, isAlmostAnything } from "./constants.ts";
import { freshName, outerName } from "./names.ts";
import type { TypeTable } from "./table.ts";

/** Which way values go. What goes `in` to Venn is copied, so it may be read-only. A named type serves `both` ways. */
export type Flow = "in" | "out" | "both";

const OPPOSITE = { in: "out", out: "in", both: "both" } as const;

/** A longer type is given a name, since types can be exponentially longer than their source. */
const MAX_INLINE_LENGTH = 400;

export class TypeWriter {
  /** The types being written. One that is met again inside itself is given a name. */
  private readonly open = new Set<Resolved>();

  /** `variables` are those in scope. */
  constructor(
    private readonly table: TypeTable,
    private readonly variables: ReadonlyMap<TypeVariable, string> = new Map(),
  ) {}

  /** The writer for what is inside a declaration of the variables, and that declaration. */
  binding(variables: readonly TypeVariable[]): [TypeWriter, string] {
    const added = variables.filter((variable) => !this.variables.has(variable));
    if (added.length === 0) return [this, ""];
    const scope = new Map(this.variables);
    for (const variable of added) scope.set(variable, this.table.variableName(variable, [...scope.values()]));
    return [new TypeWriter(this.table, scope), `<${added.map((variable) => scope.get(variable)).join(", ")}>`];
  }

  write(given: Type, flow: Flow): Phrase {
    const type = resolve(given);
    let reference = this.table.referenceTo(type);
    if (!reference && !this.open.has(type)) {
      this.open.add(type);
      const phrase = this.spelledOut(type, flow);
      this.open.delete(type);
      if (phrase.text.length <= MAX_INLINE_LENGTH && !this.table.referenceTo(type)) return phrase;
    }
    reference ??= this.table.name(type);
    return this.applied(reference.name, reference.args, "both");
  }

  /** Not by its own name. TypeScript refuses a cycle through the arguments of an alias, so none stands at the top. */
  spelledOut(type: Resolved, flow: Flow): Phrase {
    if (type.form === "leaf") return isAlmostAnything(type) ? word("unknown") : unionOf(this.members(type, flow));
    const inside = this.spelledOut(type.inside, flow);
    if (type.variable === UNKNOWN) return inside;
    // Only a function can be generic in TypeScript.
    const variable = word(this.variables.get(type.variable) ?? "any");
    const chosen = inside.text === "unknown" ? variable : allOf([variable, inside]);
    return type.outside === emptyType ? chosen : unionOf([this.spelledOut(type.outside, flow), chosen]);
  }

  /** What follows a function's name, or stands in an object type. `arrow` goes before the result. */
  signature(call: Call, flow: Flow, arrow: string, names: readonly string[] = []): string {
    const [inner, generics] = this.binding([...new Set([...call.parameters, call.result].flatMap(variablesOf))]);
    const taken = new Set<string>();
    const isLoneUnit = call.parameters.length === 1 && resolve(call.parameters[0]) === unitType;
    const needed = call.parameters.findLastIndex((parameter) => resolve(parameter) !== unitType);
    const parameters = (isLoneUnit ? [] : call.parameters).map((parameter, i) => {
      const name = freshName(names[i] && names[i] !== "_" ? names[i] : `arg${i + 1}`, taken);
      // A callback may say what it expects in place of a `?`.
      const isOpen = flow !== "out" && resolve(parameter) === unknownType;
      return `${name}${i > needed ? "?" : ""}: ${isOpen ? "any" : inner.write(parameter, OPPOSITE[flow]).text}`;
    });
    const result = resolve(call.result) === unitType ? "void" : inner.write(call.result, flow).text;
    return `${generics}(${parameters.join(", ")})${arrow}${result}`;
  }

  private applied(name: string, args: readonly Type[], flow: Flow): Phrase {
    return word(args.length === 0 ? name : `${name}<${args.map((arg) => this.write(arg, flow).text).join(", ")}>`);
  }

  private members(leaf: Leaf, flow: Flow): Phrase[] {
    const clauses = leaf.diagrams.map((_, kind) => inhabitedClauses(leaf, kind));
    const lists = leaf.flags & NIL ? clauses[CONSES].filter((clause) => elementOfList(clause)) : [];
    return [
      ...constantsIn(leaf).map(word),
      ...(leaf.flags & NIL && lists.length === 0 ? [readOnly("[]", flow)] : []),
      ...clauses.flatMap((ofKind, kind) =>
        ofKind.map((clause) => {
          if (lists.includes(clause)) return this.array(elementOfList(clause) as Type, flow);
          return this.clause(leaf, kind, clause, flow);
        }),
      ),
    ];
  }

  private clause(leaf: Leaf, kind: number, { positive }: Clause, flow: Flow): Phrase {
    const alone = positive.length === 1 ? typeOfTerm(positive[0]) : leaf;
    const reference = alone === leaf ? undefined : this.table.referenceTo(alone);
    if (reference?.args.length === 0) return word(reference.name);
    switch (kind) {
      case TUPLES:
      case CONSES:
        if (positive.length === 0) return this.array(anyType, flow);
        return allOf(positive.map((term) => readOnly(`[${this.items(term, flow).join(", ")}]`, flow)));
      case RECORDS:
        if (positive.length === 0) return word(`{ ${otherFields(flow)} }`);
        return allOf(positive.map((term) => this.record(term, flow)));
      case ARROWS:
        return this.function(positive, flow);
      case REFS:
        return this.applied(this.table.refName(), [readType(positive)], "both");
      case ARRAYS:
        return this.array(readType(positive), flow);
      case MAPS:
      case SETS:
        return this.applied(
          `${flow === "in" ? "Readonly" : ""}${kind === MAPS ? "Map" : "Set"}`,
          entryBox(kind, positive),
          flow,
        );
      default:
        return allOf(leastNominals(positive).map((nominal) => word(this.table.nominalName(nominal))));
    }
  }

  private array(element: Type, flow: Flow): Phrase {
    return readOnly(this.arrayText(element, flow), flow);
  }

  private arrayText(element: Type, flow: Flow): string {
    return `${textAt(WORD_LEVEL, this.write(element, flow))}[]`;
  }

  /** Of a tuple, or of a list for as long as its type leaves no choice. */
  private items({ kind, parts }: Term, flow: Flow): string[] {
    if (kind === TUPLES) return parts.map((part) => this.write(part, flow).text);
    const items = [this.write(parts[0], flow).text];
    const met = new Set<Type>();
    let rest = resolve(parts[1]);
    while (rest.form === "leaf" && rest === diagramType(CONSES, rest.diagrams[CONSES]) && !met.has(rest)) {
      met.add(rest);
      const boxes = consBoxes(rest.diagrams[CONSES]);
      if (boxes.length !== 1) break;
      items.push(this.write(boxes[0][0], flow).text);
      rest = resolve(boxes[0][1]);
    }
    return rest === nilType ? items : [...items, `...${this.arrayText(elementOf(rest), flow)}`];
  }

  private record(term: Term, flow: Flow): Phrase {
    const fields = fieldsOfTerm(term).map(
      ({ label, type, optional }) => `${outerName(label)}${optional ? "?" : ""}: ${this.write(type, flow).text}`,
    );
    if (term.detail.open) fields.push(otherFields(flow));
    return word(`{ ${fields.join("; ") || "[label: string]: never"} }`);
  }

  private function(arrows: readonly Term[], flow: Flow): Phrase {
    if (arrows.length === 0) return { text: "(...args: any[]) => unknown", level: ARROW_LEVEL };
    const calls = callsOf(arrows.map(arrowOf));
    if (calls.length === 1) return { text: this.signature(calls[0], flow, " => "), level: ARROW_LEVEL };
    return word(`{ ${[...new Set(calls.map((call) => this.signature(call, flow, ": ")))].join("; ")} }`);
  }
}

function unionOf(members: readonly Phrase[]): Phrase {
  const distinct = [...new Map(members.map((member) => [member.text, member])).values()];
  return distinct.length === 0 ? word("never") : anyOf(distinct);
}

function readOnly(array: string, flow: Flow): Phrase {
  return flow === "in" ? { text: `readonly ${array}`, level: UNION_LEVEL } : word(array);
}

/** Only with `any` does TypeScript accept a value whose type is an interface. */
function otherFields(flow: Flow): string {
  return `[label: string]: ${flow === "out" ? "unknown" : "any"}`;
}

/** `A`, if these are the conses of `List(A)`. */
function elementOfList({ positive }: Clause): Type | undefined {
  if (positive.length !== 1) return positive.length === 0 ? anyType : undefined;
  const [head, tail] = positive[0].parts.map(resolve);
  const element = listElement(tail);
  return element && resolve(element) === head ? head : undefined;
}
