// The JavaScript side of the programs in this folder.
import { inspect } from "node:util";

export const same = (value) => value;
export const describe = (...args) => inspect(args, { depth: 5, breakLength: Number.POSITIVE_INFINITY, compact: true });
export const apply = (f, args) => f(...args);
export const lengthOf = (f) => f.length;
export const identical = (a, b) => a === b;
export const adder = (a) => (b) => a + b;
export const wait = (f) => f();

export const throwing = (value) => {
  throw value;
};

export const shielded = (f) => {
  try {
    return f();
  } catch {
    return "caught in JavaScript";
  }
};

export const overwrite = (array) => {
  array[0] = "changed";
};

export const nested = (depth, core) => {
  let value = core;
  for (let i = 0; i < depth; i++) value = { inner: [value] };
  return value;
};

export const depthOf = (value) => {
  let depth = 0;
  for (let part = value; part.inner; part = part.inner[0]) depth++;
  return depth;
};

class Point {
  x = 1;
  get y() {
    return 2;
  }
  sum(more) {
    return this.x + this.y + more;
  }
}

export const counter = {
  count: 41,
  next() {
    return this.count + 1;
  },
};

const cyclic = { name: "loop" };
cyclic.self = cyclic;

const samples = {
  undefined: undefined,
  null: null,
  fraction: 0.5,
  unsafe: 2 ** 53,
  negativeZero: -0,
  bigint: 10n,
  symbol: Symbol("s"),
  text: "red",
  numbers: [1, 2],
  mixed: [1, "a", null],
  sparse: Object.assign([], { 0: 1, 2: 3 }),
  user: { name: "Kim", age: 30, email: undefined },
  users: [
    { name: "Kim", age: 30 },
    { name: "Lee", age: "2" },
  ],
  oddLabels: JSON.parse('{"__proto__": 1, "a b": 2}'),
  bare: Object.assign(Object.create(null), { a: 1 }),
  point: new Point(),
  date: new Date(0),
  map: new Map([["a", 1]]),
  set: new Set([1, 2]),
  cyclic,
  trap: {
    get a() {
      throw new Error("no reading");
    },
  },
  methods: { twice: (n) => 2 * n, wrong: () => "text" },
};

export const sample = (name) => samples[name];
