// The number of white balls among those drawn from an urn without replacement.

import { nearestWhole } from "../special/elementary.ts";
import { logBinomialTerm } from "../special/saddle-point.ts";
import {
  edgeQuantile,
  fromLogDensity,
  fromLogTail,
  isInterior,
  outsideSupport,
  zeroDensity,
} from "../special/tails.ts";
import { countAtMost, isCount } from "./counts.ts";
import { invertCount, type LogTail } from "./inversion.ts";
import { pnorm } from "./normal.ts";

export function isValidUrn(white: number, black: number, drawn: number): boolean {
  return white >= 0 && black >= 0 && white + black < Infinity && drawn >= 0 && drawn <= white + black;
}

function logMass(count: number, white: number, black: number, drawn: number): number {
  if (drawn === 0) return count === 0 ? 0 : -Infinity;
  const total = white + black;
  const taken = drawn / total;
  const left = (total - drawn) / total;
  const ofWhite = logBinomialTerm(count, white - count, taken, left);
  const ofBlack = logBinomialTerm(drawn - count, black - drawn + count, taken, left);
  return ofWhite + ofBlack - logBinomialTerm(drawn, total - drawn, taken, left);
}

/** Sums downward from a count below the mean, where the terms shrink. */
function logLowerTail(count: number, white: number, black: number, drawn: number): number {
  let sum = 0;
  let term = 1;
  for (let x = count; x > 0 && term > (Number.EPSILON / 4) * sum; x--) {
    term *= (x / (white - x + 1)) * ((black - drawn + x) / (drawn - x + 1));
    sum += term;
  }
  return logMass(count, white, black, drawn) + Math.log1p(sum);
}

/** Beyond this the terms are too many to add, and the normal law is right to seven digits or so. */
const LARGEST_SUMMED_VARIANCE = 1e13;

const logTail: LogTail = (count, lower, white, black, drawn) => {
  if (count < Math.max(0, drawn - black)) return outsideSupport(false, lower, true);
  if (count >= Math.min(white, drawn)) return outsideSupport(true, lower, true);
  const total = white + black;
  const variance = drawn * (white / total) * (black / total) * (1 - drawn / total);
  if (variance > LARGEST_SUMMED_VARIANCE)
    return pnorm(count + 0.5, drawn * (white / total), Math.sqrt(variance), lower, true);
  if (count * total <= drawn * white)
    return fromLogTail(logLowerTail(count, white, black, drawn), lower, true);
  return fromLogTail(logLowerTail(drawn - count - 1, black, white, drawn), !lower, true);
};

export function dhyper(x: number, m: number, n: number, k: number, log = false): number {
  if (!(isCount(m) && isCount(n) && isCount(k) && isValidUrn(m, n, k))) return NaN;
  if (!isCount(x)) return zeroDensity(log);
  return fromLogDensity(logMass(Math.round(x), Math.round(m), Math.round(n), Math.round(k)), log);
}

export function phyper(q: number, m: number, n: number, k: number, lower = true, log = false): number {
  const white = nearestWhole(m);
  const black = nearestWhole(n);
  const drawn = nearestWhole(k);
  if (!isValidUrn(white, black, drawn)) return NaN;
  return fromLogTail(logTail(countAtMost(q), lower, white, black, drawn), true, log);
}

export function qhyper(p: number, m: number, n: number, k: number, lower = true, log = false): number {
  const white = nearestWhole(m);
  const black = nearestWhole(n);
  const drawn = nearestWhole(k);
  if (!isValidUrn(white, black, drawn)) return NaN;
  if (!isInterior(p, log))
    return edgeQuantile(p, lower, log, Math.max(0, drawn - black), Math.min(white, drawn));
  const guess = drawn === 0 ? 0 : Math.round((drawn * white) / (white + black));
  return invertCount(logTail, p, lower, log, guess, white, black, drawn);
}
