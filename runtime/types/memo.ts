const MAX_ENTRIES = 1_000_000;

/** Szudzik's pairing. Small ids give a small integer, which a `Map` hashes fastest. */
function pairKey(a: number, b: number): number {
  return a < b ? b * b + a : a * a + a + b;
}

/** The results of one binary operation. It starts afresh when it is full, which costs time and nothing else. */
export class PairMemo<T extends { readonly id: number }> {
  private readonly results = new Map<number, T>();

  get(a: T, b: T): T | undefined {
    return this.results.get(pairKey(a.id, b.id));
  }

  set(a: T, b: T, result: T): T {
    if (this.results.size === MAX_ENTRIES) this.results.clear();
    this.results.set(pairKey(a.id, b.id), result);
    return result;
  }
}

/** For the tables that hash-cons. They keep an entry at its hash, or at the first free integer after that. */
export function mixed(hash: number, id: number): number {
  const bits = Math.imul(hash ^ id, 0x9e3779b1) + hash;
  return (bits ^ (bits >>> 15)) & 0x3fffffff;
}
