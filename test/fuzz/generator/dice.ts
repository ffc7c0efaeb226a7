import type { Random } from "fast-check";

export class Dice {
  constructor(private readonly random: Random) {}

  /** Both ends are included. */
  between(low: number, high: number): number {
    return this.random.nextInt(low, high);
  }

  chance(probability: number): boolean {
    return this.between(0, 9999) < probability * 10_000;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.between(0, options.length - 1)];
  }

  some<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  /** Distinct options, in a random order. */
  sample<T>(options: readonly T[], count: number): T[] {
    const left = [...options];
    return Array.from({ length: count }, () => left.splice(this.between(0, left.length - 1), 1)[0]);
  }

  /** Tries the options, chosen by their whole-number weights, until one gives something. */
  weighted<T>(...options: [weight: number, make: () => T | undefined][]): T {
    const left = options.filter(([weight]) => weight > 0);
    while (left.length > 0) {
      let roll = this.between(
        1,
        left.reduce((total, [weight]) => total + weight, 0),
      );
      let index = 0;
      for (; roll > left[index][0]; index++) roll -= left[index][0];
      const made = left.splice(index, 1)[0][1]();
      if (made !== undefined) return made;
    }
    throw new Error("no option applies");
  }
}
