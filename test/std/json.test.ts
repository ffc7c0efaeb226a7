import fc from "fast-check";
import { expect, it } from "vitest";
import { equal, jsonParse, jsonPretty, jsonStringify, show } from "../../runtime/primitives/index.ts";
import { failureMessage, SITE } from "./values.ts";

const throughVenn = (text, write = jsonStringify) => write(jsonParse(text, SITE), SITE);
const normal = (text) => JSON.parse(JSON.stringify(JSON.parse(text)));

it("reads and writes what JavaScript does", () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: "binary" }), (text) => {
      expect(JSON.parse(throughVenn(text))).toEqual(normal(text));
      expect(JSON.parse(throughVenn(throughVenn(text, jsonPretty)))).toEqual(normal(text));
    }),
  );
});

it("refuses exactly what JavaScript does", () => {
  const token = fc.constantFrom(...'[]{},:"\\ \n-.e01u', '"a"', '"a":', "true", "nul", "null");
  fc.assert(
    fc.property(fc.array(token, { maxLength: 6 }), (tokens) => {
      const text = tokens.join("");
      let expected: unknown;
      try {
        expected = normal(text);
      } catch {
        return failureMessage(() => jsonParse(text, SITE)).startsWith("malformed JSON at line ");
      }
      expect(JSON.parse(throughVenn(text))).toEqual(expected);
    }),
    { numRuns: 5000 },
  );
});

it.each([
  ["", "line 1, column 1: expected a value, found the end of the text"],
  ["{'a': 1}", `line 1, column 2: expected a name in double quotes, found "'"`],
  ['{"a": 1\r\n "b": 2}', 'line 2, column 2: expected "," or "}", found "\\""'],
  ['["😀", NaN]', 'line 1, column 7: expected a value, found "NaN"'],
  ['"a\nb"', `line 1, column 3: expected the string's closing quote, found "\\n"`],
  ['"C:\\dir"', "line 1, column 5: expected an escape"],
  ["1 2", 'line 1, column 3: expected the end of the text, found "2"'],
])("says where %j goes wrong", (text, message) => {
  expect(failureMessage(() => jsonParse(text, SITE))).toContain(message);
});

it("gives each object its own fields, the later of two winning", () => {
  const text = '[{"b":1,"a":2},{"c":3,"a":4},{"a":5,"a":6},{"b":7,"a":8},{}]';
  expect(show(jsonParse(text, SITE))).toBe("[{a = 2, b = 1}, {a = 4, c = 3}, {a = 6}, {a = 8, b = 7}, {}]");
  expect(equal(jsonParse('{"a":1,"b":2}', SITE), jsonParse('{"b":2,"a":1}', SITE))).toBe(true);
});

it("reads numbers exactly", () => {
  const number = fc.stringMatching(/^-?(0|[1-9][0-9]{0,17})(\.[0-9]{1,17})?$/);
  fc.assert(
    fc.property(number, (text) => jsonParse(text, SITE) === Number(text)),
    { numRuns: 2000 },
  );
});

it("reads long text in any script", () => {
  const string = fc.string({
    unit: fc.oneof(fc.constantFrom(...'a "\\\né語😀\ud800'), fc.constant("x".repeat(20))),
    maxLength: 40,
  });
  fc.assert(
    fc.property(fc.array(string, { minLength: 5 }), (strings) => {
      // Half of a pair may also stand in the text as it is.
      const text = JSON.stringify(strings).replaceAll("\\ud800", "\ud800");
      expect(JSON.parse(throughVenn(text))).toEqual(strings);
    }),
  );
  expect(failureMessage(() => jsonParse(`"${"é".repeat(300)}\t"`, SITE))).toContain("column 302");
});

it("is not misled by the labels that came before", () => {
  const usual = '{"ab":1,"c\\"":2}';
  for (const other of ['{"abc":1}', '{"a":1}', '{"a\\u0062":1,"c":2}', '{"ab":1}', '{"ab":{"ab":1}}']) {
    const text = `[${usual},${usual},${usual},${other},${usual}]`;
    expect(JSON.parse(throughVenn(text))).toEqual(JSON.parse(text));
  }
  const accented = '[{"\u0080":1},{"\u0080":2},{"\u0080":3},{"é":4},{"ü":5}]';
  expect(throughVenn(accented)).toBe(accented);
  for (const broken of ['{"ab', '{"ab":1,"c"":2}']) {
    expect(failureMessage(() => jsonParse(`[${usual},${usual},${broken}`, SITE))).toContain("malformed JSON");
  }
});

it("copes with a document nested 200,000 deep", () => {
  const text = `${'{"a":['.repeat(100_000)}1${"]}".repeat(100_000)}`;
  expect(throughVenn(text) === text).toBe(true);
});
