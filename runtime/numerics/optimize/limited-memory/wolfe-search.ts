// The line search of Moré and Thuente (1994), which finds a step that meets the strong Wolfe conditions.

/** The function and its derivative along the search line. */
export interface LinePoint {
  step: number;
  value: number;
  slope: number;
}

const SUFFICIENT_DECREASE = 1e-3;
const CURVATURE = 0.9;
const BRACKET_TOLERANCE = 0.1;
const MAX_TRIALS = 20;
const REQUIRED_SHRINKAGE = 0.66;

/** Where the cubic through two points has its minimum, as a fraction of the way from `a` to `b`. */
function cubicFraction(a: LinePoint, b: LinePoint): { fraction: number; hasTurningPoint: boolean } {
  const theta = (3 * (a.value - b.value)) / (b.step - a.step) + a.slope + b.slope;
  const scale = Math.max(Math.abs(theta), Math.abs(a.slope), Math.abs(b.slope));
  const root = scale * Math.sqrt(Math.max(0, (theta / scale) ** 2 - (a.slope / scale) * (b.slope / scale)));
  const gamma = b.step < a.step ? -root : root;
  return {
    fraction: (gamma - a.slope + theta) / (gamma - a.slope + gamma + b.slope),
    hasTurningPoint: root !== 0,
  };
}

function cubicStep(a: LinePoint, b: LinePoint): number {
  return a.step + cubicFraction(a, b).fraction * (b.step - a.step);
}

function secantStep(a: LinePoint, b: LinePoint): number {
  return a.step + (a.slope / (a.slope - b.slope)) * (b.step - a.step);
}

function stepAfterRise(best: LinePoint, trial: LinePoint): number {
  const width = trial.step - best.step;
  const cubic = cubicStep(best, trial);
  const quadratic = best.step + (best.slope / ((best.value - trial.value) / width + best.slope) / 2) * width;
  return Math.abs(cubic - best.step) < Math.abs(quadratic - best.step) ? cubic : (cubic + quadratic) / 2;
}

class Bracket {
  best: LinePoint;
  other: LinePoint;
  closed = false;
  low = 0;
  high: number;

  constructor(origin: LinePoint, firstStep: number) {
    this.best = origin;
    this.other = origin;
    this.high = 5 * firstStep;
  }

  /** Takes in a trial and proposes the next step, judging the function with the linear trend `tilt` removed. */
  absorb(point: LinePoint, tilt: number): number {
    const [best, other, trial] = [this.best, this.other, point].map(({ step, value, slope }) => ({
      step,
      value: value - step * tilt,
      slope: slope - tilt,
    }));
    if (trial.value > best.value) {
      this.closed = true;
      this.other = point;
      return stepAfterRise(best, trial);
    }
    const crossed = trial.slope * Math.sign(best.slope) < 0;
    if (crossed) this.other = this.best;
    this.best = point;
    if (!crossed) return this.stepOnwards(best, other, trial);
    this.closed = true;
    const [cubic, secant] = [cubicStep(trial, best), secantStep(trial, best)];
    return Math.abs(cubic - trial.step) > Math.abs(secant - trial.step) ? cubic : secant;
  }

  private stepOnwards(best: LinePoint, other: LinePoint, trial: LinePoint): number {
    const forwards = trial.step > best.step;
    const limit = forwards ? this.high : this.low;
    if (Math.abs(trial.slope) >= Math.abs(best.slope)) return this.closed ? cubicStep(trial, other) : limit;
    const { fraction, hasTurningPoint } = cubicFraction(trial, best);
    const cubic = fraction < 0 && hasTurningPoint ? cubicStep(trial, best) : limit;
    const secant = secantStep(trial, best);
    const cubicIsNearer = Math.abs(cubic - trial.step) < Math.abs(secant - trial.step);
    if (!this.closed) return Math.max(this.low, Math.min(this.high, cubicIsNearer ? secant : cubic));
    const guard = trial.step + REQUIRED_SHRINKAGE * (other.step - trial.step);
    return (forwards ? Math.min : Math.max)(guard, cubicIsNearer ? cubic : secant);
  }

  /** True when rounding or the bracket's width leaves nothing to gain at `step`. */
  isExhaustedAt(step: number): boolean {
    if (!this.closed) return false;
    return step <= this.low || step >= this.high || this.high - this.low <= BRACKET_TOLERANCE * this.high;
  }
}

/** The accepted point, which is always the last one evaluated; null if there is none within the allowed trials. */
export function wolfeSearch(
  evaluate: (step: number) => LinePoint,
  origin: LinePoint,
  firstStep: number,
  maxStep: number,
): LinePoint | null {
  const requiredSlope = SUFFICIENT_DECREASE * origin.slope;
  const bracket = new Bracket(origin, firstStep);
  let [width, earlierWidth] = [maxStep, 2 * maxStep];
  let hasPassedMinimum = false;
  let step = firstStep;
  for (let trials = 0; trials < MAX_TRIALS; trials++) {
    const trial = evaluate(step);
    const descends = trial.value <= origin.value + step * requiredSlope;
    if (descends && Math.abs(trial.slope) <= -CURVATURE * origin.slope) return trial;
    if (descends && step === maxStep && trial.slope <= requiredSlope) return trial;
    if (step === 0 || bracket.isExhaustedAt(step)) return trial;
    if (descends && trial.slope >= 0) hasPassedMinimum = true;
    const tilted = !hasPassedMinimum && !descends && trial.value <= bracket.best.value;
    step = bracket.absorb(trial, tilted ? requiredSlope : 0);
    const { best, other } = bracket;
    if (bracket.closed) {
      const newWidth = Math.abs(other.step - best.step);
      if (newWidth >= REQUIRED_SHRINKAGE * earlierWidth) step = best.step + 0.5 * (other.step - best.step);
      [width, earlierWidth] = [newWidth, width];
      bracket.low = Math.min(best.step, other.step);
      bracket.high = Math.max(best.step, other.step);
    } else {
      bracket.low = step + 1.1 * (step - best.step);
      bracket.high = step + 4 * (step - best.step);
    }
    step = Math.min(Math.max(step, 0), maxStep);
    if (bracket.isExhaustedAt(step)) step = best.step;
  }
  return null;
}
