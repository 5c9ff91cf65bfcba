// Simulated annealing with the logarithmic cooling schedule of Bélisle (1992).
import type { Minimum, Objective, Progress } from "./problem.ts";

export interface AnnealingOptions {
  maxEvaluations: number;
  startTemperature: number;
  evaluationsPerTemperature: number;
  uniform: () => number;
  /** Writes a candidate near `x` into `out`; `spread` falls from 1 with the temperature. */
  propose: (x: Float64Array, spread: number, out: Float64Array) => void;
  progress?: Progress;
}

const VALUE_OUTSIDE_DOMAIN = 1e35;
/** e - 1, so that cooling starts from the starting temperature. */
const COOLING_OFFSET = 1.7182818;

export function anneal(objective: Objective, start: Float64Array, options: AnnealingOptions): Minimum {
  const valueAt = (x: Float64Array) => {
    const value = objective(x);
    return Number.isFinite(value) ? value : VALUE_OUTSIDE_DOMAIN;
  };
  const { maxEvaluations, startTemperature, evaluationsPerTemperature } = options;
  const best = { x: start.slice(), value: valueAt(start) };
  const current = start.slice();
  const candidate = start.slice();
  let currentValue = best.value;
  for (let evaluation = 1; evaluation < maxEvaluations; ) {
    const temperature = startTemperature / Math.log(evaluation + COOLING_OFFSET);
    for (let k = 0; k < evaluationsPerTemperature && evaluation < maxEvaluations; k++, evaluation++) {
      options.propose(current, temperature / startTemperature, candidate);
      const value = valueAt(candidate);
      const rise = value - currentValue;
      if (rise > 0 && options.uniform() >= Math.exp(-rise / temperature)) continue;
      current.set(candidate);
      currentValue = value;
      if (value > best.value) continue;
      best.x.set(candidate);
      best.value = value;
    }
    options.progress?.(evaluation - 1, best.value, best.x);
  }
  return { ...best, evaluations: maxEvaluations, gradientEvaluations: 0, code: 0 };
}
