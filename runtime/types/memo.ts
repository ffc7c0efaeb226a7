const MAX_ENTRIES = 1_000_000;
/** Two ids make one exact number while each is below this, which is more nodes than a heap holds. */
const ID_LIMIT = 67_108_864;

/** The results of one binary operation. It starts afresh when it is full, which costs time and nothing else. */
export class PairMemo<T extends { readonly id: number }> {
  private readonly results = new Map<number, T>();

  get(a: T, b: T): T | undefined {
    return this.results.get(a.id * ID_LIMIT + b.id);
  }

  set(a: T, b: T, result: T): T {
    if (this.results.size === MAX_ENTRIES) this.results.clear();
    this.results.set(a.id * ID_LIMIT + b.id, result);
    return result;
  }
}
