// Names and text of the user's, made safe to stand in TypeScript.
import { Scope } from "../aot/emit/names.ts";

/** An identifier like `hint` that is neither reserved nor in `taken`, to which it is added. */
export function freshName(hint: string, taken: Set<string>): string {
  const scope = new Scope();
  const identifier = scope.declare(hint);
  scope.chooseNames((name) => taken.has(name));
  taken.add(identifier.name);
  return identifier.name;
}

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\x85\u2028\u2029]/g, (lineEnd) => {
    return `\\u${lineEnd.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** As a property or an export. */
export function outerName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name);
}

/** With its line end. TypeScript obeys a directive on the last line of a comment, so text with an `@` stays off it. */
export function docComment(text: string | undefined): string {
  if (!text) return "";
  const lines = text.replaceAll("*/", "*\\/").split(/\r\n|[\n\r\x85\u2028\u2029]/);
  if (lines.length === 1 && !text.includes("@")) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")} */\n`;
}
