// Hypergeometric deviates by algorithms HIN and H2PE of Kachitvichyanukul and Schmeiser (1985).
// Both take an urn with no more white balls than black, from which at most half are drawn.
import { isValidUrn, qhyper } from "../distributions/hypergeometric.ts";
import { MAX_INT } from "../missing.ts";
import { nearestWhole } from "../special/elementary.ts";
import { lgamma } from "../special/gamma.ts";
import { rbinom } from "./binomial.ts";
import type { RandomGenerator } from "./generator.ts";

/** The log mass, up to a constant. */
function logWeight(count: number, white: number, black: number, drawn: number): number {
  return -(
    lgamma(count + 1) +
    lgamma(white - count + 1) +
    lgamma(drawn - count + 1) +
    lgamma(black - drawn + count + 1)
  );
}

function drawByInversion(random: RandomGenerator, white: number, black: number, drawn: number): number {
  const total = white + black;
  const chanceOfNone = Math.exp(
    lgamma(black + 1) + lgamma(total - drawn + 1) - lgamma(black - drawn + 1) - lgamma(total + 1),
  );
  for (;;) {
    let u = random.uniform();
    let mass = chanceOfNone;
    for (let count = 0; mass > 0; count++) {
      if (u <= mass) return count;
      u -= mass;
      mass *= ((white - count) * (drawn - count)) / (count + 1) / (black - drawn + count + 1);
    }
  }
}

/** The hat is a rectangle with two exponential tails. */
function drawByRejection(
  random: RandomGenerator,
  white: number,
  black: number,
  drawn: number,
  mode: number,
): number {
  const total = white + black;
  const sd = Math.sqrt(((total - drawn) * drawn * white * black) / (total - 1) / total / total);
  const radius = Math.floor(1.5 * sd) + 0.5;
  const left = mode - radius + 0.5;
  const right = mode + radius + 0.5;
  const atMode = logWeight(mode, white, black, drawn);
  const leftRate = -Math.log((left * (black - drawn + left)) / (white - left + 1) / (drawn - left + 1));
  const rightRate = -Math.log(((white - right + 1) * (drawn - right + 1)) / right / (black - drawn + right));
  const rectangle = 2 * radius;
  const throughLeftTail = rectangle + Math.exp(logWeight(left, white, black, drawn) - atMode) / leftRate;
  const area = throughLeftTail + Math.exp(logWeight(right - 1, white, black, drawn) - atMode) / rightRate;
  for (;;) {
    const u = random.uniform() * area;
    let height = random.uniform();
    let x = left + u;
    if (u > throughLeftTail) {
      x = right - Math.log(height) / rightRate;
      height *= (u - throughLeftTail) * rightRate;
    } else if (u >= rectangle) {
      x = left + Math.log(height) / leftRate;
      height *= (u - rectangle) * leftRate;
    }
    const count = Math.trunc(x) + 0;
    if (count < 0 || count > Math.min(white, drawn)) continue;
    if (Math.log(height) <= logWeight(count, white, black, drawn) - atMode) return count;
  }
}

function drawFromReducedUrn(random: RandomGenerator, white: number, black: number, drawn: number): number {
  if (white === 0 || drawn === 0) return 0;
  const mode = Math.floor(((drawn + 1) * (white + 1)) / (white + black + 2));
  return mode < 10
    ? drawByInversion(random, white, black, drawn)
    : drawByRejection(random, white, black, drawn, mode);
}

export function rhyper(random: RandomGenerator, m: number, n: number, k: number): number {
  const white = nearestWhole(m);
  const black = nearestWhole(n);
  const drawn = nearestWhole(k);
  if (!isValidUrn(white, black, drawn)) return NaN;
  const total = white + black;
  if (Math.max(white, black, drawn) >= MAX_INT) {
    return drawn === 1
      ? rbinom(random, 1, white / total)
      : qhyper(random.uniform(), white, black, drawn, false);
  }
  const countsThoseLeft = 2 * drawn >= total;
  const fewer = Math.min(white, black);
  const reduced = drawFromReducedUrn(random, fewer, total - fewer, countsThoseLeft ? total - drawn : drawn);
  const fewerDrawn = countsThoseLeft ? fewer - reduced : reduced;
  return white > black ? drawn - fewerDrawn : fewerDrawn;
}
