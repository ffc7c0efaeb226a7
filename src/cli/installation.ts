/** Where the running toolchain came from, as the launcher tells it. */
export interface Installation {
  /** The toolchain's own text: a function from `require` to a `Toolchain`. */
  readonly toolchain: string;
  /** The path of the launcher. Absent in the single binary. */
  readonly launcher?: string;
  /** Whether this is already the thread with the large stack. */
  readonly largeStack?: boolean;
}

export interface Toolchain {
  /** Carries out a command line and gives its exit code. */
  main(words: readonly string[], installation: Installation): Promise<number>;
}

/** The arguments with which `process.execPath` runs another `venn` command. */
export function selfArguments({ launcher }: Installation, words: readonly string[]): string[] {
  return launcher ? [launcher, ...words] : [...words];
}
