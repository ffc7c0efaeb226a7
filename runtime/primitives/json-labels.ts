// The objects in JSON documents repeat their labels, in one order. Each run of labels that has been seen is a node of
// a tree, so that the parser can guess the next label, and never sorts the same labels twice.
import { type RecordValue, type Shape, shapeOf, type Value } from "../values.ts";

/** A tree is kept for the next document unless it has grown beyond this. */
const MAX_KEPT_RUNS = 10_000;

let keptRuns: LabelRun | undefined;
let runCount = 0;

/** No text has the code -1, which stands for whatever is not ASCII. */
function codesAfterQuote(label: string): number[] {
  return Array.from(JSON.stringify(label).slice(1), (unit) => (unit < "\x80" ? unit.charCodeAt(0) : -1));
}

export class LabelRun {
  /** The run that last went on from this one, if it has come up more than once. */
  likely: LabelRun | undefined = undefined;
  /** The last label as JSON writes it, from after the opening quote. It is set when the run becomes `likely`. */
  lastCodes: readonly number[] | undefined = undefined;
  private first: LabelRun | undefined = undefined;
  private others: Map<string, LabelRun> | undefined = undefined;
  private inner: LabelRun | undefined = undefined;
  private shape: Shape | undefined = undefined;
  /** For each label of `shape`, its position in the run. */
  private sources: readonly number[] = [];

  private constructor(
    private readonly before?: LabelRun,
    private readonly last = "",
  ) {
    runCount++;
  }

  static forDocument(): LabelRun {
    if (!keptRuns || runCount > MAX_KEPT_RUNS) {
      runCount = 0;
      keptRuns = new LabelRun();
    }
    return keptRuns;
  }

  /** The empty run for the objects under the last label. */
  inside(): LabelRun {
    this.inner ??= new LabelRun();
    return this.inner;
  }

  with(label: string): LabelRun {
    const known = this.first?.last === label ? this.first : this.others?.get(label);
    if (!known) return this.extend(label);
    known.lastCodes ??= codesAfterQuote(label);
    this.likely = known;
    return known;
  }

  private extend(label: string): LabelRun {
    const run = new LabelRun(this, label);
    if (this.first) this.others = (this.others ?? new Map()).set(label, run);
    else this.first = run;
    return run;
  }

  /** The values are in `parts`, from `start` on. */
  record(parts: readonly Value[], start: number): RecordValue {
    const shape = this.shape ?? this.layOut();
    const { sources } = this;
    const record: RecordValue = { shape, passed: 0 };
    for (let i = 0; i < sources.length; i++) record[shape.keys[i]] = parts[start + sources[i]];
    return record;
  }

  /** Of two fields with one label, the later wins. */
  private layOut(): Shape {
    const labels: string[] = [];
    for (let run: LabelRun = this; run.before; run = run.before) labels.push(run.last);
    const positions = new Map(labels.reverse().map((label, i) => [label, i]));
    this.shape = shapeOf([...positions.keys()].sort());
    this.sources = this.shape.labels.map((label) => positions.get(label) as number);
    return this.shape;
  }
}
