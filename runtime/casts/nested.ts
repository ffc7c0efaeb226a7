/** A recursive computation that yields its recursive calls, and is handed back their results. */
export interface Nested<T> extends Generator<Nested<T>, T, T> {}

/** Runs it with its pending calls on the heap, so that the depth of a value is no limit. */
export function runNested<T>(root: Nested<T>): T {
  const callers: Nested<T>[] = [];
  let current = root;
  let next = current.next();
  for (;;) {
    if (next.done) {
      const caller = callers.pop();
      if (!caller) return next.value;
      current = caller;
      next = current.next(next.value);
    } else {
      callers.push(current);
      current = next.value;
      next = current.next();
    }
  }
}
