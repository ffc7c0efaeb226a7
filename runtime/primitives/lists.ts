import { Cons, type List } from "../values.ts";

export function append(front: List, back: List): List {
  if (front === null) return back;
  if (back === null) return front;
  const first = new Cons(front.head, back);
  let last = first;
  for (let cell = front.tail; cell !== null; cell = cell.tail) last = last.tail = new Cons(cell.head, back);
  return first;
}
