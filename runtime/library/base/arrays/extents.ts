import { arg, builtin, type Context } from "../../../eval/index.ts";
import {
  allocate,
  asIntegers,
  box,
  dropExtents,
  element,
  inherits,
  integer,
  isList,
  isObject,
  isVector,
  lengthOf,
  list,
  NA_INT,
  namesOf,
  SError,
  setAttribute,
  strings,
  type Value,
} from "../../../values/index.ts";
import { axisLabelsOf, extentsOf, rowCountOf } from "./access.ts";

const READS = { pure: true, borrows: true } as const;

function extent(context: Context, x: Value, axis: number): Value {
  const dim = extentsOf(context, x);
  return dim === null ? null : integer(dim[axis] ?? NA_INT);
}

function labelsAlong(context: Context, x: Value, axis: number, mayBeNull: boolean, prefix: string): Value {
  const dimnames = axis === 1 && inherits(x, "data.frame") ? undefined : axisLabelsOf(context, x);
  const labels = dimnames === undefined ? context.callStandard("names", [x]) : element(dimnames, [axis + 1]);
  if (labels !== null || mayBeNull) return labels;
  const count = axis === 0 ? rowCountOf(context, x) : (extentsOf(context, x)?.[1] ?? 1);
  return strings(Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`));
}

function relabel(context: Context, x: Value, axis: number, labels: Value): Value {
  if (inherits(x, "data.frame")) {
    return context.callStandard(axis === 0 ? "row.names<-" : "names<-", [x, labels], ["", "value"]);
  }
  const current = axisLabelsOf(context, x);
  if (current === null && labels === null) return x;
  const rank = extentsOf(context, x)?.length ?? 0;
  if (rank <= axis) {
    throw new SError(
      axis === 0
        ? "attempt to set 'rownames' on an object with no dimensions"
        : "attempt to set 'colnames' on an object with less than two dimensions",
    );
  }
  const axes = isList(current) ? current.data.slice() : allocate("list", rank).data;
  axes[axis] = labels;
  const dimnames = list(axes, namesOf(current));
  if (!isObject(x)) return setAttribute(x, "dimnames", dimnames);
  return context.callStandard("dimnames<-", [x, dimnames], ["", "value"]);
}

function labelFunctions(name: string, axis: number, prefix: string) {
  const params = [arg.value("x"), arg.flag("do.NULL", true), arg.string("prefix", prefix)] as const;
  return [
    builtin(name, params, { pure: true }, (context, x, mayBeNull, given) =>
      labelsAlong(context, x, axis, mayBeNull, given),
    ),
    builtin(`${name}<-`, [arg.value("x"), arg.value("value")], { pure: true }, (context, x, labels) =>
      relabel(context, x, axis, labels),
    ),
  ];
}

/** The axes, counted from 0, that a `MARGIN` names by number, by exclusion or by name. */
export function marginAxes(margin: Value, rank: number, dimnames: Value): number[] {
  const boxed = box(margin);
  if (isVector(boxed) && boxed.type === "character") {
    const axisNames = namesOf(dimnames);
    if (axisNames === null) throw new SError("'X' must have named dimnames");
    const axes = boxed.data.map((name) => axisNames.indexOf(name));
    if (axes.includes(-1)) throw new SError("not all elements of 'MARGIN' are names of dimensions");
    return axes;
  }
  const numbers = Array.from(asIntegers(margin));
  if (lengthOf(margin) > 0 && numbers.every((number) => number < 0 && number !== NA_INT)) {
    return Array.from({ length: rank }, (_, axis) => axis).filter((axis) => !numbers.includes(-axis - 1));
  }
  if (numbers.some((number) => number < 1 || number > rank))
    throw new SError("'MARGIN' does not match dim(X)");
  return numbers.map((number) => number - 1);
}

export const definitions = [
  /** The number of rows; NULL for a vector. */
  builtin("nrow", [arg.value("x")], READS, (context, x) => extent(context, x, 0)),
  /** The number of columns; NULL for a vector. */
  builtin("ncol", [arg.value("x")], READS, (context, x) => extent(context, x, 1)),
  /** The number of rows, a vector being one column. */
  builtin("NROW", [arg.value("x")], READS, (context, x) => integer(rowCountOf(context, x))),
  /** The number of columns, a vector being one column. */
  builtin("NCOL", [arg.value("x")], READS, (context, x) => integer(extentsOf(context, x)?.[1] ?? 1)),
  /** The labels of the rows. */
  ...labelFunctions("rownames", 0, "row"),
  /** The labels of the columns. */
  ...labelFunctions("colnames", 1, "col"),
  /** An array without its extents of one. */
  builtin("drop", [arg.value("x")], { pure: true }, (_, x) => (isVector(x) ? dropExtents(x) : x)),
];
