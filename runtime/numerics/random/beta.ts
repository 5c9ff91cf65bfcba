// Beta deviates by algorithms BB and BC of Cheng (1978). Each returns w, and w / (w + other shape) is the deviate.
import { rgamma } from "./gamma.ts";
import type { RandomGenerator } from "./generator.ts";

/** Products of shapes beyond this could overflow in Cheng's tests, which would then never pass. */
const LARGEST_SHAPE = 1e150;
const LOG_FOUR = 1.3862944;
const ONE_PLUS_LOG_FIVE = 2.609438;

function scaledOdds(shape: number, logOdds: number): number {
  return Math.min(shape * Math.exp(logOdds), Number.MAX_VALUE);
}

/** Algorithm BB, for two shapes above 1; w belongs to the smaller. */
function drawForLargeShapes(random: RandomGenerator, small: number, large: number): number {
  const total = small + large;
  const spread = Math.sqrt((total - 2) / (2 * small * large - total));
  for (;;) {
    const first = random.uniform();
    const product = first * first * random.uniform();
    const logOdds = spread * Math.log(first / (1 - first));
    const w = scaledOdds(small, logOdds);
    const linear = (small + 1 / spread) * logOdds - LOG_FOUR;
    const bound = small + linear - w;
    if (bound + ONE_PLUS_LOG_FIVE >= 5 * product) return w;
    const logProduct = Math.log(product);
    if (bound > logProduct || linear + total * Math.log(total / (large + w)) >= logProduct) return w;
  }
}

/** Algorithm BC, for a shape of at most 1; w belongs to the larger. */
function drawForSmallShape(random: RandomGenerator, small: number, large: number): number {
  const total = small + large;
  const spread = 1 / small;
  const gap = 1 + large - small;
  const lowLimit = (gap * (0.0138889 + 0.0416667 * small)) / (large * spread - 0.777778);
  const highLimit = 0.25 + (0.5 + 0.25 / gap) * small;
  for (;;) {
    const first = random.uniform();
    const second = random.uniform();
    const product = first * first * second;
    const isLow = first < 0.5;
    const isSure = !isLow && product <= 0.25;
    if (isLow ? 0.25 * second + product - first * second >= lowLimit : !isSure && product >= highLimit)
      continue;
    const logOdds = spread * Math.log(first / (1 - first));
    const w = scaledOdds(large, logOdds);
    if (isSure || total * (Math.log(total / (small + w)) + logOdds) - LOG_FOUR >= Math.log(product)) return w;
  }
}

export function rbeta(random: RandomGenerator, a: number, b: number): number {
  if (!(a >= 0 && b >= 0)) return NaN;
  if (a === Infinity && b === Infinity) return 0.5;
  if (a === 0 && b === 0) return random.uniform() < 0.5 ? 0 : 1;
  if (a === Infinity || b === 0) return 1;
  if (b === Infinity || a === 0) return 0;
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  if (large > LARGEST_SHAPE) return 1 / (1 + rgamma(random, b, 1) / rgamma(random, a, 1));
  if (small <= 1) {
    const w = drawForSmallShape(random, small, large);
    return (a === small ? small : w) / (small + w);
  }
  const w = drawForLargeShapes(random, small, large);
  return (a === small ? w : large) / (large + w);
}
