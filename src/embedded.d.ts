/** What build.mjs puts inside the toolchain. */
declare module "venn:embedded" {
  /** The source of each library module by its name; the top-level names are under "Prelude". */
  export const standardLibrary: Readonly<Record<string, string>>;
  export const runtimeDeclarations: () => import("./aot/runtime-index.ts").RuntimeIndex;
  export const version: string;
}
