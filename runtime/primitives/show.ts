// Values as source text. Nearly every compiled program carries this file, so it tells kinds apart by their
// numbers, which links no class, and is handed the order of a map's entries by the code that makes maps.
import {
  ARRAY,
  type ArrayValue,
  ATOM,
  type Atom,
  CONS,
  type Collection,
  type Cons,
  type FieldKey,
  FUNCTION,
  type Instance,
  type List,
  MAP,
  OBJECT,
  RECORD,
  REF,
  type RecordValue,
  type Ref,
  SET,
  TUPLE,
  type Tuple,
  type Value,
} from "../values.ts";

/** `list` gives a collection's items in order: all of them, or `limit` of them if it has more. */
export const collectionPrinter: { list?: (collection: Collection, limit: number) => List } = {};

/** A container that is being written. Its parts are `items`, or else what is left of `rest`. */
interface Frame {
  readonly owner: Value;
  readonly close: string;
  readonly items?: readonly Value[];
  readonly labels?: readonly string[];
  rest: List;
  written: number;
}

export function quote(text: string): string {
  const escaped = text.replace(/["\\\p{Cc}\p{Cs}]|\$(?=\{)/gu, (special) => {
    const letter = '"\\$ntr'['"\\$\n\t\r'.indexOf(special)];
    return `\\${letter ?? `u{${special.charCodeAt(0).toString(16)}}`}`;
  });
  return `"${escaped}"`;
}

/** A record's label as the source has it: quoted unless it is a name. */
export function showLabel(label: string): string {
  const isName = /^(?!\p{Lu}|\p{Lt}|_$)[_\p{L}][\p{L}\p{M}\p{Nd}_']*$/u.test(label) && label === label.normalize();
  return isName ? label : quote(label);
}

/** Stops soon after `limit` characters. */
export function render(root: Value, limit: number, bigintSuffix: string): string {
  const frames: Frame[] = [];
  let openCells: Set<Value> | undefined;
  let text = "";
  let value = root;
  const open = (opening: string, close: string, items?: readonly Value[], labels?: readonly string[]): void => {
    text += opening;
    frames.push({ owner: value, close, items, labels, rest: items ? null : (value as Cons), written: 0 });
  };
  const fields = (labels: readonly string[]): Value[] =>
    labels.map((label) => (value as RecordValue)[`$${label}` as FieldKey]);

  for (;;) {
    if (typeof value === "string") text += quote(value.slice(0, limit));
    else if (typeof value === "bigint") text += value + bigintSuffix;
    else if (value === undefined) text += "()";
    else if (value === null) text += "[]";
    else if (typeof value !== "object") text += value;
    else if (openCells?.has(value)) text += "<cycle>";
    else {
      const kind = Array.isArray(value) ? ARRAY : (value.kind ?? RECORD);
      // Every cycle passes through something mutable.
      if (kind & (REF | ARRAY | OBJECT)) openCells = (openCells ?? new Set<Value>()).add(value);
      if (kind === ATOM) text += `\`${(value as Atom).name}`;
      else if (kind === CONS) open("[", "]");
      else if (kind === TUPLE) open("(", ")", (value as Tuple).items);
      else if (kind === ARRAY) open("[|", "|]", value as ArrayValue);
      else if (kind === RECORD) {
        const { labels } = (value as RecordValue).shape;
        open("{", "}", fields(labels), labels);
      } else if (kind === OBJECT) {
        const { nominal, parameters } = (value as Instance).info;
        open(`${nominal.name}(`, ")", fields(parameters));
      } else if (kind === REF) {
        const content = (value as Ref).value;
        if (needsParentheses(content) && !openCells?.has(content)) open("ref (", ")", [content]);
        else open("ref ", "", [content]);
      } else if (kind & (MAP | SET)) {
        open(`${kind === MAP ? "Map" : "Set"}.of_list `, "", [collectionPrinter.list?.(value as Collection, limit)]);
      } else text += kind === FUNCTION ? "<fun>" : "<foreign>";
    }

    for (;;) {
      const frame = frames.at(-1);
      if (!frame || text.length > limit) return text;
      const { items, labels, rest, written } = frame;
      if (items ? written < items.length : rest) {
        if (frame.written++) text += ", ";
        if (labels) text += `${showLabel(labels[written])} = `;
        value = rest ? rest.head : items?.[written];
        if (rest) frame.rest = rest.tail;
        break;
      }
      text += frame.close;
      openCells?.delete(frame.owner);
      frames.pop();
    }
  }
}

/** Whether the value's text would fall apart as a function's argument. */
function needsParentheses(value: Value): boolean {
  if (typeof value === "object") return (((value as Ref | null)?.kind ?? 0) & (REF | MAP | SET)) !== 0;
  return typeof value !== "string" && (value as number) < 0;
}

export function show(value: Value): string {
  return render(value, Infinity, "n");
}

/** For messages: the start of `show value`, found without walking the rest. */
export function preview(value: Value, limit = 80): string {
  const text = render(value, limit, "n");
  return text.length > limit ? `${text.slice(0, limit).replace(/\p{Cs}$/u, "")}...` : text;
}

/** What `print` and `"${value}"` write. */
export function toText(value: Value): string {
  return typeof value === "object" || value === undefined ? show(value) : `${value}`;
}
