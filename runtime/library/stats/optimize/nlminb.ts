import { arg, builtin, type Context, type SFunction } from "../../../eval/index.ts";
import type { Derivatives } from "../../../numerics/optimize/problem.ts";
import { trustRegionMinimize } from "../../../numerics/optimize/trust-region/minimize.ts";
import {
  type Attributes,
  asDoubles,
  double,
  doubles,
  integer,
  integers,
  namesAttribute,
  namesOf,
  record,
  SError,
} from "../../../values/index.ts";
import { boundsFrom, isFeasible, onVector, singleNumber, solving } from "./callbacks.ts";
import { trustRegionOptions } from "./trust-region-control.ts";

function derivatives(
  context: Context,
  fn: SFunction | null,
  attrs: Attributes | null,
  role: string,
): Derivatives | undefined {
  if (fn === null) return undefined;
  const call = onVector(context, fn, attrs);
  return (x, out) => {
    const values = asDoubles(call(x));
    if (values.length !== out.length)
      throw new SError(`'${role}' must return ${out.length} numbers, not ${values.length}`);
    out.set(values);
  };
}

/** Only the lower triangle of the user's Hessian is read. */
function mirrored(hessian: Derivatives): Derivatives {
  return (x, out) => {
    hessian(x, out);
    for (let j = 0; j < x.length; j++)
      for (let i = 0; i < j; i++) out[j * x.length + i] = out[i * x.length + j];
  };
}

export const definitions = [
  builtin(
    ".trustRegionSearch",
    [
      arg.value("start"),
      arg.fn("objective"),
      arg.nullable(arg.fn("gradient")),
      arg.nullable(arg.fn("hessian")),
      arg.doubles("scale"),
      arg.value("control"),
      arg.value("lower"),
      arg.value("upper"),
    ],
    {},
    (context, start, fn, gr, hess, scale, control, lower, upper) => {
      const x = asDoubles(start);
      const bounds = boundsFrom(lower, upper, x.length);
      if (x.length === 0 || !x.every(Number.isFinite))
        throw new SError("'start' must be a non-empty vector of finite numbers");
      if (!isFeasible(bounds)) throw new SError("'lower' must not exceed 'upper'");
      if (scale.length === 0 || !scale.every((factor) => factor > 0))
        throw new SError("'scale' must be positive");
      const attrs = namesAttribute(namesOf(start));
      const call = onVector(context, fn, attrs);
      const hessian = derivatives(context, hess, attrs, "hessian");
      const problem = {
        objective: (point: Float64Array) => {
          const value = singleNumber(call(point), "'objective' must return one number");
          if (!Number.isNaN(value)) return value;
          context.warn("NA/NaN function evaluation");
          return Infinity;
        },
        gradient: derivatives(context, gr, attrs, "gradient"),
        hessian: hessian && mirrored(hessian),
        bounds,
        scale: x.map((_, i) => scale[i % scale.length]),
      };
      const found = solving(() => trustRegionMinimize(problem, x, trustRegionOptions(context, control)));
      return record({
        par: doubles(found.x, attrs),
        objective: double(found.value),
        convergence: integer(found.converged ? 0 : 1),
        iterations: integer(found.iterations),
        evaluations: integers(
          [found.evaluations, found.gradientEvaluations],
          namesAttribute(["function", "gradient"]),
        ),
        message: found.message,
      });
    },
  ),
];
