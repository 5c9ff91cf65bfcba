import {
  type Argument,
  arg,
  builtin,
  Closure,
  type Context,
  Dots,
  expressionOf,
  forceArgument,
  SPromise,
  selectMethod,
} from "../../../eval/index.ts";
import {
  allocate,
  box,
  classesOf,
  coerceVector,
  commonType,
  deparseLine,
  dimAttributes,
  dimnamesOf,
  dimOf,
  type Elements,
  elementsOf,
  isVector,
  list,
  MISSING,
  type Names,
  namesOf,
  SError,
  Sym,
  type Value,
  type Vector,
  type VectorType,
} from "../../../values/index.ts";
import { recycleTo } from "./construct.ts";

/** The axis that grows: 0 for `rbind`, 1 for `cbind`. */
type Axis = 0 | 1;

interface Piece {
  readonly vector: Vector;
  /** Null unless it is a matrix. */
  readonly dim: Int32Array | null;
  readonly label: string;
  /** Its place among the arguments, counted from 1. */
  readonly number: number;
}

const LONGEST_LABEL = 100;

/** The name of an argument, else its expression: at level 1 only if that is a name, at level 0 never. */
export function argumentLabel(argument: Argument, name: string | undefined, level: number): string {
  if (name) return name;
  if (!(argument instanceof SPromise) && level < 2) return "";
  const expr = expressionOf(argument);
  if (expr instanceof Sym) return level > 0 ? expr.name : "";
  if (level < 2) return "";
  const text = deparseLine(expr, { simple: true });
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}...` : text;
}

function pieceOf(value: Value, label: string, number: number): Piece {
  const boxed = box(value) ?? allocate("raw", 0);
  const dim = dimOf(boxed);
  return {
    vector: isVector(boxed) ? boxed : list([boxed]),
    dim: dim?.length === 2 ? dim : null,
    label,
    number,
  };
}

/** The extent along the axis that does not grow. */
function sharedExtent(pieces: readonly Piece[], axis: Axis): number {
  let fixed = -1;
  let longest = 0;
  for (const { vector, dim, number } of pieces) {
    if (dim === null) longest = Math.max(longest, vector.length);
    else if (fixed < 0) fixed = dim[1 - axis];
    else if (fixed !== dim[1 - axis]) {
      throw new SError(
        `number of ${axis === 1 ? "rows" : "columns"} of matrices must match (see arg ${number})`,
      );
    }
  }
  return fixed < 0 ? longest : fixed;
}

function warnOfMisfit(context: Context, pieces: readonly Piece[], extent: number, axis: Axis): void {
  const misfit = pieces.find(
    ({ vector, dim }) =>
      dim === null && vector.length > 0 && (vector.length > extent || extent % vector.length !== 0),
  );
  if (misfit === undefined) return;
  const what = axis === 1 ? "rows" : "columns";
  context.warn(`number of ${what} of result is not a multiple of vector length (arg ${misfit.number})`);
}

function sharedLabels(pieces: readonly Piece[], extent: number, axis: Axis): Names | null {
  for (const { vector, dim } of pieces) {
    const labels = dim === null ? namesOf(vector) : dimnamesOf(vector, 1 - axis);
    if (labels?.length === extent) return labels;
  }
  return null;
}

function grownLabels(pieces: readonly Piece[], axis: Axis): Names | null {
  if (!pieces.some(({ vector, dim, label }) => (dim === null ? label : dimnamesOf(vector, axis))))
    return null;
  const labels: (string | null)[] = [];
  for (const { vector, dim, label } of pieces) {
    const own = dim === null ? [label] : dimnamesOf(vector, axis);
    for (let i = 0; i < (dim?.[axis] ?? 1); i++) labels.push(own === null ? "" : own[i]);
  }
  return labels;
}

function copyDoubleRows(
  target: Float64Array,
  top: number,
  stride: number,
  source: Float64Array,
  rows: number,
) {
  for (let from = 0, to = top; from < source.length; to += stride) {
    for (let i = 0; i < rows; i++) target[to + i] = source[from++];
  }
}

function copyOtherRows(target: Elements, top: number, stride: number, source: Elements, rows: number) {
  for (let from = 0, to = top; from < source.length; to += stride) {
    for (let i = 0; i < rows; i++) target[to + i] = source[from++];
  }
}

/** Copies runs of `rows` elements to places `stride` apart, starting at `top`. */
export function copyRows(target: Vector, top: number, stride: number, source: Vector, rows: number): void {
  if (source.length === 0) return;
  if (target.type !== "double") copyOtherRows(elementsOf(target), top, stride, elementsOf(source), rows);
  else if (rows === source.length) target.data.set(source.data as Float64Array, top);
  else copyDoubleRows(target.data, top, stride, source.data as Float64Array, rows);
}

function bindPieces(context: Context, given: readonly Piece[], axis: Axis): Value {
  const extent = sharedExtent(given, axis);
  const anyFull = extent > 0 || given.some(({ vector, dim }) => dim === null && vector.length > 0);
  const pieces = anyFull ? given.filter(({ vector, dim }) => dim !== null || vector.length > 0) : given;
  warnOfMisfit(context, pieces, extent, axis);
  let type: VectorType = "raw";
  for (const { vector } of given) type = commonType(type, vector.type === "pairlist" ? "list" : vector.type);
  const grown = pieces.reduce((total, { dim }) => total + (dim?.[axis] ?? 1), 0);
  const labels = [grownLabels(pieces, axis), sharedLabels(pieces, extent, axis)];
  const attrs =
    axis === 0 ? dimAttributes([grown, extent], labels) : dimAttributes([extent, grown], labels.reverse());
  const result: Vector = allocate(type, grown * extent, attrs);
  let offset = 0;
  for (const { vector, dim } of pieces) {
    const count = dim?.[axis] ?? 1;
    const coerced: Vector = coerceVector(vector, type);
    const source = coerced.length === count * extent ? coerced : recycleTo(coerced, extent);
    if (axis === 0) copyRows(result, offset, grown, source, count);
    else copyRows(result, offset * extent, 0, source, source.length);
    offset += count;
  }
  return result;
}

/** Calls the method of the first argument that has one; undefined if none has. */
function bindByMethod(context: Context, name: string, dots: Dots, values: readonly Value[], level: number) {
  for (const value of values) {
    const classes = context.engine.formal?.lineage(value) ?? classesOf(value);
    const method = classes && selectMethod(name, null, classes, 0, context.env)?.method;
    if (!method) continue;
    const { names: formals } = (method instanceof Closure ? method.code : method).formals;
    if (level === 1 || !formals.includes("deparse.level")) {
      return context.apply(method, dots.values, dots.names, context.call);
    }
    const names = [...(dots.names ?? values.map(() => "")), "deparse.level"];
    return context.apply(method, [...dots.values, level], names, context.call);
  }
  return bindInPairs(context, name, values);
}

/** Instances of formal classes are joined two at a time, by the methods of `cbind2` and `rbind2`. */
function bindInPairs(context: Context, name: string, values: readonly Value[]): Value | undefined {
  const { formal } = context.engine;
  if (!formal?.mayHave(`${name}2`, []) || !values.some((value) => formal.lineage(value))) return undefined;
  if (values.length <= 2) return formal.dispatch(`${name}2`, null, values, null, context.call, context.env);
  return context.callStandard(name, [values[0], context.callStandard(name, values.slice(1))]);
}

export function withoutEmptyArguments(context: Context, dots: Dots): Dots {
  const empty = dots.values.indexOf(MISSING);
  if (empty < 0) return dots;
  if (!context.env.dialect.dropsEmptyDots) throw new SError(`argument ${empty + 1} is empty`);
  const isGiven = (_: unknown, i: number) => dots.values[i] !== MISSING;
  return new Dots(dots.values.filter(isGiven), dots.names?.filter(isGiven) ?? null);
}

function binder(name: string, axis: Axis, dispatches: boolean) {
  return builtin(
    name,
    [arg.lazyDots(), arg.integer("deparse.level", 1)],
    { pure: true },
    (context, given, level) => {
      const dots = withoutEmptyArguments(context, given);
      const values = dots.values.map(forceArgument);
      const dispatched = dispatches ? bindByMethod(context, name, dots, values, level) : undefined;
      if (dispatched !== undefined) return dispatched;
      if (values.every((value) => value === null)) return null;
      const pieces = values.map((value, i) =>
        pieceOf(value, argumentLabel(dots.values[i], dots.names?.[i], level), i + 1),
      );
      return bindPieces(context, pieces, axis);
    },
  );
}

export const definitions = [
  /** Vectors and matrices side by side. */
  binder("cbind", 1, true),
  /** Vectors and matrices one below the other. */
  binder("rbind", 0, true),
  /** The same without dispatch, for methods. */
  binder(".cbind.default", 1, false),
  binder(".rbind.default", 0, false),
];
