import { Builtin } from "../../runtime/eval/builtin.ts";
import { Formals } from "../../runtime/eval/match.ts";
import {
  ANY,
  canonical,
  DOUBLE,
  ELEMENTS,
  INTEGER,
  kindOf,
  LABELLED,
  LOGICAL,
  MATRIX,
  OTHER,
  SCALAR,
  SHAPES,
  type Type,
  VECTOR,
} from "../../runtime/eval/observed.ts";
import type { KnownClosure, Oracle } from "../../runtime/eval/tiering/specialiser.ts";
import { type Call, type Dialect, DOTS, MISSING, SError, type Value } from "../../runtime/values/index.ts";
import { lowerFunction } from "../ir/lower.ts";
import {
  childrenOf,
  eachNode,
  type Invoke,
  type LoweredUnit,
  type Node,
  type Operator,
  type Subscript,
} from "../ir/nodes.ts";
import { guessBuiltin, UNKNOWN, widestElement, widestShape } from "./builtin-types.ts";
import { assignedNames } from "./locals.ts";

// Ahead of time there are no values to look at, so types are guessed from the text: from what is assigned
// and passed anywhere in the program, and failing that from how a variable is used. Guards check the guesses.

/** The variables of the top level, or of every call of one function. */
class GuessedFrame {
  readonly types = new Map<string, Type>();
  /** The one function that a variable is ever given; null if there are several. */
  readonly functions = new Map<string, Call | null>();
  /** The shape that the way a variable is used implies. */
  readonly uses = new Map<string, Type>();
  /** The formals that some call supplies. */
  readonly supplied = new Set<string>();
  result: Type = 0;
  isCalled = false;

  constructor(
    readonly parent: GuessedFrame | null,
    readonly locals: ReadonlySet<string>,
    readonly dialect: Dialect,
    readonly unit: LoweredUnit | null,
  ) {}
}

const MOST_PASSES = 8;
const COMPARING = new Set(["<", ">", "<=", ">=", "==", "!=", "&", "|", "!"]);

export class Guesses {
  private readonly top: GuessedFrame;
  private readonly frames = new Map<Call, GuessedFrame>();
  private hasChanged = false;

  constructor(
    statements: readonly LoweredUnit[],
    dialect: Dialect,
    /** What a name means if the program does not define it. */
    private readonly standard: (name: string, dialect: Dialect) => Value | undefined,
  ) {
    this.top = new GuessedFrame(null, assignedNames(...statements.map(({ body }) => body)), dialect, null);
    for (const { body } of statements) this.noteUses(body, this.top);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      this.hasChanged = false;
      for (const { body, dialect: rules } of statements) this.visit(body, this.top, rules);
      for (const frame of this.frames.values()) this.visitFunction(frame);
      if (!this.hasChanged) break;
    }
  }

  /** For code in a function, or at top level. With `fromOutside`, for the function's free names alone. */
  oracleFor(definition: Call | null, fromOutside = false): Oracle {
    const frame = (definition && this.frames.get(definition)) ?? this.top;
    return {
      root: fromOutside ? (frame.parent ?? this.top) : frame,
      variable: (env, name, isOuter) => {
        const start = env as GuessedFrame;
        const holder = this.holderOf(name, isOuter ? (start.parent ?? start) : start);
        const constant = holder === null ? this.standard(name, start.dialect) : undefined;
        return {
          holder,
          type: holder
            ? this.settled(holder, name)
            : constant === undefined
              ? 0
              : canonical(kindOf(constant)),
        };
      },
      callee: (env, name) => this.callee(name, env as GuessedFrame),
    };
  }

  /** The likely type of each of a function's arguments; 0 for one that is never given. */
  parametersOf(definition: Call): Type[] {
    const frame = this.frames.get(definition);
    const isGiven = (name: string, formal: number) =>
      frame?.isCalled ? frame.supplied.has(name) : frame?.unit?.defaults[formal] === null;
    return (
      frame?.unit?.formals.map((name, formal) => (isGiven(name, formal) ? this.settled(frame, name) : 0)) ??
      []
    );
  }

  /** The likely type of an expression in a function. */
  typeIn(definition: Call | null, node: Node): Type {
    const frame = (definition && this.frames.get(definition)) ?? this.top;
    return likeliest(this.visit(node, frame, frame.dialect), VECTOR);
  }

  private settled(frame: GuessedFrame, name: string): Type {
    return frame.functions.has(name)
      ? ANY
      : likeliest(frame.types.get(name) ?? 0, frame.uses.get(name) ?? SCALAR);
  }

  private holderOf(name: string, start: GuessedFrame): GuessedFrame | null {
    let frame: GuessedFrame | null = start;
    while (frame !== null && !frame.locals.has(name)) frame = frame.parent;
    return frame;
  }

  private callee(name: string, start: GuessedFrame): Builtin | KnownClosure | undefined {
    for (
      let frame = this.holderOf(name, start);
      frame !== null;
      frame = frame.parent && this.holderOf(name, frame.parent)
    ) {
      const definition = frame.functions.get(name);
      if (definition === null) return undefined;
      const known = definition && this.frames.get(definition);
      if (definition && known) return { definition, dialect: known.dialect, env: known.parent ?? this.top };
    }
    const found = this.standard(name, start.dialect);
    return found instanceof Builtin ? found : undefined;
  }

  private noteUses(body: Node, frame: GuessedFrame): void {
    const note = (name: string, shape: Type) => {
      const holder = this.holderOf(name, frame);
      if (holder !== null && (holder.uses.get(name) ?? 0) < shape) holder.uses.set(name, shape);
    };
    const shapeFor = (kind: string | null, count: number) =>
      kind === "$" ? OTHER : count === 2 ? MATRIX : VECTOR;
    eachNode(body, (node) => {
      if (node.op === "subscript" && node.object.op === "read")
        note(node.object.name, shapeFor(node.kind, node.args.length));
      if (node.op === "replace" && node.steps[0].kind)
        note(node.name, shapeFor(node.steps[0].kind, node.steps[0].args.length));
      if (node.op === "loop" && node.sequence?.op === "read") note(node.sequence.name, VECTOR);
      const [first] = node.op === "invoke" ? node.args : [];
      if (node.op === "invoke" && first?.op === "read" && typeof node.callee === "string") {
        if (/^(nrow|ncol)$/.test(node.callee)) note(first.name, MATRIX);
        else if (/^(length|seq_along|sum|mean)$/.test(node.callee)) note(first.name, VECTOR);
      }
    });
  }

  private frameOf(definition: Call, outer: GuessedFrame, dialect: Dialect): void {
    if (this.frames.has(definition)) return;
    const unit = lowerFunction(definition, dialect);
    const locals = new Set([...unit.formals, ...assignedNames(unit.body)]);
    const frame = new GuessedFrame(dialect.lexicalScope ? outer : this.top, locals, dialect, unit);
    this.frames.set(definition, frame);
    this.noteUses(unit.body, frame);
    this.hasChanged = true;
  }

  private visitFunction(frame: GuessedFrame): void {
    const { formals, defaults, body } = frame.unit as LoweredUnit;
    formals.forEach((name, formal) => {
      const fallback = defaults[formal];
      if (fallback !== null)
        this.bind(frame, name, this.visit(fallback, frame, frame.dialect), fallback, frame);
      if (!frame.isCalled && fallback === null && frame.result !== 0)
        this.bind(frame, name, this.settled(frame, name), null, frame);
    });
    this.addResult(frame, this.visit(body, frame, frame.dialect) || UNKNOWN);
  }

  private addResult(frame: GuessedFrame, type: Type): void {
    this.hasChanged ||= (frame.result | type) !== frame.result;
    frame.result |= type;
  }

  private bind(holder: GuessedFrame, name: string, type: Type, value: Node | null, from: GuessedFrame): void {
    const before = holder.types.get(name) ?? 0;
    this.hasChanged ||= (before | type) !== before;
    holder.types.set(name, before | type);
    const source =
      value?.op === "read" ? this.holderOf(value.name, from)?.functions.get(value.name) : undefined;
    const definition = value?.op === "closure" ? value.call : source;
    const known = holder.functions.get(name);
    if (definition === undefined || known === definition || known === null) return;
    holder.functions.set(name, known === undefined ? definition : null);
    this.hasChanged = true;
  }

  private visit(node: Node, frame: GuessedFrame, dialect: Dialect): Type {
    const inner = (child: Node | null) => (child === null ? OTHER : this.visit(child, frame, dialect));
    switch (node.op) {
      case "constant":
        return kindOf(node.value);
      case "read": {
        const holder = this.holderOf(node.name, frame);
        const constant = holder === null ? this.standard(node.name, dialect) : undefined;
        return holder
          ? (holder.types.get(node.name) ?? 0)
          : constant === undefined
            ? UNKNOWN
            : kindOf(constant);
      }
      case "assign":
      case "replace": {
        const [type] = childrenOf(node).map(inner);
        const holder = this.holderOf(node.name, node.isOuter ? (frame.parent ?? frame) : frame);
        const changesElements =
          node.op === "replace" && node.steps.length === 1 && node.steps[0].kind === "[";
        if (holder && node.op === "assign") this.bind(holder, node.name, type, node.value, frame);
        else if (holder && changesElements)
          this.bind(holder, node.name, type & (DOUBLE | INTEGER), null, frame);
        return type;
      }
      case "closure":
        this.frameOf(node.call, frame, dialect);
        return OTHER;
      case "loop":
        if (node.index !== null)
          this.bind(frame, node.index, widestElement([inner(node.sequence)]) | SCALAR, null, frame);
        inner(node.test);
        inner(node.body);
        return OTHER;
      case "if":
        inner(node.test);
        return inner(node.consequent) | inner(node.alternative);
      case "return":
        this.addResult(frame, node.values.map(inner)[0] ?? OTHER);
        return 0;
      case "operator":
        return observed(node.call, guessOperator(node, node.operands.map(inner), dialect));
      case "subscript":
        return observed(node.call, guessSubscript(node, inner(node.object), node.args.map(inner)));
      case "invoke":
        return observed(node.call, this.visitInvoke(node, node.args.map(inner), frame));
      case "shortCircuit":
        childrenOf(node).forEach(inner);
        return LOGICAL | SCALAR;
      default:
        return childrenOf(node).map(inner).at(-1) ?? 0;
    }
  }

  private visitInvoke(
    { callee: name, call, args }: Invoke,
    types: readonly Type[],
    frame: GuessedFrame,
  ): Type {
    const callee = typeof name === "string" ? this.callee(name, frame) : undefined;
    if (callee instanceof Builtin) return types.includes(0) ? 0 : guessBuiltin(callee, types, call);
    const target = callee && this.frames.get(callee.definition);
    // A function of the program may just not have been reached yet.
    if (!target?.unit) return typeof name === "string" && this.holderOf(name, frame) ? 0 : UNKNOWN;
    if (call.args.includes(DOTS)) return target.result;
    const { formals } = target.unit;
    try {
      new Formals(formals).plan(call.args, call.names).sources.forEach((source, formal) => {
        if (source < 0) return;
        target.supplied.add(formals[formal]);
        this.bind(target, formals[formal], types[source], args[source], frame);
      });
    } catch (error) {
      if (!(error instanceof SError)) throw error;
    }
    target.isCalled = true;
    return target.result;
  }
}

/** Leaves a guess where the specialiser looks for what a call has given. */
function observed(call: Call, type: Type): Type {
  call.observed = type === 0 ? 0 : likeliest(type, SCALAR);
  return type;
}

/** One type for a set of guesses; `shape` is what to take if they say nothing. */
function likeliest(guess: Type, shape: Type): Type {
  const given = guess & MATRIX ? MATRIX : guess & VECTOR ? VECTOR : guess & UNKNOWN ? 0 : guess & SHAPES;
  const chosen = given || shape;
  if (guess & OTHER || chosen === OTHER) return ANY;
  const isSure = (guess & ELEMENTS) !== 0 && !(guess & UNKNOWN);
  if (chosen === SCALAR)
    return canonical(SCALAR | (guess & (ELEMENTS | LABELLED)) | (isSure ? 0 : DOUBLE | INTEGER));
  const element = !isSure || guess & DOUBLE ? DOUBLE : guess & INTEGER ? INTEGER : LOGICAL;
  return canonical(chosen | element | (guess & LABELLED));
}

function guessOperator({ operator }: Operator, operands: readonly Type[], dialect: Dialect): Type {
  if (operator === ":") return INTEGER | VECTOR;
  if (operands.includes(0)) return 0;
  const shape = widestShape(operands);
  if (COMPARING.has(operator)) return LOGICAL | shape;
  const element = widestElement([...operands, INTEGER]);
  const mayOverflow = dialect.widensIntegers && (shape & SHAPES) === SCALAR && element & INTEGER;
  return (operator === "/" || operator === "^" ? DOUBLE : element | (mayOverflow ? DOUBLE : 0)) | shape;
}

function guessSubscript({ kind, args }: Subscript, object: Type, subscripts: readonly Type[]): Type {
  if (object === 0) return 0;
  if (kind === "$" || object & OTHER) return UNKNOWN;
  const spans = args.filter(
    (node, i) => (node.op === "constant" && node.value === MISSING) || subscripts[i] & (VECTOR | MATRIX),
  );
  const shape = kind === "[[" || spans.length === 0 ? SCALAR : spans.length === 1 ? VECTOR : MATRIX;
  return widestElement([object]) | shape | (kind === "[" ? object & LABELLED : 0);
}
