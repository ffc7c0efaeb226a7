export { exportValue } from "./exports.ts";
export { externValue, importModule } from "./extern.ts";
export { jsCall, jsGet, jsNew, jsSet } from "./foreign.ts";
export { fromJs } from "./from-js.ts";
export { toJs } from "./to-js.ts";
