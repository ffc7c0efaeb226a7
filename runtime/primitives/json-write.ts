// Writes values as JSON, with an explicit stack. Values map as they do when they cross to JavaScript.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import {
  ARRAY,
  type ArrayValue,
  Atom,
  CONS,
  type Collection,
  type Instance,
  itemsOf,
  kindOf,
  type List,
  MAP,
  NIL,
  OBJECT,
  RECORD,
  type RecordValue,
  SET,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";
import { entriesOf } from "./compare.ts";
import { preview, showLabel } from "./show.ts";

/** An array, or with `labels` an object, that is being written. */
interface JsonContainer {
  readonly owner: Value;
  readonly items: readonly Value[];
  readonly labels?: readonly string[];
  written: number;
}

export function jsonStringify(value: Value, site: Site): string {
  return new JsonWriter("", site).write(value);
}

export function jsonPretty(value: Value, site: Site): string {
  return new JsonWriter("  ", site).write(value);
}

function jsonScalar(value: Value): string | undefined {
  if (typeof value === "bigint") return `${value}`;
  if (value instanceof Atom) return value.name === "null" ? "null" : JSON.stringify(value.name);
  return typeof value === "object" ? undefined : JSON.stringify(value ?? null);
}

class JsonWriter {
  private readonly open: JsonContainer[] = [];
  /** Every cycle passes through one of these. */
  private readonly openCells = new Set<Value>();

  constructor(
    private readonly indent: string,
    private readonly site: Site,
  ) {}

  write(root: Value): string {
    const { open, indent } = this;
    let text = this.begin(root);
    for (let container = open.at(-1); container; container = open.at(-1)) {
      const { items, labels, written } = container;
      if (written === items.length) {
        open.pop();
        this.openCells.delete(container.owner);
        text += (written > 0 ? this.lineBreak() : "") + (labels ? "}" : "]");
      } else {
        text += (container.written++ > 0 ? "," : "") + this.lineBreak();
        if (labels) text += JSON.stringify(labels[written]) + (indent ? ": " : ":");
        text += this.begin(items[written]);
      }
    }
    return text;
  }

  private lineBreak(): string {
    return this.indent && `\n${this.indent.repeat(this.open.length)}`;
  }

  /** All of a scalar, or the opening of a container. */
  private begin(value: Value): string {
    const scalar = jsonScalar(value);
    if (scalar !== undefined) return scalar;
    const kind = kindOf(value);
    if (kind & (ARRAY | OBJECT)) {
      if (this.openCells.has(value)) this.refuse("a value that contains itself");
      this.openCells.add(value);
    }
    const { items, labels } = this.partsOf(value, kind);
    this.open.push({ owner: value, items, labels, written: 0 });
    return labels ? "{" : "[";
  }

  private partsOf(value: Value, kind: number): Pick<JsonContainer, "items" | "labels"> {
    if (kind & (NIL | CONS)) return { items: itemsOf(value as List) };
    if (kind === TUPLE) return { items: (value as Tuple).items };
    if (kind === ARRAY) return { items: value as ArrayValue };
    if (kind === SET) return { items: entriesOf(value as Collection).map(([member]) => member) };
    if (kind === MAP) {
      const entries = entriesOf(value as Collection);
      return { items: entries.map(([, item]) => item), labels: entries.map(([key]) => this.labelOf(key)) };
    }
    if (!(kind & (RECORD | OBJECT))) this.refuse(preview(value));
    const labels =
      kind === RECORD ? (value as RecordValue).shape.labels : (value as Instance).info.fields.map(({ label }) => label);
    return { items: labels.map((label) => (value as RecordValue)[`$${label}`]), labels };
  }

  private labelOf(key: Value): string {
    if (key instanceof Atom) return key.name;
    return typeof key === "object" || key === undefined ? this.refuse(`a map with the key ${preview(key)}`) : `${key}`;
  }

  private refuse(what: string): never {
    const steps = this.open.map(({ labels, written }) =>
      labels ? `.${showLabel(labels[written - 1])}` : `[${written - 1}]`,
    );
    const path = steps.length > 20 ? `${steps.slice(0, 20).join("")}...` : steps.join("");
    return fail(`cannot write ${what} as JSON${path && `, at ${path}`}`, this.site);
  }
}
