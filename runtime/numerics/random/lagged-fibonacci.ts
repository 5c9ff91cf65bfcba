// Knuth's subtractive generator X[j] = X[j-100] - X[j-37] mod 2^30 (The Art of Computer Programming, 3.6).
// The state is the last 100 terms and the index of the next one to hand out.
import type { UniformAlgorithm } from "./uniform-algorithms.ts";

const LONG_LAG = 100;
const SHORT_LAG = 37;
const LAG_GAP = LONG_LAG - SHORT_LAG;
const PRODUCT_LENGTH = 2 * LONG_LAG - 1;
const MODULUS = 1 << 30;
const MASK = MODULUS - 1;
const TERMS_SKIPPED = 1009;
const SEPARATION_STEPS = 69;

function advance(state: Int32Array, count: number): void {
  const terms = new Int32Array(count + LONG_LAG);
  terms.set(state.subarray(0, LONG_LAG));
  for (let j = LONG_LAG; j < terms.length; j++)
    terms[j] = (terms[j - LONG_LAG] - terms[j - SHORT_LAG]) & MASK;
  state.set(terms.subarray(count));
}

function subtractTerm(polynomial: Int32Array, from: number, term: number): void {
  polynomial[from] = (polynomial[from] - polynomial[term]) & MASK;
}

// Seeding raises z to a power modulo z^100 + z^37 + 1. The 1997 edition reduces only by odd coefficients.
function square(polynomial: Int32Array, isRevised: boolean): void {
  for (let j = LONG_LAG - 1; j > 0; j--) {
    polynomial[2 * j] = polynomial[j];
    if (isRevised) polynomial[2 * j - 1] = 0;
  }
  if (!isRevised) {
    for (let j = PRODUCT_LENGTH - 1; j > LAG_GAP; j -= 2) polynomial[PRODUCT_LENGTH - j] = polynomial[j] & ~1;
  }
  for (let j = PRODUCT_LENGTH - 1; j >= LONG_LAG; j--) {
    if (!isRevised && (polynomial[j] & 1) === 0) continue;
    subtractTerm(polynomial, j - LAG_GAP, j);
    subtractTerm(polynomial, j - LONG_LAG, j);
  }
}

function multiplyByZ(polynomial: Int32Array, isRevised: boolean): void {
  polynomial.copyWithin(1, 0, LONG_LAG);
  polynomial[0] = polynomial[LONG_LAG];
  if (isRevised || polynomial[LONG_LAG] & 1) subtractTerm(polynomial, SHORT_LAG, LONG_LAG);
}

function seedEdition(state: Int32Array, scrambled: number, isRevised: boolean): void {
  let exponent = (scrambled >>> 0) % (MODULUS - 3);
  const polynomial = new Int32Array(PRODUCT_LENGTH);
  let rotated = (exponent + 2) & (MODULUS - 2);
  for (let j = 0; j < LONG_LAG; j++) {
    polynomial[j] = rotated;
    rotated *= 2;
    if (rotated >= MODULUS) rotated -= MODULUS - 2;
  }
  polynomial[1]++;
  for (let remaining = SEPARATION_STEPS; remaining > 0; ) {
    square(polynomial, isRevised);
    if (exponent & 1) multiplyByZ(polynomial, isRevised);
    if (exponent === 0) remaining--;
    exponent >>= 1;
  }
  state.set(polynomial.subarray(SHORT_LAG, LONG_LAG));
  state.set(polynomial.subarray(0, SHORT_LAG), LAG_GAP);
  if (isRevised) advance(state, 10 * PRODUCT_LENGTH);
  state[LONG_LAG] = LONG_LAG;
}

function edition(isRevised: boolean): UniformAlgorithm {
  return {
    wordCount: LONG_LAG + 1,
    seed: (state, seed) => seedEdition(state, seed, isRevised),
    repair(state) {
      if (state[LONG_LAG] <= 0) state[LONG_LAG] = LONG_LAG;
      return state.subarray(0, LONG_LAG).some((word) => word !== 0);
    },
    next(state) {
      if (state[LONG_LAG] >= LONG_LAG) {
        advance(state, TERMS_SKIPPED);
        state[LONG_LAG] = 0;
      }
      return state[state[LONG_LAG]++] * 9.31322574615479e-10;
    },
  };
}

export const knuth1997 = edition(false);
export const knuth2002 = edition(true);
