// The syntax tree.
//
// Chains are flat. A run of `let … in` and `;`, of `else if`, of arguments, or of operators of one level is
// one node holding an array, so a stage that loops over arrays and recurses into children only goes as
// deep as the program nests, which the parser limits.
//
// Parentheses leave no node. A node's span leaves out the parentheses around it and takes in those around
// its children: in `(a + b) * c` the sum is `a + b` and the product is the whole text.
//
// Names, atoms and unquoted labels are in NFC. Strings and quoted labels are as written.

export type * from "./nodes/expressions.ts";
export type * from "./nodes/items.ts";
export type * from "./nodes/leaves.ts";
export type * from "./nodes/patterns.ts";
export type * from "./nodes/types.ts";
