// The elementwise formulas on which logistic and Poisson regressions spend their time.

// Beyond this the mean stays a rounding error away from 0 and 1, which keeps the working weights positive.
const LOGIT_LIMIT = 30;

export function logitMean(eta: number): number {
  const odds = eta < -LOGIT_LIMIT ? Number.EPSILON : eta > LOGIT_LIMIT ? 1 / Number.EPSILON : Math.exp(eta);
  return odds / (1 + odds);
}

export function logitSlope(eta: number): number {
  if (Math.abs(eta) > LOGIT_LIMIT) return Number.EPSILON;
  const odds = Math.exp(eta);
  return odds / ((1 + odds) * (1 + odds));
}

function entropyTerm(y: number, mu: number): number {
  return y === 0 ? 0 : y * Math.log(y / mu);
}

export function binomialDeviance(y: number, mu: number): number {
  return 2 * (entropyTerm(y, mu) + entropyTerm(1 - y, 1 - mu));
}

export function poissonDeviance(y: number, mu: number): number {
  return 2 * (entropyTerm(y, mu) - (y - mu));
}
