// Faults put into the bundle under test on purpose (see instantiate.ts), each with the property that must notice.

const DISAGREEMENT = /disagrees|outside its type/;
const INT_IS_NAT = "if (arguments[0].type === intType) return { ...arguments[0], type: natType };";

export const SABOTAGE = {
  "merging forgets the outer cast": {
    patches: { mergeCasts: "return arguments[0];" },
    caughtBy: DISAGREEMENT,
    seed: 19,
  },
  "merging blames the outer cast first": {
    patches: {
      deriveMerge: "return castOfSteps([...outer.oldest, ...inner.oldest], [...outer.newest, ...inner.newest]);",
    },
    caughtBy: /disagrees/,
    seed: 43,
  },
  "merging keeps repeated steps": {
    patches: { withoutRepeats: "return arguments[0];" },
    caughtBy: /casts grow/,
    loops: true,
    seed: 49,
  },
  "the checked entry checks nothing": {
    patches: { defend: "return arguments[0];", defendData: "return arguments[0];" },
    caughtBy: DISAGREEMENT,
    seed: 17,
  },
  "a saved frame loses a variable": {
    patches: { save: "if (live.length > 0) live[0] = 0;" },
    caughtBy: /disagrees with compiled code that always spills/,
    seed: 16,
  },
  "a saved frame forgets its `try`": {
    patches: { save: "at = Math.abs(at);" },
    caughtBy: /disagrees with compiled code that always spills/,
    seed: 16,
  },
  "a cell forgets its type": {
    patches: { castWrite: "return arguments[0];" },
    caughtBy: DISAGREEMENT,
    seed: 88,
  },
  "the checker leaves casts out": {
    patches: { guarantees: "if (fits(arguments[0], arguments[1])) return true;" },
    caughtBy: /relies on what is not so|outside its type/,
    seed: 4,
  },
  "the checker casts to too small a type": {
    patches: { demandOf: INT_IS_NAT },
    caughtBy: /dropping annotations/,
    seed: 301,
  },
  "the checker casts where it has proof, and to too small a type": {
    patches: {
      guarantees: "if (arguments[1] === intType) return false;",
      demandOf: INT_IS_NAT,
    },
    caughtBy: /a fully annotated program has a cast error/,
    seed: 1,
  },
};
