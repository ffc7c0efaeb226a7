import type { Type } from "../types/index.ts";
import type { Binding, Narrowable } from "./typed.ts";

type Change =
  | { readonly name: string; readonly shadowed: Binding | undefined }
  | { readonly narrowed: Narrowable; readonly before: Type };

/** The value names in scope and their narrowed types. There is one table, changed in place and restored from a trail. */
export class Scope {
  private readonly bindings = new Map<string, Binding>();
  private readonly trail: Change[] = [];

  get(name: string): Binding | undefined {
    return this.bindings.get(name);
  }

  names(): string[] {
    return [...this.bindings.keys()];
  }

  bind(name: string, binding: Binding): void {
    this.trail.push({ name, shadowed: this.bindings.get(name) });
    this.bindings.set(name, binding);
  }

  narrow(narrowed: Narrowable, type: Type): void {
    this.trail.push({ narrowed, before: narrowed.type });
    narrowed.type = type;
  }

  mark(): number {
    return this.trail.length;
  }

  restore(mark: number): void {
    while (this.trail.length > mark) {
      const change = this.trail.pop() as Change;
      if ("narrowed" in change) change.narrowed.type = change.before;
      else if (change.shadowed) this.bindings.set(change.name, change.shadowed);
      else this.bindings.delete(change.name);
    }
  }
}
