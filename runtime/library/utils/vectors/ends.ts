import { arg, builtin, type Context, type Dots, generic, isFunction } from "../../../eval/index.ts";
import { Range } from "../../../eval/range.ts";
import {
  asDoubles,
  asIntegers,
  asStrings,
  attr,
  dimAttributes,
  dimnamesOf,
  dimOf,
  isList,
  isObject,
  list,
  MISSING,
  namesOf,
  oneTo,
  SError,
  setAttribute,
  strings,
  subset,
  type Value,
} from "../../../values/index.ts";
import { dispatchedLength } from "../../base/vectors/length.ts";

type End = "head" | "tail";

/** The positions to keep: `count` of them, or all but `-count`. */
function keptPositions(end: End, count: number, extent: number): Value {
  const wanted = count < 0 ? Math.max(0, extent + count) : Math.min(extent, count);
  const kept = end === "head" ? Math.floor(wanted) : Math.ceil(wanted);
  return end === "head" || kept === 0 ? oneTo(kept) : new Range(extent - kept + 1, extent).toValue();
}

function checkedCounts(n: Value, rank: number): Float64Array {
  const counts = asDoubles(n);
  if (counts.every(Number.isNaN)) {
    throw new SError("invalid 'n' - must contain at least one non-missing element, got none.");
  }
  if (counts.length > rank) {
    throw new SError(
      `invalid 'n' - must have length ${rank === 1 ? "one" : `at most ${rank}`}, got ${counts.length}`,
    );
  }
  return counts;
}

function rightAligned(labels: readonly string[]): Value {
  const width = labels.reduce((widest, label) => Math.max(widest, label.length), 0);
  return strings(labels.map((label) => label.padStart(width)));
}

/** Labels the unlabelled axes of a tail with the positions that were kept. */
function withPositionLabels(part: Value, whole: Value, subscripts: readonly Value[]): Value {
  const given = attr(part, "dimnames");
  const labels = subscripts.map((positions, axis) => {
    if (positions === MISSING || dimnamesOf(whole, axis) !== null)
      return isList(given) ? given.data[axis] : null;
    const numbers = Array.from(asIntegers(positions));
    if (axis > 1) return strings(numbers.map(String));
    return rightAligned(numbers.map((number) => (axis === 0 ? `[${number},]` : `[,${number}]`)));
  });
  return setAttribute(part, "dimnames", list(labels, namesOf(given)));
}

function endOfArray(
  context: Context,
  end: End,
  x: Value,
  dim: Int32Array,
  n: Value,
  keepsNumbers: boolean,
): Value {
  const counts = checkedCounts(n, dim.length);
  const subscripts = Array.from(dim, (extent, axis) =>
    axis < counts.length && !Number.isNaN(counts[axis]) ? keptPositions(end, counts[axis], extent) : MISSING,
  );
  const part = context.callStandard(
    "[",
    [x, ...subscripts, false],
    ["", ...subscripts.map(() => ""), "drop"],
  );
  return end === "tail" && keepsNumbers && dimOf(part) !== null
    ? withPositionLabels(part, x, subscripts)
    : part;
}

/** The text of a function, as a one-column matrix with numbered lines. */
function functionLines(context: Context, fn: Value): Value {
  const lines = asStrings(context.callStandard("deparse", [fn]));
  const numbers = lines.map((_, i) => String(i + 1));
  return strings(lines, dimAttributes([lines.length, 1], [numbers, [""]]));
}

function takeEnd(context: Context, end: End, x: Value, n: Value, keepsNumbers: boolean): Value {
  if (isFunction(x)) {
    return context.callStandard("noquote", [takeEnd(context, end, functionLines(context, x), n, false)]);
  }
  const dim = asIntegers(isObject(x) ? context.callStandard("dim", [x]) : attr(x, "dim"));
  if (dim.length > 0) return endOfArray(context, end, x, dim, n, keepsNumbers && dim.length > 1);
  const count = typeof n === "number" ? n : checkedCounts(n, 1)[0];
  const positions = keptPositions(end, count, dispatchedLength(context, x));
  return isObject(x) ? context.callStandard("[", [x, positions]) : subset(x, [positions]);
}

const head = (context: Context, x: Value, n: Value, _: Dots<Value>) => takeEnd(context, "head", x, n, false);

function tail(
  context: Context,
  x: Value,
  n: Value,
  keepsNumbers: boolean,
  olderSpelling: boolean | undefined,
): Value {
  return takeEnd(context, "tail", x, n, olderSpelling ?? keepsNumbers);
}

const HEAD_PARAMS = [arg.value("x"), arg.value("n", 6), arg.dots()] as const;
const TAIL_PARAMS = [
  arg.value("x"),
  arg.value("n", 6),
  arg.flag("keepnums", true),
  arg.optional(arg.flag("addrownums")),
  arg.dots(),
] as const;

export const definitions = [
  /** The first `n` elements, rows or lines, or all but the last `-n`. */
  ...generic("head", HEAD_PARAMS, { pure: true }, head),
  builtin("head.matrix", HEAD_PARAMS, { pure: true }, head),
  /** The last `n` elements, rows or lines, or all but the first `-n`. */
  ...generic("tail", TAIL_PARAMS, { pure: true }, tail),
  builtin("tail.matrix", TAIL_PARAMS, { pure: true }, tail),
];
