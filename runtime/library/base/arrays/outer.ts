import { arg, builtin, type Context, type Dots, SPromise } from "../../../eval/index.ts";
import {
  allocate,
  asDoubles,
  attr,
  Call,
  checkLength,
  DOTS,
  dimOf,
  integers,
  isList,
  isObject,
  list,
  namesOf,
  setAttribute,
  strings,
  sym,
  typeOf,
  type Value,
} from "../../../values/index.ts";
import { cycle, pick, sizeOf } from "./access.ts";

const [X, Y] = [sym("X"), sym("Y")];
const CALL = new Call(sym("FUN"), [X, Y, DOTS]);
const FUNCTION = arg.fn("FUN");

function isReal(x: Value): boolean {
  const type = typeOf(x);
  return type === "double" || ((type === "integer" || type === "logical") && attr(x, "levels") === null);
}

function products(x: Float64Array, y: Float64Array): Value {
  const result = allocate("double", x.length * y.length);
  const { data } = result;
  for (let j = 0, cell = 0; j < y.length; j++) {
    const factor = y[j];
    for (let i = 0; i < x.length; i++) data[cell++] = x[i] * factor;
  }
  return result;
}

/** The extents, labels and axis names that an operand gives to the result. */
function axesOf(context: Context, x: Value) {
  const extents = Array.from(dimOf(x) ?? [sizeOf(context, x)]);
  const names = dimOf(x) === null && !(isObject(x) && isList(x)) ? namesOf(x) : null;
  const dimnames = names === null ? attr(x, "dimnames") : list([strings(names)]);
  return {
    extents,
    isLabelled: dimnames !== null,
    labels: isList(dimnames) ? dimnames.data : extents.map(() => null),
    names: namesOf(dimnames) ?? extents.map(() => ""),
  };
}

function shapeResult(context: Context, cells: Value, x: Value, y: Value): Value {
  const [left, right] = [axesOf(context, x), axesOf(context, y)];
  const unnamed = setAttribute(cells, "names", null);
  const result = setAttribute(unnamed, "dim", integers([...left.extents, ...right.extents]));
  if (!left.isLabelled && !right.isLabelled) return result;
  const axisNames = [...left.names, ...right.names];
  const dimnames = list([...left.labels, ...right.labels], axisNames.some(Boolean) ? axisNames : null);
  return setAttribute(result, "dimnames", dimnames);
}

function outer(context: Context, x: Value, y: Value, given: Value, dots: Dots | null): Value {
  if (given === "*" && isReal(x) && isReal(y) && !dots?.values.length) {
    return shapeResult(context, products(asDoubles(x), asDoubles(y)), x, y);
  }
  const fn = FUNCTION.convert(given as never, context);
  const [rows, columns] = [sizeOf(context, x), sizeOf(context, y)];
  checkLength("integer", rows * columns);
  const operands = [
    SPromise.resolved(X, pick(context, x, cycle(rows, rows * columns))),
    SPromise.resolved(Y, pick(context, y, cycle(columns, rows * columns, rows))),
  ];
  const names = dots?.names ? ["", "", ...dots.names] : null;
  return shapeResult(context, context.apply(fn, [...operands, ...(dots?.values ?? [])], names, CALL), x, y);
}

export const definitions = [
  /** A function of every pair of elements, as an array. */
  builtin("outer", [arg.value("X"), arg.value("Y"), arg.value("FUN", "*"), arg.lazyDots()], {}, outer),
  /** The product of every pair of elements. */
  builtin("%o%", [arg.value("X"), arg.value("Y")], { pure: true }, (context, x, y) =>
    outer(context, x, y, "*", null),
  ),
];
