// Runs a program in a fresh process, so that no run inherits another's heap or compiled code.
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { isTerminal } from "../../runtime/system.ts";
import { MEASURE } from "./commands/index.ts";
import { type Installation, selfArguments } from "./installation.ts";
import type { EngineFlags } from "./launch.ts";

export interface RunRequest extends EngineFlags {
  readonly file: string;
  readonly args: readonly string[];
  /** All modules, or those with these paths. */
  readonly untyped?: boolean | string[];
  readonly lazyCasts?: boolean;
  readonly countCalls?: boolean;
}

export interface Measurement {
  /** Of the program alone: starting Node.js and compiling are left out. */
  readonly milliseconds: number;
  /** Of the whole process. */
  readonly peakBytes: number;
  readonly calls?: { readonly app: number; readonly tap: number; readonly tca: number };
}

export interface MeasuredRun {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** The name of a signal, if one ended the process. */
  readonly exitCode: number | string;
  /** Absent if the process ended before the program did. */
  readonly measurement?: Measurement;
}

export const REPORT_DESCRIPTOR = 3;

/** Gives every run the same standard input, without waiting for an end that a program may never ask for. */
export class Runner {
  private readonly received: Buffer[] = [];
  private readonly input = isTerminal(0) ? undefined : process.stdin;

  constructor(private readonly installation: Installation) {
    this.input?.on("data", (chunk: Buffer) => this.received.push(chunk)).pause();
  }

  async run(request: RunRequest): Promise<MeasuredRun> {
    const words = selfArguments(this.installation, [MEASURE, JSON.stringify(request)]);
    const child = spawn(process.execPath, words, { stdio: ["pipe", "pipe", "pipe", "pipe"] });
    const streams = [child.stdout, child.stderr, child.stdio[REPORT_DESCRIPTOR] as Readable];
    const collected = streams.map(async (stream) => Buffer.concat(await stream.toArray()));
    this.feed(child.stdin);
    const [code, signal] = await once(child, "close");
    this.input?.unpipe(child.stdin).pause();
    const [stdout, stderr, report] = await Promise.all(collected);
    const measurement = report.length > 0 ? JSON.parse(report.toString()) : undefined;
    return { stdout, stderr, exitCode: code ?? signal, measurement };
  }

  close(): void {
    this.input?.destroy();
  }

  private feed(stdin: Writable): void {
    // A program need not read its input.
    stdin.on("error", () => {});
    for (const chunk of this.received) stdin.write(chunk);
    if (!this.input || this.input.readableEnded) stdin.end();
    else this.input.pipe(stdin);
  }
}

export interface Difference {
  readonly in: "output" | "error" | "exit code";
  /** From 1. */
  readonly line?: number;
  /** What each run gave there; `null` where its text had ended. */
  readonly values: readonly (string | null)[];
}

export function firstDifference(a: MeasuredRun, b: MeasuredRun): Difference | undefined {
  for (const [name, stream] of [
    ["output", "stdout"],
    ["error", "stderr"],
  ] as const) {
    if (a[stream].equals(b[stream])) continue;
    const [left, right] = [a, b].map((run) => run[stream].toString().match(/[^\n]*\n|[^\n]+/g) ?? []);
    let index = 0;
    while (index < left.length && left[index] === right[index]) index++;
    return { in: name, line: index + 1, values: [left[index] ?? null, right[index] ?? null] };
  }
  return a.exitCode === b.exitCode ? undefined : { in: "exit code", values: [`${a.exitCode}`, `${b.exitCode}`] };
}

export function describeDifference(difference: Difference, names: readonly [string, string]): string {
  const { line, values } = difference;
  const width = Math.max(...names.map((name) => name.length));
  const shown = (value: string | null): string | null => (line ? JSON.stringify(value) : value);
  const sides = values.map((value, i) => `  ${names[i].padEnd(width)}  ${value === null ? "(nothing)" : shown(value)}`);
  return [`first in ${line ? `line ${line} of the` : "the"} ${difference.in}:`, ...sides].join("\n");
}
