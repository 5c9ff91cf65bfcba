// The control list that `nlminb` and the "port" algorithm of `nls` share.
import type { Context } from "../../../eval/index.ts";
import type { TrustRegionOptions } from "../../../numerics/optimize/trust-region/minimize.ts";
import { namesOf, type Value } from "../../../values/index.ts";
import { setting } from "./callbacks.ts";

const OPTIONS = {
  "eval.max": "maxEvaluations",
  "iter.max": "maxIterations",
  maxiter: "maxIterations",
  "abs.tol": "absoluteTolerance",
  "rel.tol": "relativeTolerance",
  "x.tol": "stepTolerance",
  "xf.tol": "falseConvergenceTolerance",
  "sing.tol": "singularTolerance",
  "step.min": "firstRadius",
  "step.max": "singularRadius",
  trace: "trace",
} as const;

function optionNamed(name: string) {
  const candidates = (Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]).filter((option) =>
    option.startsWith(name),
  );
  return candidates.length === 1 ? OPTIONS[candidates[0]] : undefined;
}

function traceLine(iteration: number, value: number, x: Float64Array): string {
  const coordinates = Array.from(x, (coordinate) => ` ${coordinate.toPrecision(6).padStart(8)}`).join("");
  return `${String(iteration).padStart(3)}:${value.toPrecision(8).padStart(14)}:${coordinates}\n`;
}

/** Names may be abbreviated. Any that is neither known nor in `others` draws a warning. */
export function trustRegionOptions(
  context: Context,
  control: Value,
  others: readonly string[] = [],
): Partial<TrustRegionOptions> {
  const options: Partial<TrustRegionOptions> & { trace?: number } = {};
  for (const name of (namesOf(control) ?? []).map(String).filter((given) => !others.includes(given))) {
    const option = optionNamed(name);
    if (option) options[option] = setting(control, name);
    else context.warn(`unrecognized control element named ‘${name}’ ignored`);
  }
  const period = options.trace ?? 0;
  if (period > 0) {
    options.progress = (iteration, value, x) => {
      if (iteration % period === 0) context.engine.write(traceLine(iteration, value, x));
    };
  }
  return options;
}
