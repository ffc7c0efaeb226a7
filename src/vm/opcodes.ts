// The machine's instructions. Names in brackets are the transitions of the paper's figure 1; see transitions.ts.

/** Each takes the operands `left` and `right`, as far as it has any. Those from `App` on leave a value on top. */
export enum Opcode {
  /** [LET] Into the slot `into`. It also moves an operand from `top` to the stack proper. */
  Let,
  /** [LET] Into `cell`. */
  Define,
  /** Goes to `other` unless the operand is `true`. */
  Ifz,
  /** [R★] [R□] */
  Ret,
  /** Gives a closure its `inputs` again, once all of its `let rec` exists. */
  Recapture,
  /** Until `EndTry`, what is thrown arrives on top at `other`. */
  Try,
  EndTry,
  /** Gives the operand to whoever started the machine. */
  Halt,
  /** Only in code assembled for `--stats` or `--trace`. */
  Watch,
  /** [tβ★] [tβ□] */
  Tap,
  /** [cβ★] [cβ□] Under `cast`. */
  Tca,

  /** [β★] [β□] The callee's frame begins at `slot`. */
  App,
  /** [SP] */
  Push,
  /** [SP] A ★ closure of `routine` over `inputs`. */
  Closure,
  /** [C] [C⊥] To `cast`, or to `check` if the blame is a variable. */
  Cast,
  /** `run`, on one operand, on two, or on `inputs`. */
  Operate1,
  Operate2,
  OperateN,

  // The commonest cases of `Operate2`, on numbers. They leave other operands to `run`.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,

  // The commonest operations on data.
  Identical,
  IsZero,
  Test,
  Pair,
  First,
  Second,
  Cons,
  Head,
  Tail,
  Field,
  Read,
  Write,
  Index,
  /** The array is the first of `inputs`. */
  SetIndex,
}
