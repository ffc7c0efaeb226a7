import { expect, it } from "vitest";
import { Session } from "../../src/check/index.ts";
import { Source } from "../../src/syntax/source.ts";
import { loader } from "./support.ts";

function start(options = {}) {
  const session = new Session(options);
  const feed = (text) => session.feed(new Source("entry", text));
  const typeOf = (text) => session.typeOf(new Source("entry", text)).type;
  return { session, feed, typeOf };
}

it("keeps what an entry declares, and gives its values", () => {
  const { feed, typeOf } = start();
  const { results } = feed("let (a, b) = (1, true)\na + 1");
  expect(results.map(({ name, type }) => [name, type])).toEqual([
    ["a", "1"],
    ["b", "true"],
    [undefined, "2"],
  ]);
  expect(typeOf("b")).toBe("true");
});

it("keeps nothing of an entry that is refused or rolled back", () => {
  const { session, feed, typeOf } = start();
  feed("let x = 1");
  expect(feed("let x = 2\ntype T = Int\nunbound").steps).toBeUndefined();
  feed("let x = 3");
  session.rollBack();
  expect([typeOf("x"), typeOf("(1 : T)")]).toEqual(["1", undefined]);
});

it("lets a type be declared again, without changing what was built on it", () => {
  const { feed, typeOf } = start();
  feed("type T = Int\ntype Pair('a) = (T, 'a)");
  expect(feed("type T = String").diagnostics).toEqual([]);
  expect(typeOf('fst ((1, "a") : Pair(T))')).toBe("Int");
});

it("gives the library's code once, with the first entry that runs after it is reached", () => {
  const { feed, typeOf } = start();
  typeOf("min");
  expect(feed("min 1 2").steps).toHaveLength(2);
  expect(feed("min 1 2").steps).toHaveLength(1);
});

it("runs an import once, unless its entry was rolled back", () => {
  const { session, feed } = start({ load: loader({ lib: "export let x = 1" }) });
  const stepsOfImport = () => feed('import Lib from "lib"').steps.length;
  stepsOfImport();
  session.rollBack();
  expect([stepsOfImport(), stepsOfImport()]).toEqual([1, 0]);
  expect(session.members("Lib")).toEqual(["x"]);
});
