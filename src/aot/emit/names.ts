// Gives every binding a JavaScript name that is derived from its own and hides nothing. A binding is one identifier
// node, shared by all its uses, so names are chosen last, when it is known which ones the runtime takes.
import { type Identifier, identifier, NAME_CHARACTERS } from "./js.ts";

const RESERVED = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null of package private protected public
  return static super switch this throw true try typeof var void while with yield
  undefined NaN Infinity globalThis Array Math Number Object Set embedding modules`.split(/\s+/),
);

const UNSAFE = new RegExp(`[^${NAME_CHARACTERS}]`, "gu");

export class Scope {
  /** Earlier ones get the plainer names. */
  readonly variables = new Set<Identifier>();

  declare(hint: string): Identifier {
    const variable = identifier(hint);
    this.variables.add(variable);
    return variable;
  }

  /** Gives the names that it has chosen. */
  chooseNames(isTaken: (name: string) => boolean): Set<string> {
    const chosen = new Set<string>();
    const counts = new Map<string, number>();
    for (const variable of this.variables) {
      const base = variable.name.replaceAll("'", "$").replace(UNSAFE, "_").replace(/^\d/, "_$&");
      let name = base;
      while (name === "" || chosen.has(name) || RESERVED.has(name) || isTaken(name)) {
        const count = (counts.get(base) ?? 0) + 1;
        counts.set(base, count);
        name = base === "" ? `t${count}` : `${base}$${count}`;
      }
      variable.name = name;
      chosen.add(name);
    }
    return chosen;
  }
}

/** A name for what a text describes, such as `List_Int` for `List(Int)`. */
export function hintFrom(text: string): string {
  const words = text.replaceAll("->", " to ").replaceAll("|", " or ").replace(UNSAFE, " ").trim().split(/\s+/);
  return words.slice(0, 5).join("_").slice(0, 32);
}
