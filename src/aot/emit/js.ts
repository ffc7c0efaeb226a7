// Builders for ESTree expressions.
import type * as ES from "estree";

export type Expression = ES.Expression;
export type Identifier = ES.Identifier;

export function identifier(name: string): Identifier {
  return { type: "Identifier", name };
}

export const THIS: Expression = { type: "ThisExpression" };
export const UNDEFINED = identifier("undefined");
export const TRUE: Expression = { type: "Literal", value: true };
export const FALSE: Expression = { type: "Literal", value: false };
export const NULL: Expression = { type: "Literal", value: null };

export function number(value: number): Expression {
  if (value < 0) return unary("-", number(-value));
  return Number.isFinite(value) ? { type: "Literal", value: value + 0 } : identifier(`${value}`);
}

export function bigint(value: bigint): Expression {
  return value < 0n ? unary("-", bigint(-value)) : { type: "Literal", value, bigint: `${value}`, raw: `${value}n` };
}

/** Safe inside an HTML script element too. */
export function string(value: string): Expression {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return { type: "Literal", value, raw: JSON.stringify(value).replace(/<(?=[/!])|[\u2028\u2029]/g, escaped) };
}

export function boolean(value: boolean): Expression {
  return value ? TRUE : FALSE;
}

export function array(elements: Expression[]): Expression {
  return { type: "ArrayExpression", elements };
}

/** Characters that every engine takes in a name, whatever its version of Unicode. */
export const NAME_CHARACTERS =
  "\\w$\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u024f\\u03b1-\\u03c9\\u0400-\\u0481\\u4e00-\\u9fa5";
const PLAIN_NAME = new RegExp(`^(?!\\d)[${NAME_CHARACTERS}]+$`);

export function propertyKey(name: string): Expression {
  return PLAIN_NAME.test(name) ? identifier(name) : string(name);
}

/** Entries without a value are left out. */
export function object(entries: Iterable<readonly [string, Expression | undefined]>): Expression {
  const properties = [...entries].flatMap(([name, value]): ES.Property[] =>
    value
      ? [
          {
            type: "Property",
            key: propertyKey(name),
            value,
            kind: "init",
            method: false,
            shorthand: false,
            computed: false,
          },
        ]
      : [],
  );
  return { type: "ObjectExpression", properties };
}

export function objectOf(entries: Record<string, Expression | undefined>): Expression {
  return object(Object.entries(entries));
}

export function member(holder: Expression, name: string): ES.MemberExpression {
  const property = propertyKey(name);
  return {
    type: "MemberExpression",
    object: holder,
    property,
    computed: property.type !== "Identifier",
    optional: false,
  };
}

/** `holder?.name` */
export function optionalMember(holder: Expression, name: string): Expression {
  return { type: "ChainExpression", expression: { ...member(holder, name), optional: true } };
}

export function element(holder: Expression, index: Expression): ES.MemberExpression {
  return { type: "MemberExpression", object: holder, property: index, computed: true, optional: false };
}

export function call(callee: Expression, operands: Expression[]): Expression {
  return { type: "CallExpression", callee, arguments: operands, optional: false };
}

/** A call of one of JavaScript's own, such as `Math.trunc`. */
export function builtIn(holder: string, name: string, operands: Expression[]): Expression {
  return call(member(identifier(holder), name), operands);
}

export function construct(callee: Expression, operands: Expression[]): Expression {
  return { type: "NewExpression", callee, arguments: operands };
}

export function unary(operator: ES.UnaryOperator, argument: Expression): Expression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function binary(left: Expression, operator: ES.BinaryOperator, right: Expression): Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function same(left: Expression, right: Expression): Expression {
  return binary(left, "===", right);
}

export function typeIs(value: Expression, type: string): Expression {
  return same(unary("typeof", value), string(type));
}

export function logical(left: Expression, operator: ES.LogicalOperator, right: Expression): Expression {
  return { type: "LogicalExpression", operator, left, right };
}

function chain(operator: "&&" | "||", neutral: Expression, conditions: readonly Expression[]): Expression {
  const flat = (condition: Expression): Expression[] =>
    condition.type === "LogicalExpression" && condition.operator === operator && condition !== conditions[0]
      ? [condition.left, ...flat(condition.right)]
      : [condition];
  const kept = conditions.filter((condition) => condition !== neutral).flatMap(flat);
  // What follows a condition that settles the matter never runs.
  const settled = kept.indexOf(not(neutral));
  if (settled >= 0) kept.length = settled + 1;
  return kept.length === 0 ? neutral : kept.reduce((left, right) => logical(left, operator, right));
}

export function and(...conditions: Expression[]): Expression {
  return chain("&&", TRUE, conditions);
}

export function or(...conditions: Expression[]): Expression {
  return chain("||", FALSE, conditions);
}

/** `condition` gives a boolean. */
export function not(condition: Expression): Expression {
  if (condition === TRUE || condition === FALSE) return boolean(condition === FALSE);
  if (condition.type === "UnaryExpression" && condition.operator === "!") return condition.argument;
  if (condition.type === "BinaryExpression" && (condition.operator === "===" || condition.operator === "!==")) {
    return { ...condition, operator: condition.operator === "===" ? "!==" : "===" };
  }
  return unary("!", condition);
}

/** `test` gives a boolean. */
export function conditional(test: Expression, consequent: Expression, alternate: Expression): Expression {
  if (test === TRUE || test === FALSE) return test === TRUE ? consequent : alternate;
  if (consequent === TRUE) return or(test, alternate);
  if (alternate === FALSE) return and(test, consequent);
  if (consequent === FALSE) return and(not(test), alternate);
  if (alternate === TRUE) return or(not(test), consequent);
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assignment(left: ES.Pattern, right: Expression): Expression {
  return { type: "AssignmentExpression", operator: "=", left, right };
}

export function increment(argument: Identifier, operator: "++" | "--" = "++"): Expression {
  return { type: "UpdateExpression", operator, argument, prefix: true };
}

export function arrow(params: Identifier[], body: Expression | ES.Statement[]): Expression {
  const expression = !Array.isArray(body);
  return { type: "ArrowFunctionExpression", params, expression, body: expression ? body : block(body) };
}

export function block(body: ES.Statement[]): ES.BlockStatement {
  return { type: "BlockStatement", body };
}

export function statement(expression: Expression): ES.Statement {
  return { type: "ExpressionStatement", expression };
}

export function returning(argument: Expression): ES.Statement {
  return { type: "ReturnStatement", argument: argument === UNDEFINED ? null : argument };
}

export function declaration(kind: "const" | "let", id: ES.Pattern, init?: Expression): ES.VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations: [{ type: "VariableDeclarator", id, init }] };
}

export function functionDeclaration(id: Identifier, params: Identifier[], body: ES.Statement[]): ES.Statement {
  return { type: "FunctionDeclaration", id, params, body: block(body) };
}

export function method(name: string, params: Identifier[], body: ES.Statement[]): ES.MethodDefinition {
  const kind = name === "constructor" ? name : "method";
  const value: ES.FunctionExpression = { type: "FunctionExpression", params, body: block(body) };
  return { type: "MethodDefinition", key: propertyKey(name), kind, value, computed: false, static: false };
}

export function classOf(body: ES.MethodDefinition[]): Expression {
  return { type: "ClassExpression", body: { type: "ClassBody", body } };
}

/** Visits the names that an expression of a function's body reads or writes; also property names, harmlessly. */
export function eachIdentifier(node: ES.Node, visit: (name: Identifier) => void): void {
  if (node.type === "Identifier") visit(node);
  else if (node.type !== "Literal") {
    for (const child of Object.values(node)) {
      if (Array.isArray(child)) for (const item of child) eachIdentifier(item, visit);
      else if (child?.type) eachIdentifier(child, visit);
    }
  }
}
