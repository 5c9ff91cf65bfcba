import { RandomGenerator } from "../numerics/random/generator.ts";
import type { Collate } from "../values/arithmetic/comparison.ts";
import { codeOrder, dictionaryOrder } from "../values/collation.ts";
import {
  type Call,
  type Dialect,
  firstDouble,
  type Position,
  R_DIALECT,
  S_DIALECT,
  type Value,
} from "../values/index.ts";
import { type Handler, makeCondition, type Restart, signalCondition } from "./conditions.ts";
import type { FormalDispatch } from "./dispatch.ts";
import { Environment } from "./environment.ts";
import { evaluate } from "./evaluate.ts";
import type { Activation } from "./frame.ts";
import type { FunctionCode } from "./function.ts";
import type { Compiler, Host } from "./host.ts";
import { type Catalogue, Libraries } from "./libraries.ts";
import type { Loop } from "./loop.ts";
import { MethodTable } from "./method-table.ts";
import { defaultOptions } from "./options.ts";
import { RandomSeedVariable } from "./random-seed.ts";
import { WarningQueue } from "./report.ts";
import { type Abort, Interrupt } from "./signals.ts";
import { CONTROL_SYNTAX, OPERATOR_SYNTAX } from "./syntax.ts";
import type { LoopTier } from "./tiering/loop-tier.ts";
import { Transaction } from "./transaction.ts";
import { Variable } from "./variable.ts";

export type Optimization = "off" | "default" | "eager";

export interface EngineSettings {
  /** The main program's dialect, which chooses the printing and the default options. */
  readonly dialect: Dialect;
  readonly optimize: Optimization;
  readonly host: Host;
  readonly compiler: Compiler;
  readonly catalogue: Catalogue;
  /** The script's name and its arguments, for `commandArgs`. */
  readonly script?: string;
  readonly args?: readonly string[];
  readonly interactive?: boolean;
}

/** How many calls and loop steps pass between two looks at the host. */
/** How deeply calls may nest, unless the option `expressions` is changed. */
export const USUAL_DEPTH = 25_000;

/** Calls and steps between looks for Ctrl-C, which must be few in case each is slow. */
const FUEL = 1000;

const IMPLICIT_METHOD =
  /^(.+)\.(numeric|double|integer|logical|character|complex|list|matrix|array|function|NULL|default)$/;

/** One S session. Engines share nothing that changes. */
export class Engine {
  readonly dialect: Dialect;
  readonly host: Host;
  readonly compiler: Compiler;
  readonly empty: Environment;
  /** R's global environment and S's database 1. */
  readonly global: Environment;
  readonly frameZero: Environment;
  readonly frameOne: Environment;
  /** Where the main program's top-level expressions are evaluated. */
  readonly topLevel: Environment;
  readonly libraries: Libraries;
  readonly transaction = new Transaction(this);
  readonly methods = new MethodTable();
  readonly random = new RandomGenerator();
  readonly randomSeed = new RandomSeedVariable(this);
  readonly warnings = new WarningQueue(this);
  readonly options: Map<string, Value>;
  /** Compiled code for the `function` expressions and loops that have been evaluated. */
  readonly functionCodes = new WeakMap<Call, FunctionCode>();
  readonly loops = new WeakMap<Call, Loop>();

  /** Changes whenever a cached look-up may have become wrong. */
  epoch = 1;
  /** Whether the last value is printed if it reaches top level. */
  visible = true;
  top: Activation | null = null;
  /** What the function whose `on.exit` code is running returns; undefined if it has failed. */
  returning: Value | undefined = undefined;
  deepestCall = USUAL_DEPTH;
  fuel = FUEL;
  /** Counts the elements that generic vector operations have handled, so that heavy loops are noticed. */
  work = 0;
  handlers: Handler | null = null;
  restarts: Restart | null = null;
  /** True under specialised code, where nothing observable may happen. */
  speculating = false;
  private readonly callees = new Map<string, Variable>();
  /** Whether anything has bound the name of an operator, or of a piece of control syntax. */
  operatorsRebound = false;
  syntaxRebound = false;
  /** Names with a dot that may be bound to functions off the search list: the only possible local methods. */
  readonly dottedFunctions = new Set<string>();
  /** Collects the loops that turn hot, for `esjay explain`. */
  hotLoops: Set<LoopTier> | null = null;
  /** Generics for which the program has a method on a basic type, such as `mean.numeric`. */
  readonly implicitGenerics = new Set<string>();
  formal: FormalDispatch | null = null;
  /** Whether `_` assigns in S text that is parsed from now on. */
  underscoreAssigns = true;
  /** Where the running top-level expression starts. */
  currentPosition: Position | null = null;
  /** The last call that the evaluator met. Names have no position, so an unknown one is sought from there. */
  lastEvaluated: Position | null = null;
  /** Lines of the script that the running expression reads in place of the console. */
  scriptData: string[] = [];
  /** Called while the frames of an uncaught error still exist. */
  onUncaughtError: ((abort: Abort) => void) | null = null;
  lastError: Abort | null = null;
  /** The order of strings in the current locale. */
  collate: Collate;
  /** Where standard output and messages go; `sink` changes these. */
  write: (text: string) => void;
  writeError: (text: string) => void;
  private readonly states = new Map<unknown, unknown>();

  constructor(readonly settings: EngineSettings) {
    const { dialect, host } = settings;
    this.dialect = dialect;
    this.host = host;
    this.compiler = settings.compiler;
    this.write = (text) => host.writeOutput(text);
    this.writeError = (text) => host.writeError(text);
    this.collate = dialect === S_DIALECT ? codeOrder : dictionaryOrder;
    this.options = defaultOptions(dialect);
    this.empty = new Environment(this, null, R_DIALECT);
    this.global = new Environment(this, this.empty, R_DIALECT);
    this.frameZero = new Environment(this, this.global, S_DIALECT);
    this.frameOne = new Environment(this, this.frameZero, S_DIALECT);
    this.topLevel = dialect === S_DIALECT ? this.frameOne : this.global;
    this.libraries = new Libraries(this, settings.catalogue);
    if (this.libraries.has("splus")) this.frameZero.layout.overlay = this.libraries.withDependencies("splus");
    if (dialect === S_DIALECT) {
      this.transaction.watch(this.global);
      this.transaction.watch(this.frameZero);
    }
  }

  evaluate(expr: Value, env: Environment): Value {
    return evaluate(expr, env);
  }

  /** Notes that a name may now be bound to a function outside the libraries. */
  noteBinding(name: string, holder: Environment | null): void {
    if (OPERATOR_SYNTAX.has(name)) this.operatorsRebound = true;
    else if (CONTROL_SYNTAX.has(name)) this.syntaxRebound = true;
    else if (name.includes(".")) {
      if (holder !== this.global && holder !== this.frameOne) this.dottedFunctions.add(name);
      const generic = holder === null ? undefined : IMPLICIT_METHOD.exec(name)?.[1];
      if (generic !== undefined) this.implicitGenerics.add(generic);
    }
  }

  /** What the evaluator finds the functions of this name with. */
  calleeNamed(name: string): Variable {
    let callee = this.callees.get(name);
    if (callee === undefined) {
      callee = new Variable(name);
      this.callees.set(name, callee);
    }
    return callee;
  }

  /** Lets the host stop the computation. */
  poll(): void {
    this.fuel = FUEL;
    if (!this.host.isInterrupted()) return;
    if (!this.speculating) signalCondition(makeCondition("", null, ["interrupt"]), this);
    throw new Interrupt();
  }

  /** An option's value, or NULL. */
  option(name: string): Value {
    return this.options.get(name) ?? null;
  }

  numberOption(name: string, fallback: number): number {
    const value = firstDouble(this.option(name));
    return value === value ? value : fallback;
  }

  /** This engine's instance of some library's state, made by `create` on first use. */
  state<T>(create: (engine: Engine) => T): T {
    if (!this.states.has(create)) this.states.set(create, create(this));
    return this.states.get(create) as T;
  }
}
