// Jenkins and Traub's three-stage iteration (1970) for the zeros of a complex polynomial. Inside this file,
// coefficients run from the highest power down.
import { Complex } from "../linalg/complex/scalar.ts";
import { ConvergenceError } from "../linalg/matrix.ts";
import { powerOfTwoNear } from "../linalg/scaling.ts";

type Polynomial = readonly Complex[];

const UNSHIFTED_STEPS = 5;
const SHIFTS_TRIED = 18;
const VARIABLE_SHIFT_STEPS = 10;
const TURN = new Complex(Math.cos((94 * Math.PI) / 180), Math.sin((94 * Math.PI) / 180));

/** Horner's rule: the quotient by (z − point), and the value at the point. */
function divide(polynomial: Polynomial, point: Complex): { quotient: Complex[]; value: Complex } {
  const quotient = [polynomial[0]];
  for (let i = 1; i < polynomial.length; i++) quotient.push(quotient[i - 1].times(point).plus(polynomial[i]));
  return { value: quotient.pop() as Complex, quotient };
}

/** Cauchy's lower bound on the moduli of the zeros, to two digits. */
function smallestZeroBound(polynomial: Polynomial): number {
  const degree = polynomial.length - 1;
  const sizes = polynomial.map(
    (coefficient, i) => new Complex(i === degree ? -coefficient.modulus : coefficient.modulus),
  );
  const constant = -sizes[degree].real;
  let bound = Math.min(
    Math.exp((Math.log(constant) - Math.log(sizes[0].real)) / degree),
    constant / sizes[degree - 1].real,
  );
  while (divide(sizes, new Complex(bound / 10)).value.real > 0) bound /= 10;
  for (let step = bound; Math.abs(step / bound) > 0.005; bound -= step) {
    const { quotient, value } = divide(sizes, new Complex(bound));
    step = value.real / divide(quotient, new Complex(bound)).value.real;
  }
  return bound;
}

/** The auxiliary polynomial of the method, seen from the current shift. */
class Iterate {
  readonly atShift: ReturnType<typeof divide>;
  private readonly auxiliaryQuotient: Polynomial;
  /** The step from the shift to the estimated zero; undefined where the auxiliary polynomial vanishes. */
  readonly correction: Complex | undefined;

  constructor(
    private readonly polynomial: Polynomial,
    private readonly auxiliary: Polynomial,
    readonly shift: Complex,
  ) {
    this.atShift = divide(polynomial, shift);
    const { quotient, value } = divide(auxiliary, shift);
    this.auxiliaryQuotient = quotient;
    const vanishes = value.modulus <= 10 * Number.EPSILON * auxiliary[auxiliary.length - 1].modulus;
    this.correction = vanishes ? undefined : this.atShift.value.over(value).scaled(-1);
  }

  get estimate(): Complex {
    return this.shift.plus(this.correction ?? Complex.zero);
  }

  movedTo(shift: Complex): Iterate {
    return new Iterate(this.polynomial, this.auxiliary, shift);
  }

  next(): Iterate {
    const { correction, shift, atShift } = this;
    const padded = [Complex.zero, ...this.auxiliaryQuotient];
    const auxiliary = correction
      ? padded.map((term, i) => term.times(correction).plus(atShift.quotient[i]))
      : padded;
    return new Iterate(this.polynomial, auxiliary, shift);
  }

  /** Whether the value at the shift is no more than the rounding error of computing it. */
  isAtZero(): boolean {
    const { quotient, value } = this.atShift;
    const bound = [...quotient, value].reduce((sum, term) => sum * this.shift.modulus + term.modulus, 0);
    return value.modulus <= 20 * (1 + 2 * Math.SQRT2) * Number.EPSILON * bound;
  }
}

/** The third stage. A stall means a cluster, which a few steps from a point nearby break up. */
function refine(start: Iterate): Iterate | undefined {
  let iterate = start.movedTo(start.estimate);
  let previousSize = Infinity;
  let relativeStep = Infinity;
  let wasNudged = false;
  for (let step = 0; step < VARIABLE_SHIFT_STEPS; step++) {
    if (iterate.isAtZero()) return iterate;
    const size = iterate.atShift.value.modulus;
    if (!wasNudged && size >= previousSize && relativeStep < 0.05) {
      const nudge = Math.sqrt(Math.max(Number.EPSILON, relativeStep));
      iterate = iterate.movedTo(iterate.shift.times(new Complex(1 + nudge, nudge)));
      for (let fixed = 0; fixed < 5; fixed++) iterate = iterate.next();
      wasNudged = true;
      previousSize = Infinity;
    } else if (size > 10 * previousSize) {
      return undefined;
    } else {
      previousSize = size;
    }
    iterate = iterate.next();
    if (iterate.correction) relativeStep = iterate.correction.modulus / iterate.shift.modulus;
    iterate = iterate.movedTo(iterate.estimate);
  }
  return undefined;
}

/** The second stage: a fixed shift, until the estimate settles twice running. */
function searchFrom(start: Iterate, steps: number): Iterate | undefined {
  let iterate = start;
  let settledSteps = 0;
  for (let step = 1; step <= steps; step++) {
    const previous = iterate.estimate;
    iterate = iterate.next();
    if (!iterate.correction || step === steps || settledSteps === 2) continue;
    settledSteps =
      iterate.estimate.minus(previous).modulus < iterate.estimate.modulus / 2 ? settledSteps + 1 : 0;
    const found = settledSteps === 2 ? refine(iterate) : undefined;
    if (found) return found;
  }
  return refine(iterate);
}

/** Takes out the zeros one by one, roughly from the smallest, which keeps the deflation stable. */
function findZeros(coefficients: Polynomial): Complex[] {
  const zeros: Complex[] = [];
  let polynomial = coefficients;
  let direction = new Complex(Math.SQRT1_2, -Math.SQRT1_2);
  while (polynomial.length > 2) {
    const degree = polynomial.length - 1;
    const radius = smallestZeroBound(polynomial);
    const derivative = polynomial.slice(0, -1).map((term, i) => term.scaled((degree - i) / degree));
    let unshifted = new Iterate(polynomial, derivative, Complex.zero);
    for (let step = 0; step < UNSHIFTED_STEPS; step++) unshifted = unshifted.next();
    let found: Iterate | undefined;
    for (let attempt = 1; !found; attempt++) {
      if (attempt > SHIFTS_TRIED) throw new ConvergenceError("root finding failed in 'polyroot'");
      direction = direction.times(TURN);
      found = searchFrom(unshifted.movedTo(direction.scaled(radius)), 10 * attempt);
    }
    zeros.push(found.shift);
    polynomial = found.atShift.quotient;
  }
  if (polynomial.length === 2) zeros.push(polynomial[1].over(polynomial[0]).scaled(-1));
  return zeros;
}

/** The zeros of the polynomial with these finite coefficients, from the constant term up; both are interleaved. */
export function polynomialRoots(coefficients: Float64Array): Float64Array {
  const terms = Array.from(
    { length: coefficients.length / 2 },
    (_, i) => new Complex(coefficients[2 * i], coefficients[2 * i + 1]),
  );
  const lowest = terms.findIndex((term) => term.size > 0);
  const degree = terms.findLastIndex((term) => term.size > 0);
  if (degree < 1) return new Float64Array(0);
  const scale = 1 / powerOfTwoNear(Math.sqrt(terms[lowest].size) * Math.sqrt(terms[degree].size));
  const zeros = findZeros(
    terms
      .slice(lowest, degree + 1)
      .map((term) => term.scaled(scale))
      .reverse(),
  );
  const roots = new Float64Array(2 * degree);
  for (const [i, zero] of zeros.entries()) roots.set([zero.real, zero.imaginary], 2 * (lowest + i));
  return roots;
}
