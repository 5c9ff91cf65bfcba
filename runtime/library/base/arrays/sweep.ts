import { arg, builtin, type Context, type Dots, type SFunction, SPromise } from "../../../eval/index.ts";
import { attr, Call, DOTS, dimAttributes, gather, SError, sym, type Value } from "../../../values/index.ts";
import { extentsOf, plainVector, product } from "./access.ts";
import { recycleTo } from "./construct.ts";
import { marginAxes } from "./extents.ts";
import { slicePositions } from "./indices.ts";

const [X, STATS] = [sym("x"), sym("STATS")];
const CALL = new Call(sym("FUN"), [X, STATS, DOTS]);

function warnOfMisfit(context: Context, given: number, slices: number): void {
  if (given > slices) context.warn("STATS is longer than the extent of 'dim(x)[MARGIN]'");
  else if (given > 0 && slices % given !== 0) context.warn("STATS does not recycle exactly across MARGIN");
}

function sweep(
  context: Context,
  x: Value,
  margin: Value,
  stats: Value,
  given: SFunction | undefined,
  checks: boolean,
  dots: Dots,
): Value {
  const dim = extentsOf(context, x);
  if (dim === null) throw new SError("'x' must be an array or a data frame");
  const axes = marginAxes(margin, dim.length, attr(x, "dimnames"));
  const slices = product(axes.map((axis) => dim[axis]));
  const values = plainVector(context, stats, "STATS");
  if (checks) warnOfMisfit(context, values.length, slices);
  const spread = gather(recycleTo(values, slices), slicePositions(dim, axes)).withAttrs(dimAttributes(dim));
  const fn = given ?? (context.engine.libraries.standard.get("-") as SFunction);
  const operands = [SPromise.resolved(X, x), SPromise.resolved(STATS, spread), ...dots.values];
  return context.apply(fn, operands, dots.names && ["", "", ...dots.names], CALL);
}

export const definitions = [
  /** Combines each slice of an array with its own element of `STATS`, by default by subtraction. */
  builtin(
    "sweep",
    [
      arg.value("x"),
      arg.value("MARGIN"),
      arg.value("STATS"),
      arg.optional(arg.fn("FUN")),
      arg.flag("check.margin", true),
      arg.lazyDots(),
    ],
    {},
    sweep,
  ),
];
