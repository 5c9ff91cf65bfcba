import { arg, builtin, type Context, type SFunction } from "../../../eval/index.ts";
import {
  forwardGradient,
  hessianFromGradient,
  hessianFromValues,
} from "../../../numerics/optimize/differences.ts";
import { type NewtonPoint, type NewtonProblem, newtonMinimize } from "../../../numerics/optimize/newton.ts";
import type { Derivatives } from "../../../numerics/optimize/problem.ts";
import { difference } from "../../../numerics/optimize/vectors.ts";
import {
  asDoubles,
  attr,
  dimAttributes,
  double,
  doubles,
  integer,
  lengthOf,
  record,
  SError,
  type Value,
} from "../../../values/index.ts";
import { finiteOrLargest, onVector, setting, singleNumber, solving } from "./callbacks.ts";

const ENDINGS = [
  "Relative gradient close to zero.\nCurrent iterate is probably solution.",
  "Successive iterates within tolerance.\nCurrent iterate is probably solution.",
  "Last global step failed to locate a point lower than x.",
  "Iteration limit exceeded.  Algorithm failed.",
  "Maximum step size exceeded 5 consecutive times.",
];

/** The function's value may carry its derivatives as attributes, so the latest one is remembered. */
function functionWithAttributes(context: Context, f: SFunction, start: Float64Array) {
  const call = onVector(context, f, null);
  let latest = { x: start.slice(), result: call(start) };
  const resultAt = (x: Float64Array): Value => {
    if (!x.every(Number.isFinite)) throw new SError("non-finite value supplied by 'nlm'");
    if (x.some((value, i) => value !== latest.x[i])) latest = { x: x.slice(), result: call(x) };
    return latest.result;
  };
  const attached = (name: string, length: number): Derivatives | undefined => {
    const given = attr(latest.result, name);
    if (given === null) return undefined;
    if (lengthOf(given) === length) {
      return (x, out) => {
        const values = asDoubles(attr(resultAt(x), name));
        if (values.length !== length)
          throw new SError(`the function's "${name}" attribute changed its length`);
        out.set(values);
      };
    }
    context.warn(`${name} supplied is of the wrong length or mode, so ignored`);
    return undefined;
  };
  const gradient = attached("gradient", start.length);
  return {
    objective: (x: Float64Array) =>
      finiteOrLargest(context, singleNumber(resultAt(x), "invalid function value in 'nlm' optimizer")),
    gradient,
    hessian: gradient && attached("hessian", start.length ** 2),
  };
}

function checkDerivatives(
  { objective, gradient, hessian, typicalSizes, typicalValue, noise }: NewtonProblem,
  x: Float64Array,
): void {
  if (!gradient) return;
  const tolerance = Math.max(0.1, Math.sqrt(noise));
  const sizes = x.map((value, i) => Math.max(Math.abs(value), typicalSizes[i]));
  const steps = sizes.map((size) => Math.sqrt(noise) * size);
  const value = objective(x);
  const [given, measured] = [x.slice(), x.slice()];
  gradient(x, given);
  forwardGradient(objective, x.slice(), value, steps, measured);
  const agree = (a: number, b: number, floor: number) =>
    Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), floor);
  const magnitude = Math.max(Math.abs(value), typicalValue);
  if (!given.every((slope, i) => agree(slope, measured[i], magnitude / sizes[i]))) {
    throw new SError("probable coding error in analytic gradient");
  }
  if (!hessian) return;
  const curvatures = new Float64Array(x.length ** 2);
  hessian(x, curvatures);
  const differenced = hessianFromGradient(gradient, x, steps);
  const floorOf = (i: number) => Math.max(Math.abs(given[i]), 1) / sizes[i];
  if (!curvatures.every((entry, at) => agree(entry, differenced[at], floorOf(at % x.length)))) {
    throw new SError("probable coding error in analytic Hessian");
  }
}

function reporter(context: Context, start: Float64Array) {
  let previous = start;
  const show = (title: string, values: Float64Array) => {
    context.engine.write(`${title}\n`);
    context.callStandard("print", [doubles(values.slice())]);
  };
  return (iteration: number, point: NewtonPoint, withStep: boolean) => {
    context.engine.write(`iteration = ${iteration}\n`);
    if (withStep) show("Step:", difference(point.x, previous));
    show("Parameter:", point.x);
    show("Function Value", Float64Array.of(point.value));
    show("Gradient:", point.gradient);
    context.engine.write("\n");
    previous = point.x;
  };
}

export const definitions = [
  builtin(
    ".newtonSearch",
    [arg.fn("f"), arg.doubles("p"), arg.doubles("typsize"), arg.value("control")],
    {},
    (context, f, start, sizes, control) => {
      if (start.length === 0) throw new SError("invalid parameter length in 'nlm' optimizer");
      if (!start.every(Number.isFinite)) throw new SError("missing value in parameter");
      if (sizes.length !== start.length) throw new SError("conflicting parameter lengths");
      const digits = setting(control, "ndigit");
      const problem: NewtonProblem = {
        ...functionWithAttributes(context, f, start),
        typicalSizes: sizes.map((size) => Math.abs(size) || 1),
        typicalValue: Math.abs(setting(control, "fscale")) || 1,
        noise: Math.max(10 ** -digits, Number.EPSILON),
      };
      if (setting(control, "check.analyticals")) checkDerivatives(problem, start);
      const level = setting(control, "print.level");
      const report = reporter(context, start);
      const found = solving(() =>
        newtonMinimize(problem, start, {
          gradientTolerance: setting(control, "gradtol"),
          stepTolerance: setting(control, "steptol"),
          maxStep: setting(control, "stepmax"),
          maxIterations: setting(control, "iterlim"),
          progress: (iteration, point) => {
            if (level > Math.min(iteration, 1)) report(iteration, point, true);
          },
        }),
      );
      if (level > 0) {
        report(found.iterations, found, false);
        context.engine.write(`${ENDINGS[found.code - 1]}\n\n`);
      }
      const fields: Record<string, Value> = {
        minimum: double(found.value),
        estimate: doubles(found.x),
        gradient: doubles(found.gradient),
      };
      if (setting(control, "hessian")) {
        const steps = found.x.map(
          (value, i) => Math.max(Math.abs(value), problem.typicalSizes[i]) * 10 ** (-digits / 3),
        );
        const hessian = hessianFromValues(problem.objective, found.x, found.value, steps);
        fields.hessian = doubles(hessian, dimAttributes([start.length, start.length]));
      }
      return record({ ...fields, code: integer(found.code), iterations: integer(found.iterations) });
    },
  ),
];
