// The standard normal quantile by the rational approximations of Wichura (1988), algorithm AS 241.
// The generator's normal deviates pass through here, so the order of operations decides their last digit.

export const CENTRAL_HALF_WIDTH = 0.425;

/** The quantile at probability 0.5 + offset, for |offset| <= CENTRAL_HALF_WIDTH. */
export function centralNormalQuantile(offset: number): number {
  const r = 0.180625 - offset * offset;
  let top = r * 2509.0809287301226727 + 33430.575583588128105;
  top = (top * r + 67265.770927008700853) * r + 45921.953931549871457;
  top = (top * r + 13731.693765509461125) * r + 1971.5909503065514427;
  top = (top * r + 133.14166789178437745) * r + 3.387132872796366608;
  let bottom = r * 5226.495278852854561 + 28729.085735721942674;
  bottom = (bottom * r + 39307.89580009271061) * r + 21213.794301586595867;
  bottom = (bottom * r + 5394.1960214247511077) * r + 687.1870074920579083;
  bottom = (bottom * r + 42.313330701600911252) * r + 1;
  return (offset * top) / bottom;
}

function nearTail(r: number): number {
  let top = r * 7.7454501427834140764e-4 + 0.0227238449892691845833;
  top = (top * r + 0.24178072517745061177) * r + 1.27045825245236838258;
  top = (top * r + 3.64784832476320460504) * r + 5.7694972214606914055;
  top = (top * r + 4.6303378461565452959) * r + 1.42343711074968357734;
  let bottom = r * 1.05075007164441684324e-9 + 5.475938084995344946e-4;
  bottom = (bottom * r + 0.0151986665636164571966) * r + 0.14810397642748007459;
  bottom = (bottom * r + 0.68976733498510000455) * r + 1.6763848301838038494;
  bottom = (bottom * r + 2.05319162663775882187) * r + 1;
  return top / bottom;
}

function farTail(r: number): number {
  let top = r * 2.01033439929228813265e-7 + 2.71155556874348757815e-5;
  top = (top * r + 0.0012426609473880784386) * r + 0.026532189526576123093;
  top = (top * r + 0.29656057182850489123) * r + 1.7848265399172913358;
  top = (top * r + 5.4637849111641143699) * r + 6.6579046435011037772;
  let bottom = r * 2.04426310338993978564e-15 + 1.4215117583164458887e-7;
  bottom = (bottom * r + 1.8463183175100546818e-5) * r + 7.868691311456132591e-4;
  bottom = (bottom * r + 0.0148753612908506148525) * r + 0.13692988092273580531;
  bottom = (bottom * r + 0.59983220655588793769) * r + 1;
  return top / bottom;
}

/** Beyond the range of doubles' probabilities: iterates Mills' ratio, which converges at once out there. */
function extremeTail(logTail: number): number {
  let x = Math.SQRT2 * Math.sqrt(-logTail);
  if (logTail < -1e18) return x;
  for (let step = 0; step < 6; step++) {
    const s = 1 / (x * x);
    const logMills = Math.log1p(-s * (1 - 3 * s * (1 - 5 * s * (1 - 7 * s * (1 - 9 * s)))));
    x = Math.sqrt(2 * (logMills - logTail) - Math.log(2 * Math.PI * x * x));
  }
  return x;
}

/** The positive point whose upper tail has the given logarithm, outside the central region. */
export function tailNormalQuantile(logTail: number): number {
  const r = Math.sqrt(-logTail);
  if (r <= 5) return nearTail(r - 1.6);
  return r <= 27 ? farTail(r - 5) : extremeTail(logTail);
}

/** The standard normal quantile for 0 < p < 1. */
export function standardNormalQuantile(p: number): number {
  const offset = p - 0.5;
  if (Math.abs(offset) <= CENTRAL_HALF_WIDTH) return centralNormalQuantile(offset);
  const size = tailNormalQuantile(Math.log(offset < 0 ? p : 1 - p));
  return offset < 0 ? -size : size;
}
