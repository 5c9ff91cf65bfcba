import { arg, builtin, type Context, type Dots, type SFunction, SPromise } from "../../../eval/index.ts";
import {
  allocate,
  allocateIntegers,
  attr,
  Call,
  DOTS,
  dimnamesOf,
  gather,
  integers,
  isAtomic,
  isList,
  isObject,
  lengthOf,
  list,
  MISSING,
  makeCall,
  type Names,
  namesAttribute,
  namesOf,
  putAttribute,
  SError,
  setAttribute,
  strings,
  sym,
  unbox,
  type Value,
  type Vector,
} from "../../../values/index.ts";
import { unlist } from "../vectors/combine.ts";
import { axisNamesOf, extentsOf, plainVector, product } from "./access.ts";
import { recycleTo } from "./construct.ts";
import { marginAxes } from "./extents.ts";
import { cellsAlong, dimnamesAlong } from "./permute.ts";

/** An array seen as a sequence of slices, one for each combination of positions along the margins. */
class Slices {
  readonly margins: number[];
  readonly others: number[];
  readonly extents: number[];
  private readonly starts: Int32Array;
  private readonly offsets: Int32Array;
  private readonly cells: Int32Array;

  constructor(
    readonly array: Vector,
    margin: Value,
  ) {
    const dim = array.attrs?.dim as Int32Array;
    this.margins = marginAxes(margin, dim.length, attr(array, "dimnames"));
    this.others = Array.from(dim.keys()).filter((axis) => !this.margins.includes(axis));
    this.extents = this.margins.map((axis) => dim[axis]);
    this.starts = cellsAlong(dim, this.margins);
    this.offsets = cellsAlong(dim, this.others);
    this.cells = allocateIntegers(this.offsets.length);
  }

  get count(): number {
    return this.starts.length;
  }

  get size(): number {
    return this.offsets.length;
  }

  /** The attributes of a slice as an array. */
  shape() {
    const dim = this.array.attrs?.dim as Int32Array;
    const shape = putAttribute(null, "dim", integers(this.others.map((axis) => dim[axis])));
    return putAttribute(shape, "dimnames", dimnamesAlong(this.array, this.others));
  }

  at(index: number): Vector {
    const { cells, offsets } = this;
    const start = this.starts[index];
    for (let i = 0; i < cells.length; i++) cells[i] = start + offsets[i];
    return gather(this.array, cells);
  }

  /** One element for each slice, in the shape of the margins. */
  arrange(values: Vector): Value {
    const shaped = values.withAttrs(putAttribute(null, "dim", integers(this.extents)));
    return setAttribute(shaped, "dimnames", dimnamesAlong(this.array, this.margins));
  }
}

function slicesOf(context: Context, x: Value, margin: Value): Slices {
  const rank = extentsOf(context, x)?.length ?? 0;
  if (rank === 0) throw new SError("dim(X) must have a positive length");
  const array = isObject(x) ? context.callStandard(rank === 2 ? "as.matrix" : "as.array", [x]) : x;
  return new Slices(plainVector(context, array, "X").withAttrs((array as Vector).attrs), margin);
}

/** A function of one value that calls `fn` on it and on `...`. */
export function callWithDots(
  context: Context,
  fn: SFunction,
  dots: Dots,
  written: Value,
): (x: Value) => Value {
  const names = dots.names && ["", ...dots.names];
  const call = new Call(sym("FUN"), [written, DOTS]);
  return (x) => context.apply(fn, [SPromise.resolved(written, x), ...dots.values], names, call);
}

function sameNames(a: Names | null, b: Names | null): boolean {
  return a === b || (a !== null && b !== null && a.every((name, i) => name === b[i]));
}

/** The dimnames of a result that has one column for each slice. */
function stackedDimnames(slices: Slices, results: readonly Value[]): Value {
  const first = namesOf(results[0]);
  const names = results.every((result) => sameNames(first, namesOf(result))) ? first : null;
  const outer = dimnamesAlong(slices.array, slices.margins);
  const labels = [names && strings(names), ...(isList(outer) ? outer.data : slices.margins.map(() => null))];
  if (labels.every((axis) => axis === null)) return null;
  const outerNames = namesOf(outer);
  const [inner] = slices.others;
  const keepsAxis = slices.others.length === 1 && names?.length === dimnamesOf(slices.array, inner)?.length;
  const innerName = keepsAxis ? (axisNamesOf(slices.array)?.[inner] ?? "") : "";
  return list(labels, outerNames && [innerName, ...outerNames]);
}

function assemble(context: Context, slices: Slices, results: Value[], simplifies: boolean): Value {
  const size = lengthOf(results[0]);
  const isRegular =
    simplifies &&
    (results[0] === null || isAtomic(results[0])) &&
    results.every((result) => lengthOf(result) === size);
  const joined = isRegular ? unlist(list(results), false, false) : list(results);
  if (isRegular && size === 0) return joined;
  if (isRegular && size > 1) {
    const shape = putAttribute(null, "dim", integers([size, ...slices.extents]));
    const stacked = plainVector(context, joined, "FUN").withAttrs(shape);
    return setAttribute(stacked, "dimnames", stackedDimnames(slices, results));
  }
  if (slices.margins.length > 1) return slices.arrange(plainVector(context, joined, "FUN"));
  const names = dimnamesOf(slices.array, slices.margins[0]);
  return setAttribute(joined, "names", names && strings(names));
}

const SLICE = makeCall("[", sym("newX"), MISSING, sym("i"));

function apply(
  context: Context,
  x: Value,
  margin: Value,
  fn: SFunction,
  dots: Dots,
  simplifies: boolean,
): Value {
  const slices = slicesOf(context, x, margin);
  const { array, others } = slices;
  const run = callWithDots(context, fn, dots, SLICE);
  const attrs = others.length > 1 ? slices.shape() : namesAttribute(dimnamesOf(array, others[0]));
  if (slices.count === 0) {
    // One call on a slice of zeros shows the type of the result.
    const sample = run(allocate(array.type, slices.size, attrs));
    if (sample === null) return null;
    const empty = recycleTo(plainVector(context, sample, "FUN"), product(slices.extents));
    return slices.margins.length > 1 ? slices.arrange(empty) : empty;
  }
  const results = allocate("list", slices.count).data;
  for (let i = 0; i < results.length; i++) results[i] = run(unbox(slices.at(i).withAttrs(attrs)));
  return assemble(context, slices, results, simplifies);
}

function splitArray(context: Context, x: Value, margin: Value): Value {
  const slices = slicesOf(context, x, margin);
  const attrs = slices.others.length > 0 ? slices.shape() : null;
  return slices.arrange(list(Array.from({ length: slices.count }, (_, i) => slices.at(i).withAttrs(attrs))));
}

export const definitions = [
  /** Calls a function on each slice of an array. */
  builtin(
    "apply",
    [arg.value("X"), arg.value("MARGIN"), arg.fn("FUN"), arg.lazyDots(), arg.flag("simplify", true)],
    {},
    apply,
  ),
  /** The slices of an array, as a list. */
  builtin("asplit", [arg.value("x"), arg.value("MARGIN")], { pure: true }, splitArray),
];
