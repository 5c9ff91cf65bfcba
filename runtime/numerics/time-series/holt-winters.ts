// Exponential smoothing with trend and season (Holt 1957, Winters 1960).

export interface HoltWintersModel {
  alpha: number;
  /** 0 keeps the trend, or the seasonal figures, at the starting values. */
  beta: number;
  gamma: number;
  multiplicative: boolean;
  level: number;
  trend: number;
  /** One figure for each season; empty for a model without seasons. */
  seasons: Float64Array;
}

/** Each path begins with its starting values. */
export interface HoltWintersPaths {
  squaredError: number;
  level: Float64Array;
  trend: Float64Array;
  season: Float64Array;
}

export function holtWinters(x: Float64Array, model: HoltWintersModel): HoltWintersPaths {
  const { alpha, beta, gamma, multiplicative } = model;
  const period = model.seasons.length;
  const level = new Float64Array(x.length + 1);
  const trend = new Float64Array(x.length + 1);
  const season = new Float64Array(x.length + period);
  level[0] = model.level;
  trend[0] = model.trend;
  season.set(model.seasons);
  const remove = (value: number, part: number) => (multiplicative ? value / part : value - part);
  let squaredError = 0;
  for (let t = 0; t < x.length; t++) {
    const figure = period > 0 ? season[t] : Number(multiplicative);
    const expected = level[t] + trend[t];
    squaredError += (x[t] - (multiplicative ? expected * figure : expected + figure)) ** 2;
    level[t + 1] = alpha * remove(x[t], figure) + (1 - alpha) * expected;
    trend[t + 1] = beta * (level[t + 1] - level[t]) + (1 - beta) * trend[t];
    if (period > 0) season[t + period] = gamma * remove(x[t], level[t + 1]) + (1 - gamma) * figure;
  }
  return { squaredError, level, trend, season };
}
