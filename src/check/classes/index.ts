// Classes and interfaces, after "Sound Gradual Typing is Nominally Alive and Well" by Muehlboeck and Tate.
export { declareNominal, resolveNominal } from "./declare.ts";
export { checkClassRun, classRunAt } from "./run.ts";
