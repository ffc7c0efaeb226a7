// Tests for data of any size. They do in generated code what the runtime's `passes` does for a fresh, shallow value
// that passes, and leave the same marks. A value that is marked, deep or wrong is handed to `passes` itself.
import type * as ES from "estree";
import type { Check } from "../../../runtime/casts/check.ts";
import { ALL_KINDS, CONS, NIL } from "../../../runtime/values.ts";
import { possibleKinds } from "../ir/kinds.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import type { Output } from "./output.ts";

/** These calls are not counted in the stack budget, so they must be few. */
const MAX_DEPTH = 30;

export function returnIf(test: Expression, result: Expression): ES.Statement[] {
  return test === js.FALSE ? [] : [{ type: "IfStatement", test, consequent: js.returning(result) }];
}

export function markingTest(output: Output, name: Identifier, check: Check): ES.Statement {
  const scope = output.newScope();
  const [value, depth] = [scope.declare("value"), scope.declare("depth")];
  const writer = new MarkingTest(output, check, value, depth);
  const isList = check.kinds === NIL && possibleKinds(check) === (NIL | CONS) && check.conses?.length === 1;
  const body =
    isList && check.conses?.[0][1] === check
      ? writer.list(check.conses[0][0], scope.declare("end"), scope.declare("cell"))
      : writer.tree();
  return js.functionDeclaration(name, [value, depth], body);
}

class MarkingTest {
  private readonly deeper: Expression;
  private readonly isShallow: Expression;

  constructor(
    private readonly output: Output,
    private readonly check: Check,
    private readonly value: Identifier,
    depth: Identifier,
  ) {
    this.deeper = js.binary(depth, "+", js.number(1));
    this.isShallow = js.binary(depth, "<", js.number(MAX_DEPTH));
  }

  tree(): ES.Statement[] {
    const { output, check, value } = this;
    const { tests } = output;
    const isFresh = js.same(js.optionalMember(value, "passed"), js.number(0));
    const test = js.and(isFresh, this.isShallow, tests.containerTest(value, check, ALL_KINDS, this.deeper));
    return [
      ...returnIf(
        js.or(tests.kindTest(value, check.kinds, ALL_KINDS), tests.scalarTest(value, check, ALL_KINDS)),
        js.TRUE,
      ),
      { type: "IfStatement", test, consequent: js.block([this.mark(value), js.returning(js.TRUE)]) },
      js.returning(this.atRunTime(value)),
    ];
  }

  /** Goes along the fresh cells, and marks them once the rest has passed too. */
  list(head: Check, end: Identifier, cell: Identifier): ES.Statement[] {
    const { output, value } = this;
    const advance = (variable: Identifier): Expression => js.assignment(variable, js.member(variable, "tail"));
    const goesOn = js.and(
      output.tests.kindTest(end, CONS, ALL_KINDS),
      js.same(js.member(end, "passed"), js.number(0)),
      this.isShallow,
      output.tests.test(js.member(end, "head"), head, ALL_KINDS, this.deeper),
    );
    const restPasses = js.or(js.same(end, js.NULL), output.tests.hasPassed(end, this.check));
    const isLeft = js.not(js.same(cell, end));
    return [
      js.declaration("let", end, value),
      { type: "WhileStatement", test: goesOn, body: js.statement(advance(end)) },
      ...returnIf(js.not(restPasses), this.byPasses(value)),
      {
        type: "ForStatement",
        init: js.declaration("let", cell, value),
        test: isLeft,
        update: advance(cell),
        body: this.mark(cell),
      },
      js.returning(js.TRUE),
    ];
  }

  private mark(container: Expression): ES.Statement {
    const id = js.member(this.output.constants.check(this.check), "id");
    return js.statement(js.assignment(js.member(container, "passed"), id));
  }

  private atRunTime(value: Expression): Expression {
    return js.or(this.output.tests.hasPassed(value, this.check), this.byPasses(value));
  }

  private byPasses(value: Expression): Expression {
    return this.output.call("passes", [value, this.output.constants.check(this.check)]);
  }
}
