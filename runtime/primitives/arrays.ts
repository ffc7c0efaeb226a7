import { Ref, type Value } from "../values.ts";

export function makeRef(value: Value): Ref {
  return new Ref(value);
}
