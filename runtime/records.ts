import { type RecordValue, type Shape, shapeOf, type Value } from "./values.ts";

/** The shape that an update gives, and for each of its labels the index of the new value, or -1 to keep the old. */
interface UpdatePlan {
  readonly shape: Shape;
  readonly sources: readonly number[];
}

const updatePlans = new Map<Shape, Map<Shape, UpdatePlan>>();

/** `{record with …}`. `changed` is the shape of the labels that are set or added, and `values` are in its order. */
export function updateRecord(record: RecordValue, changed: Shape, values: readonly Value[]): RecordValue {
  const { shape, sources } = updatePlan(record.shape, changed);
  const updated: RecordValue = { shape, passed: 0 };
  for (let i = 0; i < sources.length; i++) {
    const key = shape.keys[i];
    updated[key] = sources[i] < 0 ? record[key] : values[sources[i]];
  }
  return updated;
}

function updatePlan(old: Shape, changed: Shape): UpdatePlan {
  let plans = updatePlans.get(changed);
  if (!plans) {
    plans = new Map();
    updatePlans.set(changed, plans);
  }
  let plan = plans.get(old);
  if (!plan) {
    const shape = shapeOf([...new Set([...old.labels, ...changed.labels])].sort());
    let next = 0;
    plan = { shape, sources: shape.labels.map((label) => (label === changed.labels[next] ? next++ : -1)) };
    plans.set(old, plan);
  }
  return plan;
}
