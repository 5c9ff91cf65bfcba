// One-dimensional searches from Brent, Algorithms for Minimization without Derivatives (1973), chapters 4 and 5.

export type ScalarFunction = (x: number) => number;

export interface Sample {
  x: number;
  value: number;
}

export interface MinimumSearchOptions {
  /** Relative precision of the answer; by default the square root of the machine's. */
  relativeTolerance?: number;
  maxIterations?: number;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/** The step from `best` to the vertex of the parabola through three samples, as a fraction with a positive denominator. */
function parabolicStep(best: Sample, second: Sample, third: Sample): [number, number] {
  const r = (best.x - second.x) * (best.value - third.value);
  const q = (best.x - third.x) * (best.value - second.value);
  const numerator = (best.x - third.x) * q - (best.x - second.x) * r;
  const denominator = (q - r) * 2;
  return denominator > 0 ? [-numerator, denominator] : [numerator, -denominator];
}

/** A local minimum inside an interval, by golden sections and parabolic steps. */
export function brentMinimum(
  f: ScalarFunction,
  lower: number,
  upper: number,
  tolerance: number,
  { relativeTolerance = Math.sqrt(Number.EPSILON), maxIterations = Infinity }: MinimumSearchOptions = {},
): Sample & { iterations: number } {
  const sample = (x: number): Sample => ({ x, value: f(x) });
  let best = sample(lower + GOLDEN_SECTION * (upper - lower));
  let second = best;
  let third = best;
  let step = 0;
  let earlierStep = 0;
  for (let iterations = 1; ; iterations++) {
    const { x } = best;
    const middle = (lower + upper) / 2;
    const resolution = relativeTolerance * Math.abs(x) + tolerance / 3;
    if (Math.abs(x - middle) <= 2 * resolution - (upper - lower) / 2 || iterations > maxIterations) {
      return { ...best, iterations };
    }
    const [p, q] = Math.abs(earlierStep) > resolution ? parabolicStep(best, second, third) : [0, 0];
    if (Math.abs(p) < Math.abs(0.5 * q * earlierStep) && p > q * (lower - x) && p < q * (upper - x)) {
      earlierStep = step;
      step = p / q;
      const nearEdge = Math.min(x + step - lower, upper - (x + step)) < 2 * resolution;
      if (nearEdge) step = x < middle ? resolution : -resolution;
    } else {
      earlierStep = (x < middle ? upper : lower) - x;
      step = GOLDEN_SECTION * earlierStep;
    }
    const smallestStep = step > 0 ? resolution : -resolution;
    const trial = sample(x + (Math.abs(step) >= resolution ? step : smallestStep));
    if (trial.value <= best.value) {
      if (trial.x < x) upper = x;
      else lower = x;
      [best, second, third] = [trial, best, second];
      continue;
    }
    if (trial.x < x) lower = trial.x;
    else upper = trial.x;
    if (trial.value <= second.value || second.x === x) [second, third] = [trial, second];
    else if (trial.value <= third.value || third.x === x || third.x === second.x) third = trial;
  }
}

export interface Root {
  x: number;
  iterations: number;
  /** The width of the last bracket. */
  precision: number;
  converged: boolean;
}

/** The secant or inverse quadratic step from `best`, as a fraction with a non-negative numerator. */
function interpolatedStep(previous: Sample, best: Sample, opposite: Sample): [number, number] {
  const width = opposite.x - best.x;
  const s = best.value / previous.value;
  let numerator = width * s;
  let denominator = 1 - s;
  if (previous.x !== opposite.x) {
    const q = previous.value / opposite.value;
    const r = best.value / opposite.value;
    numerator = s * (width * q * (q - r) - (best.x - previous.x) * (r - 1));
    denominator = (q - 1) * (r - 1) * (s - 1);
  }
  return numerator > 0 ? [numerator, -denominator] : [-numerator, denominator];
}

/** A zero between two samples of opposite sign. */
export function brentRoot(
  f: ScalarFunction,
  left: Sample,
  right: Sample,
  tolerance: number,
  maxIterations: number,
): Root {
  for (const end of [left, right]) {
    if (end.value === 0) return { x: end.x, iterations: 0, precision: 0, converged: true };
  }
  let previous = left;
  let best = right;
  let opposite = left;
  for (let iterations = 0; iterations <= maxIterations; iterations++) {
    const lastStep = Math.abs(best.x - previous.x);
    if (Math.abs(opposite.value) < Math.abs(best.value)) [previous, best, opposite] = [best, opposite, best];
    const resolution = 2 * Number.EPSILON * Math.abs(best.x) + tolerance / 2;
    const width = opposite.x - best.x;
    let step = width / 2;
    if (Math.abs(step) <= resolution || best.value === 0) {
      return { x: best.x, iterations, precision: Math.abs(width), converged: true };
    }
    if (lastStep >= resolution && Math.abs(previous.value) > Math.abs(best.value)) {
      const [p, q] = interpolatedStep(previous, best, opposite);
      const staysInside = p < 0.75 * width * q - Math.abs(resolution * q) / 2;
      if (staysInside && p < Math.abs((lastStep * q) / 2)) step = p / q;
    }
    if (Math.abs(step) < resolution) step = step > 0 ? resolution : -resolution;
    previous = best;
    best = { x: best.x + step, value: f(best.x + step) };
    if (Math.sign(best.value) === Math.sign(opposite.value)) opposite = previous;
  }
  return { x: best.x, iterations: maxIterations, precision: Math.abs(opposite.x - best.x), converged: false };
}
