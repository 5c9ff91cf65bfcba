// Bounded losses for robust regression, as functions of a residual in units of the scale.

export interface Loss {
  /** The value of `rho` far from zero. */
  readonly bound: number;
  rho(u: number): number;
  /** ψ(u) / u, where ψ is the derivative of `rho`. */
  weight(u: number): number;
  /** The derivative of ψ. */
  curvature(u: number): number;
}

/** Yohai and Zamar's (1997) optimal loss, in its polynomial approximation. */
export function optimalLoss(tuning: number): Loss {
  const square = tuning * tuning;
  return {
    bound: 3.25 * square,
    rho(u) {
      const t = (u * u) / square;
      if (t <= 4) return (u * u) / 2;
      return square * (t > 9 ? 3.25 : 1.792 + t * (-0.972 + t * (0.432 + t * (-0.052 + t * 0.002))));
    },
    weight(u) {
      const t = (u * u) / square;
      if (t <= 4) return 1;
      return t > 9 ? 0 : Math.max(0, -1.944 + t * (1.728 + t * (-0.312 + t * 0.016)));
    },
    curvature(u) {
      const t = (u * u) / square;
      if (t <= 4) return 1;
      return t > 9 ? 0 : -1.944 + t * (5.184 + t * (-1.56 + t * 0.112));
    },
  };
}

/** Tukey's bisquare. */
export function bisquareLoss(tuning: number): Loss {
  const bound = (tuning * tuning) / 6;
  const room = (u: number) => Math.max(0, 1 - (u / tuning) ** 2);
  return {
    bound,
    rho: (u) => bound * (1 - room(u) ** 3),
    weight: (u) => room(u) ** 2,
    curvature: (u) => room(u) * (5 * room(u) - 4),
  };
}
