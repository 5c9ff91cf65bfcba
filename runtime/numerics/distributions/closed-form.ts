// Continuous distributions whose three functions are elementary.
import { logOnePlusExp } from "../special/elementary.ts";
import {
  edgeQuantile,
  fromLogTail,
  isInterior,
  outsideSupport,
  toLogTail,
  toTail,
  zeroDensity,
} from "../special/tails.ts";

export function dunif(x: number, min = 0, max = 1, log = false): number {
  if (!(min < max)) return NaN;
  if (x < min || x > max) return zeroDensity(log);
  return log ? -Math.log(max - min) : 1 / (max - min);
}

export function punif(q: number, min = 0, max = 1, lower = true, log = false): number {
  if (!(min <= max && min > -Infinity && max < Infinity)) return NaN;
  if (q >= max || q <= min) return outsideSupport(q >= max, lower, log);
  const tail = (lower ? q - min : max - q) / (max - min);
  return log ? Math.log(tail) : tail;
}

export function qunif(p: number, min = 0, max = 1, lower = true, log = false): number {
  const share = toTail(p, lower, log);
  if (!(min <= max && share >= 0 && share <= 1)) return NaN;
  return min === max ? min : min + share * (max - min);
}

export function dexp(x: number, rate = 1, log = false): number {
  if (!(rate >= 0 && rate < Infinity)) return NaN;
  if (x < 0) return zeroDensity(log);
  return log ? Math.log(rate) - x * rate : rate * Math.exp(-x * rate);
}

export function pexp(q: number, rate = 1, lower = true, log = false): number {
  if (!(rate >= 0)) return NaN;
  return q <= 0 ? outsideSupport(false, lower, log) : fromLogTail(-q * rate, !lower, log);
}

export function qexp(p: number, rate = 1, lower = true, log = false): number {
  if (!(rate >= 0)) return NaN;
  const logUpper = toLogTail(p, !lower, log);
  if (!(logUpper <= 0)) return NaN;
  return logUpper === 0 ? 0 : -logUpper / rate;
}

export function dweibull(x: number, shape: number, scale = 1, log = false): number {
  if (!(shape > 0 && scale > 0)) return NaN;
  if (x < 0 || x === Infinity) return zeroDensity(log);
  const z = x / scale;
  if (z === 0 && shape < 1) return Infinity;
  const hazard = (shape * Math.pow(z, shape - 1)) / scale;
  const cumulative = Math.pow(z, shape);
  if (cumulative === Infinity) return zeroDensity(log);
  if (!log) return hazard * Math.exp(-cumulative);
  return (hazard > 0 ? Math.log(hazard) : Math.log(shape / scale) + (shape - 1) * Math.log(z)) - cumulative;
}

export function pweibull(q: number, shape: number, scale = 1, lower = true, log = false): number {
  if (!(shape > 0 && scale > 0)) return NaN;
  return q <= 0 ? outsideSupport(false, lower, log) : fromLogTail(-Math.pow(q / scale, shape), !lower, log);
}

export function qweibull(p: number, shape: number, scale = 1, lower = true, log = false): number {
  if (!(shape > 0 && scale > 0)) return NaN;
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, 0, Infinity);
  return scale * Math.pow(-toLogTail(p, !lower, log), 1 / shape);
}

export function dlogis(x: number, location = 0, scale = 1, log = false): number {
  if (!(scale > 0)) return NaN;
  const distance = Math.abs((x - location) / scale);
  const odds = Math.exp(-distance);
  const divisor = scale * (1 + odds) * (1 + odds);
  return log ? -(distance + Math.log(divisor)) : odds / divisor;
}

export function plogis(q: number, location = 0, scale = 1, lower = true, log = false): number {
  if (!(scale > 0)) return NaN;
  const logOddsAgainst = (lower ? location - q : q - location) / scale;
  return log ? -logOnePlusExp(logOddsAgainst) : 1 / (1 + Math.exp(logOddsAgainst));
}

export function qlogis(p: number, location = 0, scale = 1, lower = true, log = false): number {
  if (!isInterior(p, log)) return edgeQuantile(p, lower, log, -Infinity, Infinity);
  if (!(scale >= 0)) return NaN;
  const logOdds = log ? p - toLogTail(p, false, true) : Math.log(p / (1 - p));
  return location + scale * (lower ? logOdds : -logOdds);
}

export function dcauchy(x: number, location = 0, scale = 1, log = false): number {
  if (!(scale > 0)) return NaN;
  const z = (x - location) / scale;
  const divisor = Math.PI * scale * (1 + z * z);
  return log ? -Math.log(divisor) : 1 / divisor;
}

export function pcauchy(q: number, location = 0, scale = 1, lower = true, log = false): number {
  if (!(scale > 0)) return NaN;
  const z = (lower ? q - location : location - q) / scale;
  const tail = Math.atan2(1, Math.abs(z)) / Math.PI;
  if (z > 0) return log ? Math.log1p(-tail) : 1 - tail;
  return log ? Math.log(tail) : tail;
}

export function qcauchy(p: number, location = 0, scale = 1, lower = true, log = false): number {
  if (!(scale >= 0)) return NaN;
  if (!isInterior(p, log))
    return edgeQuantile(p, lower, log, scale === 0 ? location : -Infinity, scale === 0 ? location : Infinity);
  const isBelow = toTail(p, lower, log) < 0.5;
  const tail = toTail(p, isBelow === lower, log);
  if (tail === 0.5 || scale === 0) return location;
  const size =
    tail === 0.25 ? 1 : tail < 0.25 ? 1 / Math.tan(Math.PI * tail) : Math.tan(Math.PI * (0.5 - tail));
  return location + scale * (isBelow ? -size : size);
}
