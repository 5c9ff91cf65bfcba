// The uniform generators other than the default. Each works on state words that its caller owns.
import { knuth1997, knuth2002 } from "./lagged-fibonacci.ts";

export interface UniformAlgorithm {
  readonly wordCount: number;
  /** Fills the state from an already scrambled seed. */
  seed(state: Int32Array, seed: number): void;
  /** Mends a state that a user supplied where that is possible, and tells whether it can be used. */
  repair(state: Int32Array): boolean;
  next(state: Int32Array): number;
}

const WORD_RECIPROCAL = 2.328306437080797e-10;

/** One step of the congruential generator that spreads a seed over the state. */
export function scramble(seed: number): number {
  return (Math.imul(69069, seed) + 1) | 0;
}

export function fillScrambled(state: Int32Array, count: number, seed: number): void {
  let word = seed;
  for (let i = 0; i < count; i++) {
    word = scramble(word);
    state[i] = word;
  }
}

function seedByScrambling(this: UniformAlgorithm, state: Int32Array, seed: number): void {
  fillScrambled(state, this.wordCount, seed);
  this.repair(state);
}

/** Wichmann and Hill (1982), algorithm AS 183. */
const wichmannHill: UniformAlgorithm = {
  wordCount: 3,
  seed: seedByScrambling,
  repair(state) {
    state[0] = (state[0] >>> 0) % 30269 || 1;
    state[1] = (state[1] >>> 0) % 30307 || 1;
    state[2] = (state[2] >>> 0) % 30323 || 1;
    return true;
  },
  next(state) {
    state[0] = (state[0] * 171) % 30269;
    state[1] = (state[1] * 172) % 30307;
    state[2] = (state[2] * 170) % 30323;
    return (state[0] / 30269 + state[1] / 30307 + state[2] / 30323) % 1;
  },
};

/** Marsaglia's (1997) pair of multiply-with-carry generators. */
const multicarry: UniformAlgorithm = {
  wordCount: 2,
  seed: seedByScrambling,
  repair(state) {
    state[0] ||= 1;
    state[1] ||= 1;
    return true;
  },
  next(state) {
    state[0] = 36969 * (state[0] & 0xffff) + (state[0] >>> 16);
    state[1] = 18000 * (state[1] & 0xffff) + (state[1] >>> 16);
    return (((state[0] << 16) ^ (state[1] & 0xffff)) >>> 0) * WORD_RECIPROCAL;
  },
};

/** Marsaglia's Super-Duper after Reeds et al. (1984): a Tausworthe and a congruential generator. */
const superDuper: UniformAlgorithm = {
  wordCount: 2,
  seed: seedByScrambling,
  repair(state) {
    state[0] ||= 1;
    state[1] |= 1;
    return true;
  },
  next(state) {
    state[0] ^= state[0] >>> 15;
    state[0] ^= state[0] << 17;
    state[1] = Math.imul(state[1], 69069);
    return ((state[0] ^ state[1]) >>> 0) * WORD_RECIPROCAL;
  },
};

export const FIRST_MODULUS = 4294967087;
export const SECOND_MODULUS = 4294944443;

function advanceComponent(state: Int32Array, start: number, combination: number, modulus: number): number {
  const remainder = combination % modulus;
  const word = remainder < 0 ? remainder + modulus : remainder;
  state[start] = state[start + 1];
  state[start + 1] = state[start + 2];
  state[start + 2] = word;
  return word;
}

function isValidComponent(words: Int32Array, modulus: number): boolean {
  return words.some((word) => word !== 0) && words.every((word) => word >>> 0 < modulus);
}

/** MRG32k3a of L'Ecuyer (1999). Its products stay below 2^53, so doubles hold them exactly. */
const lecuyer: UniformAlgorithm = {
  wordCount: 6,
  seed(state, seed) {
    let word = seed;
    for (let i = 0; i < 6; i++) {
      do word = scramble(word);
      while (word >>> 0 >= SECOND_MODULUS);
      state[i] = word;
    }
  },
  repair(state) {
    return (
      isValidComponent(state.subarray(0, 3), FIRST_MODULUS) &&
      isValidComponent(state.subarray(3, 6), SECOND_MODULUS)
    );
  },
  next(state) {
    const firstSum = 1403580 * (state[1] >>> 0) - 810728 * (state[0] >>> 0);
    const secondSum = 527612 * (state[5] >>> 0) - 1370589 * (state[3] >>> 0);
    const first = advanceComponent(state, 0, firstSum, FIRST_MODULUS);
    const second = advanceComponent(state, 3, secondSum, SECOND_MODULUS);
    return (first > second ? first - second : first - second + FIRST_MODULUS) * 2.328306549295727688e-10;
  },
};

export const UNIFORM_ALGORITHMS = {
  "Wichmann-Hill": wichmannHill,
  "Marsaglia-Multicarry": multicarry,
  "Super-Duper": superDuper,
  "Knuth-TAOCP": knuth1997,
  "Knuth-TAOCP-2002": knuth2002,
  "L'Ecuyer-CMRG": lecuyer,
};
