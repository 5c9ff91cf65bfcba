// The kernels' arithmetic. The S functions in kernels.R check the points first.
import { arg, builtin } from "../../eval/index.ts";
import type { Matrix } from "../../numerics/linalg/index.ts";
import {
  exponentialKernel,
  linearPeriodicKernel,
  logisticKernel,
  periodicKernel,
  polynomialKernel,
  sinusoidKernel,
  truncatedPowerKernel,
} from "../../numerics/spline-models/kernels.ts";
import { sphericalKernel, thinPlateSemiKernel } from "../../numerics/spline-models/spatial-kernels.ts";
import { fromMatrix, toMatrix } from "../base/linear-algebra/operands.ts";

type Kernel = (s: Matrix, t: Matrix, parameter: number) => Matrix;

const KERNELS = {
  polynomial: (s, t, order) => polynomialKernel(s.data, t.data, order),
  power: (s, t, power) => truncatedPowerKernel(s.data, t.data, power),
  periodic: (s, t, order) => periodicKernel(s.data, t.data, order),
  exp: (s, t, rate) => exponentialKernel(s.data, t.data, rate),
  logit: (s, t) => logisticKernel(s.data, t.data),
  linSinCos: (s, t) => linearPeriodicKernel(s.data, t.data),
  sine0: (s, t) => sinusoidKernel(s.data, t.data, false),
  sine1: (s, t) => sinusoidKernel(s.data, t.data, true),
  thinPlate: thinPlateSemiKernel,
  sphere: sphericalKernel,
} satisfies Record<string, Kernel>;

const KINDS = Object.keys(KERNELS) as (keyof typeof KERNELS)[];

export const definitions = [
  /** The matrix of a kernel between two sets of points. */
  builtin(
    ".kernelMatrix",
    [arg.choice("kind", KINDS), arg.value("s"), arg.value("t"), arg.number("parameter", 0)],
    { pure: true },
    (context, kind, s, t, parameter) =>
      fromMatrix(KERNELS[kind](toMatrix(context, s), toMatrix(context, t), parameter)),
  ),
];
