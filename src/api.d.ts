// The whole public API of the package. The build copies this file to dist/index.d.ts.

export interface Location {
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in code points. */
  column: number;
}

export interface Note extends Partial<Location> {
  message: string;
}

/** Only a failure that no expression caused, such as a full disk, has no location. */
export interface Diagnostic extends Partial<Location> {
  kind: "syntax error" | "type error" | "cast error" | "runtime error" | "warning";
  message: string;
  notes: Note[];
  /** As the command line prints it, with its code frame and without colour. */
  text: string;
}

export interface Options {
  /**
   * The name of the source in diagnostics, and where its imports and externs start from. The file is not read.
   * A name that ends in `.gcl` selects the cast language. The default is `main.venn`.
   */
  path?: string;
  /** Gives the text of an imported module, or `undefined` if there is none. The default reads the disk. */
  readFile?: (path: string) => string | undefined;
  /** As `--untyped`. */
  untyped?: boolean;
  /** As `--lazy-casts`. */
  lazyCasts?: boolean;
}

export interface CheckResult {
  /** Whether there are no errors. There may still be warnings. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

export interface CompileOptions extends Options {
  /** As `--lib`: the module exports what the source exports. */
  library?: boolean;
  /** Where the caller will put the code, so that relative externs resolve from there. The default is beside `path`. */
  outputPath?: string;
}

export interface CompileResult {
  ok: boolean;
  /** Errors only. */
  diagnostics: Diagnostic[];
  /** One ES module. Present if `ok`. */
  code?: string;
  /** Its TypeScript declarations. Present if `ok` and `library`. */
  declarations?: string;
}

export interface RunOptions extends Options {
  /** Run on the bytecode VM instead of as JavaScript. */
  vm?: boolean;
  /** What `Sys.args` gives. */
  args?: readonly string[];
  /** All of standard input. The default is none. */
  stdin?: string;
}

export interface RunResult {
  /** Whether `exitCode` is 0. */
  ok: boolean;
  /** As on the command line: 1 for a failure while running, 2 if the program was refused. */
  exitCode: number;
  stdout: string;
  /** What the program wrote there; diagnostics are not in it. */
  stderr: string;
  /** Errors only. */
  diagnostics: Diagnostic[];
}

/** Finds all the errors and warnings of a program. */
export function check(source: string, options?: Options): CheckResult;

/** Compiles a program to JavaScript. It writes no file. */
export function compile(source: string, options?: CompileOptions): CompileResult;

/** Runs a program in this process and thread, with this process's rights, and collects what it prints. */
export function run(source: string, options?: RunOptions): Promise<RunResult>;
