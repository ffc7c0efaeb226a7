// All that the parts of the emitter share while they write one program.
import type * as runtimeModule from "../../../runtime/index.ts";
import type { Site } from "../../../runtime/program.ts";
import type { Extern, ProgramInfo } from "../../bytecode/instructions.ts";
import { CallTargets } from "../ir/graph.ts";
import type { Block, CallNode, Fun, Local, Unit } from "../ir/nodes.ts";
import { eachNode } from "../ir/walk.ts";
import { type Capturing, globalsOf, planCaptures } from "../passes/captures.ts";
import { findDeepFunctions } from "../passes/depth.ts";
import type { RuntimeIndex } from "../runtime-index.ts";
import { Classes } from "./classes.ts";
import { Closures } from "./closures.ts";
import { Constants } from "./constants.ts";
import type { Expression, Identifier } from "./js.ts";
import * as js from "./js.ts";
import { Scope } from "./names.ts";
import { Records } from "./records.ts";
import { SiteTable } from "./sites.ts";
import { Tests } from "./tests.ts";

export type RuntimeName = keyof typeof runtimeModule;

export class Output {
  readonly info: ProgramInfo;
  readonly globals = new Scope();
  /** How to read each variable of the program's top level. */
  readonly globalValues = new Map<Local, Expression>();
  readonly globalLocals: ReadonlySet<Local>;
  readonly targets: CallTargets;
  readonly sites: SiteTable;
  readonly constants = new Constants(this);
  readonly tests = new Tests(this);
  readonly closures = new Closures(this);
  readonly classes = new Classes(this);
  readonly records: Records;
  /** The positions in the runtime's index of the declarations that the program names. */
  readonly linked = new Map<number, Identifier>();
  /** The namespace of each extern's module. */
  readonly namespaces = new Map<Extern, Expression>();
  /** For the source map. */
  readonly origins = new Map<object, Site>();
  readonly uses = { javaScript: false, checkedEntries: false };
  private readonly scopes: Scope[] = [];
  private readonly codeNames = new Map<Fun, Identifier>();
  private readonly capturing: ReadonlyMap<Fun, Capturing>;
  private readonly deep: ReadonlySet<Fun>;

  constructor(
    readonly unit: Unit,
    readonly index: RuntimeIndex,
  ) {
    this.info = unit.info;
    this.sites = new SiteTable(unit.info);
    this.globalLocals = globalsOf(unit);
    this.targets = new CallTargets(unit);
    this.capturing = planCaptures(unit, this.globalLocals);
    this.deep = findDeepFunctions(this.targets);
    this.records = new Records(this);
    this.nameFunctions(unit.main, "main");
    for (const fun of this.targets.funs) this.nameFunctions(fun.body, this.codeOf(fun).name.split("$")[0]);
  }

  /** One that has no name is named after the function around it. */
  private nameFunctions(body: Block, around: string): void {
    eachNode(body, (node) => {
      for (const fun of node.kind === "functions" ? node.funs : []) {
        this.codeNames.set(fun, this.globals.declare(fun.local.name || `${around}$${fun.headers[0].name}`));
      }
    });
  }

  runtime(name: RuntimeName): Identifier {
    const position = this.index.exported[name];
    if (position === undefined) throw new Error(`the runtime does not export ${name}`);
    const known = this.linked.get(position) ?? js.identifier(this.index.declarations[position].name);
    this.linked.set(position, known);
    return known;
  }

  call(name: RuntimeName, operands: Expression[]): Expression {
    return js.call(this.runtime(name), operands);
  }

  newScope(): Scope {
    const scope = new Scope();
    this.scopes.push(scope);
    return scope;
  }

  codeOf(fun: Fun): Identifier {
    return this.codeNames.get(fun) as Identifier;
  }

  capturingOf(fun: Fun): Capturing {
    return this.capturing.get(fun) as Capturing;
  }

  /** Whether it takes the stack budget, and can return `UNWIND`. */
  isDeep(fun: Fun): boolean {
    return this.deep.has(fun);
  }

  mayUnwind(call: CallNode): boolean {
    return this.targets.of(call)?.some((fun) => this.isDeep(fun)) ?? true;
  }

  /** `outer` holds the names that are taken outside the program's own function. */
  chooseNames(outer: ReadonlySet<string>): void {
    const taken = new Set([...outer, ...[...this.linked.values()].map(({ name }) => name)]);
    const globals = this.globals.chooseNames((name) => taken.has(name));
    for (const scope of this.scopes) scope.chooseNames((name) => taken.has(name) || globals.has(name));
  }
}
