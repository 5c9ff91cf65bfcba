import { arg, builtin, type Context, type Dots } from "../../../eval/index.ts";
import {
  allocate,
  allocateIntegers,
  asIntegers,
  box,
  dimOf,
  filterAttributes,
  gather,
  Int,
  inherits,
  integers,
  isObject,
  isVector,
  list,
  logicals,
  MISSING,
  SError,
  setAttributes,
  shapeAttributes,
  subset,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { reversed } from "../vectors/combine.ts";
import { PURE } from "../vectors/traits.ts";
import { distinctPositions, matchPositions } from "./hashing.ts";
import { hasIncomparables, matchValues } from "./match.ts";

/** For each element, the position of the first equal one, or of the last. */
function representatives(vector: Vector, fromLast: boolean): Int32Array {
  if (!fromLast) return matchPositions(vector, vector);
  const backwards = reversed(vector);
  return matchPositions(backwards, backwards)
    .reverse()
    .map((position) => vector.length - 1 - position);
}

/** The slices of an array along some axes, as a list. */
function slices(array: Vector, axes: Int32Array): Vector {
  const dim = dimOf(array) as Int32Array;
  if (axes.length === 0 || axes.some((axis) => axis < 1 || axis > dim.length)) {
    throw new SError(`MARGIN = ${axes.join(", ")} is invalid for dim = ${dim.join(", ")}`);
  }
  const strideOf = (axis: number) => dim.subarray(0, axis - 1).reduce((stride, extent) => stride * extent, 1);
  const strides = axes.map(strideOf);
  const count = axes.reduce((total, axis) => total * dim[axis - 1], 1);
  const cells = Array.from({ length: count }, (): number[] => []);
  for (let cell = 0; cell < array.length; cell++) {
    let slice = 0;
    for (let k = axes.length - 1; k >= 0; k--) {
      const extent = dim[axes[k] - 1];
      slice = slice * extent + (Math.floor(cell / strides[k]) % extent);
    }
    cells[slice].push(cell);
  }
  return list(cells.map((positions) => gather(array, positions)));
}

function flagRepeats(representative: Int32Array): Int32Array {
  const flags = allocateIntegers(representative.length);
  for (let i = 0; i < flags.length; i++) flags[i] = Number(representative[i] !== i);
  return flags;
}

function firstRepeat(representative: Int32Array, fromLast: boolean): Value {
  const flags = flagRepeats(representative);
  return new Int((fromLast ? flags.lastIndexOf(1) : flags.indexOf(1)) + 1);
}

const KEPT_CLASSES = ["factor", "Date", "POSIXct", "difftime"];
const KEPT_ATTRIBUTES = ["levels", "class", "tzone", "units"];

function uniqueElements(vector: Vector, representative: Int32Array): Value {
  const result = gather(vector, distinctPositions(representative));
  if (vector.attrs === null || !KEPT_CLASSES.some((name) => inherits(vector, name))) return result;
  return result.withAttrs(filterAttributes(vector.attrs, (key) => KEPT_ATTRIBUTES.includes(key)));
}

function uniqueSlices(array: Vector, axes: Int32Array, representative: Int32Array): Value {
  if (axes.length !== 1) throw new SError("'MARGIN' must be one dimension");
  const kept = integers(distinctPositions(representative).map((position) => position + 1));
  const subscripts = Array.from(dimOf(array) ?? [], (_, axis) => (axis + 1 === axes[0] ? kept : MISSING));
  return subset(array, subscripts, false);
}

function duplicatedSlices(array: Vector, axes: Int32Array, representative: Int32Array): Value {
  const dim = dimOf(array) as Int32Array;
  const flags = flagRepeats(representative);
  if (flags.length === array.length) return logicals(flags, shapeAttributes(array.attrs));
  const labels = array.attrs?.dimnames;
  return setAttributes(logicals(flags), {
    dim: integers(axes.map((axis) => dim[axis - 1])),
    dimnames: labels ? subset(labels, [integers(axes)]) : null,
  });
}

interface Operation {
  readonly onVector: (vector: Vector, representative: Int32Array, fromLast: boolean) => Value;
  readonly onArray: (array: Vector, axes: Int32Array, representative: Int32Array, fromLast: boolean) => Value;
}

const OPERATIONS: Record<string, Operation> = {
  /** The distinct elements, or rows, in order of first appearance. */
  unique: { onVector: uniqueElements, onArray: uniqueSlices },
  /** Whether each element, or row, repeats an earlier one. */
  duplicated: {
    onVector: (_, representative) => logicals(flagRepeats(representative)),
    onArray: duplicatedSlices,
  },
  /** The position of the first repeat, or 0. */
  anyDuplicated: {
    onVector: (_, representative, fromLast) => firstRepeat(representative, fromLast),
    onArray: (_, _axes, representative, fromLast) => firstRepeat(representative, fromLast),
  },
};

const LEADING = [arg.value("x"), arg.value("incomparables", false)] as const;
const FROM_LAST = arg.flag("fromLast", false);

/** The generic, its default method, and its methods for arrays. */
function family(name: string, { onVector, onArray }: Operation) {
  function forVector(context: Context, x: Value, incomparables: Value, fromLast: boolean): Value {
    if (x === null && name === "unique") return null;
    const vector = box(x) ?? allocate("logical", 0);
    if (!isVector(vector)) throw new SError(`${name}() applies only to vectors`);
    const representative = representatives(vector, fromLast);
    if (hasIncomparables(incomparables)) {
      const exempt = matchValues(context, vector, incomparables);
      for (let i = 0; i < exempt.length; i++) if (exempt[i] >= 0) representative[i] = i;
    }
    return onVector(vector, representative, fromLast);
  }

  function forArray(_: Context, x: Value, incomparables: Value, margin: Value, fromLast: boolean): Value {
    if (!isVector(x) || dimOf(x) === null) throw new SError("'x' must be an array");
    if (hasIncomparables(incomparables))
      throw new SError("argument 'incomparables != FALSE' is not used (yet)");
    const axes = asIntegers(margin);
    if (axes.length === 1 && axes[0] === 0)
      return forArray(_, x, false, integers(dimOf(x)?.map((_, i) => i + 1) ?? []), fromLast);
    return onArray(x, axes, representatives(slices(x, axes), fromLast), fromLast);
  }

  function byShape(context: Context, x: Value, incomparables: Value, { values, names }: Dots<Value>): Value {
    const isArray = dimOf(x) !== null && !isObject(x);
    if (values.length > 0) {
      const method = `${name}.${isArray ? "array" : "default"}`;
      return context.callStandard(method, [x, incomparables, ...values], names && ["", "", ...names]);
    }
    return isArray
      ? forArray(context, x, incomparables, 1, false)
      : forVector(context, x, incomparables, false);
  }

  return [
    builtin(name, [...LEADING, arg.dots()], { ...PURE, dispatch: true }, byShape),
    builtin(`${name}.default`, [...LEADING, FROM_LAST, arg.dots()], PURE, forVector),
    ...["matrix", "array"].map((shape) =>
      builtin(
        `${name}.${shape}`,
        [...LEADING, arg.value("MARGIN", 1), FROM_LAST, arg.dots()],
        PURE,
        forArray,
      ),
    ),
  ];
}

export const definitions = Object.entries(OPERATIONS).flatMap(([name, operation]) => family(name, operation));
