export * from "./arrays.ts";
export * from "./control.ts";
export * from "./equal.ts";
export * from "./gcl.ts";
export * from "./lists.ts";
export * from "./operators.ts";
export * from "./output.ts";
export * from "./show.ts";
