import type { Call, Dialect, Position, Value } from "../../values/index.ts";
import type { Builtin } from "../builtin.ts";
import type { Environment } from "../environment.ts";
import type { Type } from "../observed.ts";
import type { Replacement } from "../replacement.ts";

// The contract between the runtime and specialised code. A *scope* is a number: 0 is the environment that
// the code starts in, and the others are those of the functions that it calls.

/** A function that must still be what the code was made for. */
export interface CalleeSpec {
  readonly scope: number;
  readonly name: string;
  /** A builtin's name; or a `function` expression, which a module gives as its file, line and column. */
  readonly expected: string | Call | readonly [string, number, number];
  /** For a closure, the scope that its environment is. */
  readonly home?: number;
}

export interface Access {
  readonly scope: number;
  /** Found as `<<-` finds it. */
  readonly isOuter?: boolean;
}

/** A variable that the code keeps in JavaScript variables while it runs. */
export interface VariableSpec {
  readonly name: string;
  /** The ways that the code reaches it, which must all lead to one place. */
  readonly accesses: readonly Access[];
  /** What it must be at entry; absent if it is only written. */
  readonly type?: Type;
  /** A callee reaches it too, which is the same variable only if the frame has it already. */
  readonly mustBeLocal?: boolean;
  /** Where it goes back to: the frame; where it was found; or the frame unless bound there, as an S index. */
  readonly written?: "local" | "outer" | "index";
}

/** A place where specialised code can leave to generic code. */
export interface ExitSpec {
  /** Argument numbers that lead from the loop to a statement. */
  readonly path: readonly number[];
  /** Generic code starts with the statement, after it, or with the next step of the loop that it is. */
  readonly stage: "before" | "after" | "step";
  /** For each `for` on the way, where its state is in `Io.loops`. */
  readonly loops: readonly number[];
  /** Why the statement always leaves, if it does. */
  readonly blocker?: string;
  /** The statement is left only for lack of types, which a run of it will supply. */
  readonly isUntried?: boolean;
}

export const FINISHED = -1;
export const PAUSED = -2;

/** What goes in and out of specialised code. */
export class Io {
  /** By variable: its value at entry, and afterwards its new value or undefined. */
  values: (Value | undefined)[] = [];
  /** By variable: the environment that may change it in place. */
  readonly holders: (Environment | null)[] = [];
  /** A function's arguments, and its result. */
  args: Value[] = [];
  result: Value = null;
  /** A loop runs the steps from `position` up to `end`, over `sequence` or the range `from` by `step`. */
  position = 0;
  end = 0;
  sequence: Value = null;
  from = 0;
  step = 1;
  /** The exit that was taken, `FINISHED` or `PAUSED`. */
  stop = FINISHED;
  /** Three entries for each inner `for`: its range's ends and index, or its vector, null and position. */
  loops: Value[] = [];
  hasFailed = false;
  thrown: unknown = undefined;

  constructor(readonly frame: Environment) {}
}

/** What specialised code gets once, before it first runs. Owner 0 is its own source, and n + 1 is callee n. */
export interface Link {
  calls(owner: number): readonly Call[];
  builtin(callee: number): Builtin;
  replacement(call: Call): Replacement;
}

export interface Assumptions {
  readonly callees: readonly CalleeSpec[];
  readonly variables: readonly VariableSpec[];
  readonly operators: readonly string[];
  readonly exits: readonly ExitSpec[];
  /** For a `for`: the type of its sequence, or of its index if that runs over a range. */
  readonly sequence?: Type;
  /** For a function: each formal's type, or 0 if it must not be given; and those that it forces first. */
  readonly parameters?: readonly Type[];
  readonly forcedFirst?: readonly number[];
  /** The formals that it reads before it changes anything. */
  readonly readEarly?: readonly number[];
}

export interface Specialisation extends Assumptions {
  readonly link: (link: Link) => (io: Io) => void;
}

/** Why something was not specialised. */
export class Refusal {
  constructor(
    readonly reason: string,
    readonly position: Position | null,
    /** Whether a later attempt, when more has run, could succeed. */
    readonly mayChange = false,
  ) {}
}

export interface KnownClosure {
  readonly definition: Call;
  readonly dialect: Dialect;
  readonly env: object;
}

/** What names mean: asked of live environments, or guessed from a program's text. */
export interface Oracle {
  readonly root: object;
  /** Where a variable is, and its type: 0 if it has no value yet. */
  variable(
    env: object,
    name: string,
    isOuter: boolean,
  ): { readonly holder: object | null; readonly type: Type };
  callee(env: object, name: string): Builtin | KnownClosure | undefined;
}

/** How much is assumed of a statement that has often left: it rises each time that happens. */
export const Caution = {
  /** Subscripts are in range, ranges ascend and nothing is NA. */
  none: 0,
  /** Vectors may grow and ranges may descend. */
  some: 1,
  /** Every operation is the generic one. */
  full: 2,
} as const;

export interface Request {
  readonly root: Call;
  readonly dialect: Dialect;
  readonly oracle: Oracle;
  /** By the path of a statement, joined with dots. */
  readonly caution: ReadonlyMap<string, number>;
  /** Whether to verify the IR, which eager mode does. */
  readonly isChecked?: boolean;
}

export interface Specialiser {
  loop(request: Request, sequence: Type | undefined): Specialisation | Refusal;
  /** Unless `always`, a function too small to gain is refused. */
  function(request: Request, parameters: readonly Type[], always: boolean): Specialisation | Refusal;
}
