// MT19937 of Matsumoto and Nishimura (1998), a block at a time.

export const BLOCK_LENGTH = 624;
const MIDDLE = 397;
const TWIST = 0x9908b0df | 0;
const WORD_SCALE = 2 ** -32;

/** What a generator gives in place of an exact 0, and subtracts from an exact 1. */
export const SMALLEST_UNIFORM = 0.5 * 2.328306437080797e-10;

function mix(word: number, following: number, middle: number): number {
  const joined = (word & 0x80000000) | (following & 0x7fffffff);
  return middle ^ (joined >>> 1) ^ (-(joined & 1) & TWIST);
}

/** Advances the state by one block. */
export function twist(state: Int32Array): void {
  const wrap = BLOCK_LENGTH - MIDDLE;
  const last = BLOCK_LENGTH - 1;
  for (let i = 0; i < wrap; i++) state[i] = mix(state[i], state[i + 1], state[i + MIDDLE]);
  for (let i = wrap; i < last; i++) state[i] = mix(state[i], state[i + 1], state[i - wrap]);
  state[last] = mix(state[last], state[0], state[MIDDLE - 1]);
}

/** Turns the state into the block's uniform deviates. */
export function temper(state: Int32Array, uniforms: Float64Array): void {
  for (let i = 0; i < BLOCK_LENGTH; i++) {
    let word = state[i];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    word ^= word >>> 18;
    uniforms[i] = word === 0 ? SMALLEST_UNIFORM : (word >>> 0) * WORD_SCALE;
  }
}
