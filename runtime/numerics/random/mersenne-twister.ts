// MT19937 of Matsumoto and Nishimura (1998), a block at a time.

export const BLOCK_LENGTH = 624;

/** What a generator gives in place of an exact 0, and subtracts from an exact 1. */
export const SMALLEST_UNIFORM = 0.5 * 2.328306437080797e-10;

function mix(word: number, following: number, distant: number): number {
  const joined = (word & 0x80000000) | (following & 0x7fffffff);
  return distant ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
}

/** Advances the state by one block. */
export function twist(state: Int32Array): void {
  const middle = 397;
  const wrap = BLOCK_LENGTH - middle;
  const last = BLOCK_LENGTH - 1;
  for (let i = 0; i < wrap; i++) state[i] = mix(state[i], state[i + 1], state[i + middle]);
  for (let i = wrap; i < last; i++) state[i] = mix(state[i], state[i + 1], state[i - wrap]);
  state[last] = mix(state[last], state[0], state[middle - 1]);
}

/** Turns the state into the block's uniform deviates. */
export function temper(state: Int32Array, uniforms: Float64Array): void {
  for (let i = 0; i < uniforms.length; i++) {
    let word = state[i];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    word ^= word >>> 18;
    uniforms[i] = word === 0 ? SMALLEST_UNIFORM : (word >>> 0) / 0x100000000;
  }
}
