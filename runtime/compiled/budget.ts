// How much of the JavaScript stack compiled code may use, in machine words. It starts with what any engine has to
// spare. A program that keeps running out measures what there really is, which is too slow to do for every program.

/** For a call from JavaScript, which may come from anywhere in the stack. */
export const CALLBACK_BUDGET = 4000;

const SPILLS_BEFORE_MEASURING = 4;
const MAX_MEASURED_WORDS = 400_000;
/** The rest is for primitives, casts and the JavaScript that a program calls. */
const USABLE_SHARE = 0.8;

/** A `fixed` budget was chosen when the program was compiled. */
export const stack = { budget: 30_000, spills: 0, fixed: false };

export function fixBudget(words: number): void {
  stack.budget = words;
  stack.fixed = true;
}

export function noteSpill(): void {
  if (++stack.spills !== SPILLS_BEFORE_MEASURING || stack.fixed) return;
  stack.budget = Math.max(stack.budget, Math.floor(freeWords() * USABLE_SHARE));
}

/** Arguments go on the stack, a word each. */
function freeWords(): number {
  let fitting = 0;
  for (let step = MAX_MEASURED_WORDS / 2; step > CALLBACK_BUDGET; step >>= 1) {
    try {
      Reflect.apply(() => {}, undefined, new Array(fitting + step));
      fitting += step;
    } catch {
      // Too many.
    }
  }
  return fitting;
}
